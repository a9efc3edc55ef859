//! The singular points of a plane rational curve.
//!
//! The conductor's order at one branch fixes the type of a double point. Other points are resolved by blow-ups.

use std::sync::Arc;

use super::Implicitization;
use super::conductor::Branches;
use super::grouping::{Arrival, group_by_point};
use super::proper::Preimages;
use crate::branch::{AlgebraicPoint, SingularPoint, Singularity, Tangent, TangentCone};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::number::Accuracy;
use crate::roots::{Algebraic, all_roots_of};

/// Conjugate branches, with what is known of their points.
struct Family<'a> {
    branches: &'a Branches,
    singularity: Singularity,
    /// `None` for a double point, whose branches give their own tangents.
    cone: Option<Arc<TangentCone>>,
}

/// One singular parameter: a root of its family's factor.
type Place<'a> = (&'a Family<'a>, Algebraic);

impl Implicitization {
    pub(super) fn singular_points(&self, accuracy: Accuracy, budget: &Budget) -> Result<Vec<SingularPoint>> {
        let mut families = Vec::new();
        for branches in self.conductor(budget)? {
            families.push(self.family(branches, &families, budget)?);
        }
        let mut places: Vec<Place> = Vec::new();
        for family in &families {
            places.extend(all_roots_of(family.branches.factor(), budget)?.into_iter().map(|root| (family, root)));
        }
        let arrivals = places.iter().map(|(Family { branches, singularity, .. }, root)| Arrival {
            class: &branches.class,
            root: branches.class_root(root),
            share: 1,
            total: singularity.branches,
        });
        let (mut preimages, mut points) = (Preimages::new(&self.proper), Vec::new());
        for group in group_by_point(&arrivals.collect::<Vec<_>>(), budget)? {
            let group: Vec<&Place> = group.into_iter().map(|index| &places[index]).collect();
            points.push(singular_point(&group, &mut preimages, accuracy, budget)?);
        }
        let degree = self.degree();
        if points.iter().map(SingularPoint::delta).sum::<usize>() != (degree - 1) * degree.saturating_sub(2) / 2 {
            return Err(Error::internal("the deltas of the singular points do not add up"));
        }
        Ok(points)
    }

    fn family<'a>(&self, branches: &'a Branches, known: &[Family], budget: &Budget) -> Result<Family<'a>> {
        let Branches { class, order, multiplicity, .. } = branches;
        if let Some(other) = known.iter().find(|other| branches.is_rational_point && other.branches.class == *class) {
            return Ok(Family { branches, singularity: other.singularity.clone(), cone: other.cone.clone() });
        }
        if self.multiplicity_at(branches, budget)? == 2 {
            // Each of the two branches of A(2k - 1) has the order k, and the one of A(2k) has 2k.
            let milnor = if *multiplicity == 1 { 2 * order - 1 } else { *order };
            return Ok(Family { branches, singularity: Singularity::double_point(milnor, budget)?, cone: None });
        }
        let (singularity, cone) = class.singularity_and_cone(&self.equation, budget)?;
        Ok(Family { branches, singularity, cone: Some(cone.into()) })
    }
}

fn singular_point(
    places: &[&Place],
    preimages: &mut Preimages,
    accuracy: Accuracy,
    budget: &Budget,
) -> Result<SingularPoint> {
    let has_real_class_root = |(family, root): &Place| family.branches.class_root(root).as_real().is_some();
    let first = places.iter().find(|place| has_real_class_root(place)).unwrap_or(&places[0]);
    let (Family { branches, singularity, cone }, root) = first;
    let sum = |part: fn(&Branches) -> usize| places.iter().map(|(family, _)| part(family.branches)).sum::<usize>();
    if sum(|it| it.order) != 2 * singularity.delta() || sum(|it| it.multiplicity) != singularity.tree.multiplicity() {
        return Err(Error::internal("a singular point does not match its parameters"));
    }
    // The conjugate of the point is reached by the conjugate parameter.
    let mut is_real = has_real_class_root(first);
    for (_, other) in places {
        is_real = is_real || other.is_conjugate_of(root, budget)?;
    }
    let point = AlgebraicPoint::new(&branches.class, branches.class_root(root), is_real, accuracy, budget)?;
    let tangents = match cone {
        Some(cone) => cone.at(&branches.class_root(root), accuracy, budget)?,
        None => {
            let kind = (point.is_at_infinity(), 2 / singularity.distinct_tangents);
            let own =
                |(family, root): &&Place| Tangent::of_line(root, &family.branches.tangent, kind, accuracy, budget);
            places.iter().take(singularity.distinct_tangents).map(own).collect::<Result<_>>()?
        }
    };
    let values = places.iter().map(|(family, root)| family.branches.parameter(root));
    Ok(SingularPoint::new(point, singularity.clone(), tangents, preimages.parameters(values, accuracy, budget)?))
}
