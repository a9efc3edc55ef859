//! Resultants by evaluation and interpolation modulo primes.

use ndarray::Array2;

use super::modular::{ChineseRemainder, PRIME_BITS, PrimeField, large_primes};
use super::{BiPoly, IntPoly, Poly, Ring, TriPoly};
use crate::budget::{Budget, within};
use crate::error::Result;
use crate::number::{Int, IntExt};

impl BiPoly {
    /// The resultant with respect to the outer variable. Zero if either polynomial is zero.
    pub fn resultant(&self, other: &Self, budget: &Budget) -> Result<IntPoly> {
        Ok(self.lifted().resultant(&other.lifted(), budget)?.coefficient(0))
    }
}

impl TriPoly {
    /// The resultant with respect to the outer variable. Zero if either polynomial is zero.
    ///
    /// The Sylvester determinant commutes with reduction and evaluation when the formal degrees are
    /// kept, so no prime and no point is unlucky, and proved bounds fix how many are needed.
    pub fn resultant(&self, other: &Self, budget: &Budget) -> Result<BiPoly> {
        if self.is_zero() || other.is_zero() {
            return Ok(BiPoly::ZERO);
        }
        let rows = 1 + degree_bound(self, other, BiPoly::degree);
        let columns = 1 + degree_bound(self, other, BiPoly::inner_degree);
        budget.check_degree(rows.max(columns) - 1)?;
        let bits = (other.degree() * squared_norm(self).bits() + self.degree() * squared_norm(other).bits()) / 2 + 2;
        budget.check_bits(bits)?;
        let fields: Vec<PrimeField> = large_primes().take(bits / PRIME_BITS + 1).collect();
        let words = fields.len().saturating_mul(rows * columns);
        within("an elimination's size in words", words, budget.limits.coefficient_bits.saturating_mul(8))?;
        let image = |&field: &PrimeField| modular_resultant(field, [self, other], (rows, columns), budget);
        let images = fields.iter().map(image).collect::<Result<Vec<_>>>()?;
        let coefficients = ChineseRemainder::new(&fields, budget)?.combine_all(&images, budget)?;
        Ok(coefficients.chunks(columns).map(|row| IntPoly::new(row.to_vec())).collect())
    }
}

/// A bound on the resultant's degree in one remaining variable, whose degree `degree_of` reads.
fn degree_bound(a: &TriPoly, b: &TriPoly, degree_of: fn(&BiPoly) -> usize) -> usize {
    // With the eliminated variable given a weight of 0 or 1, the determinant is isobaric.
    let weighted = |weight: usize| {
        let total = |p: &TriPoly| {
            let terms = p.coefficients().iter().enumerate().filter(|(_, c)| !c.is_zero());
            terms.map(|(power, c)| weight * power + degree_of(c)).max().unwrap_or(0)
        };
        b.degree() * total(a) + a.degree() * total(b) - weight * a.degree() * b.degree()
    };
    weighted(0).min(weighted(1))
}

/// The squared length of a Sylvester row, with each entry replaced by the sum of its absolute
/// coefficients. Hadamard's bound on such rows bounds every coefficient (Goldstein and Graham).
fn squared_norm(polynomial: &TriPoly) -> Int {
    let norm =
        |entry: &BiPoly| entry.coefficients().iter().flat_map(Poly::coefficients).map(Int::magnitude).sum::<Int>();
    polynomial.coefficients().iter().map(|entry| norm(entry).pow(2)).sum()
}

/// The coefficients of the resultant modulo a prime, row by row.
fn modular_resultant(
    field: PrimeField,
    pair: [&TriPoly; 2],
    (rows, columns): (usize, usize),
    budget: &Budget,
) -> Result<Vec<u64>> {
    // Indexed by the outer, the inner and then the middle power.
    let images: [Vec<Vec<Vec<u64>>>; 2] = pair.map(|polynomial| {
        let image = |entry: &BiPoly| {
            let column = |inner: usize| {
                let residue = |row: &IntPoly| row.coefficients().get(inner).map_or(0, |c| field.residue(c));
                entry.coefficients().iter().map(residue).collect()
            };
            (0..=entry.inner_degree()).map(column).collect()
        };
        polynomial.coefficients().iter().map(image).collect()
    });
    let mut grid = Array2::<u64>::zeros((rows, columns));
    let (mut a, mut b) = (Vec::new(), Vec::new());
    for (row, mut target) in grid.rows_mut().into_iter().enumerate() {
        let middle = field.element(row as u64);
        let slices: [Vec<Vec<u64>>; 2] = images.each_ref().map(|image| {
            image.iter().map(|entry| entry.iter().map(|column| field.evaluate(column, middle)).collect()).collect()
        });
        let (mut values, mut denominators) = (vec![0; columns], vec![0; columns]);
        for column in 0..columns {
            if column % 16 == 0 || slices[0].len() * slices[1].len() > 1 << 12 {
                budget.check()?;
            }
            let inner = field.element(column as u64);
            for (vector, slice) in [&mut a, &mut b].into_iter().zip(&slices) {
                vector.clear();
                vector.extend(slice.iter().map(|entry| field.evaluate(entry, inner)));
            }
            (values[column], denominators[column]) = field.resultant(&mut a, &mut b);
        }
        field.invert_all(&mut denominators);
        values.iter_mut().zip(denominators).for_each(|(value, inverse)| *value = field.mul(*value, inverse));
        field.interpolate(&mut values, budget)?;
        target.assign(&ndarray::aview1(&values));
    }
    if rows > 1 {
        for mut column in grid.columns_mut() {
            budget.check()?;
            let mut values = column.to_vec();
            field.interpolate(&mut values, budget)?;
            column.assign(&ndarray::aview1(&values));
        }
    }
    Ok(grid.into_raw_vec_and_offset().0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::Random;

    #[test]
    fn equals_the_product_of_values_at_planted_roots() {
        let mut random = Random::new(4);
        for round in 0..40 {
            let bits = 1 + random.below(90);
            let draw = |random: &mut Random| -> BiPoly {
                (0..=random.below(2)).map(|_| random.polynomial(round % 3, bits)).collect()
            };
            let other: TriPoly = (0..=round % 5).map(|_| draw(&mut random)).collect();
            let (mut planted, mut expected) = (TriPoly::one(), BiPoly::one());
            for _ in 0..1 + round % 4 {
                let (numerator, denominator) = (draw(&mut random), draw(&mut random));
                expected = expected * other.evaluate_form(other.degree(), &numerator, &denominator);
                planted = planted * TriPoly::new(vec![-&numerator, denominator]);
            }
            assert_eq!(planted.resultant(&other, &Budget::default()).unwrap(), expected);
        }
    }
}
