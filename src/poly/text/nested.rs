//! Between lists of terms and nested dense polynomials.

use super::sparse::{Powers, Sparse};
use crate::number::Int;
use crate::poly::{Gcd, Poly};

/// An integer polynomial in up to three variables. Wherever variables are listed, the innermost
/// comes first: under `["x", "y"]` a `BiPoly` is a polynomial in y whose coefficients are polynomials in x.
pub(crate) trait Nested: Gcd {
    const VARIABLES: usize;
    /// The powers must be distinct, and zero beyond the variables of the type.
    fn from_terms(terms: Vec<(Powers, Int)>) -> Self;
    /// Appends the terms, with the powers of further outer variables taken from `outer`.
    fn push_terms(&self, outer: Powers, terms: &mut Vec<(Powers, Int)>);
}

impl Nested for Int {
    const VARIABLES: usize = 0;

    fn from_terms(mut terms: Vec<(Powers, Int)>) -> Self {
        terms.pop().map_or(Int::ZERO, |(_, value)| value)
    }

    fn push_terms(&self, outer: Powers, terms: &mut Vec<(Powers, Int)>) {
        if !self.is_zero() {
            terms.push((outer, self.clone()));
        }
    }
}

impl<R: Nested> Nested for Poly<R> {
    const VARIABLES: usize = R::VARIABLES + 1;

    fn from_terms(terms: Vec<(Powers, Int)>) -> Self {
        let length = terms.iter().map(|(powers, _)| powers[R::VARIABLES] + 1).max().unwrap_or(0);
        let mut rows = vec![Vec::new(); length];
        for term in terms {
            rows[term.0[R::VARIABLES]].push(term);
        }
        rows.into_iter().map(R::from_terms).collect()
    }

    fn push_terms(&self, mut outer: Powers, terms: &mut Vec<(Powers, Int)>) {
        for (power, coefficient) in self.coefficients().iter().enumerate() {
            outer[R::VARIABLES] = power;
            coefficient.push_terms(outer, terms);
        }
    }
}

impl Sparse {
    pub fn from_nested(nested: &impl Nested) -> Self {
        let mut terms = Vec::new();
        nested.push_terms(Powers::default(), &mut terms);
        terms.into_iter().map(|(powers, value)| (powers, value.into())).collect()
    }
}
