//! The whole check of a plane polynomial cubic, in closed form.
//!
//! With the cross products `a = d0 × d1`, `b = d0 × d2`, `c = d1 × d2` of the polygon's legs, the
//! curvature has the sign of `a(1-t)² + b·t(1-t) + c·t²`. Let `D = b² - 4ac`. If `D > 0` the whole
//! cubic has no real double point; if `D < 0` it has no real inflection, and one crossing at
//! `t = (2a - b ± √(-3D)) / 2(a - b + c)`. A cusp needs `D = 0`.

use smallvec::smallvec;

use super::{Approx, MAX_COORDINATE, ROUNDING, UNDERFLOW};
use crate::number::{Accuracy, Enclosure, Interval, Point, Sign};
use crate::spline::net::Net;
use crate::spline::{CurvePoint, Report, SelfIntersection};

struct Cubic {
    points: [[f64; 2]; 4],
    /// The largest absolute coordinate.
    size: f64,
    accuracy: Accuracy,
}

/// `None` for any other curve, and where the closed form leaves the answer undecided.
#[inline]
pub(crate) fn check(net: &Net<f64>, accuracy: Accuracy) -> Option<Report> {
    let is_plain = net.weights.is_none() && net.knots.is_none() && net.range.is_none();
    if !(is_plain && net.dimension == 2 && net.degree == 3 && net.count == 4) {
        return None;
    }
    let points = [0, 1, 2, 3].map(|index| net.points.get(index)).map(|[x, y, _]| [x, y]);
    let coordinates = points.as_flattened();
    if !coordinates.iter().all(|value| value.abs() <= MAX_COORDINATE) {
        return None;
    }
    let size = coordinates.iter().fold(0.0, |size, value| if value.abs() > size { value.abs() } else { size });
    Cubic { points, size, accuracy }.report()
}

impl Cubic {
    #[inline]
    fn report(&self) -> Option<Report> {
        let legs = [0, 1, 2].map(|leg| [0, 1].map(|axis| self.points[leg + 1][axis] - self.points[leg][axis]));
        let cross = |u: [f64; 2], v: [f64; 2]| {
            let (left, right) = (u[0] * v[1], u[1] * v[0]);
            // Each term is rounded in two differences, a product and the final difference.
            Approx { value: left - right, error: 4.0 * ROUNDING * (left.abs() + right.abs()) + UNDERFLOW }
        };
        let (a, b, c) = (cross(legs[0], legs[1]), cross(legs[0], legs[2]), cross(legs[1], legs[2]));
        let (start, end) = (a.sign()?, c.sign()?);
        let mut report = Report::default();
        if start == end && b.sign() == Some(start) {
            // The legs turn one way, by less than a half turn in all: a convex arc.
            return Some(report);
        }
        let discriminant = b * b - Approx::exact(4.0) * a * c;
        if discriminant.sign()? == Sign::Negative {
            let root = (Approx::exact(-3.0) * discriminant).sqrt();
            let (centre, leading) = (a + a - b, Approx::exact(2.0) * (a - b + c));
            let root = if leading.sign()? == Sign::Positive { root } else { -root };
            let [s, t] = [(centre - root) / leading, (centre + root) / leading];
            let margins = [s, Approx::exact(1.0) - t].map(Approx::sign);
            if margins.contains(&Some(Sign::Negative)) {
                return Some(report);
            }
            if margins != [Some(Sign::Positive); 2] {
                return None;
            }
            let CurvePoint { t: first, point } = self.enclose(s)?;
            let parameters = smallvec![first, Enclosure::from_interval(t.interval(), self.accuracy)?];
            report.self_intersections = vec![SelfIntersection { point, parameters, tangential: false }];
            return Some(report);
        }
        // The zeros in t/(1-t) are a/m and m/c, of which the first is the nearer to zero.
        let root = discriminant.sqrt();
        let m = Approx::exact(-0.5) * if b.value > 0.0 { b + root } else { b - root };
        let middle = m.sign()?;
        if start == middle {
            report.inflections.push(self.enclose(a / (a + m))?);
        }
        if end == middle {
            report.inflections.push(self.enclose(m / (m + c))?);
        }
        Some(report)
    }

    /// For a parameter that is proved to lie in (0, 1).
    #[inline]
    fn enclose(&self, parameter: Approx) -> Option<CurvePoint> {
        let at = parameter.value.clamp(0.0, 1.0);
        let rest = 1.0 - at;
        let basis = [rest * rest * rest, 3.0 * rest * rest * at, 3.0 * rest * at * at, at * at * at];
        let coordinate = |axis: usize| {
            let offsets = [1, 2, 3].map(|index| self.points[index][axis] - self.points[0][axis]);
            let value = self.points[0][axis] + (basis[1] * offsets[0] + basis[2] * offsets[1] + basis[3] * offsets[2]);
            // A term passes through at most nine roundings, and the speed is at most six times the extent.
            let extent = offsets[0].abs() + offsets[1].abs() + offsets[2].abs();
            let error = extent * (9.0 * ROUNDING + 6.0 * parameter.error) + ROUNDING * value.abs() + UNDERFLOW;
            Enclosure::from_interval(Interval::around(value, error), self.accuracy.for_size(self.size))
        };
        let t = Enclosure::from_interval(parameter.interval(), self.accuracy)?;
        Some(CurvePoint { t, point: Point::new(coordinate(0)?, coordinate(1)?, None) })
    }
}
