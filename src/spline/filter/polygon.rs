//! What the control polygon of an accepted net shows by itself.

use std::ops::RangeInclusive;

use super::arcs::dot;
use super::{Approx, ROUNDING, UNDERFLOW, accurate};
use crate::number::{Interval, Sign, angle};
use crate::spline::net::Net;
use crate::spline::plane::Axes;

/// Whether the span at `knot` starts (`side` 0) or ends at a control point.
#[inline]
pub(crate) fn is_clamped(net: &Net<f64>, knot: usize, side: usize) -> bool {
    let outermost = if side == 0 { knot + 1 - net.degree } else { knot + net.degree };
    net.degree == 0 || net.knot(outermost) == net.span(knot)[side]
}

#[inline]
fn difference(from: &[f64; 3], to: &[f64; 3]) -> [f64; 3] {
    std::array::from_fn(|axis| to[axis] - from[axis])
}

/// Whether every leg of the polygon is proved to advance along its chord, or is zero where `may_rest`.
///
/// With positive weights, the curve then advances too, except on spans that stay at one point.
pub(crate) fn advances(net: &Net<f64>, indices: RangeInclusive<usize>, may_rest: bool) -> bool {
    let mut previous = net.points.get(*indices.start());
    let chord = difference(&previous, &net.points.get(*indices.end()));
    indices.skip(1).all(|index| {
        let point = net.points.get(index);
        let leg = difference(&std::mem::replace(&mut previous, point), &point);
        let [x, y, z] = std::array::from_fn(|axis| leg[axis] * chord[axis]);
        // Each term is rounded in its difference, its product and two sums.
        x + y + z > 4.0 * ROUNDING * (x.abs() + y.abs() + z.abs()) + UNDERFLOW || (may_rest && leg == [0.0; 3])
    })
}

/// Whether every leg of the polygon is zero, or is proved to be within 45° of its chord. Any two directions of
/// the curve are then less than a right angle apart.
pub(crate) fn is_steady(net: &Net<f64>, indices: RangeInclusive<usize>) -> bool {
    let mut previous = net.points.get(*indices.start());
    let chord = difference(&previous, &net.points.get(*indices.end()));
    let chord_squared = dot(&chord, &chord);
    indices.skip(1).all(|index| {
        let point = net.points.get(index);
        let leg = difference(&std::mem::replace(&mut previous, point), &point);
        // The roundings move the squared cosine by far less than the hundredth that is spared.
        let along = dot(&leg, &chord);
        leg == [0.0; 3] || (along > 0.0 && along * along > 0.51 * dot(&leg, &leg) * chord_squared + UNDERFLOW)
    })
}

const PROJECTIONS: [[usize; 2]; 3] = [[0, 1], [1, 2], [0, 2]];

/// The axes of a space curve, where a constant coordinate or a few of its points settle them.
pub(crate) fn obvious_axes(net: &Net<f64>, indices: RangeInclusive<usize>) -> Option<Axes> {
    let (first, legs) = (*indices.start(), indices.end() - indices.start());
    let origin = net.points.get(first);
    let is_constant =
        |[a, b]: &[usize; 2]| indices.clone().all(|index| net.points.get(index)[3 - a - b] == origin[3 - a - b]);
    if let Some(kept) = PROJECTIONS.into_iter().find(is_constant) {
        return Some(Axes::keeping(kept));
    }
    if legs == 1 {
        // No coordinate is constant, so any two show the line.
        return Some(Axes::PLANE);
    }
    let [a, b] = [1, 2].map(|third| net.points.get(first + (third * legs).div_ceil(3)));
    let minors = PROJECTIONS.map(|pair| accurate::cross([&origin, &a], [&origin, &b], pair));
    if legs == 2 {
        let best = (0..3).max_by(|&i, &j| minors[i].value.abs().total_cmp(&minors[j].value.abs()))?;
        return minors[best].sign().filter(|sign| !sign.is_zero()).map(|_| Axes::keeping(PROJECTIONS[best]));
    }
    let leaves_plane = |index: usize| {
        let point = net.points.get(index);
        let [x, y, z] = std::array::from_fn(|axis| Approx::exact(point[axis]) - Approx::exact(origin[axis]));
        (z * minors[0] + x * minors[1] - y * minors[2]).sign().is_some_and(|sign| !sign.is_zero())
    };
    indices.rev().any(leaves_plane).then_some(Axes::SPACE)
}

/// How the direction of travel changes at a knot.
pub(crate) enum Turn<Angle> {
    None,
    Corner(Angle),
    Reversal,
}

/// The turn at the knot between two spans that pass through a control point there and have a
/// non-zero derivative. Their directions are then those of the two legs. `None` if undecided.
pub(crate) fn turn_at(net: &Net<f64>, [before, after]: [usize; 2]) -> Option<Turn<Interval>> {
    let [a, b, c, d] =
        [before - 1, before, after - net.degree, after - net.degree + 1].map(|index| net.points.get(index));
    let leg = |from: &[f64; 3], to: &[f64; 3], axis: usize| Approx::exact(to[axis]) - Approx::exact(from[axis]);
    let cosine = (0..3).fold(Approx::exact(0.0), |sum, axis| sum + leg(&a, &b, axis) * leg(&c, &d, axis));
    let used = if net.dimension == 2 { 1 } else { 3 };
    let minors = std::array::from_fn::<_, 3, _>(|index| match index < used {
        true => accurate::cross([&a, &b], [&c, &d], PROJECTIONS[index]),
        false => Approx::exact(0.0),
    });
    if minors.iter().all(|minor| minor.sign() == Some(Sign::Zero)) {
        return Some(if cosine.sign()? == Sign::Positive { Turn::None } else { Turn::Reversal });
    }
    minors.iter().find(|minor| minor.sign().is_some_and(|sign| !sign.is_zero()))?;
    let sine = minors.iter().fold(Approx::exact(0.0), |sum, &minor| sum + minor * minor).sqrt();
    Some(Turn::Corner(angle(sine.interval(), cosine.interval()).unwrap_or(Interval::ENTIRE)))
}
