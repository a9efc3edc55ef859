//! Gaussian elimination over a prime field.

use super::PrimeField;
use crate::budget::Budget;
use crate::error::Result;

/// The pivots of a matrix, with the LU factors of the invertible submatrix that they span.
pub(crate) struct Echelon {
    field: PrimeField,
    /// The row of each pivot.
    pub rows: Vec<usize>,
    /// The column of each pivot: those that are independent of the columns before them, ascending.
    pub columns: Vec<usize>,
    /// `L` below the diagonal, `U` above it, and the inverse of `U`'s diagonal on it.
    factors: Vec<Vec<u64>>,
}

impl Echelon {
    /// Of a matrix given by rows of equal length. Crout's order makes every update one inner product.
    pub fn new(field: PrimeField, matrix: &[Vec<u64>], budget: &Budget) -> Result<Self> {
        let mut echelon = Self { field, rows: Vec::new(), columns: Vec::new(), factors: Vec::new() };
        // The rows without a pivot so far, each with its part of `L`.
        let mut waiting: Vec<(usize, Vec<u64>)> = (0..matrix.len()).map(|row| (row, Vec::new())).collect();
        let Some(first_row) = matrix.first() else { return Ok(echelon) };
        for (column, _) in first_row.iter().enumerate() {
            if waiting.is_empty() {
                break;
            }
            budget.check()?;
            let upper = echelon.forward(echelon.rows.iter().map(|&row| matrix[row][column]));
            let rest =
                |(row, lower): &(usize, Vec<u64>)| field.sub(matrix[*row][column], field.inner_product(lower, &upper));
            let mut entries: Vec<u64> = waiting.iter().map(rest).collect();
            let Some(pivot) = entries.iter().position(|&entry| entry != 0) else { continue };
            let ((row, mut lower), inverse) = (waiting.remove(pivot), field.inv(entries.remove(pivot)));
            waiting.iter_mut().zip(entries).for_each(|((_, lower), entry)| lower.push(field.mul(entry, inverse)));
            echelon.factors.iter_mut().zip(upper).for_each(|(factor, entry)| factor.push(entry));
            lower.push(inverse);
            echelon.factors.push(lower);
            echelon.rows.push(row);
            echelon.columns.push(column);
        }
        Ok(echelon)
    }

    /// The weights of the pivot columns that give these values, one for each of [`rows`](Self::rows).
    pub fn solve(&self, values: impl IntoIterator<Item = u64>) -> Vec<u64> {
        let mut solution = self.forward(values);
        for (index, factor) in self.factors.iter().enumerate().rev() {
            let known = self.field.inner_product(&factor[index + 1..], &solution[index + 1..]);
            solution[index] = self.field.mul(self.field.sub(solution[index], known), factor[index]);
        }
        solution
    }

    /// Applies the inverse of `L`.
    fn forward(&self, values: impl IntoIterator<Item = u64>) -> Vec<u64> {
        let mut solution = Vec::with_capacity(self.factors.len());
        for (factor, value) in self.factors.iter().zip(values) {
            solution.push(self.field.sub(value, self.field.inner_product(factor, &solution)));
        }
        solution
    }
}
