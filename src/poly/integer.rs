//! What is particular to polynomials with integer coefficients.

use dashu_base::UnsignedAbs;
use dashu_int::UBig;

use super::IntPoly;
use crate::budget::Budget;
use crate::error::Result;
use crate::number::{Ball, ComplexBall, Int, IntExt, Rat, RatExt};

impl IntPoly {
    /// The product, in parts small enough that the budget is checked every few milliseconds.
    pub fn times_within(&self, other: &Self, budget: &Budget) -> Result<Self> {
        const PART_BITS: usize = 1 << 21;
        let (long, short) = if self.degree() >= other.degree() { (self, other) } else { (other, self) };
        let coefficients = long.coefficients();
        if coefficients.len() < 2
            || coefficients.len() * (height(coefficients) + height(short.coefficients())) <= PART_BITS
        {
            return Ok(self * other);
        }
        budget.check()?;
        let (lower, upper) = coefficients.split_at(coefficients.len() / 2);
        let upper = Self::new(upper.to_vec()).times_within(short, budget)?.into_coefficients();
        let raised: Self = std::iter::repeat_n(Int::ZERO, lower.len()).chain(upper).collect();
        Ok(raised + Self::new(lower.to_vec()).times_within(short, budget)?)
    }

    /// The primitive linear polynomial with this root.
    pub fn with_root(root: &Rat) -> Self {
        Self::new(vec![-root.numerator(), root.denom().clone()])
    }

    /// The bits of the largest coefficient.
    pub fn height(&self) -> usize {
        height(self.coefficients())
    }

    pub fn value_at(&self, at: &Rat) -> Rat {
        Rat::ratio(self.evaluate_form(self.degree(), at.numerator(), at.denom()), at.denom().pow(self.degree()))
    }

    /// The values on a ball, at the ball's precision.
    pub fn on_ball(&self, at: &Ball) -> Ball {
        at.horner(self.coefficients(), &Budget::default()).unwrap_or(Ball::UNBOUNDED)
    }

    /// The values on a complex ball, at the ball's precision.
    pub fn on_complex_ball(&self, at: &ComplexBall) -> ComplexBall {
        let unbounded = ComplexBall { re: Ball::UNBOUNDED, im: Ball::UNBOUNDED };
        at.horner(self.coefficients(), &Budget::default()).unwrap_or(unbounded)
    }

    /// A `k` such that every complex root is below `2^k` in absolute value.
    ///
    /// Fujiwara's bound is twice the largest `|a(n-i)/a(n)|^(1/i)`, and each ratio is below
    /// `2^(bits - leading bits + 1)`.
    pub fn root_bound_bits(&self) -> i64 {
        let leading = self.leading().bits() as i64;
        let lower = self.coefficients().iter().rev().zip(0i64..).skip(1).filter(|(c, _)| !c.is_zero());
        1 + lower.map(|(c, i)| (c.bits() as i64 - leading + i).div_euclid(i)).max().unwrap_or(0)
    }
}

fn height(coefficients: &[Int]) -> usize {
    coefficients.iter().map(Int::bits).max().unwrap_or(0)
}

/// The product by Kronecker substitution: one product of integers. `None` where that is not faster.
pub(super) fn packed_product(left: &[Int], right: &[Int]) -> Option<Vec<Int>> {
    let terms = |side: &[Int]| side.iter().filter(|c| !c.is_zero()).count();
    if left.len().min(right.len()) < 16 || terms(left).min(terms(right)) < 16 {
        return None;
    }
    let heights = [height(left), height(right)];
    if heights[0].max(heights[1]) > 4 * heights[0].min(heights[1]) + 256 {
        return None;
    }
    // Each coefficient of the product is below 2^(slot - 1) in absolute value.
    let slot = heights[0] + heights[1] + left.len().ilog2() as usize + 2;
    Some(unpack(pack(left, slot) * pack(right, slot), slot))
}

/// The value at `2^slot`.
fn pack(coefficients: &[Int], slot: usize) -> Int {
    match coefficients {
        [] => Int::ZERO,
        [only] => only.clone(),
        _ => {
            let (lower, upper) = coefficients.split_at(coefficients.len() / 2);
            (pack(upper, slot) << (lower.len() * slot)) + pack(lower, slot)
        }
    }
}

/// The digits of `value` in base `2^slot`, each at most half the base in absolute value.
pub(super) fn unpack(value: Int, slot: usize) -> Vec<Int> {
    let (sign, base) = (value.sign(), Int::ONE << slot);
    let mut carry = false;
    let mut digits = Vec::new();
    for chunk in value.unsigned_abs().to_chunks(slot).into_iter().chain([UBig::ZERO]) {
        let digit = Int::from(chunk + u8::from(carry));
        carry = digit.bits() >= slot;
        digits.push(if carry { digit - &base } else { digit } * sign);
    }
    digits
}

#[cfg(test)]
mod tests {
    use crate::testing::Random;

    #[test]
    fn products_evaluate_to_products_of_values() {
        let mut random = Random::new(3);
        for _ in 0..200 {
            let (degrees, bits) = ([random.below(50), random.below(50)], 1 + random.below(200));
            let [a, b] = degrees.map(|degree| random.polynomial(degree, bits));
            let at = random.integer(40);
            assert_eq!((&a * &b).evaluate(&at), a.evaluate(&at) * b.evaluate(&at));
        }
    }

    #[test]
    fn a_product_in_parts_is_the_product() {
        let mut random = crate::testing::Random::new(5);
        let (a, b) = (random.polynomial(70, 20_000), random.polynomial(61, 30_000));
        assert!(a.times_within(&b, &crate::budget::Budget::default()) == Ok(&a * &b));
    }
}
