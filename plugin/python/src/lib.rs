//! `crunode._native`, the compiled part of the Python package. `python/crunode/_native.pyi` describes it.

mod batch;
mod command;
mod worker;

use crunode::ErrorKind;
use pyo3::prelude::*;

#[pymodule]
mod _native {
    #[pymodule_export]
    use crate::batch::{Reports, check_array};
    #[pymodule_export]
    use crate::command::execute;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
    #[pymodule_export]
    const NEEDS_AVX: bool = cfg!(target_feature = "avx");
}

/// The exception of the package that stands for an error of this kind.
fn exception(py: Python<'_>, kind: ErrorKind, message: String) -> PyResult<Bound<'_, PyAny>> {
    let name = match kind {
        ErrorKind::InvalidInput => "InvalidInput",
        ErrorKind::LimitExceeded => "LimitExceeded",
        ErrorKind::TimedOut => "TimedOut",
        _ => "InternalError",
    };
    py.import("crunode._errors")?.getattr(name)?.call1((message,))
}

fn raised(py: Python<'_>, kind: ErrorKind, message: impl ToString) -> PyErr {
    exception(py, kind, message.to_string()).map_or_else(|error| error, PyErr::from_value)
}
