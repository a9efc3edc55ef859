//! The sign of a polynomial in two variables at two algebraic numbers.

use super::RealAlgebraic;
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::number::{Ball, Sign};
use crate::poly::{BiPoly, FieldPoly, NumberField, Ring};

/// The precision up to which balls are tried before the exact test for zero. It affects only the time.
const BITS_BEFORE_EXACT_TEST: usize = 1024;

impl BiPoly {
    /// The values on a ball of the inner variable and one of the outer.
    pub fn on_balls(&self, [inner, outer]: &[Ball; 2]) -> Ball {
        self.coefficients().iter().rev().fold(Ball::ZERO, |value, row| value * outer + row.on_ball(inner))
    }
}

/// The inner variable comes first.
pub(crate) fn sign_at_pair(polynomial: &BiPoly, pair: &[RealAlgebraic; 2], budget: &Budget) -> Result<Sign> {
    let mut bits = 64;
    loop {
        budget.check()?;
        if let Some(sign) = polynomial.on_balls(&[pair[0].ball(bits, budget)?, pair[1].ball(bits, budget)?]).sign() {
            return Ok(sign);
        }
        if bits == BITS_BEFORE_EXACT_TEST && vanishes(polynomial, pair, budget)? {
            return Ok(Sign::Zero);
        }
        bits *= 2;
    }
}

/// Over the first number's field, the second is a root of just one of the gcd and its cofactor.
fn vanishes(polynomial: &BiPoly, pair @ [first, second]: &[RealAlgebraic; 2], budget: &Budget) -> Result<bool> {
    let mut modulus = None;
    for (factor, _) in first.polynomial().irreducible_factors(budget)? {
        if first.is_root_of(&factor, budget)? {
            modulus = Some(factor);
        }
    }
    let field = NumberField::new(modulus.ok_or_else(|| Error::internal("a number was no root of its polynomial"))?);
    let fibre: FieldPoly =
        polynomial.coefficients().iter().map(|row| field.element_within(row, budget)).collect::<Result<_>>()?;
    let defining = FieldPoly::from(&*second.polynomial());
    let common = fibre.gcd(&defining, budget)?;
    let rest = defining.divide(&common).ok_or_else(|| Error::internal("a gcd left a remainder"))?;
    let (factors, mut bits) = ([(common.cleared().0, false), (rest.cleared().0, true)], 64);
    loop {
        budget.check()?;
        let balls = [pair[0].ball(bits, budget)?, pair[1].ball(bits, budget)?];
        if let Some((_, answer)) = factors.iter().find(|(factor, _)| !factor.on_balls(&balls).contains_zero()) {
            return Ok(*answer);
        }
        bits *= 2;
    }
}
