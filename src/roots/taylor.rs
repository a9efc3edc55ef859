//! The change to the Bernstein basis, as additions on one flat array of limbs.

use crate::budget::Budget;
use crate::error::Result;
use crate::number::{Int, IntExt};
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::Random;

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
