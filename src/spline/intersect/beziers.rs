//! Two plane Bézier curves that meet only in clear crossings, without the bookkeeping of splines.

use super::{Between, Intersection, Intersections, sort_along};
use crate::budget::Budget;
use crate::number::{Enclosure, Interval, Point};
use crate::options::Options;
use crate::spline::filter::{Joints, Patch, Search, accepts};
use crate::spline::net::{Net, View};
use crate::spline::plane::Axes;

/// `None` for any other input, and wherever the filter alone does not decide.
pub(super) fn intersect(views: [&View; 2], options: &Options, budget: &Budget) -> Option<Intersections> {
    let [View::Doubles(first), View::Doubles(second)] = views else { return None };
    let size_of = |net: &Net<f64>| {
        let is_plain = options.is_plain() && net.dimension == 2 && net.knots.is_none() && net.range.is_none();
        is_plain.then(|| net.validate(budget).ok()).flatten().filter(|_| accepts(net))
    };
    let (size, _) = (size_of(first)?, size_of(second)?);
    let ends = |net: &Net<f64>| [net.points.get(0), net.points.get(net.degree)];
    let own_ends = ends(first);
    if ends(second).iter().any(|end| own_ends.contains(end)) || budget.check().is_err() {
        return None;
    }
    let (a, b) = (Patch::of_span(first, first.degree, Axes::PLANE), Patch::of_span(second, second.degree, Axes::PLANE));
    if a.is_point() || b.is_point() {
        return None;
    }
    let found =
        Search::default().between([&a, &b], Joints::default(), true).filter(|found| found.open == [false; 2])?;
    let (accuracy, mut points) = (options.accuracy(), Vec::with_capacity(found.crossings.len()));
    for [s, t] in found.crossings {
        let coordinate = |side: Interval| Enclosure::from_interval(side, accuracy.for_size(size));
        let [x, y, _] = a.point_within(s);
        let found = Intersection {
            parameters: [Enclosure::from_interval(s, accuracy)?, Enclosure::from_interval(t, accuracy)?],
            point: Point::new(coordinate(x)?, coordinate(y)?, None),
            tangential: false,
            crossing: Some(true),
        };
        points.push(Between { curves: [0, 1], found });
    }
    sort_along(&mut points);
    Some(Intersections { points, ..Intersections::default() })
}
