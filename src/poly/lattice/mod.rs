//! Lattice reduction by the algorithm of Lenstra, Lenstra and Lovász, with δ = 0.99.
//!
//! A basis is a list of linearly independent integer vectors of one length.

mod hermite;
mod rounded;

pub(crate) use hermite::{saturate, triangular_basis};

use dashu_base::DivEuclid;

use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::number::Int;

/// A reduced basis of the same lattice.
pub(crate) fn reduce(basis: Vec<Vec<Int>>, budget: &Budget) -> Result<Vec<Vec<Int>>> {
    Ok(Reduction::of_basis(basis, budget)?.vectors)
}

/// A basis of all integer vectors that is reduced for the positive definite form with this Gram matrix.
pub(crate) fn reduce_form(gram: &[Vec<Int>], budget: &Budget) -> Result<Vec<Vec<Int>>> {
    let unit = |row: usize| (0..gram.len()).map(|column| Int::from(row == column)).collect();
    Ok(Reduction::of_gram(gram, (0..gram.len()).map(unit).collect(), budget)?.vectors)
}

/// A short basis of a sublattice that holds every lattice vector of squared length up to the bound.
///
/// A vector that involves the last basis vector is at least as long as that one's Gram–Schmidt vector.
pub(crate) fn short_sublattice(basis: Vec<Vec<Int>>, squared_bound: &Int, budget: &Budget) -> Result<Vec<Vec<Int>>> {
    if let Some(shorter) = rounded::short_sublattice(&basis, squared_bound, budget)? {
        return Ok(shorter);
    }
    let Reduction { mut vectors, minors, .. } = Reduction::of_basis(basis, budget)?;
    let last_short = minors.windows(2).rposition(|pair| pair[1] <= squared_bound * &pair[0]);
    vectors.truncate(last_short.map_or(0, |index| index + 1));
    Ok(vectors)
}

/// De Weger's form of the algorithm, in which every quantity is an integer and every division exact.
struct Reduction {
    vectors: Vec<Vec<Int>>,
    /// The Gram determinants of the first 0, 1, 2, … vectors.
    minors: Vec<Int>,
    /// At `[i][j]`, for `j < i`, the Gram–Schmidt coefficient times `minors[j + 1]`.
    coefficients: Vec<Vec<Int>>,
}

impl Reduction {
    fn of_basis(basis: Vec<Vec<Int>>, budget: &Budget) -> Result<Self> {
        let row = |index: usize| {
            let product = |other: &Vec<Int>| basis[index].iter().zip(other).map(|(a, b)| a * b).sum();
            budget.check().map(|()| basis[..=index].iter().map(product).collect())
        };
        let gram = (0..basis.len()).map(row).collect::<Result<Vec<_>>>()?;
        Self::of_gram(&gram, basis, budget)
    }

    /// Reads the lower triangle of the Gram matrix.
    fn of_gram(gram: &[Vec<Int>], vectors: Vec<Vec<Int>>, budget: &Budget) -> Result<Self> {
        let (mut minors, mut coefficients) = (vec![Int::ONE], Vec::<Vec<Int>>::new());
        for (i, products) in gram.iter().enumerate() {
            let mut row: Vec<Int> = Vec::new();
            for (j, product) in products.iter().enumerate().take(i + 1) {
                budget.check()?;
                let other = coefficients.get(j).unwrap_or(&row);
                let step = |value, k: usize| (&minors[k + 1] * value - &row[k] * &other[k]) / &minors[k];
                row.push((0..j).fold(product.clone(), step));
            }
            let minor = row.pop().filter(|minor| *minor > Int::ZERO);
            minors.push(minor.ok_or_else(|| Error::internal("a lattice's form is not positive definite"))?);
            coefficients.push(row);
        }
        let mut reduction = Self { vectors, minors, coefficients };
        let mut k = 1;
        while k < gram.len() {
            budget.check()?;
            reduction.shorten(k, k - 1);
            if reduction.swap_if_shorter(k) {
                k = (k - 1).max(1);
            } else {
                (0..k - 1).rev().for_each(|j| reduction.shorten(k, j));
                k += 1;
            }
        }
        Ok(reduction)
    }

    /// Subtracts the best multiple of vector `j` from the later vector `k`.
    fn shorten(&mut self, k: usize, j: usize) {
        let minor = &self.minors[j + 1];
        let multiple: Int = ((&self.coefficients[k][j] << 1usize) + minor).div_euclid(minor << 1usize);
        if multiple.is_zero() {
            return;
        }
        self.coefficients[k][j] -= &multiple * minor;
        for rows in [&mut self.vectors, &mut self.coefficients] {
            let (earlier, later) = rows.split_at_mut(k);
            later[0].iter_mut().zip(&earlier[j]).for_each(|(target, entry)| *target -= &multiple * entry);
        }
    }

    /// Exchanges vectors `k - 1` and `k` if Lovász's condition fails.
    fn swap_if_shorter(&mut self, k: usize) -> bool {
        let Self { vectors, minors, coefficients } = self;
        let shared = coefficients[k][k - 1].clone();
        let minor = (&minors[k - 1] * &minors[k + 1] + shared.pow(2)) / &minors[k];
        if &minor * 100 >= &minors[k] * 99 {
            return false;
        }
        for row in &mut coefficients[k + 1..] {
            let old = std::mem::take(&mut row[k]);
            row[k] = (&minors[k + 1] * &row[k - 1] - &shared * &old) / &minors[k];
            row[k - 1] = (&minor * old + &shared * &row[k]) / &minors[k + 1];
        }
        vectors.swap(k - 1, k);
        coefficients.swap(k - 1, k);
        coefficients[k - 1].pop();
        coefficients[k].push(shared);
        minors[k] = minor;
        true
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::Random;

    /// A knapsack lattice, and the short vector planted in it.
    fn knapsack(random: &mut Random, count: usize, bits: usize) -> (Vec<Vec<Int>>, Vec<Int>) {
        let mut planted: Vec<Int> = (1..count).map(|_| random.between(-1, 1).into()).collect();
        let mut weights: Vec<Int> = (1..count).map(|_| random.integer(bits)).collect();
        weights.push(-planted.iter().zip(&weights).map(|(a, b)| a * b).sum::<Int>());
        planted.extend([Int::ONE, Int::ZERO]);
        let row = |(i, weight)| (0..count).map(|j| Int::from(i == j)).chain([weight]).collect();
        (weights.into_iter().enumerate().map(row).collect(), planted)
    }

    fn equal_up_to_sign(a: &[Int], b: &[Int]) -> bool {
        a == b || a.iter().zip(b).all(|(a, b)| *a == -b)
    }

    #[test]
    fn finds_a_planted_short_vector_and_keeps_the_volume() {
        let (mut random, budget) = (Random::new(34), Budget::default());
        for count in 2..14 {
            let (basis, planted) = knapsack(&mut random, count, 200);
            let volume = Int::ONE + basis.iter().map(|row| row[count].pow(2)).sum::<Int>();
            let reduced = reduce(basis, &budget).unwrap();
            assert!(equal_up_to_sign(&reduced[0], &planted));
            let again = Reduction::of_basis(reduced.clone(), &budget).unwrap();
            assert_eq!((&again.vectors, &again.minors[count]), (&reduced, &volume));
        }
    }

    #[test]
    fn keeps_only_the_planted_vector_in_doubles_and_in_integers() {
        let (mut random, budget, bound) = (Random::new(35), Budget::default(), Int::from(6));
        for round in 0..40 {
            let (basis, planted) = knapsack(&mut random, 2 + round % 5, [36, 150][round % 2]);
            assert_eq!(rounded::short_sublattice(&basis, &bound, &budget).unwrap().is_some(), round % 2 == 0);
            let short = short_sublattice(basis, &bound, &budget).unwrap();
            assert!(short.len() == 1 && equal_up_to_sign(&short[0], &planted));
        }
    }

    #[test]
    fn reduces_a_disguised_sum_of_squares_and_rejects_an_indefinite_form() {
        let form = |rows: [[i64; 2]; 2]| rows.map(|row| row.map(Int::from).to_vec());
        // (89x + 55y)² + (55x + 34y)²
        for vector in reduce_form(&form([[10946, 6765], [6765, 4181]]), &Budget::default()).unwrap() {
            let value = |[a, b]: [i64; 2]| (&vector[0] * a + &vector[1] * b).pow(2);
            assert_eq!(value([89, 55]) + value([55, 34]), Int::ONE);
        }
        assert!(reduce_form(&form([[1, 2], [2, 1]]), &Budget::default()).is_err());
    }
}
