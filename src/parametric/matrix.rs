//! The implicitization matrix, and its Smith form over power series.

use ndarray::Array2;

use super::Implicitization;
use crate::budget::Budget;
use crate::error::Result;
use crate::options::Options;
use crate::poly::text::Polynomial;
use crate::poly::{FieldElement, FieldPoly, Poly, Ring};

impl Implicitization {
    /// The implicitization matrix, of size n - μ, whose determinant is a multiple of the [equation](Self::equation).
    /// At a point of multiplicity r its rank is n - μ - r.
    ///
    /// The first n - 2μ rows are linear in `x` and `y`, and the others quadratic. Each row holds the
    /// coefficients of a moving curve that follows this one, from the highest power of the parameter down.
    ///
    /// # Errors
    /// If the deadline is passed.
    pub fn matrix(&self, options: &Options) -> Result<Array2<Polynomial>> {
        let lines = self.basis.each_ref().map(|line| line.polynomial());
        Ok(self.matrix_of(&lines, &options.start()?)?.map(|entry| Polynomial::from_nested(entry, &["x", "y"])))
    }

    /// The matrix at a point, from the μ-basis there: (4) of Chen, Wang and Liu.
    pub(super) fn matrix_of<R: Ring>(&self, [p, q]: &[Poly<R>; 2], budget: &Budget) -> Result<Array2<R>> {
        let (mu, size) = (self.mu(), self.degree() - self.mu());
        let mut rows: Vec<Poly<R>> = (0..size - mu).map(|shift| p.shifted_up(shift)).collect();
        // Bézout's rows, by Horner's rule: each is t times the one before, with the top term cancelled.
        let (raised, mut row) = (p.shifted_up(size - mu), Poly::ZERO);
        for step in 0..mu {
            budget.check()?;
            row = row.shifted_up(1) + raised.scale(&q.coefficient(size - step)) - q.scale(&p.coefficient(mu - step));
            rows.push(row.clone());
        }
        Ok(Array2::from_shape_fn((size, size), |(row, column)| rows[row].coefficient(size - 1 - column)))
    }
}

/// For a square matrix of power series known to `precision` terms: by how much the order grows at each of the first
/// `rank` entries of its Smith form. `None` if that needs more terms.
///
/// A pivot of least order divides every entry, so it is the next entry of the Smith form. Once its order is
/// taken out it is a unit, and Bareiss's division by the previous one only keeps the coefficients small.
pub(super) fn smith_steps(
    mut matrix: Array2<FieldPoly>,
    rank: usize,
    mut precision: usize,
    budget: &Budget,
) -> Result<Option<Vec<usize>>> {
    matrix.map_inplace(|entry| *entry = entry.truncated(precision));
    let (mut steps, mut previous) = (Vec::new(), FieldPoly::one());
    loop {
        let orders = matrix.indexed_iter().filter_map(|(at, entry)| Some((entry.order()?, at)));
        let Some((order, (row, column))) = orders.min() else { return Ok(None) };
        steps.push(order);
        if steps.len() == rank {
            return Ok(Some(steps));
        }
        precision -= order;
        matrix.map_inplace(|entry| *entry = entry.shifted_down(order));
        let (pivot, inverse) = (matrix[(row, column)].clone(), previous.coefficient(0).inverse(budget)?);
        let mut rest = Array2::from_elem((matrix.nrows() - 1, matrix.ncols() - 1), FieldPoly::ZERO);
        for ((i, j), entry) in rest.indexed_iter_mut() {
            budget.check()?;
            let (i, j) = (i + usize::from(i >= row), j + usize::from(j >= column));
            let minor = &matrix[(i, j)] * &pivot - &matrix[(i, column)] * &matrix[(row, j)];
            *entry = series_quotient(&minor, (&previous, &inverse), precision, budget)?;
        }
        (matrix, previous) = (rest, pivot);
    }
}

/// The first terms of the quotient by a unit, which comes with the inverse of its constant term.
fn series_quotient(
    dividend: &FieldPoly,
    (unit, inverse): (&FieldPoly, &FieldElement),
    precision: usize,
    budget: &Budget,
) -> Result<FieldPoly> {
    let mut terms = dividend.truncated(precision).into_coefficients();
    terms.resize(precision, FieldElement::zero());
    for power in 0..precision {
        let (known, later) = terms.split_at_mut(power + 1);
        let term = &mut known[power];
        if !term.is_zero() {
            *term = term.times_within(inverse, budget)?;
            for (rest, factor) in later.iter_mut().zip(&unit.coefficients()[1..]) {
                rest.subtract_in(&term.times_within(factor, budget)?);
            }
        }
    }
    Ok(FieldPoly::new(terms))
}
