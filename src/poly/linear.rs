//! Exact linear algebra over the rationals, on integer matrices.

use dashu_int::{UBig, Word};
use ndarray::{Array2, ArrayView2};

use super::Gcd;
use super::modular::{Echelon, PRIME_BITS, PrimeField, large_primes, reconstruct_vector};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::number::Int;

/// A basis of the vectors `v` with `matrix · v = 0`, from the reduced echelon form.
///
/// There is one primitive vector for each column that depends on those before it, in their order. It is positive at
/// that column, and zero after it and at the other such columns.
///
/// Columns that are independent modulo a prime are independent, and each other column gets an exactly checked
/// relation to those before it. Only the primes that divide one fixed minor fail.
pub(crate) fn null_space(matrix: &Array2<Int>, budget: &Budget) -> Result<Vec<Vec<Int>>> {
    for field in large_primes() {
        let image = |row| budget.check().map(|()| matrix.row(row).iter().map(|entry| field.residue(entry)).collect());
        let images = (0..matrix.nrows()).map(image).collect::<Result<Vec<_>>>()?;
        let echelon = Echelon::new(field, &images, budget)?;
        let free = (0..matrix.ncols()).filter(|column| echelon.columns.binary_search(column).is_err());
        let mut lifting = Lifting { matrix: matrix.view(), field, echelon: &echelon, first_attempt: 1 };
        if let Some(basis) = free.map(|column| lifting.relation(column, budget)).collect::<Result<_>>()? {
            return Ok(basis);
        }
    }
    Err(Error::internal("the primes ran out"))
}

/// Dixon's p-adic solver on the pivot rows and columns.
struct Lifting<'a> {
    matrix: ArrayView2<'a, Int>,
    field: PrimeField,
    echelon: &'a Echelon,
    /// The digits that the last relation needed; the next is seldom shorter.
    first_attempt: usize,
}

impl Lifting<'_> {
    /// The basis vector of a free column; `None` if the prime is unlucky.
    fn relation(&mut self, column: usize, budget: &Budget) -> Result<Option<Vec<Int>>> {
        let Self { matrix, field, echelon, .. } = *self;
        let prime = Int::from(field.prime());
        let mut residuals: Vec<Int> = echelon.rows.iter().map(|&row| -&matrix[(row, column)]).collect();
        let mut digits = vec![Vec::new(); residuals.len()];
        let (mut count, mut attempt) = (0, self.first_attempt);
        loop {
            for _ in count..attempt {
                budget.check()?;
                let mut step = echelon.solve(residuals.iter().map(|residual| field.residue(residual)));
                step.iter_mut().for_each(|digit| *digit = field.lift(*digit));
                for (residual, &row) in residuals.iter_mut().zip(&echelon.rows) {
                    *residual -= combination(echelon.columns.iter().map(|&pivot| &matrix[(row, pivot)]), &step);
                    *residual /= &prime;
                }
                digits.iter_mut().zip(step).for_each(|(digits, digit)| digits.push(digit));
            }
            (count, attempt) = (attempt, attempt + attempt.div_ceil(4));
            if let Some(vector) = self.candidate(column, &digits, count, budget)?
                && self.annihilates(echelon.rows.iter().copied(), &vector, budget)?
            {
                self.first_attempt = count;
                // The pivot rows allow no other vector, so a failure here is the prime's.
                let others = (0..matrix.nrows()).filter(|row| !echelon.rows.contains(row));
                let holds =
                    vector[column + 1..].iter().all(Int::is_zero) && self.annihilates(others, &vector, budget)?;
                return Ok(holds.then_some(vector));
            }
            budget.check_bits(count * PRIME_BITS / 2)?;
        }
    }

    /// The primitive vector that `count` digits of each unknown suggest.
    fn candidate(&self, column: usize, digits: &[Vec<u64>], count: usize, budget: &Budget) -> Result<Option<Vec<Int>>> {
        let prime = Int::from(self.field.prime());
        let mut squares = vec![prime.clone()];
        while 1 << squares.len() < count {
            squares.push(squares[squares.len() - 1].pow(2));
        }
        let residues = digits.iter().map(|digits| from_digits(digits, &squares));
        let Some((numerators, denominator)) = reconstruct_vector(residues, &prime.pow(count), budget)? else {
            return Ok(None);
        };
        let content = Int::gcd_of([&denominator].into_iter().chain(&numerators), budget)?;
        let mut vector = vec![Int::ZERO; self.matrix.ncols()];
        vector[column] = denominator / &content;
        self.echelon.columns.iter().zip(numerators).for_each(|(&pivot, entry)| vector[pivot] = entry / &content);
        Ok(Some(vector))
    }

    fn annihilates(&self, rows: impl Iterator<Item = usize>, vector: &[Int], budget: &Budget) -> Result<bool> {
        for row in rows {
            budget.check()?;
            if !self.matrix.row(row).iter().zip(vector).map(|(a, b)| a * b).sum::<Int>().is_zero() {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// The number with these digits, lowest first, where `squares[k]` is the base to the power `2^k`.
fn from_digits(digits: &[u64], squares: &[Int]) -> Int {
    if digits.len() <= 1 {
        return digits.first().map_or(Int::ZERO, |&digit| digit.into());
    }
    let level = (digits.len() - 1).ilog2() as usize;
    let (lower, upper) = digits.split_at(1 << level);
    from_digits(upper, squares) * &squares[level] + from_digits(lower, squares)
}

/// `Σ entry · weight`, with one carry pass at the end and no number allocated for a term.
fn combination<'a>(entries: impl Iterator<Item = &'a Int>, weights: &[u64]) -> Int {
    // The positive and the negative terms. Each adds less than 2^65 to a place.
    let mut sums: [Vec<u128>; 2] = Default::default();
    for (entry, &weight) in entries.zip(weights) {
        let (sign, words) = entry.as_sign_words();
        let places = &mut sums[usize::from(sign == dashu_base::Sign::Negative)];
        if places.len() <= words.len() {
            places.resize(words.len() + 1, 0);
        }
        let mut high = 0;
        for (place, &word) in places.iter_mut().zip(words) {
            let product = u128::from(word) * u128::from(weight);
            *place += u128::from(product as Word) + high;
            high = product >> Word::BITS;
        }
        places[words.len()] += high;
    }
    let [positive, negative] = sums.map(|places| {
        let mut carry = 0;
        let padded = places.into_iter().chain([0; (u128::BITS / Word::BITS) as usize]);
        let words = padded.map(|place| {
            let total = carry + place;
            carry = total >> Word::BITS;
            total as Word
        });
        Int::from(UBig::from_words(&words.collect::<Vec<_>>()))
    });
    positive - negative
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::Random;

    fn apply(matrix: &Array2<Int>, vector: &[Int]) -> Vec<Int> {
        matrix.rows().into_iter().map(|row| row.iter().zip(vector).map(|(a, b)| a * b).sum()).collect()
    }

    #[test]
    fn finds_a_planted_rank_and_an_echelon_basis() {
        let (mut random, budget) = (Random::new(32), Budget::default());
        for round in 0..80 {
            let (rows, columns, bits) = (random.below(9), random.below(9), 30 + 3 * round);
            let planted = random.below(rows.min(columns) + 1);
            let left = Array2::from_shape_simple_fn((rows, planted), || random.integer(bits));
            let right = Array2::from_shape_simple_fn((columns, planted), || random.integer(bits));
            let matrix =
                Array2::from_shape_fn((rows, columns), |(i, j)| apply(&left, &right.row(j).to_vec())[i].clone());
            assert_eq!(null_space(&matrix, &budget).unwrap().len(), matrix.ncols() - planted);
            let basis = null_space(&matrix, &budget).unwrap();
            assert_eq!(basis.len(), columns - planted);
            for (vector, own) in basis.iter().zip(planted..) {
                assert!(apply(&matrix, vector).iter().all(Int::is_zero));
                assert!(Int::gcd_of(vector, &budget).unwrap().is_one() && vector[own] > Int::ZERO);
                assert!((planted..columns).all(|free| free == own || vector[free].is_zero()));
            }
        }
    }

    #[test]
    fn survives_primes_that_hide_or_move_a_pivot() {
        let unlucky: Int = large_primes().take(2).map(|field| Int::from(field.prime())).product();
        let moved = ndarray::array![[unlucky.clone(), Int::ONE]];
        assert_eq!(null_space(&moved, &Budget::default()).unwrap(), [[Int::NEG_ONE, unlucky.clone()]]);
        let hidden = ndarray::array![[Int::ONE, Int::ONE], [Int::ONE, unlucky + Int::ONE]];
        assert!(null_space(&hidden, &Budget::default()).unwrap().is_empty());
    }
}
