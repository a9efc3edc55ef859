//! The real inflections of a plane rational curve.
//!
//! A simple point has one proper parameter, which is real if the point is. There the Wronskian of the
//! homogeneous coordinates, a form of degree 3n - 6, vanishes to the order of contact less 2.

use std::sync::Arc;

use super::Implicitization;
use super::proper::Preimages;
use crate::branch::{AlgebraicPoint, Inflection, PointClass};
use crate::budget::Budget;
use crate::error::Result;
use crate::number::Accuracy;
use crate::poly::IntPoly;
use crate::roots::{Algebraic, RealAlgebraic, real_roots_of};

impl Implicitization {
    pub(super) fn inflections(&self, accuracy: Accuracy, budget: &Budget) -> Result<Vec<Inflection>> {
        let (curve, mut found) = (&self.proper, Vec::new());
        if self.degree() <= 2 {
            return Ok(found);
        }
        let (conductor, mut preimages) = (self.conductor(budget)?, Preimages::new(curve));
        let mut add = |class: &Arc<PointClass>, root: Algebraic, is_finite: bool, order: usize| -> Result<()> {
            let parameters = preimages.parameters([is_finite.then(|| root.clone())], accuracy, budget)?;
            found.push(Inflection::new(
                AlgebraicPoint::new(class, root, true, accuracy, budget)?,
                order + 2,
                parameters,
            ));
            Ok(())
        };
        let wronskian = curve.map.bending([0, 1], budget)?;
        for (mut factor, order) in wronskian.squarefree_factors(budget)? {
            for singular in conductor.iter().filter(|branches| !branches.is_reciprocal) {
                factor = factor.divide_within(singular.factor(), budget)?.unwrap_or(factor);
            }
            let class = Arc::new(curve.points_at(factor));
            for root in real_roots_of(&class.polynomial, budget)? {
                add(&class, root.simplified(budget)?.into(), true, order)?;
            }
        }
        let order_at_infinity = 3 * self.degree() - 6 - wronskian.degree();
        if order_at_infinity > 0 && !conductor.iter().any(|branches| branches.is_reciprocal) {
            let class = Arc::new(curve.reciprocal(budget)?.points_at(IntPoly::variable()));
            add(&class, RealAlgebraic::ZERO.into(), false, order_at_infinity)?;
        }
        Ok(found)
    }
}
