//! Polylines on a grid, against an oracle that only intersects segments.

use std::collections::{BTreeMap, BTreeSet};

use crunode::{CurvePoint, CurveQueries, Options};
use num_rational::BigRational;

use crate::support::{Nurbs, holds, ratio, seeds, whole};

type Vector = nalgebra::Vector3<i64>;

/// Vertex `i` has the parameter `i`.
struct Polyline {
    nurbs: Nurbs,
    vertices: Vec<Vector>,
}

impl Polyline {
    fn leg(&self, index: usize) -> Vector {
        self.vertices[index + 1] - self.vertices[index]
    }

    /// The parameters on leg `a` of the ends of what it shares with leg `b`.
    fn shared(&self, a: usize, b: usize) -> Option<[BigRational; 2]> {
        let (u, v, between) = (self.leg(a), self.leg(b), self.vertices[b] - self.vertices[a]);
        let (normal, unit) = (u.cross(&v), whole(0)..=whole(1));
        let [from, to] = if normal == Vector::zeros() {
            let [p, q] = [between, between + v].map(|end| ratio(end.dot(&u), u.dot(&u)));
            (between.cross(&u) == Vector::zeros())
                .then(|| [p.clone().min(q.clone()).max(whole(0)), p.max(q).min(whole(1))])?
        } else {
            let [s, t] = [v, u].map(|leg| ratio(between.cross(&leg).dot(&normal), normal.dot(&normal)));
            (between.dot(&normal) == 0 && unit.contains(&s) && unit.contains(&t)).then(|| [s.clone(), s])?
        };
        (from <= to).then(|| [from, to].map(|share| share + whole(a as i64)))
    }

    /// The parameters and tangency of each self-intersection, and the length of all first passes of overlaps.
    fn contacts(&self) -> (Vec<(Vec<BigRational>, bool)>, BigRational) {
        let (legs, mut retraced, mut length) = (self.vertices.len() - 1, Vec::new(), whole(0));
        let mut passes: BTreeMap<Vec<BigRational>, BTreeSet<(BigRational, usize)>> = BTreeMap::new();
        for (a, b) in (0..legs).flat_map(|a| (0..legs).map(move |b| (a, b))).filter(|(a, b)| a != b) {
            let Some([from, to]) = self.shared(a, b) else { continue };
            if from == to {
                passes.entry(self.nurbs.point_at(&from)).or_default().insert((from, a));
            } else {
                length += (&to - &from) * whole((a < b).into());
                retraced.push(from..=to);
            }
        }
        let pass =
            |t: &BigRational| if self.vertices[0] == self.vertices[legs] { t % whole(legs as i64) } else { t.clone() };
        let mut found = Vec::new();
        for at in passes.values().filter(|at| !at.iter().any(|(t, _)| retraced.iter().any(|range| range.contains(t)))) {
            let pairs =
                at.iter().flat_map(|a| at.iter().map(move |b| (a, b))).filter(|(a, b)| pass(&a.0) != pass(&b.0));
            let parallel = pairs.map(|(a, b)| self.leg(a.1).cross(&self.leg(b.1)) == Vector::zeros()).max();
            let parameters: BTreeSet<_> = at.iter().map(|(t, _)| t.clone()).collect();
            found.extend(parallel.map(|parallel| (Vec::from_iter(parameters), parallel)));
        }
        found.sort();
        (found, length)
    }

    fn assert_matches(&self, options: &Options) {
        let (nurbs, report) = (&self.nurbs, self.nurbs.curve().check(options).unwrap());
        let (expected, length) = self.contacts();
        assert_eq!(report.self_intersections().len(), expected.len(), "{nurbs}");
        for (found, (parameters, tangential)) in report.self_intersections().iter().zip(expected) {
            assert_eq!((found.parameters().len(), found.is_tangential()), (parameters.len(), tangential), "{nurbs}");
            let enclosures = found.parameters().iter().chain(found.point().coordinates());
            let point = nurbs.point_at(&parameters[0]);
            assert!(
                enclosures.zip(parameters.iter().chain(&point)).all(|(found, value)| holds(found, value)),
                "{nurbs}"
            );
        }
        let mut retraced = whole(0);
        for overlap in report.overlaps() {
            let [first, second] =
                [overlap.first(), overlap.second()].map(|pass| [pass.from(), pass.to()].map(|t| t.exact().unwrap()));
            assert!((0..2).all(|end| nurbs.point_at(&first[end]) == nurbs.point_at(&second[end])), "{nurbs}");
            retraced += &first[1] - &first[0];
        }
        assert_eq!(retraced, length, "{nurbs}");

        let (mut cusps, mut corners) = (Vec::new(), report.corners().iter());
        for vertex in 1..self.vertices.len() - 1 {
            let (u, v) = (self.leg(vertex - 1), self.leg(vertex));
            if u.cross(&v) != Vector::zeros() {
                let (corner, angle) = (corners.next().unwrap(), u.cast::<f64>().angle(&v.cast()));
                assert!(*corner.t() == vertex as f64 && (corner.angle().midpoint() - angle).abs() < 1e-9, "{nurbs}");
            } else if u.dot(&v) < 0 {
                cusps.push(vertex as f64);
            }
        }
        assert_eq!(report.cusps().iter().map(CurvePoint::t).cloned().collect::<Vec<_>>(), cusps, "{nurbs}");
        assert!(corners.next().is_none() && report.stops().is_empty() && report.inflections().is_empty(), "{nurbs}");
        assert_eq!(report.is_closed(), self.vertices.first() == self.vertices.last());
    }
}

#[test]
fn the_report_matches_the_oracle() {
    for mut random in seeds(500) {
        let (dimension, reach, count) = (random.pick(&[2, 2, 3]), random.pick(&[2, 2, 3, 6]), random.between(2, 12));
        let vertex = |_| Vector::from_fn(|axis, _| random.between(0, [reach, reach, dimension as i64 - 2][axis]));
        let mut vertices: Vec<Vector> = (0..count).map(vertex).collect();
        vertices.extend(random.one_in(4).then_some(vertices[0]));
        vertices.dedup();
        let last = vertices.len() as i64 - 1;
        let knots = (-1..=last + 1).map(|knot| whole(knot.clamp(0, last))).collect();
        let points =
            vertices.iter().map(|vertex| vertex.iter().take(dimension).copied().map(whole).collect()).collect();
        let polyline = Polyline { nurbs: Nurbs { degree: 1, knots, points, weights: None, range: None }, vertices };
        if last > 0 {
            polyline.assert_matches(&Options::new().with_exact_only(random.one_in(4)));
        }
    }
}
