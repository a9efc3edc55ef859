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
    /// `None` where old elements need no change.
    embedding: Option<Embedding>,
}

/// Power `k` of the old generator is `rows[k]` at the new generator, times `scale`. Only `scale` is large.
#[derive(Clone, Debug)]
struct Embedding {
    rows: Vec<IntPoly>,
    scale: FieldElement,
}

impl Extension {
    /// An element of the old field as one of the new.
    pub fn lift(&self, element: &FieldElement) -> FieldElement {
        // The default budget never runs out.
        self.lift_within(element, &Budget::default()).unwrap_or_else(|_| FieldElement::zero())
    }

    /// [`lift`](Self::lift) for a large field, where it can run long.
    pub fn lift_within(&self, element: &FieldElement, budget: &Budget) -> Result<FieldElement> {
        let Some(Embedding { rows, scale }) = self.embedding.as_ref().filter(|_| element.field().is_some()) else {
            return Ok(element.clone());
        };
        let terms = rows.iter().zip(element.numerator().coefficients());
        let numerator = terms.fold(IntPoly::ZERO, |sum, (row, coefficient)| sum + row.scale(coefficient));
        self.field.fraction(numerator, element.denominator().clone()).times_within(scale, budget)
    }
}

/// The norm of `f(x - shift · a)` down to the rationals, for the generator `a` and a shift that makes it square-free.
struct SquarefreeNorm {
    shift: FieldElement,
    /// A multiple of `f(x - shift · a)`, with `a` as the inner variable.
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
            let shifted = cleared.translated(&IntPoly::monomial(shift.negated(), 1), budget)?;
            let norm = modulus.resultant(&shifted.transposed(), budget)?.primitive(budget)?;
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
            return Ok(Extension { field: self.clone(), root, embedding: None });
        }
        if let Some(multiple) = irreducible.integer_multiple().filter(|_| self.degree() == 1) {
            let field = Self::new(multiple.primitive(budget)?);
            return Ok(Extension { root: field.generator(), field, embedding: None });
        }
        let SquarefreeNorm { shift, shifted, norm } = SquarefreeNorm::new(self, irreducible, budget)?;
        let shifted = shifted.coefficients().iter().map(|row| self.element_within(row, budget));
        let rows = self.weighted_derivatives(&shifted.collect::<Result<_>>()?, &norm, budget)?;
        let field = Self::new(norm);
        let embedding = Some(Embedding { scale: field.element(&rows[0]).inverse(budget)?, rows });
        let mut extension = Extension { root: field.generator(), field, embedding };
        extension.root = &extension.root - extension.lift_within(&(shift * self.generator()), budget)?;
        Ok(extension)
    }

    /// One integer multiple of the traces of `a^k · g' · norm / g`, for each `k` below the degree.
    ///
    /// Such a trace is the sum of `a^k · norm / (x - z)` over the roots `z` of `g` and its conjugates. At a simple root
    /// of the norm only one term is left, so its value there is `a^k · norm'`.
    fn weighted_derivatives(&self, g: &FieldPoly, norm: &IntPoly, budget: &Budget) -> Result<Vec<IntPoly>> {
        let (mut rest, leading, derivative) = (FieldPoly::from(norm).into_coefficients(), g.leading(), g.derivative());
        let mut product = vec![FieldElement::zero(); norm.degree()];
        for shift in (0..=norm.degree() - g.degree()).rev() {
            let term = rest[shift + g.degree()].quotient(&leading, budget)?;
            for index in 0..g.degree() {
                rest[shift + index].subtract_in(&term.times_within(&g.coefficients()[index], budget)?);
                product[shift + index].add_in(&term.times_within(&derivative.coefficients()[index], budget)?);
            }
        }
        let (product, traces) = (FieldPoly::clear_denominators(&product).0, self.power_traces(budget)?);
        let trace = |entry: &IntPoly, k: usize| {
            budget.check().map(|()| entry.coefficients().iter().zip(&traces[k..]).map(|(a, b)| a * b).sum::<Int>())
        };
        let rows = (0..self.degree()).map(|k| product.coefficients().iter().map(|entry| trace(entry, k)).collect());
        let rows = rows.collect::<Result<Vec<IntPoly>>>()?;
        let content = Int::gcd_of(rows.iter().flat_map(IntPoly::coefficients), budget)?;
        rows.iter().map(|row| budget.check().map(|()| row.map(|entry| entry / &content))).collect()
    }

    /// The traces of `a^k` for `k` up to `2n - 2`, by Newton's identities, times the power `2n - 2` of the leading
    /// coefficient, which makes them integers.
    fn power_traces(&self, budget: &Budget) -> Result<Vec<Int>> {
        let (degree, leading) = (self.degree(), self.modulus().leading());
        let (descending, unit) = (self.modulus().reversed(degree), leading.pow(2 * degree - 2));
        let mut traces = vec![&unit * degree];
        for k in 1..=2 * degree - 2 {
            budget.check()?;
            let earlier = descending.coefficients().iter().skip(1).zip(traces[1..].iter().rev()).map(|(a, b)| a * b);
            traces.push(-(descending.coefficient(k) * k * &unit + earlier.sum::<Int>()) / &leading);
        }
        Ok(traces)
    }
}

/// The cost of a norm follows the size of the coefficients, which making a polynomial monic can raise or lower.
fn smaller<'a>(a: &'a FieldPoly, b: &'a FieldPoly) -> &'a FieldPoly {
    if a.cleared().0.coefficient_bits() <= b.cleared().0.coefficient_bits() { a } else { b }
}
