//! The singular points of a square-free implicit curve, as classes of conjugate points.
//!
//! A finite one lies over a multiple root `a` of the discriminant in `y`. If `F(a, y)` keeps its degree
//! and has just one multiple root, a double one, that root is a ratio of subresultants, and the
//! discriminant's order is the Milnor number plus 1: the point is classified without any arithmetic in a
//! number field. Every other fibre is solved over its field, and its points are blown up.

use std::sync::Arc;

use super::double_point::double_point_tangents;
use crate::branch::{AlgebraicPoint, PointClass, SingularPoint, Singularity, TangentCone};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::number::{Accuracy, Int};
use crate::poly::{BiPoly, FieldElement, FieldPoly, Gcd, IntPoly, NumberField, Ring};
use crate::roots::all_roots_of;

/// Singular points that are conjugate over the rationals: one for each root of an irreducible polynomial.
pub(super) struct SingularClass {
    pub points: Arc<PointClass>,
    pub singularity: Singularity,
    /// For finite points: the irreducible polynomial of their positions in the [`Projection`].
    pub position: Option<IntPoly>,
}

/// The curve in the coordinates `(x + shear·y, y)`, in which `y` is eliminated.
pub(super) struct Projection {
    pub equation: BiPoly,
    shear: Int,
}

pub(super) struct SingularLocus<'a> {
    pub equation: &'a BiPoly,
    pub projection: Projection,
    pub classes: Vec<SingularClass>,
}

impl Projection {
    /// Any shear gives the right points. A curve that is symmetric in the x-axis has two of everything
    /// on each vertical line, which a shear avoids.
    fn of(equation: &BiPoly) -> Self {
        let mirrored = equation.mirrored();
        if equation.degree() < 4 || (mirrored != *equation && mirrored != -equation) {
            return Self { equation: equation.clone(), shear: Int::ZERO };
        }
        let shear = Int::from(3);
        let x = BiPoly::new(vec![IntPoly::variable(), IntPoly::constant(-&shear)]);
        let rows = equation.coefficients().iter().enumerate();
        let row = |(power, row): (usize, &IntPoly)| {
            row.map(|c| BiPoly::from_integer(c.clone())).evaluate(&x).shifted_up(power)
        };
        Self { equation: rows.map(row).fold(BiPoly::ZERO, |sum, row| sum + row), shear }
    }

    /// Points of the projection's coordinates as points of the curve.
    pub fn restore(&self, mut class: PointClass) -> Arc<PointClass> {
        class.coordinates[0] = &class.coordinates[0] - class.coordinates[1].scale(&self.shear);
        class.into()
    }

    /// The points over the roots of `position` at which `linear`, of degree 1 in `y`, vanishes.
    pub fn points_on(&self, position: IntPoly, linear: &BiPoly) -> Arc<PointClass> {
        let weight = linear.coefficient(1);
        self.restore(PointClass {
            polynomial: position,
            coordinates: [weight.shifted_up(1), -&linear.coefficient(0), weight],
        })
    }

    /// The classes of points over the field's generator whose `y` is a root of a non-zero `fibre`.
    pub fn points_over(&self, field: &NumberField, fibre: &FieldPoly, budget: &Budget) -> Result<Vec<Arc<PointClass>>> {
        if fibre.is_constant() {
            return Ok(Vec::new());
        }
        let class = |(factor, _): (FieldPoly, usize)| {
            let extension = field.adjoin(&factor, budget)?;
            let point = [&extension.lift(&field.generator()), &extension.root, &FieldElement::one()];
            Ok(self.restore(PointClass::over(&extension.field, point)))
        };
        field.factor(fibre, budget)?.into_iter().map(class).collect()
    }
}

/// The monic gcd, in `y`, of polynomials on the vertical line of the field's generator.
pub(super) fn common_fibre(field: &NumberField, equations: &[&BiPoly], budget: &Budget) -> Result<FieldPoly> {
    equations.iter().try_fold(FieldPoly::ZERO, |common, equation| {
        let rows = equation.coefficients().iter().map(|row| field.element_within(row, budget));
        common.gcd(&rows.collect::<Result<_>>()?, budget)
    })
}

impl<'a> SingularLocus<'a> {
    pub fn of(equation: &'a BiPoly, budget: &Budget) -> Result<Self> {
        let mut locus = Self { equation, projection: Projection::of(equation), classes: Vec::new() };
        locus.find_finite(budget)?;
        let chart = equation.at_infinity();
        let slopes =
            IntPoly::gcd_of(&[chart.coefficient(0), chart.coefficient(0).derivative(), chart.coefficient(1)], budget)?;
        for (factor, _) in slopes.irreducible_factors(budget)? {
            locus.resolve(PointClass::at_infinity(factor).into(), None, budget)?;
        }
        // The point (0 : 1 : 0) has the multiplicity that the degree in y lacks.
        if equation.degree() + 2 <= equation.total_degree() {
            locus.resolve(PointClass::vertical().into(), None, budget)?;
        }
        Ok(locus)
    }

    fn find_finite(&mut self, budget: &Budget) -> Result<()> {
        let curve = self.projection.equation.clone();
        if curve.is_constant() {
            return Ok(());
        }
        let (by_x, by_y) = (curve.inner_derivative(), curve.derivative());
        let mut first_subresultant = None;
        for (factors, order) in curve.resultant(&by_y, budget)?.squarefree_factors(budget)? {
            // In degree 1 the resultant is the leading coefficient alone, whose simple roots count too.
            if order == 1 && curve.degree() > 1 {
                continue;
            }
            for (position, _) in factors.irreducible_factors(budget)? {
                if position.degree() > 2 && curve.degree() > 1 && curve.leading().divide(&position).is_none() {
                    let linear = match &mut first_subresultant {
                        Some(known) => known,
                        unknown => unknown.insert(curve.subresultant(&by_y, 1, budget)?),
                    };
                    if linear.coefficient(1).divide(&position).is_none() {
                        let points = self.projection.points_on(position.clone(), linear);
                        let singularity = Singularity::double_point(order - 1, budget)?;
                        self.classes.push(SingularClass { points, singularity, position: Some(position) });
                        continue;
                    }
                }
                let field = NumberField::new(position.clone());
                for points in self.projection.points_over(
                    &field,
                    &common_fibre(&field, &[&by_y, &by_x, &curve], budget)?,
                    budget,
                )? {
                    self.resolve(points, Some(position.clone()), budget)?;
                }
            }
        }
        Ok(())
    }

    fn resolve(&mut self, points: Arc<PointClass>, position: Option<IntPoly>, budget: &Budget) -> Result<()> {
        let singularity = points.singularity(self.equation, budget)?;
        self.classes.push(SingularClass { points, singularity, position });
        Ok(())
    }

    /// For a curve that is irreducible over the complex numbers.
    pub fn genus(&self) -> Result<usize> {
        let degree = self.equation.total_degree();
        let deltas: usize =
            self.classes.iter().map(|class| class.points.polynomial.degree() * class.singularity.delta()).sum();
        ((degree - 1) * degree.saturating_sub(2) / 2)
            .checked_sub(deltas)
            .ok_or_else(|| Error::internal("the genus came out negative"))
    }

    pub fn points(&self, accuracy: Accuracy, budget: &Budget) -> Result<Vec<SingularPoint>> {
        let mut found = Vec::new();
        for class in &self.classes {
            let is_large_double = class.singularity.tree.multiplicity() == 2 && class.points.polynomial.degree() > 2;
            let mut cone = None;
            for root in all_roots_of(&class.points.polynomial, budget)? {
                let point = AlgebraicPoint::new(&class.points, root.clone(), false, accuracy, budget)?;
                let quick = is_large_double
                    .then(|| double_point_tangents(self.equation, &point, &class.singularity, accuracy, budget));
                let tangents = match (quick.transpose()?.flatten(), &mut cone) {
                    (Some(tangents), _) => tangents,
                    (None, Some(cone)) => TangentCone::at(cone, &root, accuracy, budget)?,
                    (None, unknown) => {
                        unknown.insert(class.points.tangent_cone(self.equation, budget)?).at(&root, accuracy, budget)?
                    }
                };
                found.push(SingularPoint::new(point, class.singularity.clone(), tangents, Vec::new()));
            }
        }
        Ok(found)
    }
}
