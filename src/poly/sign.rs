//! The exact sign of an integer polynomial at a rational number.

use super::{IntPoly, Ring};
use crate::budget::Budget;
use crate::error::Result;
use crate::number::{Ball, Dyadic, Int, IntExt, Rat, RatExt, Sign};

/// Steps on values of up to this many bits are too quick to look at the budget.
const QUICK_BITS: usize = 1 << 12;

impl IntPoly {
    pub fn sign_at(&self, at: &Rat) -> Sign {
        // The default budget never runs out.
        self.sign_at_within(at, &Budget::default()).unwrap_or(Sign::Zero)
    }

    pub fn sign_at_dyadic(&self, at: &Dyadic) -> Sign {
        self.sign_at_dyadic_within(at, &Budget::default()).unwrap_or(Sign::Zero)
    }

    pub fn sign_at_within(&self, at: &Rat, budget: &Budget) -> Result<Sign> {
        let (top, bottom) = (at.numerator(), at.denom());
        let ball = |precision| Ball::from_rational(at, precision);
        let is_root = || self.vanishes_at(top, bottom, budget);
        if let Some(sign) = self.quick_sign(top.bits().max(bottom.bits()), ball, is_root, budget)? {
            return Ok(sign);
        }
        let (mut value, mut power) = (self.leading(), Int::ONE);
        for coefficient in self.coefficients().iter().rev().skip(1) {
            check_if_long(value.bits().max(power.bits()), budget)?;
            power *= bottom;
            value = value * top + coefficient * &power;
        }
        Ok(value.signum3())
    }

    pub fn sign_at_dyadic_within(&self, at: &Dyadic, budget: &Budget) -> Result<Sign> {
        let at = at.clone().reduced();
        let size = at.mantissa.bits() + at.exponent.unsigned_abs() as usize;
        let ball = |precision| Ball::exact(at.clone()).with_precision(precision);
        let is_root = || {
            self.vanishes_at(&at.mantissa.shifted(at.exponent.max(0)), &Int::ONE.shifted((-at.exponent).max(0)), budget)
        };
        if let Some(sign) = self.quick_sign(size, ball, is_root, budget)? {
            return Ok(sign);
        }
        let mut value = Dyadic::ZERO;
        for coefficient in self.coefficients().iter().rev() {
            check_if_long(value.mantissa.bits(), budget)?;
            value = value * &at + Dyadic::from(coefficient.clone());
        }
        Ok(value.sign())
    }

    /// The sign at a number of `size` bits, if numbers much shorter than the exact value settle it. No ball shows a
    /// zero, so the first that fails is followed by the test for a root.
    fn quick_sign(
        &self,
        size: usize,
        at: impl Fn(usize) -> Ball,
        is_root: impl Fn() -> Result<bool>,
        budget: &Budget,
    ) -> Result<Option<Sign>> {
        const FIRST_PRECISION: usize = 108;
        let exact_bits = self.height().saturating_add(self.degree().saturating_mul(size));
        let mut precision = FIRST_PRECISION;
        while precision < exact_bits.div_ceil(2) {
            if let Some(sign) = at(precision).horner(self.coefficients(), budget)?.sign() {
                return Ok(Some(sign));
            }
            if precision == FIRST_PRECISION && is_root()? {
                return Ok(Some(Sign::Zero));
            }
            precision = 2 * precision + 20;
        }
        Ok(None)
    }

    /// Whether `top / bottom`, in lowest terms, is a root. By Gauss's lemma, `bottom · x - top` then divides over the
    /// integers. Dividing from the end with the larger of the two keeps every number below the coefficients' sum.
    fn vanishes_at(&self, top: &Int, bottom: &Int, budget: &Budget) -> Result<bool> {
        let is_small = top.magnitude() <= *bottom;
        let (factor, divisor) = if is_small { (top, bottom) } else { (bottom, top) };
        let (mut coefficients, mut term) = (self.coefficients().iter(), Int::ZERO);
        while let Some(coefficient) = if is_small { coefficients.next_back() } else { coefficients.next() } {
            let rest = term * factor + coefficient;
            check_if_long(rest.bits(), budget)?;
            let Some(quotient) = rest.divide(divisor) else { return Ok(false) };
            term = quotient;
        }
        Ok(term.is_zero())
    }
}

#[inline]
fn check_if_long(bits: usize, budget: &Budget) -> Result<()> {
    if bits > QUICK_BITS { budget.check() } else { Ok(()) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::Random;
    use crate::{CancelToken, ErrorKind};

    #[test]
    fn signs_at_and_beside_roots_agree_with_exact_values() {
        let mut random = Random::new(51);
        for round in 0..600 {
            let sizes = [(); 3].map(|()| 1 + random.below(150));
            let dyadic = Dyadic::new(random.integer(sizes[0]), random.between(-200, 50));
            let fraction = Rat::ratio(random.integer(sizes[0]), random.integer(sizes[1]).magnitude() + 1u8);
            let cofactor = random.polynomial(round % 9, sizes[2]);
            let nudge = IntPoly::monomial(random.between(-1, 1).into(), random.below(4));
            let near = |root: &Rat| (IntPoly::with_root(root) * &cofactor).scale(&(Int::ONE << 200)) + &nudge;
            assert_eq!(near(&fraction).sign_at(&fraction), near(&fraction).value_at(&fraction).signum3());
            let root = dyadic.to_rational();
            assert_eq!(near(&root).sign_at_dyadic(&dyadic), near(&root).value_at(&root).signum3());
        }
    }

    /// The exact value of the homogeneous form has over a thousand million bits.
    #[test]
    fn a_long_root_of_a_high_degree_needs_no_long_value() {
        let long = Int::from(3).pow(100_000);
        for root in [Rat::ratio(&long - 1u8, long.clone()), Rat::ratio(-&long - 1u8, long.clone())] {
            let polynomial =
                (IntPoly::monomial(Int::ONE, 9999) + IntPoly::from_small(&[2])) * IntPoly::with_root(&root);
            assert_eq!(polynomial.sign_at(&root), Sign::Zero);
        }
    }

    #[test]
    fn a_long_evaluation_can_be_cancelled() {
        let token = CancelToken::new();
        token.cancel();
        let budget = Budget { cancel: Some(token), ..Budget::default() };
        let (power, at) = (IntPoly::from_small(&[-1, 1]).power(50), Dyadic::ONE + Dyadic::new(1, -5000));
        assert_eq!(power.sign_at_dyadic_within(&at, &budget).unwrap_err().kind(), ErrorKind::Cancelled);
        assert_eq!(power.sign_at_within(&at.to_rational(), &budget).unwrap_err().kind(), ErrorKind::Cancelled);
    }
}
