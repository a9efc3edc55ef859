//! Triangular bases, and the integer vectors of a subspace. Neither needs any factoring.

use dashu_base::ExtendedGcd;

use crate::budget::Budget;
use crate::error::Result;
use crate::number::Int;

/// A basis of the lattice that vectors of this length generate. Vector `i` starts with `i` zeros, and is zero
/// altogether if its entry `i` is.
pub(crate) fn triangular_basis(
    generators: impl IntoIterator<Item = Vec<Int>>,
    length: usize,
    budget: &Budget,
) -> Result<Vec<Vec<Int>>> {
    let mut basis = vec![vec![Int::ZERO; length]; length];
    for mut vector in generators {
        for index in 0..length {
            budget.check()?;
            shorten(&mut vector, &basis[index..], index);
            if vector[index].is_zero() {
                continue;
            }
            let (common, s, t) = (&basis[index][index]).gcd_ext(&vector[index]);
            let (a, b) = (&basis[index][index] / &common, &vector[index] / &common);
            let (upper, lower) = basis.split_at_mut(index + 1);
            for (old, new) in upper[index].iter_mut().zip(&mut vector) {
                (*old, *new) = (&s * &*old + &t * &*new, &a * &*new - &b * &*old);
            }
            shorten(&mut upper[index], lower, index + 1);
        }
    }
    Ok(basis)
}

/// Reduces the entries from `start` on by the basis vectors that begin there.
fn shorten(vector: &mut [Int], basis: &[Vec<Int>], start: usize) {
    for (index, other) in (start..).zip(basis).filter(|(index, other)| !other[*index].is_zero()) {
        let multiple = &vector[index] / &other[index];
        if !multiple.is_zero() {
            vector.iter_mut().zip(other).skip(index).for_each(|(entry, step)| *entry -= &multiple * step);
        }
    }
}

/// A basis of all integer vectors in the rational span of the rows, whose first `k` vectors span what the first
/// `k` independent rows span.
///
/// With a triangular basis `H` of the columns, the columns of `H⁻¹ · rows` generate every integer vector.
pub(crate) fn saturate(rows: &[Vec<Int>], budget: &Budget) -> Result<Vec<Vec<Int>>> {
    let column = |index: usize| rows.iter().map(|row| row[index].clone()).collect();
    let triangle = triangular_basis((0..rows.first().map_or(0, Vec::len)).map(column), rows.len(), budget)?;
    let mut found: Vec<(usize, Vec<Int>)> = Vec::new();
    for (index, row) in rows.iter().enumerate().filter(|&(index, _)| !triangle[index][index].is_zero()) {
        let entry = |(place, value): (usize, &Int)| {
            let known: Int = found.iter().map(|(earlier, vector)| &triangle[*earlier][index] * &vector[place]).sum();
            budget.check().map(|()| (value - known) / &triangle[index][index])
        };
        found.push((index, row.iter().enumerate().map(entry).collect::<Result<_>>()?));
    }
    Ok(found.into_iter().map(|(_, vector)| vector).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::Random;

    #[test]
    fn recovers_a_planted_lattice_from_a_sublattice_with_a_dependent_row() {
        let (mut random, budget) = (Random::new(60), Budget::default());
        for _ in 0..20 {
            // The rows (1, 0, a, b) and (0, 1, c, d) generate all integer vectors of their span.
            let [a, b, c, d] = std::array::from_fn(|_| random.integer(70));
            let member = |s: &Int, t: &Int| vec![s.clone(), t.clone(), s * &a + t * &c, s * &b + t * &d];
            let [s, t, u, v] = std::array::from_fn(|_| random.integer(90));
            let basis = saturate(&[member(&s, &t), member(&(&s * 3), &(&t * 3)), member(&u, &v)], &budget).unwrap();
            assert!(basis.len() == 2 && basis.iter().all(|row| *row == member(&row[0], &row[1])));
            assert!((&basis[0][0] * &basis[1][1] - &basis[0][1] * &basis[1][0]).pow(2).is_one());
            assert_eq!(&basis[0][0] * &t, &basis[0][1] * &s);
        }
    }
}
