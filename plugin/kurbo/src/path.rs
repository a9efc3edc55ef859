//! Subpaths as splines.

use std::iter::{once, repeat_n};

use crunode::{Curve, Scalar};
use kurbo::{PathEl, PathSeg, Point};
use num_rational::BigRational;

/// The segments that kurbo finds in the path, in runs that a move or a close ends. No run is empty.
pub(crate) fn subpaths(path: &[PathEl]) -> Vec<Vec<PathSeg>> {
    let mut start = None;
    let segments = |elements: &[PathEl]| {
        // After a close without a move, drawing goes on from the start of the closed subpath.
        start = match elements[0] {
            PathEl::MoveTo(point) => Some(point),
            first => start.or(first.end_point()),
        };
        let segments: Vec<_> = kurbo::segments(once(PathEl::MoveTo(start?)).chain(elements.iter().copied())).collect();
        (!segments.is_empty()).then_some(segments)
    };
    let continues = |last: &PathEl, next: &PathEl| *last != PathEl::ClosePath && !matches!(next, PathEl::MoveTo(_));
    path.chunk_by(continues).filter_map(segments).collect()
}

/// One spline of the highest degree among the segments, of which there is at least one.
pub(crate) fn joined(segments: &[PathSeg]) -> Curve {
    let polygons: Vec<_> = segments.iter().map(polygon).collect();
    let degree = polygons.iter().map(|polygon| polygon.len() - 1).fold(1, usize::max);
    let mut points = vec![given(polygons[0][0])];
    for polygon in &polygons {
        let own = polygon.len() - 1;
        let inner = |index: usize| match own {
            _ if own == degree => given(polygon[index]),
            1 => between(polygon[0], polygon[1], index, degree),
            _ => between(polygon[2 * (index - 1)], polygon[1], 2, 3),
        };
        points.extend((1..degree).map(inner).chain([given(polygon[own])]));
    }
    let multiplicity = |knot| degree + usize::from(knot == 0 || knot == segments.len());
    let knots = (0..=segments.len()).flat_map(|knot| repeat_n(knot as f64, multiplicity(knot)));
    Curve::nurbs(degree, knots, points).expect("a subpath has points with two coordinates")
}

fn polygon(segment: &PathSeg) -> Vec<Point> {
    match *segment {
        PathSeg::Line(line) => vec![line.p0, line.p1],
        PathSeg::Quad(quad) => vec![quad.p0, quad.p1, quad.p2],
        PathSeg::Cubic(cubic) => vec![cubic.p0, cubic.p1, cubic.p2, cubic.p3],
    }
}

fn given(point: Point) -> [Scalar; 2] {
    [point.x.into(), point.y.into()]
}

/// The point `share / whole` of the way. It is exact, since rounding would bend a line and invent inflections.
fn between(from: Point, to: Point, share: usize, whole: usize) -> [Scalar; 2] {
    let fraction = BigRational::new(share.into(), whole.into());
    [[from.x, to.x], [from.y, to.y]].map(|ends| match ends.map(BigRational::from_float) {
        [Some(from), Some(to)] => ((to - &from) * &fraction + from).into(),
        _ => f64::NAN.into(),
    })
}
