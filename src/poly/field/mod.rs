//! Number fields, their elements, and polynomials over them.

mod element;
mod extension;
mod polynomial;
#[cfg(test)]
mod tests;

use std::sync::Arc;

pub(crate) use element::FieldElement;
pub(crate) use extension::Extension;

use super::modular::{PrimeField, QuotientRing};
use super::{Gcd, IntPoly, Poly};
use crate::budget::Budget;
use crate::error::Result;
use crate::number::Int;

pub(crate) type FieldPoly = Poly<FieldElement>;

/// The field `Q[a] / (modulus)`. Cheap to clone.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct NumberField(Arc<IntPoly>);

impl NumberField {
    /// Its generator is 0.
    pub fn rationals() -> Self {
        Self::new(IntPoly::variable())
    }

    /// The modulus must be irreducible over the rationals. A linear one gives the rationals, with its root as the
    /// generator.
    pub fn new(modulus: IntPoly) -> Self {
        debug_assert!(!modulus.is_constant());
        Self(Arc::new(modulus.normalized()))
    }

    pub fn degree(&self) -> usize {
        self.0.degree()
    }

    /// With a positive leading coefficient.
    pub fn modulus(&self) -> &IntPoly {
        &self.0
    }

    pub fn generator(&self) -> FieldElement {
        self.element(&IntPoly::variable())
    }

    /// The value of a polynomial of any degree at the generator.
    pub fn element(&self, polynomial: &IntPoly) -> FieldElement {
        self.fraction(polynomial.clone(), Int::ONE)
    }

    /// [`element`](Self::element) for a reduction that can run long.
    pub fn element_within(&self, polynomial: &IntPoly, budget: &Budget) -> Result<FieldElement> {
        let remainder = polynomial.pseudo_remainder_within(self.modulus(), budget)?;
        FieldElement::in_lowest_terms(Some(self), remainder, self.reduction_scale(polynomial), budget)
    }

    /// The value of `numerator` at the generator, over a positive integer.
    fn fraction(&self, numerator: IntPoly, denominator: Int) -> FieldElement {
        if numerator.degree() < self.degree() {
            return FieldElement::new(Some(self), numerator, denominator);
        }
        let denominator = denominator * self.reduction_scale(&numerator);
        FieldElement::new(Some(self), numerator.pseudo_remainder(self.modulus()), denominator)
    }

    /// The factor that the pseudo-remainder by the modulus brings in.
    fn reduction_scale(&self, polynomial: &IntPoly) -> Int {
        self.0.leading().pow(polynomial.coefficients().len().saturating_sub(self.degree()))
    }

    /// `None` if the prime lowers the degree of the modulus.
    fn modulo(&self, prime: PrimeField) -> Option<QuotientRing> {
        let image = prime.image(self.modulus());
        (image.len() > self.degree()).then(|| QuotientRing::new(prime, image))
    }
}
