//! Polynomials over a prime field modulo one of them.

use super::PrimeField;
use crate::budget::Budget;
use crate::error::Result;

/// The ring `F_p[x] / (modulus)`. Its elements are remainders without leading zeros.
pub(crate) struct QuotientRing {
    pub field: PrimeField,
    modulus: Vec<u64>,
}

impl QuotientRing {
    /// The modulus has no leading zeros and is not constant.
    pub fn new(field: PrimeField, modulus: Vec<u64>) -> Self {
        Self { field, modulus: field.monic(modulus) }
    }

    /// Monic.
    pub fn modulus(&self) -> &[u64] {
        &self.modulus
    }

    pub fn degree(&self) -> usize {
        self.modulus.len() - 1
    }

    pub fn reduce(&self, polynomial: &[u64]) -> Vec<u64> {
        self.field.div_rem(polynomial, &self.modulus).1
    }

    pub fn mul(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        self.reduce(&self.field.product(a, b))
    }

    pub fn pow(&self, base: &[u64], exponent: u64, budget: &Budget) -> Result<Vec<u64>> {
        let mut power = vec![self.field.one()];
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            budget.check()?;
            power = self.mul(&power, &power);
            if exponent >> bit & 1 == 1 {
                power = self.mul(&power, base);
            }
        }
        Ok(power)
    }

    /// The matrix whose column `k` is `base^k`, for `k` below `count`, as rows.
    pub fn power_matrix(&self, base: &[u64], count: usize, budget: &Budget) -> Result<Vec<Vec<u64>>> {
        let (mut rows, mut power) = (vec![vec![0; count]; self.degree()], vec![self.field.one()]);
        for column in 0..count {
            budget.check()?;
            if column > 0 {
                power = self.mul(&power, base);
            }
            rows.iter_mut().zip(&power).for_each(|(row, &entry)| row[column] = entry);
        }
        Ok(rows)
    }

    /// `None` for zero and for a zero divisor.
    pub fn inverse(&self, element: &[u64], budget: &Budget) -> Result<Option<Vec<u64>>> {
        let field = self.field;
        // Each remainder is its cofactor times the element.
        let (mut previous, mut remainder) = (self.modulus.clone(), element.to_vec());
        let (mut previous_cofactor, mut cofactor) = (Vec::new(), vec![field.one()]);
        while remainder.len() > 1 {
            if remainder.len() >= 256 {
                budget.check()?;
            }
            let (quotient, next) = field.div_rem(&previous, &remainder);
            let next_cofactor = field.difference(previous_cofactor, &field.product(&quotient, &cofactor));
            (previous, remainder, previous_cofactor, cofactor) = (remainder, next, cofactor, next_cofactor);
        }
        Ok(remainder.first().map(|&unit| {
            field.scale(&mut cofactor, field.inv(unit));
            cofactor
        }))
    }
}
