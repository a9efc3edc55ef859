//! Bézier curves in one array. Their reports stay in Rust until one is asked for.

use std::time::Instant;

use crunode::{ErrorKind, Report, check_bezier_array};
use ndarray::ArrayView3;
use pyo3::buffer::PyBuffer;
use pyo3::exceptions::{PyIndexError, PyKeyError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::PyBytes;

use crate::worker::Budget;
use crate::{exception, raised};

/// One report or error for each curve.
#[pyclass(frozen, module = "crunode._native")]
pub struct Reports {
    results: Vec<crunode::Result<Report>>,
    /// The wall time of the Rust call alone.
    #[pyo3(get)]
    seconds: f64,
}

#[derive(FromPyObject)]
pub struct Question {
    tolerance: f64,
    angle: Option<f64>,
    exact: bool,
}

/// Checks the curves of an array of doubles, which must be the caller's private, read-only copy.
#[pyfunction]
pub fn check_array(py: Python<'_>, points: PyBuffer<f64>, question: Question, budget: Budget) -> PyResult<Reports> {
    // The buffer comes back, since releasing it takes the GIL.
    let (reports, _points) = budget.run(py, move |options| {
        let options = options.with_tolerance(question.tolerance).with_exact_only(question.exact);
        let options = question.angle.into_iter().fold(options, crunode::Options::with_corner_angle);
        let start = Instant::now();
        let results = view(&points).map(|points| check_bezier_array(points, &options));
        (results.map(|results| Reports { results, seconds: start.elapsed().as_secs_f64() }), points)
    })?;
    reports.ok_or_else(|| PyValueError::new_err("expected a read-only array with three axes, in C order"))
}

#[expect(unsafe_code, reason = "NumPy owns the memory")]
fn view(buffer: &PyBuffer<f64>) -> Option<ArrayView3<'_, f64>> {
    let shape = <[usize; 3]>::try_from(buffer.shape()).ok().filter(|_| buffer.readonly())?;
    // SAFETY: PyO3 has checked the type, alignment and layout, and the buffer keeps the memory alive. Nothing writes
    // to it: it is read-only, and the one caller, `BatchResult`, has no other reference to the memory.
    ArrayView3::from_shape(shape, unsafe { buffer.as_slice_ptr()?.as_ref() }).ok()
}

impl Reports {
    /// One value for each curve, and zero for a curve without a report.
    fn column<'py, T>(&self, py: Python<'py>, value: fn(&Report) -> T) -> Bound<'py, PyBytes>
    where
        T: bytemuck::Pod + Send,
    {
        let values: Vec<T> = py.detach(|| self.results.iter().map(|r| r.as_ref().map_or(T::zeroed(), value)).collect());
        PyBytes::new(py, bytemuck::cast_slice(&values))
    }
}

#[pymethods]
impl Reports {
    /// One byte for each curve: 1 if it has a defect.
    fn defective<'py>(&self, py: Python<'py>) -> Bound<'py, PyBytes> {
        self.column(py, |report| u8::from(report.has_defects()))
    }

    /// One `intp` for each curve: the length of its list under this key.
    fn counts<'py>(&self, py: Python<'py>, key: &str) -> PyResult<Bound<'py, PyBytes>> {
        macro_rules! length_of {
            ($($list:ident)*) => {
                match key {
                    $(stringify!($list) => Ok(self.column(py, |report| report.$list().len())),)*
                    _ => Err(PyKeyError::new_err(key.to_owned())),
                }
            };
        }
        length_of!(self_intersections overlaps cusps stops corners inflections poles gaps collapsed near_contacts near_cusps)
    }

    /// The index and the exception of each curve without a report.
    fn errors<'py>(&self, py: Python<'py>) -> PyResult<Vec<(usize, Bound<'py, PyAny>)>> {
        let errors =
            self.results.iter().enumerate().filter_map(|(index, result)| Some((index, result.as_ref().err()?)));
        errors.map(|(index, error)| Ok((index, exception(py, error.kind(), error.to_string())?))).collect()
    }

    /// The report of one curve, as the command line writes it.
    fn json(&self, py: Python<'_>, index: usize) -> PyResult<String> {
        let result = self.results.get(index).ok_or_else(|| PyIndexError::new_err(index))?;
        let report = result.as_ref().map_err(|error| raised(py, error.kind(), error))?;
        serde_json::to_string(report).map_err(|error| raised(py, ErrorKind::Internal, error))
    }
}
