//! Simple minima of the distance inside two spans, from the cells that the filter leaves, without an elimination.

use super::Tolerance;
use crate::error::Result;
use crate::number::{Ball, Enclosure, Interval, Sign};
use crate::parametric::{Critical, Gradient};
use crate::roots::RealAlgebraic;
use crate::spline::NearContact;
use crate::spline::pair::SpanPair;
use crate::spline::place::dyadic_bounds;

/// Cells are widened by this, which joins those around one point and leaves Newton's method room.
const MARGIN: f64 = 1.0 / (1u64 << 31) as f64;
const FIRST_BITS: usize = 128;
/// A distance that these do not tell from zero is left to the exact step.
const MOST_BITS: usize = 1024;

/// Disjoint boxes strictly inside the unit square that cover the cells.
fn regions(cells: &[[Interval; 2]]) -> Option<Vec<[Interval; 2]>> {
    let mut regions: Vec<[Interval; 2]> = Vec::new();
    for cell in cells {
        let mut own = cell.map(|side| Interval::new(side.lo() - MARGIN, side.hi() + MARGIN));
        while let Some(index) = regions.iter().position(|other| own[0].overlaps(other[0]) && own[1].overlaps(other[1]))
        {
            let other = regions.swap_remove(index);
            own = [0, 1].map(|side| own[side].hull(other[side]));
        }
        regions.push(own);
    }
    regions.iter().flatten().all(|side| side.lo() > 0.0 && side.hi() < 1.0).then_some(regions)
}

/// The minima in the cells that are within the tolerance, and that `matters` accepts at parameters very close to
/// theirs. `None` if undecided.
pub(super) fn boxed_minima(
    pair: &SpanPair,
    cells: &[[Interval; 2]],
    tolerance: Tolerance,
    matters: impl Fn(&[RealAlgebraic; 2]) -> Result<bool>,
) -> Result<Option<Vec<NearContact>>> {
    let (Some(regions), [own, other]) = (regions(cells), pair.splines) else { return Ok(None) };
    let (mut found, budget) = (Vec::new(), own.budget);
    if regions.is_empty() {
        return Ok(Some(found));
    }
    let gradient = Gradient::new([&own.precise(pair.spans[0])?.map, &other.precise(pair.spans[1])?.map]);
    for sides in regions {
        budget.check()?;
        let bounds = [dyadic_bounds(sides[0])?, dyadic_bounds(sides[1])?];
        let region = bounds.each_ref().map(|[lower, upper]| Ball::spanning(lower, upper, 2 * FIRST_BITS));
        let mut known = match gradient.examine(&region) {
            Some(Critical::Minimum(balls)) => balls,
            Some(Critical::NoMinimum) => continue,
            None => return Ok(None),
        };
        // The Hessian is regular on the region, so enough precision always narrows the minimum.
        let mut at = |bits: usize| gradient.narrow(&region, &mut known, bits, budget);
        let mut bits = FIRST_BITS;
        while gradient.distance(&at(bits)?).sign() != Some(Sign::Positive) {
            bits *= 2;
            if bits > MOST_BITS {
                return Ok(None);
            }
        }
        let local = at(bits)?.map(|ball| ball.midpoint().to_rational().into());
        if !(tolerance.admits_limit(budget, |more| Ok(gradient.distance(&at(bits + more)?)))? && matters(&local)?) {
            continue;
        }
        let mut parameter = |side: usize| {
            let enclose = |more| Ok(pair.splines[side].parameter_on_ball(pair.spans[side], &at(bits + more)?[side]));
            Enclosure::refine(own.accuracy, budget, enclose)
        };
        let parameters = [parameter(0)?, parameter(1)?];
        let distance =
            Enclosure::refine(own.accuracy.for_size(0.0), budget, |more| Ok(gradient.distance(&at(bits + more)?)))?;
        found.push(NearContact { parameters, distance });
    }
    Ok(Some(found))
}
