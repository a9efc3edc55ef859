//! Taylor shifts: to the Bernstein basis, and to a very short interval.

use crate::budget::Budget;
use crate::error::Result;
use crate::number::{Ball, Dyadic, Int, IntExt};
use crate::poly::IntPoly;

/// The Bernstein coefficients of this `degree` on [0, 1], each multiplied by its binomial.
///
/// They are the Taylor coefficients at 1 of the reversed polynomial. Each pass of Horner's scheme for
/// them replaces the numbers by their running sums.
pub(crate) fn unit_bernstein(polynomial: &IntPoly, degree: usize, budget: &Budget) -> Result<Vec<Int>> {
    // A result is below 2^(degree + 1) times the largest coefficient, and the sign takes one more bit.
    let width = (polynomial.height() + degree + 2).div_ceil(64);
    budget.check_size(width.saturating_mul(degree + 1))?;
    let mut limbs = vec![0; width * (degree + 1)];
    for (target, coefficient) in limbs.chunks_exact_mut(width).zip(polynomial.coefficients()) {
        coefficient.write_limbs(target);
    }
    for count in (2..=degree + 1).rev() {
        if count * width > 512 {
            budget.check()?;
        }
        let mut numbers = limbs[..count * width].chunks_exact_mut(width);
        let Some(mut sum) = numbers.next() else { break };
        for number in numbers {
            let mut carry = false;
            for (limb, &other) in number.iter_mut().zip(&*sum) {
                (*limb, carry) = limb.carrying_add(other, carry);
            }
            sum = number;
        }
    }
    Ok(limbs.chunks_exact_mut(width).map(Int::take_limbs).collect())
}

/// `polynomial(start + x / 2^depth)` in units of `2^last_bit`, for a `start` in [0, 1], and a bound on the
/// sum of its coefficients' errors. `None` unless most terms are negligible.
///
/// Taylor coefficient `k` is at most `degree^k` times the sum of the absolute coefficients. So the bounds
/// on the terms at least halve each time, and all after one that is below a unit add less than another.
pub(super) fn leading_terms(
    polynomial: &IntPoly,
    start: &Dyadic,
    depth: usize,
    last_bit: i64,
    budget: &Budget,
) -> Result<Option<(IntPoly, u32)>> {
    let degree_bits = (polynomial.degree() + 1).ilog2() as usize + 1;
    let bits = ((polynomial.height() + degree_bits) as i64 - last_bit).max(1) as usize;
    let Some(decay) = depth.checked_sub(degree_bits).filter(|&decay| 2 * bits < decay * polynomial.degree()) else {
        return Ok(None);
    };
    let (mut derivative, mut terms) = (polynomial.clone(), Vec::new());
    for order in 0..bits.div_ceil(decay) {
        let at = Ball::exact(start.clone()).with_precision(bits - order * decay + degree_bits + 16);
        let term = at.horner(derivative.coefficients(), budget)?.scaled(-last_bit - (order * depth) as i64);
        if term.radius_bit() > 0 {
            return Ok(None);
        }
        terms.push(term.midpoint().mantissa.shifted(term.midpoint().exponent));
        derivative = derivative.derivative().map(|coefficient| coefficient / (order + 1));
    }
    Ok(u32::try_from(2 * terms.len() + 2).ok().map(|error| (IntPoly::new(terms), error)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::Random;

    #[test]
    fn leading_terms_are_within_their_bound() {
        let (mut random, budget) = (Random::new(26), Budget::default());
        for round in 0..200 {
            let (degree, depth) = (12 + round % 20, 30 + round % 50);
            let polynomial =
                random.polynomial(degree, round).map(|c| if round % 2 == 0 { c.magnitude() } else { c.clone() });
            let index = (Int::ONE << depth) - random.integer(round % depth).magnitude();
            let last_bit = polynomial.height() as i64 - random.between(0, 120);
            let start = Dyadic::new(index.clone(), -(depth as i64));
            let (terms, error) = leading_terms(&polynomial, &start, depth, last_bit, &budget).unwrap().unwrap();
            let scaled: IntPoly = (0..=degree).map(|i| polynomial.coefficient(i) << (depth * (degree - i))).collect();
            let unit = Int::ONE.shifted((depth * degree) as i64 + last_bit);
            let miss = scaled.translated(&index, &budget).unwrap() - terms.scale(&unit);
            assert!(miss.coefficients().iter().map(Int::magnitude).sum::<Int>() <= unit * error);
        }
    }

    #[test]
    fn agrees_with_the_generic_translation() {
        let (mut random, budget) = (Random::new(25), Budget::default());
        for round in 0..600 {
            let extreme = ((Int::ONE << (round / 3)) - 1u8) * [1, -1][round % 2];
            let polynomial = match round % 3 {
                0 => IntPoly::new(vec![extreme; 1 + round % 11]),
                _ => random.polynomial(round % 11, round / 3),
            };
            let degree = polynomial.degree() + random.below(3);
            let expected = polynomial.reversed(degree).translated(&Int::ONE, &budget).unwrap().reversed(degree);
            assert_eq!(IntPoly::new(unit_bernstein(&polynomial, degree, &budget).unwrap()), expected);
        }
    }
}
