//! How far spans are from a line or a plane.

use super::arcs::{Vector, combination, cross, dot};
use super::{Approx, CUT, Patch};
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
    /// Whether the part over a range of local parameters is proved to lie in a convex set.
    fn lies_in(&self, [from, to]: [f64; 2], holds: &impl Fn(&Bounds) -> bool, depth: usize) -> bool {
        // Each cut magnifies the range's roundings by about 2, far less than this in all.
        let is_outside = to < -1e-9 || from > 1.0 + 1e-9;
        is_outside || self.control_points().all(|point| holds(&point)) || {
            let ranges = [[from, to].map(|end| end / CUT), [from, to].map(|end| (end - CUT) / (1.0 - CUT))];
            depth > 0 && self.halves().iter().zip(ranges).all(|(half, range)| half.lies_in(range, holds, depth - 1))
        }
    }
}

/// The line through two points of a curve, and a distance from it.
pub(crate) struct Corridor {
    origin: Vector,
    chord: [Approx; 3],
    /// The square of the distance, times that of the chord.
    limit: Approx,
}

impl Corridor {
    /// `None` unless the two points are known to a hundredth of the distance, and differ.
    pub fn new(ends: [Bounds; 2], distance: f64) -> Option<Self> {
        let [origin, end] = ends.map(|point| point.map(|side| side.midpoint()));
        let chord = std::array::from_fn(|lane| Approx::exact(end[lane]) - Approx::exact(origin[lane]));
        let limit = dot_product(chord, chord) * Approx::exact(distance) * Approx::exact(distance);
        let is_known = ends.iter().flatten().all(|side| side.radius() < 0.005 * distance);
        (is_known && limit.sign() == Some(Sign::Positive)).then_some(Self { origin, chord, limit })
    }

    /// For a point that is proved to be clearly outside: its side of the chord in the first two lanes.
    pub fn side_beyond(&self, point: &Bounds) -> Option<Sign> {
        let across = cross_product(self.chord, offset(point, &self.origin));
        let excess = dot_product(across, across) - self.limit * Approx::exact(1.1);
        across[2].sign().filter(|_| excess.sign() == Some(Sign::Positive))
    }

    /// Whether a part of a span is proved to be inside.
    pub fn holds(&self, patch: &Patch, range: [f64; 2]) -> bool {
        let is_inside = |point: &Bounds| {
            let across = cross_product(self.chord, offset(point, &self.origin));
            (self.limit - dot_product(across, across)).sign() == Some(Sign::Positive)
        };
        patch.lies_in(range, &is_inside, MAX_DEPTH)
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
    patches.iter().all(|patch| patch.lies_in([0.0, 1.0], &is_near, MAX_DEPTH)).then_some(PlaneFit::Normal(normal))
}
