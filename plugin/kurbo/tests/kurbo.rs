//! The adapter against kurbo's own evaluation.

use crunode::{Curve, ErrorKind};
use crunode_kurbo::prelude::*;
use kurbo::{BezPath, CubicBez, Line, ParamCurve, PathEl, PathSeg, Point, QuadBez};

fn path(text: &str) -> BezPath {
    BezPath::from_svg(text).unwrap()
}

#[test]
fn a_segment_has_the_findings_of_its_control_points() {
    let options = Options::new();
    let cubic = CubicBez::new((0.0, 0.0), (7.0, 4.0), (-2.0, 5.0), (4.0, 1.0));
    let expected = Curve::bezier([[0, 0], [7, 4], [-2, 5], [4, 1]]).unwrap().check(&options).unwrap();
    assert_eq!(expected.self_intersections().len(), 1);
    assert_eq!(cubic.check(&options).unwrap(), expected);
    assert_eq!(PathSeg::Cubic(cubic).check(&options).unwrap(), expected);
    assert_eq!(QuadBez::new((0.0, 0.0), (2.0, 0.0), (1.0, 0.0)).check(&options).unwrap().cusps().len(), 1);
    assert!(!Line::new((0.0, 0.0), (0.1, 0.7)).check(&options).unwrap().has_defects());
}

#[test]
fn inflections_are_where_kurbo_estimates_them() {
    let cubic = CubicBez::new((0.0, 0.0), (0.8, 1.0), (0.2, 1.0), (1.0, 0.0));
    let report = cubic.check(&Options::new()).unwrap();
    assert_eq!((report.inflections().len(), cubic.inflections().len()), (2, 2));
    for (proved, estimate) in report.inflections().iter().zip(cubic.inflections()) {
        assert!((proved.t().lo() - estimate).abs() < 1e-9);
    }
}

#[test]
fn a_subpath_keeps_the_parameter_of_each_segment() {
    for text in ["M0 0L3 .1Q5 2 7 .3C8 -1 9 4 11 1", "M0 0L3 .1Q5 2 7 .3L9 9", "M0 0L3 .1L4 4"] {
        let path = path(text);
        let curve = path.to_curves().remove(0);
        for (index, segment) in path.segments().enumerate() {
            let point = segment.eval(0.3);
            let closest = curve.closest([point.x, point.y], &Options::new()).unwrap();
            assert!(closest.distance().hi() < 1e-9, "{text}");
            assert!((closest.nearest()[0].t().lo() - (index as f64 + 0.3)).abs() < 1e-9, "{text}");
        }
    }
}

#[test]
fn raising_the_degree_does_not_bend_a_line() {
    let path = path("M0.1 0.2L1.3 0.9C2 1 2 2 1.7 2.3Q1 3 0.3 2.9Z");
    let report = path.check(&Options::new()).remove(0).unwrap();
    assert!(report.is_closed() && report.inflections().is_empty() && !report.has_defects());
    assert_eq!(report.corners().len(), 3);
}

#[test]
fn moves_and_closes_end_subpaths() {
    use PathEl::{ClosePath, LineTo, MoveTo};
    let at = |x, y| Point::new(x, y);
    let bow_tie = [MoveTo(at(0.0, 0.0)), LineTo(at(2.0, 2.0)), LineTo(at(2.0, 0.0)), LineTo(at(0.0, 2.0)), ClosePath];
    let rest = [LineTo(at(-1.0, 0.0)), MoveTo(at(5.0, 5.0)), MoveTo(at(6.0, 6.0)), ClosePath];
    let elements = [&[ClosePath][..], &bow_tie, &rest].concat();
    let [bow_tie, tail] = elements.to_curves().try_into().unwrap();
    let report = bow_tie.check(&Options::new()).unwrap();
    let [first, second] = report.self_intersections()[0].parameters() else { panic!() };
    assert!(report.is_closed() && first.contains(0.5) && second.contains(2.5));
    assert_eq!(tail.control_points(), Line::new((0.0, 0.0), (-1.0, 0.0)).to_curve().control_points());
    assert!(BezPath::new().check(&Options::new()).is_empty());
}

#[test]
fn a_bad_subpath_costs_only_its_own_result() {
    let mut path = path("M0 0L1 1M0 0C1 1 2 1 3 0");
    path.line_to((f64::NAN, 0.0));
    let [sound, bad] = path.check(&Options::new()).try_into().unwrap();
    assert!(!sound.unwrap().has_defects());
    assert_eq!(bad.unwrap_err().kind(), ErrorKind::InvalidInput);
}
