//! Simple minima of the distance inside two spans, from the cells that the filter leaves, without an elimination.

use super::Tolerance;
use crate::budget::Budget;
use crate::error::Result;
use crate::number::{Ball, Enclosure, Interval, Sign};
use crate::parametric::{Critical, Gradient};
use crate::roots::RealAlgebraic;
use crate::spline::NearContact;
use crate::spline::pair::SpanPair;
use crate::spline::place::dyadic_bounds;

/// Past either of these the minima are not simple.
const MOST_CELLS: usize = 1000;
const MOST_HALVINGS: usize = 20;
const FIRST_BITS: usize = 128;
/// A distance that these do not tell from zero is left to the exact step.
const MOST_BITS: usize = 1024;

/// Disjoint boxes that cover the cells.
fn regions(cells: &[[Interval; 2]]) -> Vec<[Interval; 2]> {
    let mut regions: Vec<[Interval; 2]> = Vec::new();
    for cell in cells {
        // Widening joins the cells around one point, and leaves Newton's method room.
        let mut own = cell.map(|side| Interval::around(side.midpoint(), 8.0 * side.radius()));
        while let Some(index) = regions.iter().position(|other| own[0].overlaps(other[0]) && own[1].overlaps(other[1]))
        {
            let other = regions.swap_remove(index);
            own = [0, 1].map(|side| own[side].hull(other[side]));
        }
        regions.push(own);
    }
    regions
}

fn balls(sides: &[Interval; 2]) -> Result<[Ball; 2]> {
    let bounds = [dyadic_bounds(sides[0])?, dyadic_bounds(sides[1])?];
    Ok(bounds.each_ref().map(|[lower, upper]| Ball::spanning(lower, upper, 2 * FIRST_BITS)))
}

/// Each minimum in the cells as a region that holds no other critical point, and balls around it.
fn isolate(gradient: &Gradient, mut cells: Vec<[Interval; 2]>, budget: &Budget) -> Result<Option<Vec<[[Ball; 2]; 2]>>> {
    for _ in 0..MOST_HALVINGS {
        let mut kept = Vec::new();
        for cell in cells {
            budget.check()?;
            kept.extend((!matches!(gradient.examine(&balls(&cell)?), Some(Critical::NoMinimum))).then_some(cell));
        }
        let (mut minima, mut is_decided) = (Vec::new(), true);
        for sides in regions(&kept) {
            let (region, is_inside) = (balls(&sides)?, sides.iter().all(|side| side.lo() > 0.0 && side.hi() < 1.0));
            match gradient.examine(&region).filter(|_| is_inside) {
                Some(Critical::Minimum(known)) => minima.push([region, known]),
                Some(Critical::NoMinimum) => {}
                None => is_decided = false,
            }
        }
        if is_decided || kept.len() > MOST_CELLS {
            return Ok(is_decided.then_some(minima));
        }
        let halves =
            |side: Interval| [Interval::new(side.lo(), side.midpoint()), Interval::new(side.midpoint(), side.hi())];
        cells = kept.iter().flat_map(|&[s, t]| halves(s).map(|s| halves(t).map(|t| [s, t]))).flatten().collect();
    }
    Ok(None)
}

/// The minima in the cells that are within the tolerance, and that `matters` accepts at parameters very close to
/// theirs. `None` if undecided.
pub(super) fn boxed_minima(
    pair: &SpanPair,
    cells: Vec<[Interval; 2]>,
    tolerance: Tolerance,
    matters: impl Fn(&[RealAlgebraic; 2]) -> Result<bool>,
) -> Result<Option<Vec<NearContact>>> {
    let ([own, other], mut found, budget) = (pair.splines, Vec::new(), pair.splines[0].budget);
    // A minimum on a side of the square need not be a critical point.
    if cells.iter().flatten().any(|side| side.lo() <= 0.0 || side.hi() >= 1.0) {
        return Ok(None);
    }
    let gradient = Gradient::new([&own.precise(pair.spans[0])?.map, &other.precise(pair.spans[1])?.map]);
    let Some(minima) = isolate(&gradient, cells, budget)? else { return Ok(None) };
    for [region, mut known] in minima {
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
