//! Subresultants over any [`Ring`], by the Brown–Collins recurrence with Lazard's reduction.

use super::{Poly, Ring};
use crate::budget::Budget;
use crate::error::{Error, Result};

/// The subresultants of two polynomials: the determinant polynomials of their Sylvester matrices.
///
/// They run up to the smaller degree. The last is the polynomial of that degree times a power of its
/// leading coefficient, and is left out if the degrees are equal. A zero polynomial has none.
#[cfg(test)]
#[derive(Clone, Debug)]
pub(crate) struct Subresultants<R>(Vec<Poly<R>>);

#[cfg(test)]
impl<R: Ring> Subresultants<R> {
    /// Subresultant `k` is at index `k`, and has at most that degree.
    pub fn polynomials(&self) -> &[Poly<R>] {
        &self.0
    }

    /// The coefficient of `x^k` in subresultant `k`. Number 0 is the resultant, and the first that is not
    /// zero marks the degree of the gcd. Zero beyond the last.
    pub fn principal(&self, k: usize) -> R {
        self.0.get(k).map_or_else(R::zero, |polynomial| polynomial.coefficient(k))
    }
}

/// One step of the remainder sequence: the subresultant just below the last regular one.
pub(crate) struct Remainder<'a, R> {
    /// Subresultant `index`, which is not zero. Those between its degree and `index` are zero.
    pub polynomial: &'a Poly<R>,
    pub index: usize,
    /// The subresultant at the index of that degree: a multiple of it, or itself.
    pub regular: &'a Poly<R>,
}

fn inexact() -> Error {
    Error::internal("a subresultant's divisor left a remainder")
}

impl<R: Ring> Poly<R> {
    /// The whole sequence, against which tests check the recurrence and the modular subresultants.
    #[cfg(test)]
    pub fn subresultants(&self, other: &Self, budget: &Budget) -> Result<Subresultants<R>> {
        if self.is_zero() || other.is_zero() {
            return Ok(Subresultants(Vec::new()));
        }
        let is_swapped = self.degree() < other.degree();
        let (a, b) = if is_swapped { (other, self) } else { (self, other) };
        let mut all = vec![Self::ZERO; b.degree()];
        a.for_each_remainder(b, budget, |step| {
            all[step.index] = step.polynomial.clone();
            all[step.regular.degree()] = step.regular.clone();
            Ok(())
        })?;
        all.extend((a.degree() > b.degree()).then(|| b.scale(&b.leading().power(a.degree() - b.degree() - 1))));
        // Exchanging the two blocks of rows takes the product of their sizes in transpositions.
        for (k, polynomial) in all.iter_mut().enumerate() {
            if is_swapped && (a.degree() - k) * (b.degree() - k) % 2 == 1 {
                *polynomial = polynomial.negated();
            }
        }
        Ok(Subresultants(all))
    }

    /// Visits the subresultants below the degree of `other`, which is at most that of `self`, from the
    /// top down. Only two are held at a time.
    pub fn for_each_remainder(
        &self,
        other: &Self,
        budget: &Budget,
        mut visit: impl FnMut(Remainder<'_, R>) -> Result<()>,
    ) -> Result<()> {
        if other.is_constant() {
            return Ok(());
        }
        let mut principal = other.leading().power(self.degree() - other.degree());
        let (mut above, mut current) = (other.clone(), self.pseudo_remainder_within(&-other, budget)?);
        while !current.is_zero() {
            let gap = above.degree() - current.degree();
            // Each lc^k / principal^(k-1) on the way is in the ring.
            let mut regular = current.clone();
            if gap > 1 {
                let mut factor = current.leading();
                for _ in 2..gap {
                    budget.check()?;
                    factor = factor.times(&current.leading()).divide(&principal).ok_or_else(inexact)?;
                }
                regular = current.scale(&factor).unscale_within(&principal, budget)?;
            }
            visit(Remainder { polynomial: &current, index: above.degree() - 1, regular: &regular })?;
            if current.is_constant() {
                break;
            }
            let divisor = principal.power(gap).times(&above.leading());
            current = above.pseudo_remainder_within(&-&current, budget)?.unscale_within(&divisor, budget)?;
            (principal, above) = (regular.leading(), regular);
        }
        Ok(())
    }

    fn unscale_within(&self, divisor: &R, budget: &Budget) -> Result<Self> {
        let quotient = |coefficient: &R| budget.check().and_then(|()| coefficient.divide(divisor).ok_or_else(inexact));
        self.coefficients().iter().map(quotient).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::Int;
    use crate::poly::{BiPoly, IntPoly};
    use crate::testing::Random;

    /// By Bareiss's elimination.
    fn determinant(mut rows: Vec<Vec<Int>>) -> Int {
        let (mut pivot, mut sign) = (Int::ONE, Int::ONE);
        for k in 0..rows.len() {
            let Some(found) = (k..rows.len()).find(|&row| !rows[row][k].is_zero()) else { return Int::ZERO };
            sign *= if found == k { 1 } else { -1 };
            rows.swap(k, found);
            for row in k + 1..rows.len() {
                let entry = |j: usize| (&rows[row][j] * &rows[k][k] - &rows[row][k] * &rows[k][j]) / &pivot;
                rows[row] = (0..rows.len()).map(entry).collect();
            }
            pivot = rows[k][k].clone();
        }
        sign * pivot
    }

    fn by_definition(a: &IntPoly, b: &IntPoly, k: usize) -> IntPoly {
        let shifts = |p: &IntPoly, count: usize| (0..count).rev().map(|shift| p.shifted_up(shift)).collect::<Vec<_>>();
        let rows = [shifts(a, b.degree() - k), shifts(b, a.degree() - k)].concat();
        let minor = |last: usize| {
            let powers = || (k + 1..k + rows.len()).rev().chain([last]);
            determinant(rows.iter().map(|row| powers().map(|power| row.coefficient(power)).collect()).collect())
        };
        (0..=k).map(minor).collect()
    }

    #[test]
    fn sparse_pairs_match_their_determinants() {
        let mut random = Random::new(22);
        for round in 0..600 {
            let mut draw = |most: usize| -> IntPoly {
                let lower: Vec<i64> = (0..random.below(most)).map(|_| random.between(-3, 3)).collect();
                let sparse = lower.into_iter().map(|c| if random.below(3) == 0 { c } else { 0 });
                sparse.chain([[-3, 2, 1][round % 3]]).map(Int::from).collect()
            };
            let common = draw(1 + round % 4);
            let (a, b) = (draw(9) * &common, draw(9) * &common);
            let found = a.subresultants(&b, &Budget::default()).unwrap();
            let count = a.degree().min(b.degree()) + usize::from(a.degree() != b.degree());
            assert_eq!(found.polynomials(), (0..count).map(|k| by_definition(&a, &b, k)).collect::<Vec<_>>());
        }
    }

    #[test]
    fn the_last_in_two_variables_is_the_modular_resultant() {
        let (mut random, budget) = (Random::new(23), Budget::default());
        for round in 0..30 {
            let mut draw = |degree: usize| (0..=degree).map(|_| random.polynomial(round % 3, 9)).collect::<BiPoly>();
            let (a, b) = (draw(1 + round % 4), draw(1 + round % 5));
            assert_eq!(a.subresultants(&b, &budget).unwrap().principal(0), a.resultant(&b, &budget).unwrap());
        }
    }
}
