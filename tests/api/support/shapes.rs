//! Small curves with known shapes, and points of a curve in doubles.

use crunode::Curve;

use super::nurbs::nearest_double;
use super::{Nurbs, exactly};

/// Its corners are at the integers.
pub fn polyline(points: &[[f64; 2]]) -> Curve {
    let last = points.len() - 1;
    Curve::nurbs(1, [0].into_iter().chain(0..=last).chain([last]).map(|knot| knot as f64), points.to_vec()).unwrap()
}

/// Separate parabolas, one between any two integers.
pub fn chain(spans: &[[[f64; 2]; 3]]) -> Curve {
    Curve::nurbs(2, (0..=spans.len()).flat_map(|knot| [knot as f64; 3]), spans.concat()).unwrap()
}

/// An exact circle, counter-clockwise from its rightmost point, with a quarter between any two integers.
pub fn circle([x, y]: [f64; 2], radius: f64) -> Curve {
    let square = [[1, 0], [1, 1], [0, 1], [-1, 1], [-1, 0], [-1, -1], [0, -1], [1, -1], [1, 0]];
    let points = square.map(|[a, b]| [x + radius * f64::from(a), y + radius * f64::from(b)]);
    let curve = Curve::nurbs(2, [0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4].map(f64::from), points).unwrap();
    curve.with_weights([1, 1, 2, 1, 1, 1, 2, 1, 1].map(f64::from))
}

pub fn segment(text: &str, from: f64, to: f64) -> Curve {
    Curve::segment(text.parse().unwrap(), from, to)
}

/// The points at `count + 1` evenly spaced parameters, each with its parameter.
pub fn sampled(curve: &Nurbs, [from, to]: [f64; 2], count: usize) -> Vec<(f64, Vec<f64>)> {
    let parameters = (0..=count).map(|step| (from + (to - from) * step as f64 / count as f64).min(to));
    parameters.map(|t| (t, curve.point_at(&exactly(t)).iter().map(nearest_double).collect())).collect()
}
