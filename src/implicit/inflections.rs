//! The real inflections of an implicit curve: its simple points on its Hessian.
//!
//! At a simple point the two curves meet as often as the tangent's contact less 2. So a simple root of
//! their resultant is an ordinary inflection, at a ratio of subresultants. Other roots are solved over
//! their fields, unless a singular point accounts for their whole order.

use std::sync::Arc;

use super::singular::{SingularLocus, common_fibre};
use crate::branch::{AlgebraicPoint, Inflection, PointClass};
use crate::budget::Budget;
use crate::error::Result;
use crate::number::Accuracy;
use crate::poly::{BiPoly, Gcd, IntPoly, NumberField, Ring};
use crate::roots::real_roots_of;

/// A multiple of the determinant of the second derivatives of the homogeneous form, by Euler's identity.
fn hessian(curve: &BiPoly) -> BiPoly {
    let degree = curve.total_degree();
    let (x, y) = (curve.inner_derivative(), curve.derivative());
    let (xx, xy, yy) = (x.inner_derivative(), x.derivative(), y.derivative());
    let bending = (&xx * &y - &xy * &x) * &y + (&yy * &x - &xy * &y) * &x;
    let times = |factor: usize| BiPoly::from_integer(factor.into());
    bending * times(degree - 1) - (xx * yy - &xy * &xy) * curve * times(degree)
}

struct Finder<'a> {
    locus: &'a SingularLocus<'a>,
    accuracy: Accuracy,
    budget: &'a Budget,
    found: Vec<Inflection>,
}

pub(super) fn inflections(locus: &SingularLocus, accuracy: Accuracy, budget: &Budget) -> Result<Vec<Inflection>> {
    let mut finder = Finder { locus, accuracy, budget, found: Vec::new() };
    let degree = locus.equation.total_degree();
    if degree >= 3 {
        finder.find_finite()?;
        let top_form = |curve: &BiPoly, degree| {
            if curve.total_degree() == degree { curve.at_infinity().coefficient(0) } else { IntPoly::ZERO }
        };
        let slopes =
            top_form(locus.equation, degree).gcd(&top_form(&hessian(locus.equation), 3 * degree - 6), budget)?;
        for (factor, _) in slopes.irreducible_factors(budget)? {
            finder.examine(&PointClass::at_infinity(factor).into())?;
        }
        finder.examine(&PointClass::vertical().into())?;
    }
    Ok(finder.found)
}

impl Finder<'_> {
    fn find_finite(&mut self) -> Result<()> {
        let (locus, budget) = (self.locus, self.budget);
        let (projection, whole) = (&locus.projection, &locus.projection.equation);
        // The components that lie in the Hessian are exactly the lines.
        let lines = whole.gcd(&hessian(whole), budget)?;
        let curve = whole.cofactor(&lines)?;
        if curve.total_degree() < 3 {
            return Ok(());
        }
        let hessian = hessian(&curve).without_integer_content(budget)?;
        let leading = curve.leading().gcd(&hessian.leading(), budget)?;
        for (mut factors, order) in curve.resultant(&hessian, budget)?.squarefree_factors(budget)? {
            let mut special = factors.gcd(&leading, budget)?;
            factors = factors.cofactor(&special)?;
            for class in &locus.classes {
                let Some((position, rest)) = class.position.as_ref().and_then(|p| Some((p, factors.divide(p)?))) else {
                    continue;
                };
                factors = rest;
                // A node meets the Hessian at least 6 times, and any other singular point at least 8 times.
                if lines.total_degree() > 0 || order > if class.singularity.milnor_number() == 1 { 6 } else { 8 } {
                    special = special * position;
                }
            }
            if order > 1 {
                special = special * factors;
            } else if !real_roots_of(&factors, budget)?.is_empty() {
                let linear =
                    if curve.degree() == 1 { curve.clone() } else { curve.subresultant(&hessian, 1, budget)? };
                self.add(&projection.points_on(factors, &linear), 3)?;
            }
            for (position, _) in special.irreducible_factors(budget)? {
                if !real_roots_of(&position, budget)?.is_empty() {
                    let field = NumberField::new(position);
                    for class in
                        projection.points_over(&field, &common_fibre(&field, &[&curve, &hessian], budget)?, budget)?
                    {
                        self.examine(&class)?;
                    }
                }
            }
        }
        Ok(())
    }

    /// Adds the real points of an irreducible class if they are inflections.
    fn examine(&mut self, class: &Arc<PointClass>) -> Result<()> {
        if real_roots_of(&class.polynomial, self.budget)?.is_empty() {
            return Ok(());
        }
        match class.germ(self.locus.equation, self.budget)?.0.contact() {
            Some(contact @ 3..) => self.add(class, contact),
            _ => Ok(()),
        }
    }

    fn add(&mut self, class: &Arc<PointClass>, contact: usize) -> Result<()> {
        for root in real_roots_of(&class.polynomial, self.budget)? {
            let point =
                AlgebraicPoint::new(class, root.simplified(self.budget)?.into(), true, self.accuracy, self.budget)?;
            self.found.push(Inflection::new(point, contact, Vec::new()));
        }
        Ok(())
    }
}
