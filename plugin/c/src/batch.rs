//! Many curves in one call.

use crunode::Error;
use ndarray::ArrayView3;

use crate::answer::Answer;
use crate::boundary::{Status, array, invalid};
use crate::curve::{Curve, Lent, check_dimension};
use crate::options::Options;
use crate::result::{QueryResult, deliver};

/// The curves, with a stand-in for each that cannot be read, and in order the positions and faults of those.
struct Batch<'a> {
    curves: Vec<Lent<'a>>,
    faults: Vec<(usize, Error)>,
}

impl Batch<'_> {
    /// The pointers must follow the header's rules.
    unsafe fn lend(curves: *const Curve, count: usize) -> crunode::Result<Self> {
        let mut faults = Vec::new();
        let lend = |(position, curve)| {
            // SAFETY: the caller's promise.
            unsafe { Lent::new(curve) }.unwrap_or_else(|fault| {
                faults.push((position, fault));
                Lent::EMPTY
            })
        };
        // SAFETY: the caller's promise.
        let curves = unsafe { Curve::list(curves, count, "curves") }?.iter().enumerate().map(lend).collect();
        Ok(Self { curves, faults })
    }
}

/// `crunode_check` for every curve, in parallel. A faulty curve costs only its own findings.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn crunode_check_batch(
    curves: *const Curve,
    count: usize,
    options: Option<&Options>,
    result: *mut *mut QueryResult,
) -> Status {
    let query = |options: &Options| {
        // SAFETY: the header's rule for pointers.
        let Batch { curves, faults } = unsafe { Batch::lend(curves, count) }?;
        let mut reports = options.in_parallel(|options| crunode::check_batch(&curves, options))?;
        faults.into_iter().for_each(|(position, fault)| reports[position] = Err(fault));
        Ok(Answer::Batch(reports))
    };
    // SAFETY: the header's rule for pointers.
    unsafe { deliver(options, result, query) }
}

/// `crunode_check_batch` for polynomial Bézier curves in one array, `double[curve_count][point_count][dimension]`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn crunode_check_beziers(
    points: *const f64,
    curve_count: usize,
    point_count: usize,
    dimension: usize,
    options: Option<&Options>,
    result: *mut *mut QueryResult,
) -> Status {
    let query = |options: &Options| {
        check_dimension(dimension)?;
        if point_count == 0 {
            return Err(invalid("point_count is 0").into());
        }
        let length = curve_count.saturating_mul(point_count).saturating_mul(dimension);
        // SAFETY: the header's rule for pointers.
        let points = unsafe { array(points, length, "points") }?;
        let points = ArrayView3::from_shape((curve_count, point_count, dimension), points)
            .map_err(|_| invalid("a curve is longer than memory"))?;
        options.in_parallel(|options| crunode::check_bezier_array(points, options)).map(Answer::Batch)
    };
    // SAFETY: the header's rule for pointers.
    unsafe { deliver(options, result, query) }
}

/// `crunode_intersect` for every pair of distinct curves. A faulty curve or pair costs only its own findings.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn crunode_intersect_all(
    curves: *const Curve,
    count: usize,
    options: Option<&Options>,
    result: *mut *mut QueryResult,
) -> Status {
    let query = |options: &Options| {
        // SAFETY: the header's rule for pointers.
        let Batch { curves, faults } = unsafe { Batch::lend(curves, count) }?;
        let found = options.in_parallel(|options| crunode::intersect_all(&curves, options))??;
        let explained = |failed: &(usize, Error)| {
            faults.binary_search_by_key(&failed.0, |fault| fault.0).map_or(failed, |index| &faults[index]).clone()
        };
        let left_out = found.failed_curves().iter().map(explained).collect();
        Ok(Answer::Intersections(found, left_out))
    };
    // SAFETY: the header's rule for pointers.
    unsafe { deliver(options, result, query) }
}
