//! Exact tests that spare an elimination: boxes around spans, and spans that only advance.

use crate::budget::Budget;
use crate::error::Result;
use crate::number::{Ball, Int, IntExt, Interval, Rat, RatExt, Sign, common_denominator};
use crate::parametric::RationalMap;
use crate::poly::{IntPoly, Ring};
use crate::roots::{sign_changes_in_unit, unit_bernstein, unit_roots};
use crate::spline::hierarchy::Bounds;

/// A box around a span, with the coordinates in the given order. It may be unbounded.
pub(crate) fn bounds(map: &RationalMap, order: [usize; 3], budget: &Budget) -> Result<Bounds> {
    bounds_within(map, order, 6, budget)
}

/// Where the Bézier weights share a sign, the span lies in the hull of its Bézier points.
fn bounds_within(map: &RationalMap, order: [usize; 3], halvings: usize, budget: &Budget) -> Result<Bounds> {
    let weights = unit_bernstein(map.denominator(), map.degree(), budget)?;
    let mut bounds = [Interval::ENTIRE; 3];
    if weights.iter().all(|weight| weight.signum3() * weights[0].signum3() == Sign::Positive) {
        for (bound, &axis) in bounds.iter_mut().zip(&order).filter(|(_, axis)| **axis < map.dimension()) {
            let points = unit_bernstein(&map.numerators()[axis], map.degree(), budget)?.into_iter().zip(&weights);
            let coordinates =
                points.map(|(value, weight)| Interval::from(&(Ball::exact(value) / Ball::exact(weight.clone()))));
            *bound = coordinates.reduce(Interval::hull).unwrap_or(Interval::ENTIRE);
        }
    } else if halvings > 0 && unit_roots(map.denominator(), budget)?.is_empty() {
        let half = |from: u8| {
            let half = map.restricted(&Rat::ratio(from, 2), &Rat::ratio(from + 1, 2), budget)?;
            bounds_within(&half, order, halvings - 1, budget)
        };
        let (left, right) = (half(0)?, half(1)?);
        bounds = std::array::from_fn(|axis| left[axis].hull(right[axis]));
    }
    Ok(bounds)
}

/// Whether spans that are not constant, in this order, advance strictly along the chord from the first
/// point to the last, each starting no earlier than the one before it ends. They then meet at most
/// where one ends and the next starts.
pub(crate) fn advance_together(maps: &[&RationalMap], budget: &Budget) -> Result<bool> {
    let ends = maps.iter().flat_map(|map| [Rat::ZERO, Rat::ONE].map(|at| map.rational_point(&at)));
    let Some(ends) = ends.collect::<Option<Vec<_>>>() else { return Ok(false) };
    let chord: Vec<Rat> = ends[ends.len() - 1].iter().zip(&ends[0]).map(|(to, from)| to - from).collect();
    // Any direction is sound, so a short one near the chord will do.
    let chord = common_denominator(&chord).0;
    let excess = chord.iter().map(Int::bits).max().unwrap_or(0).saturating_sub(32);
    let direction: Vec<Int> = chord.iter().map(|part| part / (Int::ONE << excess)).collect();
    let heights: Vec<Rat> =
        ends.iter().map(|end| end.iter().zip(&direction).fold(Rat::ZERO, |sum, (x, d)| sum + x * d)).collect();
    if !heights.is_sorted() {
        return Ok(false);
    }
    for map in maps {
        let rate =
            map.velocity().iter().zip(&direction).fold(IntPoly::ZERO, |sum, (part, factor)| sum + part.scale(factor));
        if rate.is_zero()
            || !unit_roots(map.denominator(), budget)?.is_empty()
            || !sign_changes_in_unit(&rate, budget)?.is_empty()
        {
            return Ok(false);
        }
    }
    Ok(true)
}
