//! Hensel lifting of a factorization modulo a prime to a power of it.

use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::number::{Int, IntExt};
use crate::poly::modular::{PrimeField, QuotientRing};
use crate::poly::{IntPoly, Ring};

/// Monic polynomials whose product is a given one, up to its leading coefficient, modulo a prime power.
pub(super) struct Lifted {
    pub modulus: Int,
    pub factors: Vec<IntPoly>,
}

impl Lifted {
    /// Lifts the coprime monic factors of an image of full degree, in their order, to a modulus above `2^bits`.
    pub fn new(whole: &IntPoly, field: PrimeField, factors: &[Vec<u64>], bits: usize, budget: &Budget) -> Result<Self> {
        budget.check_bits(bits)?;
        let prime = Int::from(field.prime());
        // The prime's 16th power is at least 2^(its bits - 1).
        let mut exponents = vec![16 * bits / (prime.pow(16).bits() - 1) + 1];
        while let Some(&exponent) = exponents.last().filter(|&&exponent| exponent > 1) {
            exponents.push(exponent.div_ceil(2));
        }
        let moduli: Vec<Int> = exponents.iter().rev().map(|&exponent| prime.pow(exponent)).collect();
        let leading = whole.leading();
        let start = Int::from(field.lift(field.inv(field.residue(&leading))));
        let inverse = moduli.iter().fold(start, |x, modulus| (Int::from(2) - &leading % modulus * &x) * x % modulus);
        let mut lifted = Self { modulus: moduli[moduli.len() - 1].clone(), factors: Vec::new() };
        let lower = reduced(&whole.truncated(whole.degree()).scale(&inverse), &lifted.modulus);
        lifted.descend(lower + IntPoly::monomial(Int::ONE, whole.degree()), field, factors, &moduli, budget)?;
        Ok(lifted)
    }

    fn descend(
        &mut self,
        monic: IntPoly,
        field: PrimeField,
        factors: &[Vec<u64>],
        moduli: &[Int],
        budget: &Budget,
    ) -> Result<()> {
        if factors.len() <= 1 {
            self.factors.push(monic);
            return Ok(());
        }
        let mut degree = 0;
        let half = factors.iter().take_while(|factor| {
            degree += factor.len() - 1;
            2 * degree <= monic.degree()
        });
        let (left, right) = factors.split_at(half.count().max(1));
        let images =
            [left, right].map(|side| side.iter().fold(vec![field.one()], |all, next| field.product(&all, next)));
        let [first, second] = lift_pair(&monic, field, &images, moduli, budget)?;
        self.descend(first, field, left, moduli, budget)?;
        self.descend(second, field, right, moduli, budget)
    }
}

/// Newton's iteration on two factors and on the inverse of each modulo the other.
fn lift_pair(
    monic: &IntPoly,
    field: PrimeField,
    images: &[Vec<u64>; 2],
    moduli: &[Int],
    budget: &Budget,
) -> Result<[IntPoly; 2]> {
    let inverse_of_other = |side: usize| {
        let ring = QuotientRing::new(field, images[side].clone());
        let inverse = ring.inverse(&ring.reduce(&images[1 - side]), budget)?;
        inverse
            .map(|inverse| field.preimage(&inverse))
            .ok_or_else(|| Error::internal("factors to lift are not coprime"))
    };
    let mut inverses = [inverse_of_other(0)?, inverse_of_other(1)?];
    let mut factors = images.each_ref().map(|image| field.preimage(image));
    for (step, pair) in moduli.windows(2).enumerate() {
        let (known, target) = (&pair[0], &pair[1]);
        let gain = target / known;
        let divisors = factors.each_ref().map(|factor| Divisor::new(factor, monic.degree(), &gain));
        let multipliers = inverses.each_ref().map(|inverse| reduced(inverse, &gain));
        // Adds the `u` and `v` of low degree with `u · second + v · first = error`.
        let correct = |targets: &mut [IntPoly; 2], error: IntPoly| {
            let error = error.map(|coefficient| coefficient / known % &gain);
            for ((target, divisor), multiplier) in targets.iter_mut().zip(&divisors).zip(&multipliers) {
                let product = divisor.div_rem(&error, budget)?.1 * multiplier;
                target.add_in(&divisor.div_rem(&product, budget)?.1.scale(known));
            }
            Ok::<_, Error>(())
        };
        let error = reduced(monic, target) - &factors[0] * &factors[1];
        correct(&mut factors, error)?;
        if step + 2 < moduli.len() {
            let error = IntPoly::one() - &inverses[0] * &factors[1] - &inverses[1] * &factors[0];
            correct(&mut inverses, error)?;
        }
    }
    Ok(factors)
}

/// With every coefficient below the modulus in absolute value.
pub(super) fn reduced(polynomial: &IntPoly, modulus: &Int) -> IntPoly {
    polynomial.map(|coefficient| coefficient % modulus)
}

/// A monic polynomial, prepared for divisions modulo an integer.
pub(super) struct Divisor<'a> {
    monic: IntPoly,
    modulus: &'a Int,
    /// The first terms of the power series of one over the reversed polynomial, where products beat long division.
    reciprocal: Option<IntPoly>,
}

impl<'a> Divisor<'a> {
    /// For dividends up to the given degree, or up to twice the divisor's.
    pub fn new(monic: &IntPoly, dividend_degree: usize, modulus: &'a Int) -> Self {
        let (monic, degree) = (reduced(monic, modulus), monic.degree());
        let reciprocal = (degree >= 96).then(|| {
            let (reversed, terms) = (monic.reversed(degree), dividend_degree.max(2 * degree) - degree + 1);
            (0..=terms.ilog2()).rev().map(|level| terms.div_ceil(1 << level)).fold(IntPoly::one(), |series, count| {
                let error = (IntPoly::one() - reversed.truncated(count) * &series).truncated(count);
                reduced(&((reduced(&error, modulus) * &series).truncated(count) + series), modulus)
            })
        });
        Self { monic, modulus, reciprocal }
    }

    pub fn div_rem(&self, dividend: &IntPoly, budget: &Budget) -> Result<(IntPoly, IntPoly)> {
        let degree = self.monic.degree();
        let terms = dividend.coefficients().len().saturating_sub(degree);
        if let Some(reciprocal) = self.reciprocal.as_ref().filter(|_| terms > 0) {
            budget.check()?;
            let top = reduced(&dividend.shifted_down(degree).reversed(terms - 1), self.modulus);
            let quotient = reduced(&(top * reciprocal.truncated(terms)).reversed(terms - 1), self.modulus);
            budget.check()?;
            let remainder = reduced(&(dividend - &quotient * &self.monic).truncated(degree), self.modulus);
            return Ok((quotient, remainder));
        }
        let (mut rest, mut quotient) = (dividend.coefficients().to_vec(), vec![Int::ZERO; terms]);
        for shift in (0..terms).rev() {
            budget.check()?;
            quotient[shift] = rest.pop().unwrap_or_default() % self.modulus;
            for (target, coefficient) in rest[shift..].iter_mut().zip(self.monic.coefficients()) {
                *target -= coefficient * &quotient[shift];
            }
        }
        Ok((IntPoly::new(quotient), rest.into_iter().map(|coefficient| coefficient % self.modulus).collect()))
    }
}
