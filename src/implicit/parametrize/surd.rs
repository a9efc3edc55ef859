//! Polynomials over the rationals with one square root.

use crate::budget::Budget;
use crate::error::Result;
use crate::number::{Int, IntExt, Rat, RatExt, Sign};
use crate::poly::text::RationalFunction;
use crate::poly::{BiPoly, FieldElement, FieldPoly, IntPoly, NumberField, Ring};
use crate::roots::{RealAlgebraic, real_roots_of};

/// The relative error of [`Surds::approximate`] is below `2^-APPROXIMATION_BITS`.
pub(super) const APPROXIMATION_BITS: usize = 100;

/// The field `Q(√radicand)`, with the positive root where it is real.
#[derive(Clone, Debug)]
pub(super) struct Surds {
    /// No square, or else 1 for the rationals.
    pub radicand: Int,
    field: NumberField,
}

impl Surds {
    pub fn rationals() -> Self {
        Self { radicand: Int::ONE, field: NumberField::rationals() }
    }

    pub fn new(radicand: Int) -> Self {
        Self { field: NumberField::new(IntPoly::new(vec![-&radicand, Int::ZERO, Int::ONE])), radicand }
    }

    /// `a + b·√radicand`.
    pub fn element(&self, parts: [Int; 2]) -> FieldElement {
        self.field.element(&IntPoly::new(parts.into()))
    }

    /// For integral parts without a common factor.
    pub fn function(&self, quotient: &[FieldPoly; 2]) -> RationalFunction {
        let parts: [BiPoly; 2] = quotient.each_ref().map(|part| part.cleared().0);
        RationalFunction::from_nested(&parts, &[&format!("sqrt({})", self.radicand), "t"])
    }

    /// `A`, `B` and `A² - radicand·B²` for a positive multiple `A + B·√radicand` of the polynomial.
    fn parts(&self, polynomial: &FieldPoly) -> [IntPoly; 3] {
        let parts = polynomial.cleared().0.transposed();
        let (a, b) = (parts.coefficient(0), parts.coefficient(1));
        let norm = if b.is_zero() { IntPoly::ZERO } else { a.power(2) - b.power(2).scale(&self.radicand) };
        [a, b, norm]
    }

    /// For a real field.
    pub fn sign_at(&self, polynomial: &FieldPoly, at: &RealAlgebraic, budget: &Budget) -> Result<Sign> {
        let [a, b, norm] = self.parts(polynomial);
        let (a, b) = (at.sign_of(&a, budget)?, at.sign_of(&b, budget)?);
        Ok(if a.opposes(b) {
            a * at.sign_of(&norm, budget)?
        } else if a.is_zero() {
            b
        } else {
            a
        })
    }

    /// For a real field.
    pub fn sign(&self, value: &FieldElement) -> Sign {
        self.approximate(value).signum3()
    }

    /// The distinct real roots of a non-zero polynomial over a real field.
    pub fn real_roots(&self, polynomial: &FieldPoly, budget: &Budget) -> Result<Vec<RealAlgebraic>> {
        let [a, b, norm] = self.parts(polynomial);
        if b.is_zero() {
            return real_roots_of(&a, budget);
        }
        let mut roots = Vec::new();
        for root in real_roots_of(&norm, budget)? {
            if root.sign_of(&a, budget)? == -root.sign_of(&b, budget)? {
                roots.push(root);
            }
        }
        Ok(roots)
    }

    /// For a real field. A rational is exact, and terms of opposite signs are never subtracted.
    pub fn approximate(&self, value: &FieldElement) -> Rat {
        if let Some(exact) = value.rational() {
            return exact;
        }
        let [a, b] = [0, 1].map(|power| value.numerator().coefficient(power));
        let bits = APPROXIMATION_BITS + 2;
        let term = Rat::ratio((&self.radicand << (2 * bits)).nth_root(2) * &b, Int::ONE << bits);
        let sum = match a.signum3().opposes(b.signum3()) {
            true => Rat::from(a.pow(2) - b.pow(2) * &self.radicand) / (Rat::from(a) - term),
            false => term + a,
        };
        sum / value.denominator()
    }
}
