//! A root in doubles. It proves nothing, and only says where to ask for proved signs.

use smallvec::SmallVec;

use crate::number::{Dyadic, IntExt, Sign, split_double};
use crate::poly::IntPoly;

/// Two short numbers that probably lie on either side of the one root between `lower` and `upper`, as
/// near to it as doubles can tell. Newton's method, with bisection where it strays or crawls.
pub(super) fn guess_bounds(
    polynomial: &IntPoly,
    [lower, upper]: [&Dyadic; 2],
    sign_below: Sign,
) -> Option<[Dyadic; 2]> {
    // The variable is scaled into [-1, 1], and the largest term to about 1.
    let scale = if upper.sign() == Sign::Positive { upper.top_bit() } else { lower.top_bit() };
    let terms = || polynomial.coefficients().iter().enumerate().map(|(power, c)| (c, power as i64 * scale));
    let top = terms().filter(|(c, _)| !c.is_zero()).map(|(c, shift)| c.bits() as i64 + shift).max()?;
    let coefficients: SmallVec<[f64; 48]> = terms().rev().map(|(c, shift)| c.in_units_of(top - shift)).collect();
    let (mut low, mut high) = (lower.in_units_of(scale), upper.in_units_of(scale));
    let (mut at, mut last_step) = (low.midpoint(high), f64::INFINITY);
    for _ in 0..64 {
        let (value, slope, size) = coefficients.iter().fold((0.0, 0.0, 0.0), |(value, slope, size), c| {
            (value * at + c, slope * at + value, size * at.abs() + c.abs())
        });
        let (step, noise): (f64, f64) = (value / slope, 2.0 * f64::EPSILON * size);
        if value.abs() <= noise {
            let radius = (noise / slope.abs()).max(f64::EPSILON * at.abs());
            let last_bit = split_double(radius.is_normal().then_some(radius)?).1 + scale;
            let centre = Dyadic::from_double(at - step)?.scaled(scale).floor_at(last_bit - 1);
            return Some([-1, 1].map(|side| &centre + Dyadic::new(side, last_bit)));
        }
        if (value > 0.0) == (sign_below == Sign::Positive) {
            low = at
        } else {
            high = at
        }
        let is_useful = (low..=high).contains(&(at - step)) && step.abs() < 0.5 * last_step;
        let next = if is_useful { at - step } else { low.midpoint(high) };
        (at, last_step) = (next, if is_useful { step.abs() } else { high - low });
    }
    None
}
