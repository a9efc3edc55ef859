//! The singular points of a plane rational curve.
//!
//! Their parameters are the roots of one form of degree (n - 1)(n - 2), the last determinant factor of
//! the implicitization matrix. Its order at a branch is that of the conductor: twice the branch's own
//! delta, plus its intersection numbers with the other branches. So order 1 is a node, and order 2 at a
//! stationary parameter is a cusp. Any other point is resolved by blow-ups.

use std::sync::Arc;

use super::Implicitization;
use super::coincidence::Coincidence;
use super::mu_basis::cross;
use super::proper::{Proper, ProperParameter};
use crate::branch::{AlgebraicPoint, PointClass, SingularPoint, Singularity, Tangent, TangentCone};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::number::{Accuracy, ComplexBall, Interval};
use crate::poly::{Gcd, IntPoly, Ring};
use crate::roots::{Algebraic, RealAlgebraic, all_roots_of};

/// The form whose roots are the singular parameters.
pub(super) struct Conductor {
    pub finite: IntPoly,
    pub order_at_infinity: usize,
}

/// The singular parameters that are the roots of one irreducible polynomial.
struct Family {
    /// Their points, in terms of the parameter or of a rational point.
    class: Arc<PointClass>,
    is_rational_point: bool,
    order: usize,
    singularity: Singularity,
    tangents: Tangents,
}

enum Tangents {
    /// Each branch has its own, of this multiplicity: a line with coefficients in the parameter.
    OfBranches([IntPoly; 3], usize),
    OfPoint(Arc<TangentCone>),
}

/// One singular parameter, and so one branch.
struct Place<'a> {
    family: &'a Family,
    parameter: ProperParameter,
    /// The parameter, or 0 for ∞, whose family is in the reciprocal.
    root: Algebraic,
    /// The coordinate by which its point is normalized.
    divisor: usize,
}

impl Place<'_> {
    /// The root of its family's class.
    fn class_root(&self) -> Algebraic {
        if self.family.is_rational_point { RealAlgebraic::ZERO.into() } else { self.root.clone() }
    }

    fn position(&self, bits: usize, budget: &Budget) -> Result<[ComplexBall; 2]> {
        let (root, parts) = (self.class_root(), &self.family.class.coordinates);
        let coordinate = |axis: usize| root.value(&parts[axis], &parts[self.divisor]).ball(bits, budget);
        Ok([coordinate(0)?, coordinate(1)?])
    }
}

impl Implicitization {
    /// The resultant of the two divided differences is the conductor times a power of the denominator.
    pub(super) fn conductor(&self, budget: &Budget) -> Result<Conductor> {
        let (map, degree) = (&self.proper.map, self.degree());
        if degree <= 2 {
            return Ok(Conductor { finite: IntPoly::one(), order_at_infinity: 0 });
        }
        let weight = map.denominator().primitive(budget)?;
        let mut finite = Coincidence::within(map, budget)?.eliminant(budget)?.primitive(budget)?;
        for _ in 1..map.numerators().iter().map(|part| part.degree().max(weight.degree())).min().unwrap_or(0) {
            budget.check()?;
            finite = finite.cofactor(&weight)?;
        }
        let order_at_infinity = ((degree - 1) * (degree - 2)).checked_sub(finite.degree());
        Ok(Conductor {
            finite,
            order_at_infinity: order_at_infinity.ok_or_else(|| Error::internal("the conductor is too long"))?,
        })
    }

    pub(super) fn singular_points(
        &self,
        conductor: &Conductor,
        accuracy: Accuracy,
        budget: &Budget,
    ) -> Result<Vec<SingularPoint>> {
        let mut families = Vec::new();
        let factors = conductor.finite.irreducible_factors(budget)?;
        for (factor, order) in &factors {
            families.push(self.family(&self.proper, (factor, *order), &families, budget)?);
        }
        if conductor.order_at_infinity > 0 {
            let factor = (&IntPoly::variable(), conductor.order_at_infinity);
            families.push(self.family(&self.proper.reciprocal(budget)?, factor, &families, budget)?);
        }
        let mut places = Vec::new();
        for (index, family) in families.iter().enumerate() {
            let factor = factors.get(index).map(|(factor, _)| factor);
            for root in all_roots_of(factor.unwrap_or(&IntPoly::variable()), budget)? {
                let mut place = Place { family, parameter: factor.map(|_| root.clone()), root, divisor: 2 };
                place.divisor = family.class.divisor(&place.class_root(), budget)?;
                places.push(place);
            }
        }
        let groups = group_by_point(&places, budget)?;
        let points =
            groups.iter().map(|group| self.singular_point(group, accuracy, budget)).collect::<Result<Vec<_>>>()?;
        let degree = self.degree();
        if points.iter().map(SingularPoint::delta).sum::<usize>() != (degree - 1) * degree.saturating_sub(2) / 2 {
            return Err(Error::internal("the deltas of the singular points do not add up"));
        }
        Ok(points)
    }

    fn family(
        &self,
        curve: &Proper,
        (factor, order): (&IntPoly, usize),
        known: &[Family],
        budget: &Budget,
    ) -> Result<Family> {
        let by_parameter = curve.points_at(factor.clone());
        let tangent = cross(&by_parameter.coordinates, &by_parameter.coordinates.each_ref().map(IntPoly::derivative));
        // A point that is rational has no more parameters than the curve's degree.
        let rational = (factor.degree() <= self.degree()).then(|| by_parameter.as_rational()).flatten();
        let (is_rational_point, class) = (rational.is_some(), Arc::new(rational.unwrap_or(by_parameter)));
        let without_factor =
            || tangent.iter().map(|part| part.divide(factor)).collect::<Option<Vec<_>>>()?.try_into().ok();
        let (singularity, tangents) = if order == 1 {
            (Singularity::double_point(1, budget)?, Tangents::OfBranches(tangent, 1))
        } else if let Some(limiting) = (order == 2).then(without_factor).flatten() {
            (Singularity::double_point(2, budget)?, Tangents::OfBranches(limiting, 2))
        } else if let Some(Family { singularity, tangents: Tangents::OfPoint(cone), .. }) =
            known.iter().find(|other| is_rational_point && other.class == class)
        {
            (singularity.clone(), Tangents::OfPoint(Arc::clone(cone)))
        } else {
            let cone = class.tangent_cone(&self.equation, budget)?;
            (class.singularity(&self.equation, budget)?, Tangents::OfPoint(cone.into()))
        };
        Ok(Family { class, is_rational_point, order, singularity, tangents })
    }

    fn singular_point(&self, places: &[&Place], accuracy: Accuracy, budget: &Budget) -> Result<SingularPoint> {
        let first = places.iter().min_by_key(|place| place.class_root().as_real().is_none()).unwrap_or(&places[0]);
        let Family { class, singularity, tangents, .. } = first.family;
        if places.iter().map(|place| place.family.order).sum::<usize>() != 2 * singularity.delta() {
            return Err(Error::internal("a singular point's delta does not match its parameters"));
        }
        // The conjugate of the point is reached by the conjugate parameter.
        let mut is_real = first.class_root().as_real().is_some();
        for place in places {
            is_real = is_real || place.root.is_conjugate_of(&first.root, budget)?;
        }
        let point = AlgebraicPoint::new(class, first.class_root(), is_real, accuracy, budget)?;
        let tangents = match tangents {
            Tangents::OfPoint(cone) => cone.at(&first.class_root(), accuracy, budget)?,
            Tangents::OfBranches(..) => {
                let own = |place: &&Place| match &place.family.tangents {
                    Tangents::OfBranches(line, multiplicity) => {
                        Tangent::of_line(&place.root, line, (point.is_at_infinity(), *multiplicity), accuracy, budget)
                    }
                    Tangents::OfPoint(_) => Err(Error::internal("the branches of a node disagree")),
                };
                places.iter().map(own).collect::<Result<_>>()?
            }
        };
        let values: Vec<&ProperParameter> = places.iter().map(|place| &place.parameter).collect();
        Ok(SingularPoint::new(point, singularity.clone(), tangents, self.proper.parameters(&values, accuracy, budget)?))
    }
}

/// Each place knows how many branches its point has. Those branches always have overlapping
/// enclosures, so once no others are left, they are the ones that remain.
fn group_by_point<'a>(places: &'a [Place<'a>], budget: &Budget) -> Result<Vec<Vec<&'a Place<'a>>>> {
    let (mut open, mut groups, mut bits) = (Vec::from_iter(places), Vec::new(), 64);
    while !open.is_empty() {
        let positions = open.iter().map(|place| place.position(bits, budget)).collect::<Result<Vec<_>>>()?;
        let rough: Vec<Interval> = positions.iter().map(|[x, y]| (&(&x.re + &y.im)).into()).collect();
        let mut is_grouped = vec![false; open.len()];
        for (index, place) in open.iter().enumerate() {
            budget.check()?;
            if is_grouped[index] {
                continue;
            }
            let may_meet = |&other: &usize| {
                let overlaps = |axis: usize| positions[index][axis].overlaps(&positions[other][axis]);
                rough[index].overlaps(rough[other])
                    && open[other].divisor == place.divisor
                    && overlaps(0)
                    && overlaps(1)
            };
            let members: Vec<usize> = (0..open.len()).filter(|other| !is_grouped[*other]).filter(may_meet).collect();
            if members.len() < place.family.singularity.branches {
                return Err(Error::internal("a singular point has too few parameters"));
            }
            if members.len() == place.family.singularity.branches {
                members.iter().for_each(|&member| is_grouped[member] = true);
                groups.push(members.into_iter().map(|member| open[member]).collect());
            }
        }
        open =
            open.into_iter().zip(is_grouped).filter_map(|(place, is_grouped)| (!is_grouped).then_some(place)).collect();
        bits *= 2;
        budget.check_bits(bits)?;
    }
    Ok(groups)
}
