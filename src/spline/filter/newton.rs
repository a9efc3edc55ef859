//! Proves that two plane patches cross near a guess.

use super::patch::Jet;
use super::{Approx, Patch, ROUNDING};
use crate::number::Interval;

/// A small box in the unit square that is proved to hold a transversal crossing.
///
/// The equations are `a(s)·w_b(t) - b(t)·w_a(s) = 0` in both coordinates.
pub(super) fn crossing_near(patches: [&Patch; 2], mut at: [f64; 2]) -> Option<[Interval; 2]> {
    let mut converged = false;
    for _ in 0..12 {
        at = at.map(|value| value.clamp(0.0, 1.0));
        let jets = [patches[0].jet(at[0]), patches[1].jet(at[1])];
        if converged {
            return prove(patches, &jets, at);
        }
        let [a, b] = &jets;
        let (steps, determinant) = cramer([a.value, b.value], [a.value, a.slope], [b.value, b.slope]);
        let steps = steps.map(|step| step / determinant);
        at = [at[0] - steps[0], at[1] - steps[1]];
        converged = steps[0].abs() + steps[1].abs() < 1e-8;
    }
    None
}

/// The numerators and the denominator of Newton's step, from the two points at which the residual is
/// taken and each patch's point and derivative.
#[inline]
fn cramer<T>(centre: [[T; 4]; 2], [a, da]: [[T; 4]; 2], [b, db]: [[T; 4]; 2]) -> ([T; 2], T)
where
    T: Copy + std::ops::Mul<Output = T> + std::ops::Sub<Output = T>,
{
    let pair = |p: [T; 4], q: [T; 4]| [0, 1].map(|lane| p[lane] * q[3] - q[lane] * p[3]);
    let cross = |u: [T; 2], v: [T; 2]| u[0] * v[1] - u[1] * v[0];
    let (residual, by_s, by_t) = (pair(centre[0], centre[1]), pair(da, b), pair(a, db));
    ([cross(residual, by_t), cross(by_s, residual)], cross(by_s, by_t))
}

/// The interval Newton test: if the step stays in the box for every Jacobian over the box, the box
/// holds a zero, at which the Jacobian is regular.
fn prove(patches: [&Patch; 2], jets: &[Jet; 2], at: [f64; 2]) -> Option<[Interval; 2]> {
    let spread = |reach: f64| [0, 1].map(|side| patches[side].spread(&jets[side], reach));
    let centre = spread(0.0).map(|[value, _]| value);
    let mut reach = 1e-10;
    for _ in 0..2 {
        let [a, b] = spread(reach);
        let (steps, determinant) = cramer(centre, a, b);
        let steps = steps.map(|step| step / determinant);
        let longest = steps[0].at_most() + steps[1].at_most();
        let in_square = at.iter().all(|&value| value - reach > ROUNDING && value + reach < 1.0 - ROUNDING);
        if longest < reach && in_square {
            return Some([0, 1].map(|side| (Approx::exact(at[side]) - steps[side]).interval()));
        }
        reach = 2.0 * longest;
    }
    None
}
