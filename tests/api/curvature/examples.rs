//! Li and Wang's examples, and cases worked out on paper.

use crunode::{Curve, CurveQueries, ErrorKind, ImplicitCurve, ImplicitSurface, Options, ParametricCurve, Side};

use super::{branches, parametric, plane, sheets, sorted, space, surface, try_space};
use crate::support::ratio;

fn assert_lines(found: Vec<String>, expected: &str) {
    assert_eq!(found, sorted(expected.split_terminator("; ").map(String::from)));
}

#[test]
fn examples_1_to_9_are_plane_curves() {
    for (equation, expected) in [
        ("x^3 - x^2 + y^2", "(1, 1) m1 0.353553; (1, -1) m1 0.353553"),
        ("x^3 + x^2 + y^2", "(1, i) m1; (1, -i) m1"),
        ("x^3 - y^2", "(1, 0) m2 inf"),
        ("2x^4 - 3x^2y + y^2 - 2y^3 + y^4", "(1, 0) m1 2; (1, 0) m1 4"),
        ("x^4 + x^2y^2 - 2x^2y - xy^2 + y^2", "(1, 0) m2 2"),
        ("(x^2 + y^2)^2 + 3x^2y - y^3", "(1, 0) m1 2/3; (1, 1.73205) m1 2/3; (1, -1.73205) m1 2/3"),
        ("(x^2 + y^2)^3 - 4x^2y^2", "(1, 0) m1 1; (1, 0) m1 1; (0, 1) m1 1; (0, 1) m1 1"),
        ("x^6 - x^2y^3 - y^5", "(1, 0) m3 inf; (1, i) m1; (1, -i) m1"),
        ("(x - y)(x^2 + y^2 - 6x)", "(1, 1) m1 0; (0, 1) m1 1/3"),
    ] {
        assert_lines(branches(&plane(equation)), expected);
    }
}

#[test]
fn examples_10_and_11_are_surfaces() {
    let plane_and_sphere = surface("(x - y)(x^2 + y^2 + z^2 - 6x)");
    assert_eq!(plane_and_sphere.cone().to_string(), "x^2 - x*y");
    assert_lines(sheets(&plane_and_sphere), "(1, -1, 0) m1 K 0 H 0 k 0 0; (1, 0, 0) m1 K 1/9 H 1/3 k 1/3 1/3");
    assert_lines(
        sheets(&surface("x^4 + y^2 + yz^2 - z^2")),
        "(0, 1, 1) m1 K 0 H 0.176777 k -0.353553 0; (0, 1, -1) m1 K 0 H 0.176777 k -0.353553 0",
    );
}

#[test]
fn examples_12_to_15_are_space_curves() {
    let singular = "x^4 + y^2 + yz^2 - z^2";
    for (first, second, expected) in [
        ("x^2 + y^2 + z^2 - 4x", "x^2 + 2y - yz + z", "(0, 1, -2) m1 0.614817 -8/21"),
        ("x^2 + y^2 - 6x", "x^2 + z^2 - 6x", "(0, 1, 1) m1 1/6 0; (0, 1, -1) m1 1/6 0"),
        ("x^2 + y^2 - 2x", "x^2 + z^2 - 4x", "(0, 1, 1.41421) m1 1/3 -0.176777; (0, 1, -1.41421) m1 1/3 0.176777"),
        (singular, "x^2 + y^2 - 6x", "(0, 1, 1) m1 0.390868 -27/44; (0, 1, -1) m1 0.390868 27/44"),
        (singular, "xy", "(0, 1, 1) m1 0.353553 0; (0, 1, -1) m1 0.353553 0; (1, 0, 0) m1 2 0; (1, 0, 0) m1 2 0"),
    ] {
        assert_lines(branches(&space(first, second)), expected);
    }
}

#[test]
fn branches_that_part_late_are_told_apart() {
    for (equation, expected) in [
        ("(y - x^2)^2 + x^14", "(1, 0) m1; (1, 0) m1"),
        ("(y - x^2)^2 - 2x^14", "(1, 0) m1 2; (1, 0) m1 2"),
        ("(y - x^2)^2 + 3x^15", "(1, 0) m2 2"),
        ("(y^2 - x^3)(y - 3x^2)^3", "(1, 0) m2 inf; (1, 0) m1 6"),
        ("y^4 + x^6", "(1, 0) m2; (1, 0) m2"),
        ("y^4 - 2x^6", "(1, 0) m2 inf; (1, 0) m2 inf"),
        // y = ±√2·x ± √(±√2)·x², of which the two with +√2 are real.
        (
            "(y^2 + 2x^2)^2 - 2(2xy + x^4)^2",
            "(1, 1.41421) m1 0.457726; (1, 1.41421) m1 0.457726; (1, -1.41421) m1; (1, -1.41421) m1",
        ),
    ] {
        assert_lines(branches(&plane(equation)), expected);
    }
}

#[test]
fn degenerate_intersections_are_taken_as_sets() {
    for (first, second, expected) in [
        ("x^2 + y^2 + z^2 - 2x", "x^2 + y^2 - 2x", "(0, 1, 0) m1 1 0"),
        ("(y - x^2)^2", "(z - x^3)^3", "(1, 0, 0) m1 2 3"),
        ("(x - 1)(y - z)", "(x - 1)(y + z)^2", "(1, 0, 0) m1 0"),
        ("xy", "z(x + y + z)", "(1, 0, 0) m1 0; (0, 1, 0) m1 0; (1, 0, -1) m1 0; (0, 1, -1) m1 0"),
        ("y(y - x^9)", "z - y*x", "(1, 0, 0) m1 0; (1, 0, 0) m1 0 5/4"),
        ("y^2 - x^2", "z(z - 1)", "(1, 1, 0) m1 0; (1, -1, 0) m1 0"),
        ("y^2 - x^3", "z - x^2", "(1, 0, 0) m2 inf"),
        ("y^3 - x^4", "z^3 + x^5", "(1, 0, 0) m3 inf -inf; (1, 0, 0) m3; (1, 0, 0) m3"),
    ] {
        assert_lines(branches(&space(first, second)), expected);
    }
    assert!(try_space("x(y - z)", "x(y + z)").unwrap_err().to_string().contains("common component of degree 1"));
}

#[test]
fn sheets_are_the_real_patches() {
    for (equation, expected) in [
        ("x^2 + y^2 - z^2", ""),
        ("xy + z^3", ""),
        ("z^2 + x^4 + y^4", ""),
        ("(z - x^2)^2 + y^6", "(0, 0, 1) m2 K 0 H 1 k 0 2"),
        ("(z + x^2 - 2y^2)^3 (x - 1)", "(0, 0, 1) m1 K -8 H 1 k -2 4"),
        (
            "(z - y^2)^2 - 2x^4",
            "(0, 0, 1) m1 K 5.65685 H 2.41421 k 2 2.82843; (0, 0, 1) m1 K -5.65685 H 0.414214 k -2.82843 2",
        ),
    ] {
        assert_lines(sheets(&surface(equation)), expected);
    }
}

#[test]
fn a_point_off_the_curve_gets_the_value() {
    let options = Options::new();
    let ellipse: ImplicitCurve = "x^2/4 + y^2 = 1".parse().unwrap();
    let error = ellipse.curvature_at([ratio(1, 3), ratio(1, 2)], &options).unwrap_err();
    assert_eq!(error.to_string(), "the point (1/3, 1/2) is not on the curve: F = -13/18 there");
    assert_eq!(ellipse.curvature_at([f64::NAN, 0.0], &options).unwrap_err().kind(), ErrorKind::InvalidInput);

    let other = "(x^2 - 2)^2 = y^2".parse::<ImplicitCurve>().unwrap().analyze(&options).unwrap();
    let error = ellipse.curvature_at_point(other.singular_points()[0].point(), &options).unwrap_err();
    assert!(error.to_string().ends_with("F = -1/2 there"), "{error}");

    let saddle: ImplicitSurface = "z = x*y/3".parse().unwrap();
    let error = saddle.curvature_at([0.5, 0.25, 1.0], &options).unwrap_err();
    assert_eq!(error.to_string(), "the point (1/2, 1/4, 1) is not on the surface: F = 23/24 there");
}

#[test]
fn a_parameter_gives_the_branch_itself() {
    assert_lines(branches(&parametric("x = t^2, y = t^4")), "(1, 0) m1 2");
    assert_lines(branches(&parametric("x = t^4, y = t^6, z = t^10")), "(1, 0, 0) m2 inf 5");
    assert_lines(branches(&parametric("x = 1/(t + 1), y = 2/(t + 1), z = 1")), "(1, 2, 0) m1 0");
    let pole = "x = 1/t, y = t".parse::<ParametricCurve>().unwrap().curvature_at(0, &Options::new());
    assert!(pole.unwrap_err().to_string().contains("pole"));
}

#[test]
fn limits_at_a_knot_are_one_sided() {
    let options = Options::new();
    let spline = Curve::nurbs(2, [0, 0, 0, 1, 1, 2, 2, 2], [[-2, 1], [-1, 0], [0, 0], [0, 1], [4, 1]]).unwrap();
    let sides = spline.curvature_at(1, &options).unwrap();
    assert_eq!(Vec::from_iter(sides.iter().map(|local| local.side())), [Some(Side::Before), Some(Side::After)]);
    assert_eq!(Vec::from_iter(sides.iter().flat_map(branches)), ["(1, 0) m1 1/2", "(0, 1) m1 2"]);
    assert_eq!(spline.curvature_at(0.5, &options).unwrap()[0].side(), None);
    assert!(spline.curvature_at(3, &options).unwrap_err().to_string().contains("outside the curve's range [0.0, 2.0]"));

    // The torsion grows like 4/(3t).
    let cusp: ParametricCurve = "x = t^2, y = t^3, z = t^4".parse().unwrap();
    for (from, to, expected) in [(-1, 0, " -inf"), (0, 1, " inf"), (-1, 1, "")] {
        let local = Curve::segment(cusp.clone(), from, to).curvature_at(0, &options).unwrap();
        assert_eq!(branches(&local[0]), [format!("(1, 0, 0) m2 inf{expected}")]);
    }
}
