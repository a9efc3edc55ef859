//! Number fields inside the complex numbers. An embedding is a root of the field's modulus.

use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::number::Int;
use crate::poly::{Extension, FieldElement, IntPoly, NumberField, Ring};
use crate::roots::{Algebraic, all_roots_of};

/// Elements of one field as integer polynomials in its generator, up to one positive factor.
pub(crate) fn cleared<const N: usize>(elements: [&FieldElement; N]) -> [IntPoly; N] {
    let common =
        elements.iter().fold(Int::ONE, |all, element| crate::number::IntExt::lcm_with(&all, element.denominator()));
    elements.map(|element| element.numerator().scale(&(&common / element.denominator())))
}

/// The embeddings of an extension, to be sorted by the embedding of the field below.
pub(crate) struct Embeddings {
    /// Empty if the extension is the field itself.
    roots: Vec<Algebraic>,
    /// The generator of the field below, as a ratio of polynomials in the new one.
    generator: [IntPoly; 2],
    relative_degree: usize,
}

impl Embeddings {
    pub fn new(below: &NumberField, extension: &Extension, budget: &Budget) -> Result<Self> {
        let relative_degree = extension.field.degree() / below.degree();
        let roots = if relative_degree == 1 { Vec::new() } else { all_roots_of(extension.field.modulus(), budget)? };
        Ok(Self {
            roots,
            generator: cleared([&extension.lift(&below.generator()), &FieldElement::one()]),
            relative_degree,
        })
    }

    /// Those that extend `below`. Their number is the relative degree, and precision rules out the others.
    pub fn above(&self, below: &Algebraic, budget: &Budget) -> Result<Vec<Algebraic>> {
        if self.relative_degree == 1 {
            return Ok(vec![below.clone()]);
        }
        let (mut candidates, mut bits) = (self.roots.clone(), 64);
        while candidates.len() > self.relative_degree {
            let (target, mut kept) = (below.ball(bits, budget)?, Vec::new());
            for root in candidates {
                if root.value(&self.generator[0], &self.generator[1]).ball(bits, budget)?.overlaps(&target) {
                    kept.push(root);
                }
            }
            (candidates, bits) = (kept, 2 * bits);
        }
        if candidates.len() < self.relative_degree {
            return Err(Error::internal("an embedding has too few extensions"));
        }
        Ok(candidates)
    }
}
