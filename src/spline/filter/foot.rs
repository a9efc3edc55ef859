//! Where the distance from a point to a span has its local minima.

use super::scaled::Scaled;
use super::zeros::{Bernstein, Brackets};
use super::{Lanes, MAX_BENDING_DEGREE, Patch, ROUNDING, accepts_coordinate};
use crate::number::Sign;

/// All local minima of the distance over [0, 1].
pub(crate) struct Feet {
    pub ends: [bool; 2],
    /// Each around one simple zero of the derivative.
    pub inside: Brackets,
}

impl Feet {
    /// For a span that is not a single point, and a target in the patch's lanes. `None` if undecided.
    ///
    /// The derivative has the sign of `X · (w·ΔX - X·Δw)`, with the target as the origin.
    pub fn of(patch: &Patch, target: [f64; 3], dimension: usize) -> Option<Self> {
        if patch.degree() > MAX_BENDING_DEGREE || !target.into_iter().all(accepts_coordinate) {
            return None;
        }
        let moved = patch.about(Lanes::from_array([target[0], target[1], target[2], 0.0]));
        let (degree, leg_error) = (patch.degree(), (patch.error + patch.size * ROUNDING) * 2.0);
        let offsets = Scaled::lanes(degree + 1, moved.error, |index| moved.points[index]);
        // The velocity does not depend on the origin, and the patch's own keeps it accurate.
        let legs = Scaled::lanes(degree, leg_error, |index| patch.points[index + 1] - patch.points[index]);
        let starts = Scaled::lanes(degree, patch.error, |index| patch.points[index]);
        let velocity = |lane: usize| {
            if patch.rational { starts(3).cross(&legs(lane), &starts(lane), &legs(3)) } else { legs(lane) }
        };
        let mut slope = offsets(0).cross(&velocity(0), &offsets(1).negated(), &velocity(1));
        if dimension == 3 {
            slope.add(&offsets(2).times(&velocity(2)));
        }
        let slope = Bernstein::from_scaled(slope.values, slope.error);
        let [start, end] = slope.end_signs()?;
        // Simple zeros are minima and maxima by turns.
        let inside = slope.simple_zeros()?.into_iter().skip(usize::from(start == Sign::Positive)).step_by(2).collect();
        Some(Self { ends: [start == Sign::Positive, end == Sign::Negative], inside })
    }
}
