//! The linear conditions on adjoint curves of degree `n - 2`, class by class.
//!
//! An adjoint passes `m - 1` times through each point of multiplicity `m`. At an infinitely near point this
//! is asked of its virtual transform, from which the exceptional line was removed just `m - 1` times.

use super::fibres::monomials;
use crate::branch::{Chart, Germ, Neighbour, PointClass};
use crate::budget::Budget;
use crate::error::Result;
use crate::implicit::singular::SingularLocus;
use crate::number::Int;
use crate::poly::modular::{PrimeField, QuotientRing};
use crate::poly::{FieldElement, FieldPoly, Poly, Ring};

/// Rows with one entry for each of the [`monomials`].
pub(super) struct Conditions<'a> {
    degree: usize,
    /// Nodes and cusps, which an adjoint only has to pass through. Their rows are made modulo each prime.
    points: Vec<&'a PointClass>,
    rows: Vec<Vec<Int>>,
}

impl<'a> Conditions<'a> {
    pub fn of(locus: &'a SingularLocus, budget: &Budget) -> Result<Self> {
        let mut conditions = Self { degree: locus.equation.total_degree() - 2, points: Vec::new(), rows: Vec::new() };
        budget.check_size(monomials(conditions.degree + 3).count().pow(2))?;
        for class in &locus.classes {
            if class.singularity.delta() == 1 {
                conditions.points.push(&class.points);
                continue;
            }
            let (germ, chart) = class.points.germ(locus.equation, budget)?;
            let precision = precision(&class.singularity.tree);
            let local = local_monomials(&chart, conditions.degree, precision, budget)?;
            conditions.impose(&germ, &local, precision, budget)?;
        }
        Ok(conditions)
    }

    /// `forms` holds the terms below the total degree `precision`.
    fn impose(&mut self, germ: &Germ, forms: &[Poly<FieldPoly>], precision: usize, budget: &Budget) -> Result<()> {
        let order = germ.multiplicity() - 1;
        for (i, j) in monomials(order - 1) {
            budget.check()?;
            let entry = |form: &Poly<FieldPoly>| form.coefficients().get(j).map(|row| row.coefficient(i));
            let values: Vec<_> = forms.iter().map(|form| entry(form).unwrap_or_else(FieldElement::zero)).collect();
            self.rows.extend(rational_rows(&values));
        }
        if precision <= order {
            return Ok(());
        }
        for direction in germ.directions(budget)?.iter().filter(|direction| direction.multiplicity > 1) {
            let slope = germ.slope(direction, budget)?;
            let next = germ.blown_up(slope.as_ref(), budget)?;
            if next.multiplicity() > 1 {
                let transform =
                    |form| Ok(truncated(&Germ::transform(form, slope.as_ref(), order, budget)?, precision - order));
                let forms = forms.iter().map(transform).collect::<Result<Vec<_>>>()?;
                self.impose(&next, &forms, precision - order, budget)?;
            }
        }
        Ok(())
    }

    /// `None` if the prime lowers the degree of a class.
    pub fn modulo(&self, field: PrimeField, budget: &Budget) -> Result<Option<Vec<Vec<u64>>>> {
        let image = |row: &Vec<Int>| budget.check().map(|()| row.iter().map(|entry| field.residue(entry)).collect());
        let mut rows = self.rows.iter().map(image).collect::<Result<Vec<Vec<u64>>>>()?;
        for class in &self.points {
            let modulus = field.image(&class.polynomial);
            if modulus.len() <= class.polynomial.degree() {
                return Ok(None);
            }
            let ring = QuotientRing::new(field, modulus);
            let mut point = class.coordinates.each_ref().map(|part| ring.reduce(&field.image(part)));
            if let Some(inverse) = ring.inverse(&point[2], budget)? {
                point = point.map(|part| ring.mul(&part, &inverse));
            }
            let [x, y, w] = point.map(|base| {
                let powers = std::iter::successors(Some(vec![field.one()]), |power| Some(ring.mul(power, &base)));
                powers.take(self.degree + 1).collect::<Vec<_>>()
            });
            let first = rows.len();
            rows.resize(first + ring.degree(), Vec::new());
            for (i, j) in monomials(self.degree) {
                budget.check()?;
                let mut value = ring.mul(&ring.mul(&x[i], &y[j]), &w[self.degree - i - j]);
                value.resize(ring.degree(), 0);
                rows[first..].iter_mut().zip(value).for_each(|(row, entry)| row.push(entry));
            }
        }
        Ok(Some(rows))
    }
}

/// Integer rows that vanish on the same rational vectors as one row over a number field.
pub(super) fn rational_rows(values: &[FieldElement]) -> Vec<Vec<Int>> {
    let rows = FieldPoly::new(values.to_vec()).cleared().0.transposed();
    rows.coefficients().iter().map(|row| (0..values.len()).map(|index| row.coefficient(index)).collect()).collect()
}

/// The total degree from which on terms enter no condition: a virtual transform lowers it by at most `m - 1`.
fn precision(point: &Neighbour) -> usize {
    point.multiplicity() - 1 + point.neighbourhood().iter().map(precision).max().unwrap_or(0)
}

fn truncated(form: &Poly<FieldPoly>, precision: usize) -> Poly<FieldPoly> {
    form.coefficients()
        .iter()
        .take(precision)
        .enumerate()
        .map(|(power, row)| row.truncated(precision - power))
        .collect()
}

fn local_monomials(chart: &Chart, degree: usize, precision: usize, budget: &Budget) -> Result<Vec<Poly<FieldPoly>>> {
    let zero = FieldElement::zero();
    let centre = match chart {
        Chart::Finite([x, y]) => [x, y],
        Chart::Sloped(slope) => [slope, &zero],
        Chart::Vertical => [&zero, &zero],
    };
    let [inner, outer] = centre.map(|centre| {
        let base = FieldPoly::new(vec![centre.clone(), FieldElement::one()]);
        let powers = std::iter::successors(Some(FieldPoly::one()), |power| Some((power * &base).truncated(precision)));
        powers.take(degree + 1).map(|power| budget.check().map(|()| power)).collect::<Result<Vec<_>>>()
    });
    let (inner, outer) = (inner?, outer?);
    let local = |(i, j): (usize, usize)| {
        let (u, v) = match chart {
            Chart::Finite(_) => (i, j),
            Chart::Sloped(_) => (j, degree - i - j),
            Chart::Vertical => (i, degree - i - j),
        };
        budget.check().map(|()| truncated(&Poly::separable(&outer[v], &inner[u]), precision))
    };
    monomials(degree).map(local).collect()
}
