//! Finds the parameters at which a curve passes its vertices.
//!
//! This chooses which stretch of a curve is meant, in floating point. The proofs are about the stretch chosen.

use std::f64::consts::TAU;

use super::geometry::Geometry;
use super::space::Vector;

/// A curve as it lies in space.
pub(super) type Trace<'a> = &'a dyn Fn(f64) -> Vector;

/// Increasing parameters, close enough for the distance from a point to have one minimum between neighbours.
pub(super) fn grid(geometry: &Geometry, [from, to]: [f64; 2]) -> Vec<f64> {
    let (breaks, least) = match geometry {
        Geometry::Spline(spline) => (spline.basis.breaks([from, to]), 2 * spline.basis.degree.min(12)),
        _ => (vec![from, to], 1),
    };
    let steps = least.max(32 / breaks.len());
    let span = |ends: &[f64]| {
        let (start, step) = (ends[0], (ends[1] - ends[0]) / steps as f64);
        (0..steps).map(move |index| start + step * index as f64)
    };
    breaks.windows(2).flat_map(span).chain([to]).collect()
}

/// Gauss-Newton steps towards the point nearest to `target`. Gives the parameter and the distance.
pub(super) fn polish(trace: Trace<'_>, target: Vector, mut t: f64, [low, high]: [f64; 2]) -> (f64, f64) {
    let (width, mut offset) = (1e-5 * (high - low), target - trace(t));
    for _ in 0..40 {
        let (before, after) = ((t - width).max(low), (t + width).min(high));
        let chord = trace(after) - trace(before);
        let step = offset.dot(chord) / chord.dot(chord) * (after - before);
        let tries =
            [1.0, 0.25, 1.0 / 64.0, 1.0 / 4096.0].into_iter().map(|share| (t + share * step).max(low).min(high));
        let mut tries = tries.take_while(|&next| next != t).map(|next| (next, target - trace(next)));
        let Some(nearer) = tries.find(|(_, next)| next.length() < offset.length()) else { break };
        (t, offset) = nearer;
    }
    (t, offset.length())
}

/// The first and the last parameter at which the curve comes about as near to `target` as it ever does.
fn passages(trace: Trace<'_>, grid: &[f64], points: &[Vector], target: Vector, noise: f64) -> [f64; 2] {
    let last = grid.len() - 1;
    let distances: Vec<f64> = points.iter().map(|point| point.distance(target)).collect();
    let least = distances.iter().copied().fold(f64::INFINITY, f64::min);
    let mut found = Vec::new();
    for index in 0..last {
        // Between two samples the curve is taken to stay within a chord's length of them.
        let near = if distances[index] <= distances[index + 1] { index } else { index + 1 };
        if distances[near] - points[index].distance(points[index + 1]) <= least {
            let bracket = [grid[index], grid[index + 1]];
            let (t, distance) = polish(trace, target, bracket[0].midpoint(bracket[1]), bracket);
            let (t, distance) = if distance < distances[near] { (t, distance) } else { (grid[near], distances[near]) };
            found.push((t, distance));
        }
    }
    found.extend([(grid[0], distances[0]), (grid[last], distances[last])]);
    let best = found.iter().copied().fold((grid[0], f64::INFINITY), |a, b| if b.1 < a.1 { b } else { a });
    // An end of the curve is preferred to a point beside it. Inner points must tie, as they do at a crossing.
    let is_end = |t: f64| t == grid[0] || t == grid[last];
    found.retain(|&(t, distance)| distance <= if is_end(t) { 2.0 * best.1 } else { best.1 } + noise);
    let extreme = |pick: fn(f64, f64) -> f64| found.iter().map(|passage| passage.0).fold(best.0, pick);
    let (first, final_) = (extreme(f64::min), extreme(f64::max));
    let middle = trace(first.midpoint(final_)).distance(target);
    if middle > 2.0 * best.1 + noise || (is_end(first) && is_end(final_)) {
        return [first, final_];
    }
    // The curve does not leave in between, so this is one passage.
    [[first, final_].into_iter().find(|&t| is_end(t)).unwrap_or(best.0); 2]
}

/// Where the curve, sampled on `grid`, first passes `ends[0]` and last passes `ends[1]`.
pub(super) fn search(trace: Trace<'_>, grid: &[f64], ends: [Vector; 2]) -> [f64; 2] {
    let points: Vec<_> = grid.iter().map(|&t| trace(t)).collect();
    let noise = points.iter().map(|point| point.noise()).fold(0.0, f64::max);
    [0, 1].map(|side| passages(trace, grid, &points, ends[side], noise)[side])
}

/// The parameters of two points on or near a curve, in the form that [`Geometry::cut`] takes.
pub(super) fn between(geometry: &Geometry, ends: [Vector; 2], tolerance: f64) -> [f64; 2] {
    let trace = |t| geometry.at(t);
    let is_closed = ends[0].distance(ends[1]) <= ends[0].noise();
    let Geometry::Spline(spline) = geometry else {
        let [from, to] = ends.map(|end| {
            let t = geometry.invert(end).unwrap_or(0.0);
            if trace(t).distance(end) <= end.noise() { t } else { polish(&trace, end, t, [t - 0.5, t + 0.5]).0 }
        });
        return match geometry {
            _ if is_closed => [from; 2],
            Geometry::Ellipse(..) => [from, from + (to - from).rem_euclid(TAU)],
            _ => [from, to],
        };
    };
    let domain = spline.basis.domain();
    let is_whole =
        |reach: f64| (0..2).all(|side| trace(domain[side]).distance(ends[side]) <= reach + ends[side].noise());
    if is_whole(if is_closed { tolerance } else { 0.0 }) {
        return domain;
    }
    match search(&trace, &grid(geometry, domain), ends) {
        // An edge that leaves a vertex and is to come back to it, on a curve that does not come back.
        [from, to] if is_closed && from == to && (domain.contains(&from) || !geometry.is_closed(tolerance)) => domain,
        found => found,
    }
}
