//! The edges of each definition, and long curves on which a pairwise search would not finish.

use crunode::{Curve, CurveQueries, Enclosure, Options, Report};

fn checked(curve: &Curve) -> Report {
    curve.check(&Options::new()).unwrap()
}

/// Clamped, with the knots 0, 1, 2, …
fn uniform(degree: usize, points: impl IntoIterator<Item = [f64; 2]>) -> Curve {
    let points = Vec::from_iter(points);
    let knots = (0..=points.len() + degree).map(|index| (index.clamp(degree, points.len()) - degree) as f64);
    Curve::nurbs(degree, knots, &points).unwrap()
}

fn midpoints<'a>(enclosures: impl IntoIterator<Item = &'a Enclosure>) -> Vec<f64> {
    enclosures.into_iter().map(Enclosure::midpoint).collect()
}

#[test]
fn an_inflection_at_a_knot_is_regular() {
    let hairpins = uniform(2, [[0.0, 0.0], [9.0, 0.0], [-7.0, 2.0], [2.0, 2.0]]);
    assert_eq!(midpoints(checked(&hairpins).inflections().iter().map(|at| at.t())), [1.0]);
    assert_eq!(hairpins.is_regular(&Options::new()), Ok(true));
}

#[test]
fn an_overlap_continues_through_a_pole_at_a_knot() {
    // Two passes along the x axis through infinity, each of two spans that have their pole at the knot between.
    let points = [1, 2, 0, -1, 1, 2, 0, -1].map(|x| [x, 0]);
    let knots = [0, 0, 0, 1, 2, 2, 2, 3, 4, 4, 4];
    let report = checked(&Curve::nurbs(2, knots, points).unwrap().with_weights([2, 1, -1, -2, 2, 1, -1, -2]));
    assert_eq!(midpoints(report.poles()), [1.0, 3.0]);
    let passes = report.overlaps().iter().map(|overlap| [overlap.first(), overlap.second()]);
    let bounds: Vec<_> = passes.map(|[a, b]| midpoints([a.from(), a.to(), b.from(), b.to()])).collect();
    assert!(bounds.contains(&vec![0.0, 2.0, 2.0, 4.0]), "{bounds:?}");
}

#[test]
fn crossings_are_ordered_where_their_enclosures_are_not() {
    let points = [[0, 0], [90, 0], [80, 7], [71, -9], [60, 0], [50, -8], [41, 9], [30, 0], [20, 7], [11, -9]];
    let knots = [1.0, 1.0, 1f64.next_up(), 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0, 9.0, 9.0];
    let report = checked(&Curve::nurbs(1, knots, points).unwrap());
    let along = midpoints(report.self_intersections().iter().map(|found| found.point().x()));
    assert!(along.len() == 5 && along.is_sorted(), "{along:?}");
}

#[test]
fn a_long_collapsed_stretch_is_one_parameter() {
    let resting = std::iter::repeat_n([1.0, 0.0], 50_000);
    let report =
        checked(&uniform(1, [[0.0, 0.0], [5.0, 0.0], [5.0, 5.0]].into_iter().chain(resting).chain([[0.0, 3.0]])));
    let ([stretch], [touch]) = (report.collapsed(), report.self_intersections()) else { panic!("{report:?}") };
    assert_eq!(midpoints([stretch.from(), stretch.to(), &touch.parameters()[1]]), [3.0, 50_002.0, 3.0]);
}

#[test]
fn a_long_square_spiral_is_simple() {
    let corners = [[1.0, 1.0], [-1.0, 1.0], [-1.0, -1.0], [1.0, -1.0]];
    let spiral = uniform(1, (1..20_000).flat_map(|turn| corners.map(|corner| corner.map(|x| x * f64::from(turn)))));
    assert_eq!(spiral.is_simple(&Options::new()), Ok(true));
}

#[test]
fn a_span_with_a_pole_meets_the_few_spans_in_its_way() {
    // The first leg runs down from (0.5, 2) and returns from above, to cross the zigzag once at x = 0.5.
    let zigzag = (0..5000).map(|index| [f64::from(index - 2500), f64::from(index % 2)]);
    let points = [[0.5, 2.0], [0.5, 3.0], [-2600.0, 3.0]].into_iter().chain(zigzag);
    let report = checked(&uniform(1, points).with_weights((0..5003).map(|index| if index == 0 { -1 } else { 1 })));
    let [crossing] = report.self_intersections() else { panic!("{report:?}") };
    assert_eq!(midpoints(report.poles().iter().chain(crossing.point().coordinates())), [0.5, 0.5, 0.5]);
}

#[test]
fn straight_spans_of_high_degree_retrace_each_other() {
    // The control points swing to and fro along a line, twice in each span.
    let along = (0..=24).map(|index| f64::from(index).mul_add(0.5, 0.1).sin());
    let knots = [0, 1, 2].into_iter().flat_map(|knot| vec![knot; 13 - usize::from(knot == 1)]);
    let curve = Curve::nurbs(12, knots, along.map(|x| [x, 2.0 * x])).unwrap();
    let report = checked(&curve);
    assert!(report.self_intersections().is_empty() && report.cusps().len() >= 4 && report.overlaps().len() >= 4);
}

#[test]
fn the_highest_degree_is_within_reach() {
    let ring = Curve::bezier((0..=200).map(|index| f64::from(index) * 0.03).map(|angle| [angle.cos(), angle.sin()]));
    assert_eq!(ring.unwrap().is_simple(&Options::new()), Ok(true));
}

#[test]
fn overlaps_that_start_together_are_ordered_by_their_ends() {
    // The second pass is cut at a knot, and covers more of the first than the third does.
    let report = checked(&uniform(1, [[0.0, 0.0], [4.0, 0.0], [1.0, 0.0], [0.0, 0.0], [2.0, 0.0]]));
    let firsts = report.overlaps().iter().map(|overlap| midpoints([overlap.first().from(), overlap.first().to()]));
    assert_eq!(Vec::from_iter(firsts.take(2)), [[0.0, 0.5], [0.0, 1.0]]);
}

#[test]
fn a_loop_that_is_retraced_is_only_an_overlap() {
    let points = [[2, 1], [-1, 2], [2, 2], [2, -1], [2, 2], [-1, 2], [2, 1]];
    let curve = crunode::Curve::nurbs(3, [0, 0, 0, 0, 1, 1, 1, 2, 2, 2, 2], points).unwrap();
    let report = crunode::CurveQueries::check(&curve, &crunode::Options::new()).unwrap();
    assert_eq!((report.overlaps().len(), report.self_intersections().len()), (1, 0));
}
