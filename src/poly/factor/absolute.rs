//! The number of factors over the complex numbers.

use dashu_base::Gcd;
use ndarray::Array2;

use super::finite::{DivisorDegrees, Pattern};
use crate::budget::{Budget, within};
use crate::error::Result;
use crate::number::Int;
use crate::poly::BiPoly;
use crate::poly::linear::null_space;
use crate::poly::modular::{PrimeField, small_primes};

impl BiPoly {
    /// The number of irreducible factors over the complex numbers of a polynomial that is irreducible over the
    /// rationals.
    pub fn absolute_factor_count(&self, budget: &Budget) -> Result<usize> {
        if self.is_constant() || self.inner_degree() == 0 {
            return Ok(self.total_degree());
        }
        if self.degrees_are_coprime() {
            return Ok(1);
        }
        for field in small_primes(1000).take(2) {
            if self.is_absolutely_irreducible_modulo(field, budget)? {
                return Ok(1);
            }
        }
        Ok(1 + null_space(&self.closed_form_equations(budget)?, budget)?.len())
    }

    /// The exponents of the outer and the inner variable and the coefficient of each term.
    fn exponents_and_coefficients(&self) -> impl Iterator<Item = (usize, usize, &Int)> {
        let rows = self.coefficients().iter().enumerate();
        rows.flat_map(|(i, row)| row.coefficients().iter().enumerate().map(move |(j, c)| (i, j, c)))
            .filter(|(_, _, coefficient)| !coefficient.is_zero())
    }

    /// The factors are conjugate, so they have the same terms, and their number divides every weighted degree and order.
    fn degrees_are_coprime(&self) -> bool {
        let weighted = |(a, b): (isize, isize)| {
            let degrees = self.exponents_and_coefficients().map(|(i, j, _)| a * i as isize + b * j as isize);
            degrees.max().unwrap_or(0).unsigned_abs()
        };
        let weights = [(0, 1), (1, 1), (-1, -1), (1, -1), (-1, 1), (1, 2), (2, 1), (-1, -2), (-2, -1)];
        weights.into_iter().map(weighted).fold(self.degree(), |common, degree| common.gcd(degree)) == 1
    }

    /// True proves that there is one factor; false proves nothing.
    ///
    /// Complex factors would reduce to factors of positive outer degree. There is only one such over the prime field
    /// if the patterns of the fibres allow no divisor. Its conjugate factors would all pass through each point over
    /// the prime field, so a simple root in a fibre leaves one.
    fn is_absolutely_irreducible_modulo(&self, field: PrimeField, budget: &Budget) -> Result<bool> {
        let rows: Vec<Vec<u64>> = self.coefficients().iter().map(|row| field.image(row)).collect();
        let (mut degrees, mut has_simple_point) = (DivisorDegrees::new(self.degree()), false);
        for point in 2..26 {
            let fibre: Vec<u64> = rows.iter().map(|row| field.evaluate(row, field.element(point))).collect();
            if fibre.last() == Some(&0) || !field.is_squarefree(&fibre, budget)? {
                continue;
            }
            let pattern = Pattern::new(field, &fibre, degrees.limit().unwrap_or(1), budget)?;
            degrees.restrict(&pattern);
            has_simple_point |= pattern.degrees().next() == Some(1);
            if has_simple_point && degrees.limit().is_none() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Ruppert's and Gao's equations for a closed form `(g dx + h dy) / f`, where `g` and `h` have at most the degrees
    /// that bound the derivatives of `f`. The solutions have a basis `d log` of the complex factors.
    ///
    /// One unknown that is not zero in `d log f` is left out, so the null space has one dimension less. A single
    /// factor then shows as full rank modulo a prime.
    fn closed_form_equations(&self, budget: &Budget) -> Result<Array2<Int>> {
        let (outer, inner, total) = (self.degree(), self.inner_degree(), self.total_degree());
        // The unknown (i, j, true) is the form `x^i y^j dx / (x f)`, and (i, j, false) is `x^i y^j dy / (y f)`.
        let left_out = (outer, self.leading().degree(), true);
        let monomials = (0..=outer).flat_map(|i| (0..=inner.min(total - i)).map(move |j| (i, j)));
        let unknowns: Vec<(usize, usize, bool)> = monomials
            .flat_map(|(i, j)| [(i > 0).then_some((i, j, true)), (j > 0).then_some((i, j, false))])
            .flatten()
            .filter(|&unknown| unknown != left_out)
            .collect();
        let mut starts = vec![0usize];
        (0..=2 * outer).for_each(|i| starts.push(starts[i] + 1 + (2 * inner).min(2 * total - i)));
        let shape = (starts[2 * outer + 1], unknowns.len());
        let words = shape.0.saturating_mul(shape.1).saturating_mul(4);
        within("a linear system's size in words", words, budget.limits.coefficient_bits.saturating_mul(16))?;
        let mut matrix = Array2::from_elem(shape, Int::ZERO);
        for (column, &(i, j, is_dx)) in unknowns.iter().enumerate() {
            budget.check()?;
            // The coefficients of `x y f²` times the form's exterior derivative.
            for (k, l, coefficient) in self.exponents_and_coefficients() {
                let weight = if is_dx { l as isize - j as isize } else { i as isize - k as isize };
                matrix[(starts[i + k] + j + l, column)] = coefficient * weight;
            }
        }
        Ok(matrix)
    }
}
