//! How far spans are from a plane.

use super::arcs::{Vector, combination, cross, dot};
use super::{Approx, Patch};
use crate::number::Sign;
use crate::spline::hierarchy::Bounds;

/// How often a span is halved to bring its control points closer to it.
const MAX_DEPTH: usize = 6;

fn offset(point: &Bounds, origin: &Vector) -> [Approx; 3] {
    std::array::from_fn(|lane| Approx::of_interval(point[lane]) - Approx::exact(origin[lane]))
}

fn cross_product(a: [Approx; 3], b: [Approx; 3]) -> [Approx; 3] {
    [(1, 2), (2, 0), (0, 1)].map(|(i, j)| a[i] * b[j] - a[j] * b[i])
}

fn dot_product(a: [Approx; 3], b: [Approx; 3]) -> Approx {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

impl Patch {
    /// Whether the span is proved to lie in a convex set.
    fn lies_in(&self, holds: &impl Fn(&Bounds) -> bool, depth: usize) -> bool {
        self.control_points().all(|point| holds(&point))
            || (depth > 0 && self.halves().iter().all(|half| half.lies_in(holds, depth - 1)))
    }
}

pub(crate) enum PlaneFit {
    /// The spans are within the distance of a plane with exactly this normal.
    Normal(Vector),
    /// They are not within half the distance of any plane.
    None,
}

/// Tries the plane through three points that are far apart, and the tetrahedron with the farthest point
/// from it. `None` if undecided.
pub(crate) fn fit_plane(patches: &[&Patch], distance: f64) -> Option<PlaneFit> {
    let on_span =
        |patch: &&Patch| [0.0, 0.3, 0.7, 1.0].map(|at| patch.point_within(crate::number::Interval::point(at)));
    let samples: Vec<Bounds> = patches.iter().flat_map(on_span).collect();
    let origin = samples[0].map(|side| side.midpoint());
    let rough = |point: &Bounds| combination(&point.map(|side| side.midpoint()), -1.0, &origin);
    let farthest =
        |size: &dyn Fn(&Vector) -> f64| samples.iter().max_by(|a, b| size(&rough(a)).total_cmp(&size(&rough(b))));
    let first = farthest(&|point| dot(point, point))?;
    let second = farthest(&|point| dot(&cross(point, &rough(first)), &cross(point, &rough(first))))?;
    let normal = cross(&rough(first), &rough(second));
    let third = farthest(&|point| dot(point, &normal).abs())?;

    // A tetrahedron's width is six times its volume over the longest cross product of two of its edges.
    let corners = [first, second, third].map(|point| {
        std::array::from_fn(|lane| Approx::of_interval(point[lane]) - Approx::of_interval(samples[0][lane]))
    });
    let minus = |a: [Approx; 3], b: [Approx; 3]| std::array::from_fn(|lane| a[lane] - b[lane]);
    let [a, b, c] = corners;
    let volume = dot_product(cross_product(a, b), c);
    let edges =
        [(a, b), (b, c), (c, a), (minus(b, a), minus(c, a)), (a, minus(b, c)), (b, minus(c, a)), (c, minus(a, b))];
    let squared = Approx::exact(distance) * Approx::exact(distance);
    let is_thick = |&(u, v): &([Approx; 3], [Approx; 3])| {
        (volume * volume - dot_product(cross_product(u, v), cross_product(u, v)) * squared).sign()
            == Some(Sign::Positive)
    };
    if edges.iter().all(is_thick) {
        return Some(PlaneFit::None);
    }
    let exact_normal = normal.map(Approx::exact);
    let limit = dot_product(exact_normal, exact_normal) * squared;
    let is_near = |point: &Bounds| {
        let height = dot_product(offset(point, &origin), exact_normal);
        (limit - height * height).sign() == Some(Sign::Positive)
    };
    patches.iter().all(|patch| patch.lies_in(&is_near, MAX_DEPTH)).then_some(PlaneFit::Normal(normal))
}
