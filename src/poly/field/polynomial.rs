//! Greatest common divisors over a number field.

use super::{FieldElement, FieldPoly, NumberField};
use crate::budget::Budget;
use crate::error::Result;
use crate::number::{Int, IntExt};
use crate::poly::gcd::yun;
use crate::poly::modular::{Image, PrimeField, QuotientRing, reconstruct_from_images};
use crate::poly::{BiPoly, Gcd, IntPoly, Ring};

impl From<&IntPoly> for FieldPoly {
    fn from(polynomial: &IntPoly) -> Self {
        polynomial.map(|coefficient| FieldElement::from_integer(coefficient.clone()))
    }
}

impl FieldPoly {
    /// The polynomial over its least positive denominator, with the generator as the inner variable.
    pub fn cleared(&self) -> (BiPoly, Int) {
        Self::clear_denominators(self.coefficients())
    }

    pub(super) fn clear_denominators(coefficients: &[FieldElement]) -> (BiPoly, Int) {
        let denominator = coefficients.iter().fold(Int::ONE, |all, c| all.lcm_with(c.denominator()));
        (coefficients.iter().map(|c| c.numerator().scale(&(&denominator / c.denominator()))).collect(), denominator)
    }

    /// A positive integer multiple, if every coefficient is rational.
    pub fn integer_multiple(&self) -> Option<IntPoly> {
        self.field().is_none().then(|| self.cleared().0.map(|row| row.coefficient(0)))
    }

    fn field(&self) -> Option<&NumberField> {
        self.coefficients().iter().find_map(FieldElement::field)
    }

    /// Divided by its leading coefficient. Zero for zero.
    pub fn monic(&self, budget: &Budget) -> Result<Self> {
        let leading = self.leading();
        if self.is_zero() || leading == FieldElement::one() {
            return Ok(self.clone());
        }
        match leading.field() {
            None => Ok(self.scale(&leading.inverse(budget)?)),
            Some(field) => modular_gcd(field, [self, &Self::ZERO], budget),
        }
    }

    /// Monic, or zero for two zeros.
    pub fn gcd(&self, other: &Self, budget: &Budget) -> Result<Self> {
        if self.is_zero() || other.is_zero() {
            return (self + other).monic(budget);
        }
        if self.is_constant() || other.is_constant() {
            return Ok(Self::one());
        }
        if let Some(field) = self.field().or(other.field()) {
            return modular_gcd(field, [self, other], budget);
        }
        let [a, b] = [self, other].map(|polynomial| polynomial.integer_multiple().unwrap_or(IntPoly::ZERO));
        Self::from(&a.gcd(&b, budget)?).monic(budget)
    }

    /// Coprime, monic, square-free factors of positive degree with their multiplicities, which increase.
    pub fn squarefree_factors(&self, budget: &Budget) -> Result<Vec<(Self, usize)>> {
        yun(self.monic(budget)?, |a, b| a.gcd(b, budget), budget)
    }
}

/// Encarnación's algorithm, for a first polynomial that is not zero.
///
/// Where the modulus stays square-free and that polynomial's leading coefficient is a unit, its monic divisors have
/// images. So the gcd's degree cannot fall, and a common divisor of the degree seen is the gcd.
fn modular_gcd(field: &NumberField, pair: [&FieldPoly; 2], budget: &Budget) -> Result<FieldPoly> {
    let image = |prime: PrimeField| {
        let reduce = |p: &FieldPoly| p.coefficients().iter().map(|c| c.image(prime)).collect::<Option<Vec<_>>>();
        let (Some(ring), Some(a), Some(b)) = (field.modulo(prime), reduce(pair[0]), reduce(pair[1])) else {
            return Ok(None);
        };
        if !prime.is_squarefree(ring.modulus(), budget)? {
            return Ok(None);
        }
        Ok(euclid(&ring, a, b, budget)?.map(|mut lower| {
            lower.pop();
            lower.iter_mut().for_each(|coefficient| coefficient.resize(field.degree(), 0));
            Image { defect: lower.len(), residues: lower.concat() }
        }))
    };
    let verify = |numerators: Vec<Int>, denominator: Int| {
        let element = |row: &[Int]| {
            FieldElement::in_lowest_terms(Some(field), IntPoly::new(row.to_vec()), denominator.clone(), budget)
        };
        let lower = numerators.chunks(field.degree()).map(element);
        let candidate = lower.chain([Ok(FieldElement::one())]).collect::<Result<FieldPoly>>()?;
        Ok((candidate.is_constant() || candidate.divides_all(&pair, budget)?).then_some(candidate))
    };
    reconstruct_from_images(image, verify, budget)
}

/// The monic gcd over a quotient ring; `None` if the last entry of `divisor`, or a later leading coefficient, is no unit.
fn euclid(
    ring: &QuotientRing,
    mut divisor: Vec<Vec<u64>>,
    mut rest: Vec<Vec<u64>>,
    budget: &Budget,
) -> Result<Option<Vec<Vec<u64>>>> {
    loop {
        let degree = divisor.len() - 1;
        let Some(inverse) = ring.inverse(&divisor[degree], budget)? else { return Ok(None) };
        divisor.iter_mut().for_each(|coefficient| *coefficient = ring.mul(coefficient, &inverse));
        while rest.len() > degree {
            budget.check()?;
            let top = rest.pop().unwrap_or_default();
            for (target, coefficient) in rest.iter_mut().rev().zip(divisor[..degree].iter().rev()) {
                *target = ring.field.difference(std::mem::take(target), &ring.mul(coefficient, &top));
            }
        }
        while rest.pop_if(|coefficient| coefficient.is_empty()).is_some() {}
        if rest.is_empty() {
            return Ok(Some(divisor));
        }
        std::mem::swap(&mut divisor, &mut rest);
    }
}
