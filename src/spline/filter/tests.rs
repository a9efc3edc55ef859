//! The error bounds of patches against exact arithmetic.

use super::{CUT, Patch};
use crate::number::{Interval, Rat, RatExt};
use crate::spline::blossom::to_bezier;
use crate::spline::net::{ControlPoints, Net};
use crate::spline::plane::Axes;
use crate::testing::Random;

type Homogeneous = [Rat; 4];

impl ControlPoints<f64> for Vec<[f64; 3]> {
    fn get(&self, index: usize) -> [f64; 3] {
        self[index]
    }
}

fn exact(value: f64) -> Rat {
    Rat::from_double(value).unwrap()
}

fn blend(a: &Homogeneous, b: &Homogeneous, share: &Rat) -> Homogeneous {
    std::array::from_fn(|lane| &a[lane] + (&b[lane] - &a[lane]) * share)
}

/// The points of the part before a parameter.
fn before(points: &[Homogeneous], at: &Rat) -> Vec<Homogeneous> {
    let mut points = points.to_vec();
    for level in 1..points.len() {
        (level..points.len()).rev().for_each(|index| points[index] = blend(&points[index - 1], &points[index], at));
    }
    points
}

fn is_within(rounded: [f64; 4], error: [f64; 4], value: &Homogeneous) -> bool {
    (0..4).all(|lane| {
        let miss = exact(rounded[lane]) - &value[lane];
        -exact(error[lane]) <= miss && miss <= exact(error[lane])
    })
}

fn assert_holds(patch: &Patch, points: &[Homogeneous]) {
    let error = patch.error.to_array();
    assert!(patch.points.iter().zip(points).all(|(point, value)| is_within(point.to_array(), error, value)));
}

/// A span on small integers, whose offsets are exact, so that each bound stands alone. With its exact Bézier points.
fn span(random: &mut Random, is_clamped: bool) -> (Patch, Vec<Homogeneous>) {
    let degree = 2 + random.below(5);
    let mut points: Vec<[f64; 3]> = (0..=degree).map(|_| [(); 3].map(|()| random.between(-99, 99) as f64)).collect();
    points[0] = [0.0; 3];
    let mut knots: Vec<f64> = (0..2 * degree + 2).map(|_| random.unit()).collect();
    knots.sort_by(f64::total_cmp);
    let (count, knots) = (degree + 1, Some(&knots[..]).filter(|_| !is_clamped));
    let net = Net { dimension: 3, degree, count, points: &points, weights: None, knots, range: None };
    let mut values: Vec<Homogeneous> = points.iter().map(|&[x, y, z]| [x, y, z, 1.0].map(exact)).collect();
    let around: Vec<Rat> = net.knots_around(degree).into_iter().map(exact).collect();
    to_bezier(&mut values, &around, &net.span(degree).map(exact), |a, b, [left, at, right]| {
        blend(a, b, &((at - left) / (right - left)))
    });
    (Patch::of_span(&net, degree, Axes::SPACE), values)
}

#[test]
fn bezier_points_are_within_their_bound() {
    let mut random = Random::new(31);
    for _ in 0..60 {
        let (patch, points) = span(&mut random, false);
        assert_holds(&patch, &points);
    }
}

#[test]
fn cuts_and_values_are_within_their_bounds() {
    let mut random = Random::new(32);
    for _ in 0..60 {
        let (mut patch, mut points) = span(&mut random, true);
        patch.error = super::Lanes::ZERO;
        let at = random.unit();
        let value = before(&points, &exact(at)).pop().unwrap();
        assert!(is_within(patch.jet(at).value, patch.jet_error(0.0)[0], &value));
        let bounds = patch.point_within(Interval::point(at));
        assert!((0..3).all(|lane| exact(bounds[lane].lo()) <= value[lane] && value[lane] <= exact(bounds[lane].hi())));
        for _ in 0..3 {
            [patch, _] = patch.halves();
            points = before(&points, &exact(CUT));
            assert_holds(&patch, &points);
        }
    }
}
