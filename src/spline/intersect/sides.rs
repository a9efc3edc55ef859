//! How two curves pass through a common point.
//!
//! Each curve leaves the point along at most two half-branches. The curves cross if these alternate around it.

use std::cmp::Ordering;

use crate::error::{Error, Result};
use crate::number::{Rat, RatExt, Sign};
use crate::parametric::compare_values;
use crate::roots::{RealAlgebraic, unit_roots};
use crate::spline::exact::are_parallel;
use crate::spline::pair::SpanPair;
use crate::spline::place::{HalfBranch, HalfBranches};
use crate::spline::spans::Spline;

pub(super) fn touch_tangentially([a, b]: [&Spline; 2], halves: &[HalfBranches; 2]) -> Result<bool> {
    for (first, second) in halves[0].iter().flat_map(|first| halves[1].iter().map(move |second| (first, second))) {
        if are_parallel([(a.exact(first.span)?, &first.at), (b.exact(second.span)?, &second.at)], a.budget)? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// For plane curves that do not overlap at the point. In any linear order around it, an odd number of the
/// four pairs have the first curve first exactly if the half-branches alternate.
pub(super) fn cross_at(splines: [&Spline; 2], halves: &[HalfBranches; 2]) -> Result<bool> {
    let mut is_odd = false;
    if halves.iter().all(|own| own.len() == 2) {
        for (first, second) in halves[0].iter().flat_map(|first| halves[1].iter().map(move |second| (first, second))) {
            is_odd ^= counter_clockwise_order(splines, [first, second])?.is_lt();
        }
    }
    Ok(is_odd)
}

/// The signs of the direction in which a half-branch leaves.
fn heading(spline: &Spline, half: &HalfBranch) -> Result<[Sign; 2]> {
    let motion = spline.exact(half.span)?.motion(spline.budget)?;
    let [before, after] = half.at.signs_around(&motion.speed, spline.budget)?;
    let outward = if half.forwards { after } else { -before };
    Ok([
        half.at.sign_of(&motion.tangent[0], spline.budget)? * outward,
        half.at.sign_of(&motion.tangent[1], spline.budget)? * outward,
    ])
}

/// The order starts just after straight down, and goes by direction and then by side.
fn counter_clockwise_order(splines: [&Spline; 2], halves: [&HalfBranch; 2]) -> Result<Ordering> {
    let sector = |[x, y]: [Sign; 2]| match x {
        Sign::Positive => 0,
        Sign::Negative => 2,
        Sign::Zero if y == Sign::Positive => 1,
        Sign::Zero => 3,
    };
    let [own, other] = [sector(heading(splines[0], halves[0])?), sector(heading(splines[1], halves[1])?)];
    let mut order = own.cmp(&other);
    if order.is_eq() && own % 2 == 0 {
        let slope = |side: usize| {
            let tangent = &splines[side].exact(halves[side].span)?.motion(splines[side].budget)?.tangent;
            Ok::<_, Error>((&halves[side].at, [&tangent[1], &tangent[0]]))
        };
        order = compare_values([slope(0)?, slope(1)?], splines[0].budget)?;
    }
    if order.is_ne() {
        return Ok(order);
    }
    // Heading right or down, the larger other coordinate is on the left.
    let across = compare_across(splines, halves, own % 2, own < 2)?;
    Ok(if own == 0 || own == 3 { across } else { across.reverse() })
}

/// Compares the other coordinate of two half-branches along which coordinate `axis` rises or falls, at one
/// value of it that comes before any further meeting.
fn compare_across(splines: [&Spline; 2], halves: [&HalfBranch; 2], axis: usize, rises: bool) -> Result<Ordering> {
    let (pair, budget) = (SpanPair { splines, spans: halves.map(|half| half.span) }, splines[0].budget);
    let (maps, meetings) = (pair.maps()?, pair.meetings()?);
    let is_ahead = |side: usize, at: &RealAlgebraic, of: &RealAlgebraic| {
        Ok::<_, Error>(
            at.compare(of, budget)? == if halves[side].forwards { Ordering::Greater } else { Ordering::Less },
        )
    };
    // A parameter up to which the half-branch is monotone and meets the other span nowhere.
    let reach = |side: usize| {
        let (half, map) = (halves[side], &maps[side]);
        let mut obstacles =
            [unit_roots(&map.velocity(budget)?[axis], budget)?, unit_roots(map.denominator(), budget)?].concat();
        obstacles.extend(
            meetings
                .points
                .iter()
                .map(|point| &point[side])
                .chain(meetings.overlaps.iter().flat_map(|passes| &passes[side]))
                .cloned(),
        );
        let mut nearest = RealAlgebraic::from(Rat::from(u8::from(half.forwards)));
        for obstacle in obstacles {
            if is_ahead(side, &obstacle, &half.at)? && is_ahead(side, &nearest, &obstacle)? {
                nearest = obstacle;
            }
        }
        let reach = if half.forwards {
            half.at.rational_below(&nearest, budget)?
        } else {
            nearest.rational_below(&half.at, budget)?
        };
        let level = map
            .rational_point(&reach)
            .ok_or_else(|| Error::internal("a half-branch ran into a pole"))?
            .swap_remove(axis);
        Ok::<_, Error>((RealAlgebraic::from(reach), level))
    };
    let reaches = [reach(0)?, reach(1)?];
    let level = if (reaches[0].1 < reaches[1].1) == rises { &reaches[0].1 } else { &reaches[1].1 };
    let arrival = |side: usize| {
        let [numerator, denominator] = maps[side].coordinate(axis);
        for root in unit_roots(&(numerator.scale(level.denom()) - denominator.scale(level.numerator())), budget)? {
            if is_ahead(side, &root, &halves[side].at)? && !is_ahead(side, &root, &reaches[side].0)? {
                return Ok(root);
            }
        }
        Err(Error::internal("a half-branch missed a level that it spans"))
    };
    compare_values([(&arrival(0)?, maps[0].coordinate(1 - axis)), (&arrival(1)?, maps[1].coordinate(1 - axis))], budget)
}
