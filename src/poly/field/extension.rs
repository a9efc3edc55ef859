//! Factors over a number field and its extensions, both through Trager's square-free norm.

use super::{FieldElement, FieldPoly, NumberField};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::number::Int;
use crate::poly::{BiPoly, Gcd, IntPoly, Ring};

/// A field that holds an older one and a root of a polynomial over it.
#[derive(Clone, Debug)]
pub(crate) struct Extension {
    pub field: NumberField,
    pub root: FieldElement,
    /// The powers of the old generator over one denominator; `None` where old elements need no change.
    powers: Option<(BiPoly, Int)>,
}

impl Extension {
    /// An element of the old field as one of the new.
    pub fn lift(&self, element: &FieldElement) -> FieldElement {
        let Some((powers, denominator)) = self.powers.as_ref().filter(|_| element.field().is_some()) else {
            return element.clone();
        };
        let terms = powers.coefficients().iter().zip(element.numerator().coefficients());
        let numerator = terms.fold(IntPoly::ZERO, |sum, (power, coefficient)| sum + power.scale(coefficient));
        self.field.fraction(numerator, denominator * element.denominator())
    }
}

/// The norm of `f(x - shift · a)` down to the rationals, for the generator `a` and a shift that makes it square-free.
struct SquarefreeNorm {
    shift: FieldElement,
    /// A multiple of `f(x - shift · a)`, with `a` as the outer variable.
    shifted: BiPoly,
    /// Primitive.
    norm: IntPoly,
}

impl SquarefreeNorm {
    /// For a square-free `f`, each pair of the norm's roots meets at no more than one shift.
    fn new(field: &NumberField, f: &FieldPoly, budget: &Budget) -> Result<Self> {
        let degree = field.degree() * f.degree();
        budget.check_degree(degree)?;
        let (cleared, modulus) = (f.cleared().0, field.modulus().lifted());
        // A rational polynomial's own norm is a power.
        for index in usize::from(cleared.inner_degree() == 0)..=degree * degree {
            let shift = Int::from(index.div_ceil(2) as i64 * if index % 2 == 0 { -1 } else { 1 });
            let shifted = cleared.translated(&IntPoly::monomial(shift.negated(), 1), budget)?.transposed();
            let norm = modulus.resultant(&shifted, budget)?.primitive(budget)?;
            if norm.gcd(&norm.derivative(), budget)?.is_constant() {
                return Ok(Self { shift: FieldElement::from_integer(shift), shifted, norm });
            }
        }
        Err(Error::internal("a polynomial over a number field has a repeated root"))
    }
}

impl NumberField {
    /// The monic irreducible factors with their multiplicities, by ascending degree. Constants, zero too, have none.
    pub fn factor(&self, polynomial: &FieldPoly, budget: &Budget) -> Result<Vec<(FieldPoly, usize)>> {
        let mut factors = Vec::new();
        for (part, multiplicity) in self.coprime_parts(polynomial, budget)? {
            factors.extend(self.split(&part, budget)?.into_iter().map(|factor| (factor, multiplicity)));
        }
        factors.sort_by_key(|(factor, _)| factor.degree());
        Ok(factors)
    }

    /// Square-free parts, of which the rational ones are irreducible over the rationals.
    fn coprime_parts(&self, polynomial: &FieldPoly, budget: &Budget) -> Result<Vec<(FieldPoly, usize)>> {
        let mut parts = Vec::new();
        let is_rational = polynomial.integer_multiple().is_some();
        let squarefree =
            if is_rational { vec![(polynomial.clone(), 1)] } else { polynomial.squarefree_factors(budget)? };
        for (part, multiplicity) in squarefree {
            if let Some(multiple) = part.integer_multiple() {
                let factors = multiple.irreducible_factors(budget)?;
                parts.extend(factors.iter().map(|(factor, count)| (factor.into(), count * multiplicity)));
            } else if part.degree() == polynomial.degree() {
                parts.push((smaller(&part, polynomial).clone(), 1));
            } else {
                parts.push((part, multiplicity));
            }
        }
        Ok(parts)
    }

    /// The factors of one of the [`coprime_parts`](Self::coprime_parts): one for each factor of its square-free norm.
    fn split(&self, part: &FieldPoly, budget: &Budget) -> Result<Vec<FieldPoly>> {
        // Fields of coprime degrees are linearly disjoint.
        if part.degree() == 1
            || part.integer_multiple().is_some() && dashu_base::Gcd::gcd(part.degree(), self.degree()) == 1
        {
            return Ok(vec![part.monic(budget)?]);
        }
        let SquarefreeNorm { shift, norm, .. } = SquarefreeNorm::new(self, part, budget)?;
        let mut norms = norm.irreducible_factors(budget)?;
        norms.pop();
        let (offset, mut rest, mut factors) = (shift * self.generator(), part.clone(), Vec::new());
        for (norm, _) in norms {
            let shifted = rest.translated(&-&offset, budget)?;
            let factor = shifted.gcd(&FieldPoly::from(&norm), budget)?.translated(&offset, budget)?;
            rest = rest.cofactor_within(&factor, budget)?;
            factors.push(factor);
        }
        factors.push(rest.monic(budget)?);
        Ok(factors)
    }

    /// Adds a root of a polynomial that is irreducible over this field. A linear one leaves the field as it is.
    ///
    /// Otherwise the new generator is the root plus an integer multiple of the old generator.
    pub fn adjoin(&self, irreducible: &FieldPoly, budget: &Budget) -> Result<Extension> {
        if irreducible.degree() <= 1 {
            let root = (-&irreducible.coefficient(0)).quotient(&irreducible.coefficient(1), budget)?;
            return Ok(Extension { field: self.clone(), root, powers: None });
        }
        if let Some(multiple) = irreducible.integer_multiple().filter(|_| self.degree() == 1) {
            let field = Self::new(multiple.primitive(budget)?);
            return Ok(Extension { root: field.generator(), field, powers: None });
        }
        let SquarefreeNorm { shift, shifted, norm } = SquarefreeNorm::new(self, irreducible, budget)?;
        let field = Self::new(norm);
        // As the norm is square-free, the old generator is the only common root.
        let common = shifted.map(|row| field.element(row)).gcd(&self.modulus().into(), budget)?;
        if common.degree() != 1 {
            return Err(Error::internal("an extension's generator does not determine the old one"));
        }
        let old = -&common.coefficient(0);
        let mut powers = vec![FieldElement::one()];
        for index in 1..self.degree() {
            powers.push(powers[index - 1].times_within(&old, budget)?);
        }
        let root = field.generator() - shift * old;
        Ok(Extension { field, root, powers: Some(FieldPoly::clear_denominators(&powers)) })
    }
}

/// The cost of a norm follows the size of the coefficients, which making a polynomial monic can raise or lower.
fn smaller<'a>(a: &'a FieldPoly, b: &'a FieldPoly) -> &'a FieldPoly {
    if a.cleared().0.coefficient_bits() <= b.cleared().0.coefficient_bits() { a } else { b }
}
