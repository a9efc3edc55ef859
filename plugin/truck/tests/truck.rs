//! The adapter against truck's own evaluation and builders.

use crunode::ErrorKind;
use crunode_truck::prelude::*;
use truck_modeling::*;

fn nurbs(knots: &[f64], points: &[[f64; 3]]) -> NurbsCurve<Vector3> {
    NurbsCurve::new(BSplineCurve::new(knots.to_vec().into(), points.iter().map(|&point| point.into()).collect()))
}

fn assert_same_curve(curve: &(impl ToCurve + ParametricCurve<Point = Point2>), parameters: &[f64]) {
    let converted = curve.to_curve().unwrap();
    for &t in parameters {
        let point = curve.subs(t);
        let closest = converted.closest([point.x, point.y], &Options::new()).unwrap();
        assert!(closest.distance().hi() < 1e-9 && (closest.nearest()[0].t().lo() - t).abs() < 1e-8, "t = {t}");
    }
}

fn polygon(corners: &[(f64, f64)]) -> Wire {
    let vertices: Vec<_> = corners.iter().map(|&(x, y)| builder::vertex(Point3::new(x, y, 0.0))).collect();
    (0..vertices.len()).map(|i| builder::line(&vertices[i], &vertices[(i + 1) % vertices.len()])).collect()
}

fn tilted<T: Mapped<Point3, Curve, Surface>>(shape: &T) -> T {
    builder::rotated(shape, Point3::new(0.3, 0.1, 0.7), Vector3::new(1.0, 2.0, 3.0).normalize(), Rad(0.9))
}

#[test]
fn a_b_spline_has_the_findings_of_its_control_points() {
    let points = [[0.0, 0.0], [7.0, 4.0], [-2.0, 5.0], [4.0, 1.0]];
    let spline = BSplineCurve::new(KnotVec::bezier_knot(3), points.map(Point2::from).into());
    let expected = crunode::Curve::nurbs(3, [0, 0, 0, 0, 1, 1, 1, 1], points).unwrap().check(&Options::new()).unwrap();
    assert_eq!(expected.self_intersections().len(), 1);
    assert_eq!(spline.check(&Options::new()).unwrap(), expected);
}

#[test]
fn weights_are_divided_out_exactly() {
    // The cusp of (0, 0), (1, 1), (0, 1), (1, 0), moved by (1, 5) and scaled by 1/3, which doubles cannot do.
    let points = [[1.0, 5.0, 3.0], [2.0, 6.0, 3.0], [1.0, 6.0, 3.0], [2.0, 5.0, 3.0]];
    let exact = nurbs(&KnotVec::bezier_knot(3), &points).to_curve().unwrap();
    assert_eq!(exact.control_points().unwrap()[0][1].to_string(), "5/3");
    assert!(exact.check(&Options::new()).unwrap().cusps()[0].t().contains(0.5));

    // These lie on the line x + y = 1, and their quotients in doubles do not.
    let points = [[1.0, 6.0, 7.0], [1.0, 2.0, 3.0], [6.0, 5.0, 11.0], [9.0, 4.0, 13.0]];
    let rounded = crunode::Curve::bezier(points.map(|[x, y, w]| [x / w, y / w])).unwrap();
    let is_straight = |curve: &crunode::Curve| {
        let profile = curve.curvature_profile(&Options::new()).unwrap();
        profile.largest().is_none_or(|at| at.curvature().unwrap().hi() == 0.0)
    };
    assert!(is_straight(&nurbs(&KnotVec::bezier_knot(3), &points).to_curve().unwrap()) && !is_straight(&rounded));
}

#[test]
fn control_points_may_be_at_infinity() {
    let points = [[2.0, 0.0, 1.0], [0.0, 1.0, 0.0], [-2.0, 0.0, 1.0], [0.0, -1.0, 0.0], [2.0, 0.0, 1.0]];
    let ellipse = nurbs(&[0.0, 0.0, 0.0, 1.0, 1.0, 2.0, 2.0, 2.0], &points);
    assert_same_curve(&ellipse, &[0.2, 0.9, 1.4]);
    let report = ellipse.check(&Options::new()).unwrap();
    assert!(report.is_closed() && !report.has_defects() && report.corners().is_empty());

    let points = [[0.0, 0.0, 1.0], [1.0, 2.0, 2.0], [1.0, 1.0, 0.0], [9.0, 1.0, 3.0], [5.0, 0.0, 1.0]];
    assert_same_curve(&nurbs(&[0.0, 0.0, 0.0, 0.0, 0.3, 1.0, 1.0, 1.0, 1.0], &points), &[0.1, 0.5, 0.8]);

    let ray = nurbs(&[0.0, 0.0, 1.0, 1.0], &[[0.0, 0.0, 1.0], [1.0, 0.0, 0.0]]);
    assert_eq!(ray.to_curve().unwrap_err().to_string(), "the curve runs to infinity at the knot 1");
}

#[test]
fn unclamped_knots_have_the_domain_that_truck_gives_them() {
    let knots = [0.0, 1.0, 2.0, 3.0, 4.0, 5.0];
    let points = [[3.0, 1.0], [4.0, 4.0], [1.0, 3.0]];
    assert_same_curve(&BSplineCurve::new(knots.to_vec().into(), points.map(Point2::from).into()), &[0.5, 2.5, 4.5]);
    assert_same_curve(&nurbs(&knots, &[[3.0, 1.0, 1.0], [8.0, 8.0, 2.0], [1.0, 3.0, 1.0]]), &[1.5, 2.5, 3.5]);
    assert_same_curve(&PolylineCurve(points.map(Point2::from).into()), &[0.5, 1.25]);
}

#[test]
fn bad_curves_are_errors() {
    let line = Line(Point2::new(0.0, 0.0), Point2::new(f64::NAN, 1.0));
    assert_eq!(line.to_curve().unwrap_err().to_string(), "a coordinate of control point 1 is not a finite number");
    let short = BSplineCurve::new_unchecked(vec![0.0].into(), vec![Point2::new(0.0, 0.0); 2]);
    assert_eq!(short.to_curve().unwrap_err().kind(), ErrorKind::InvalidInput);
    assert_eq!(PolylineCurve::<Point2>(vec![]).to_curve().unwrap_err().kind(), ErrorKind::InvalidInput);
}

#[test]
fn a_tilted_plate_with_a_round_hole_is_clean() {
    let mut face = builder::try_attach_plane(&[polygon(&[(0.0, 0.0), (4.0, 0.0), (4.0, 4.0), (0.0, 4.0)])]).unwrap();
    let start = builder::vertex(Point3::new(3.0, 2.0, 0.0));
    face.add_boundary(builder::rsweep(&start, Point3::new(2.0, 2.0, 0.0), -Vector3::unit_z(), Rad(7.0)));
    let solid = tilted(&builder::tsweep(&face, Vector3::unit_z()));
    let report = solid.check(&Options::new()).unwrap();
    assert_eq!((report.edges().len(), report.faces().len()), (12 + 9, 6));
    assert!(report.is_complete() && !report.has_defects());
}

#[test]
fn a_face_whose_edges_cross_is_named() {
    let wire = polygon(&[(0.0, 0.0), (4.0, 4.0), (4.0, 0.0), (0.0, 1.0)]);
    let face = tilted(&builder::try_attach_plane(&[wire]).unwrap());
    let report = Shell::from(vec![face.inverse()]).check(&Options::new()).unwrap();
    assert!(report.defective_faces().eq([&face.id()]) && report.defective_edges().next().is_none());
    let found = report.faces()[0].1.as_ref().unwrap();
    assert_eq!((found.crossings().len(), found.gaps().len()), (1, 0));
}

#[test]
fn a_gap_is_a_length_in_space_and_counts_from_the_tolerance() {
    let wire = polygon(&[(0.0, 0.0), (40.0, 0.0), (0.0, 3.0)]);
    let face = builder::try_attach_plane(std::slice::from_ref(&wire)).unwrap();
    wire[0].set_curve(Line(Point3::origin(), Point3::new(39.75, 0.0, 0.0)).into());
    let face = tilted(&face);
    let report = face.check(&Options::new()).unwrap();
    let [gap] = report.faces()[0].1.as_ref().unwrap().gaps() else { panic!() };
    assert!((gap.distance().lo() - 0.25).abs() < 1e-9);
    let report = face.check(&Options::new().with_tolerance(0.6)).unwrap();
    assert!(report.faces()[0].1.as_ref().unwrap().gaps().is_empty());
}

#[test]
fn only_planes_have_an_exact_intersection() {
    let (from, to) = (Point3::origin(), Point3::new(1.0, 0.0, 0.0));
    let plane = |y, z| Plane::new(from, to, Point3::new(0.0, y, z));
    let edge = |other: Surface| {
        let leader = Leader::Polyline(PolylineCurve(vec![from, from.midpoint(to), to]));
        let curve = IntersectionCurve::new_unchecked(Box::new(plane(1.0, 0.0).into()), Box::new(other), leader, 0.01);
        Edge::new(&builder::vertex(from), &builder::vertex(to), Curve::IntersectionCurve(curve))
    };
    let wire: Wire = vec![edge(plane(0.0, 1.0).into()), edge(plane(0.0, 1.0).into_bspline().into())].into();
    let report = wire.check(&Options::new()).unwrap();
    assert!(!report.edges()[0].1.as_ref().unwrap().has_defects());
    assert!(report.edges()[1].1.as_ref().unwrap_err().to_string().contains("leader"));
}
