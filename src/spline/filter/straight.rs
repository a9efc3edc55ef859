//! The whole check of a line segment.

use super::MAX_COORDINATE;
use crate::budget::Budget;
use crate::spline::net::Net;

/// Whether a net is a valid, untrimmed segment between two points that are farther apart than `tolerance`. It has no findings.
#[inline]
pub(crate) fn is_proper_line(net: &Net<f64>, tolerance: f64, budget: &Budget) -> bool {
    let is_plain = (net.degree, net.count) == (1, 2) && net.weights.is_none() && net.validate(budget).is_ok();
    is_plain && net.ends() == [net.knot(1), net.knot(2)] && {
        let (start, end) = (net.points.get(0), net.points.get(1));
        // Rounding keeps order, so a difference that rounds to more than a double is more than it.
        start.iter().chain(&end).all(|value| value.abs() <= MAX_COORDINATE)
            && (0..3).any(|axis| (end[axis] - start[axis]).abs() > tolerance)
    }
}
