//! The meetings of distinct curves.

use crunode::{Curve, CurveQueries, ErrorKind, Intersections, Options, intersect_all};

use crate::support::{Nurbs, circle, holds, meet, polyline, ratio, seeds, segment, whole};

const GAP: f64 = 1.0 / 8192.0;

/// Also asserts that the exact step alone finds the same.
#[track_caller]
fn meetings(first: &Curve, second: &Curve, tolerance: f64) -> Intersections {
    let options = Options::new().with_tolerance(tolerance);
    let [fast, exact] = [false, true].map(|only| first.intersect(second, &options.clone().with_exact_only(only)));
    let [fast, exact] =
        [fast, exact].map(|found| found.unwrap_or_else(|error| panic!("{error}: {first:?} {second:?}")));
    assert_eq!(counts(&fast), counts(&exact), "{first:?} {second:?}");
    for (a, b) in fast.points().iter().zip(exact.points()).map(|(a, b)| (a.found(), b.found())) {
        assert!(meet(a.s(), b.s()) && meet(a.t(), b.t()), "{first:?} {second:?}");
        assert_eq!((a.is_tangential(), a.is_crossing()), (b.is_tangential(), b.is_crossing()), "{first:?} {second:?}");
    }
    fast
}

fn counts(found: &Intersections) -> [usize; 3] {
    [found.points().len(), found.overlaps().len(), found.near_contacts().len()]
}

#[test]
fn mixed_dimensions_are_refused() {
    let curves = [circle([0.0; 2], 1.0), Curve::bezier([[0.0; 3], [1.0; 3]]).unwrap()];
    for result in [curves[0].intersect(&curves[1], &Options::new()), intersect_all(&curves, &Options::new())] {
        let error = result.unwrap_err();
        assert!(error.kind() == ErrorKind::InvalidInput && error.to_string().contains("mixed dimensions"), "{error}");
    }
}

#[test]
fn crossing_is_told_from_touching_at_corners_cusps_seams_and_ends() {
    let (level, upright) = (polyline(&[[-1.0, 0.0], [1.0, 0.0]]), polyline(&[[0.0, -1.0], [0.0, 1.0]]));
    let (corner, cusp) = (polyline(&[[1.0, 1.0], [0.0, 0.0], [1.0, -1.0]]), segment("x = t^2, y = t^3", -0.5, 0.5));
    let (ring, ray) = (circle([-2.0, 0.0], 2.0), polyline(&[[0.0, 0.0], [1.0, 0.0]]));
    let (beak, point) = (segment("x = t^2, y = t^4 + t^5", -0.5, 0.5), polyline(&[[0.0; 2]; 2]));
    for (first, second, tangential, crossing) in [
        (&corner, &level, false, true),
        (&corner, &upright, false, false),
        (&corner, &cusp, false, false),
        (&cusp, &level, true, true),
        (&cusp, &upright, false, false),
        (&beak, &level, true, false),
        (&ring, &level, false, true),
        (&ring, &upright, true, false),
        (&ray, &upright, false, false),
        (&point, &ring, false, false),
    ] {
        for found in [meetings(first, second, 0.0), meetings(second, first, 0.0)] {
            let [only] = found.points() else { panic!("{found:?}") };
            let kind = (only.found().is_tangential(), only.found().is_crossing());
            assert_eq!(kind, (tangential, Some(crossing)), "{first:?} {second:?}");
        }
    }
}

#[test]
fn a_planted_contact_crosses_if_its_order_is_odd() {
    for mut random in seeds(40) {
        let ([a, b, c, d], order) = ([(); 4].map(|()| random.between(-3, 3)), random.between(1, 5));
        let at = random.between(-3, 3);
        let graph = |x: &str, extra: &str| {
            let y = format!("({a})*({x})^2 + ({b})*({x})^3 + {extra}");
            format!("x = ({x}) + ({c})*({y}), y = ({d})*({x}) + ({})*({y})", c * d + 1)
        };
        let first = segment(&graph("t", "0"), -1.0, 1.0);
        let second = segment(&graph("2t", &format!("(2t - ({at})/7)^{order}")), -0.5, 0.5);
        let found = meetings(&first, &second, 0.0);
        let [only] = found.points() else { panic!("{found:?}") };
        let only = only.found();
        assert!(holds(only.s(), &ratio(at, 7)) && holds(only.t(), &ratio(at, 14)));
        assert_eq!((only.is_tangential(), only.is_crossing()), (order > 1, Some(order % 2 == 1)));
    }
}

#[test]
fn a_planted_overlap_is_one_stretch() {
    for mut random in seeds(30) {
        let (dimension, degree) = (random.pick(&[2, 3]), random.between(1, 3));
        // The first coordinate rises, so the curve is simple.
        let point = |x| [whole(x)].into_iter().chain((1..dimension).map(|_| whole(random.between(-4, 4)))).collect();
        let curve = Nurbs::bezier((0..=degree).map(point).collect(), [0, 8]);
        let trimmed = |curve: Nurbs, range: [i64; 2]| Nurbs { range: Some(range.map(whole)), ..curve };
        let first = trimmed(curve.with_knot(&whole(random.between(1, 7))).unwrap(), [0, 6]);
        let second = trimmed(curve.with_knot(&ratio(13, 3)).unwrap().elevated().unwrap(), [1, 8]).reversed();
        let found = meetings(&first.curve(), &second.curve(), random.pick(&[0.0, 1e-6]));
        assert_eq!(counts(&found), [0, 1, 0], "{curve}");
        let (s, t) = (found.overlaps()[0].found().first(), found.overlaps()[0].found().second());
        for (end, value) in [(s.from(), 1), (s.to(), 6), (t.from(), -1), (t.to(), -6)] {
            assert!(holds(end, &whole(value)), "{curve}");
        }
    }
}

#[test]
fn an_overlap_hides_only_its_own_points() {
    let line = polyline(&[[0.0, 0.0], [9.0, 0.0]]);
    let other = polyline(&[[1.0, 0.0], [3.0, 0.0], [2.0, 1.0], [2.0, -1.0], [5.0, -1.0], [5.0, 1.0]]);
    let found = meetings(&line, &other, 0.0);
    assert_eq!(counts(&found), [1, 1, 0]);
    assert!(holds(found.points()[0].found().s(), &ratio(5, 9)));
}

#[test]
fn a_point_of_an_overlap_stays_hidden_when_both_curves_pass_it_again() {
    let first = polyline(&[[-2.0, 0.0], [2.0, 0.0], [2.0, 2.0], [0.0, 2.0], [0.0, -2.0]]);
    let second = polyline(&[[-1.0, 0.0], [1.0, 0.0], [1.0, -1.0], [-1.0, 1.0]]);
    assert_eq!(counts(&meetings(&first, &second, 0.0)), [0, 1, 0]);
    // Two parts of one curve with a triple point, which share one of its branches.
    let clover = |from, to| segment("x = t^3 - t, y = t^4 - t^2", from, to);
    assert_eq!(counts(&meetings(&clover(-1.5, 0.5), &clover(-0.5, 1.5), 0.0)), [0, 1, 0]);
}

#[test]
fn curves_that_both_turn_back_have_one_near_contact() {
    for (first, second) in [
        ("x = t^2, y = 0", "x = -t^2, y = 1/8192"),
        ("x = t^2, y = t^2, z = 0", "x = -(t^2 - 2)^2, y = -(t^2 - 2)^2, z = 1/8192"),
    ] {
        let found = meetings(&segment(first, -1.0, 2.0), &segment(second, -1.0, 2.0), 1e-3);
        assert_eq!(counts(&found), [0, 0, 1], "{second}");
        let contact = found.near_contacts()[0].found();
        assert!(contact.parameters()[0].contains(0.0) && holds(contact.distance(), &ratio(1, 8192)));
    }
}

#[test]
fn a_connected_set_of_nearest_pairs_is_one_near_contact() {
    let ring = circle([0.0; 2], 1.0);
    let line = polyline(&[[-1.0, 0.0], [0.0, 0.0], [0.3, 0.0], [1.0, 0.0]]);
    let skew = |text: &str| segment(text, -1.0, 2.0);
    for (first, second) in [
        (&ring, &circle([0.0; 2], 1.0 + GAP)),
        (&ring, &circle([2.0 + GAP, 0.0], 1.0)),
        (&circle([0.0; 2], GAP), &polyline(&[[0.0; 2]; 2])),
        (&line, &polyline(&[[2.0, GAP], [0.3, GAP], [0.1, GAP], [-0.5, GAP]])),
        (&line, &skew("x = t, y = t^4 + 1/8192")),
        (&skew("x = t^2, y = t^3"), &skew("x = -t^2 - 1/8192, y = t^3")),
        // Both curves stop there, so every second derivative of the distance is zero.
        (&skew("x = t^3, y = 0, z = 0"), &skew("x = 0, y = t^3, z = 1/8192")),
    ] {
        let found = meetings(first, second, 1e-3);
        assert_eq!(counts(&found), [0, 0, 1], "{first:?} {second:?}");
        assert!(holds(found.near_contacts()[0].found().distance(), &ratio(1, 8192)));
        assert_eq!(counts(&meetings(first, second, GAP / 2.0)), [0; 3]);
    }
}

#[test]
fn the_filter_agrees_with_the_exact_step_in_either_order() {
    for mut random in seeds(400) {
        let [first, second] = [(); 2].map(|()| random.grid_curve());
        let degree = first.degree.max(second.degree);
        if first.dimension() == second.dimension() && degree <= 3 {
            let (first, second, tolerance) = (first.curve(), second.curve(), if degree < 3 { 0.0371 } else { 0.0 });
            let swapped = second.intersect(&first, &Options::new().with_tolerance(tolerance)).unwrap();
            assert_eq!(counts(&meetings(&first, &second, tolerance)), counts(&swapped), "{first:?} {second:?}");
        }
    }
}
