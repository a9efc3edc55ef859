//! The tangents at a double point, in balls, which spares a large number field its quadratic extension.

use crate::branch::{AlgebraicPoint, Singularity, Tangent};
use crate::budget::Budget;
use crate::error::Result;
use crate::number::{Accuracy, Ball, ComplexBall, Enclosure, Number, Rat, Sign};
use crate::poly::BiPoly;

/// Balls of this many more bits than the answer needs are tried. Giving up leaves the point to the exact route.
const SPARE_BITS: usize = 4096;

/// The slopes solve `F_xx + 2·F_xy·z + F_yy·z² = 0`. `None` where balls do not settle which are real and finite.
pub(super) fn double_point_tangents(
    equation: &BiPoly,
    point: &AlgebraicPoint,
    singularity: &Singularity,
    accuracy: Accuracy,
    budget: &Budget,
) -> Result<Option<Vec<Tangent>>> {
    if point.is_at_infinity() {
        return Ok(None);
    }
    let by_x = equation.inner_derivative();
    let second = [by_x.inner_derivative(), by_x.derivative(), equation.derivative().derivative()];
    let mut bits = 2 * accuracy.bits();
    while bits <= accuracy.bits() + SPARE_BITS {
        let (x, y) = (point.value(0).ball(bits, budget)?, point.value(1).ball(bits, budget)?);
        let [xx, xy, yy] = second.each_ref().map(|part| {
            part.coefficients().iter().rev().fold(ComplexBall::ZERO, |sum, row| sum * &y + row.on_complex_ball(&x))
        });
        let discriminant = &xy * &xy - &xx * &yy;
        // At a real point the slopes are real if they coincide or the discriminant is positive.
        let (roots, are_real) = match singularity.is_ordinary() {
            true => (
                square_root(&discriminant).map(|root| vec![-&root, root]),
                discriminant.re.sign() == Some(Sign::Positive),
            ),
            false => (Some(vec![ComplexBall::ZERO]), true),
        };
        let tangent = |root: &ComplexBall| {
            let slope = (root - &xy) / &yy;
            let re = Enclosure::from_ball(&slope.re, accuracy)?;
            let slope = match point.is_real() && are_real {
                true => re.into(),
                false if slope.im.contains_zero() => return None,
                false => Number::non_real(re, Enclosure::from_ball(&slope.im, accuracy)?),
            };
            Some(Tangent::along(
                [Enclosure::from_rational(&Rat::ONE, accuracy).into(), slope],
                3 - singularity.distinct_tangents,
            ))
        };
        if let Some(tangents) = roots.and_then(|roots| roots.iter().map(tangent).collect()) {
            return Ok(Some(tangents));
        }
        bits *= 2;
    }
    Ok(None)
}

/// One of the two square roots of every member, if the ball is clear of zero.
fn square_root(value: &ComplexBall) -> Option<ComplexBall> {
    let larger: Ball = (value.norm().sqrt()
        + if value.re.midpoint().sign() == Sign::Negative { -&value.re } else { value.re.clone() })
    .scaled(-1)
    .sqrt();
    let smaller = value.im.scaled(-1) / &larger;
    let (re, im) = if value.re.midpoint().sign() == Sign::Negative { (smaller, larger) } else { (larger, smaller) };
    (!value.contains_zero()).then_some(ComplexBall { re, im })
}
