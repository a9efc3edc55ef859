//! The examples of Chen, Wang and Liu, "Computing singular points of plane rational curves" (2008), with its
//! misprints corrected.

use crunode::{Implicitization, Options, SingularPoint, SingularityKind};

use super::{analyzed, implicitized, polynomial, projective, shown, tree};

fn example(number: usize) -> String {
    let parts = match number {
        1 | 2 => ["t^4 - 40t^3 + 40t + 1", "t^4 + 480t^2 + 1", "t^4 + 40t^3 + 480t^2 + 40t + 1"],
        3 => ["t^6 + t^3 + t^2", "t^6 - t^4 - t^2", "t^6 + t^5 + t^4 - t - 1"],
        4 => [
            "3t^8 - 4t^7 + 5t^6 - 4t^5 + 4t^4 - 4t^3 - 3t^2 + 5t - 1",
            "-t^8 - 4t^7 + 4t^6 + 3t^5 - 5t^4 + 9t^2 - 10t + 3",
            "2t^8 - t^5 - t^2 + 1",
        ],
        5 => ["t^2 (t - 1)^5", "t^7", "(t - 1)^7"],
        _ => [
            "t^7 (5t - 1)^2 (2t - 1)^2 (4t - 1)^3 (t - 1)^3",
            "-(3t - 1)(1048t^6 - 3384t^5 + 3912t^4 - 2196t^3 + 633t^2 - 90t + 5)(2t - 1)^2 (4t - 1)^3 (5t - 1)^2 (t - 1)^3",
            "t^17",
        ],
    };
    projective(&parts.map(String::from))
}

/// Each multiplicity with its factor and its modified factor.
fn assert_factors(curve: &Implicitization, expected: &[(usize, &str, &str)]) {
    let factors = curve.singularity_factors(&Options::new()).unwrap();
    let found: Vec<_> =
        factors.iter().map(|d| (d.multiplicity(), d.form().clone(), d.modified_form().clone())).collect();
    let expected: Vec<_> = expected.iter().map(|&(r, d, modified)| (r, polynomial(d), polynomial(modified))).collect();
    assert_eq!(found, expected);
}

fn count(points: &[SingularPoint], kind: SingularityKind) -> usize {
    points.iter().filter(|point| point.kind() == kind).count()
}

fn invariants(point: &SingularPoint) -> (usize, usize, usize, String) {
    (point.multiplicity(), point.delta(), point.branches(), tree(point.neighbourhood()))
}

#[test]
fn example_1_has_one_factor_with_a_root_at_infinity() {
    let curve = implicitized(&example(1));
    let factor = "t*u*(37t^4 - 2868t^3*u - 16656t^2*u^2 + 2868t*u^3 + 37u^4)";
    assert_factors(&curve, &[(2, factor, factor)]);
    assert_eq!(shown(&curve.parameters_at(1, 1, &Options::new()).unwrap()), ["0", "inf"]);
}

#[test]
fn example_2_has_three_nodes_and_none_on_its_segment() {
    let (options, analysis) = (Options::new(), analyzed(&example(2)));
    let points = analysis.singular_points();
    assert_eq!(count(points, SingularityKind::Crunode), 3);
    let expected = ["128190757x^2 - 155748174x + 37688017", "536363y^2 - 1346526y + 673263"].map(polynomial);
    assert_eq!(points[0].point().minimal_polynomials(&options).unwrap(), expected);
    let curve = implicitized(&example(2));
    assert!(curve.singular_points_on(0, 1, &options).unwrap().is_empty());
    assert_eq!(curve.singular_points_on(-6, 100, &options).unwrap().len(), 2);
}

#[test]
fn example_3_has_an_axis_and_a_cusp() {
    let (options, curve) = (Options::new(), implicitized(&example(3)));
    let (d2, d4) = ("t^2 (2t^6 + 3t^5*u + 3t^4*u^2 + t^3*u^3 + 3t^2*u^4 + 3t*u^5 + u^6)", "t^4 - t^2*u^2 - u^4");
    assert_factors(&curve, &[(2, d2, d2), (4, d4, d4)]);
    let formulae = [2, 3, 4, 5].map(|r| curve.inversion_formula(r, &options).unwrap().is_some());
    assert_eq!(formulae, [true, false, true, false]);
    let analysis = curve.analyze(&options).unwrap();
    let kinds: Vec<_> = analysis.singular_points().iter().map(SingularPoint::kind).collect();
    assert_eq!(shown(&kinds), ["cusp", "ordinary 4-fold point", "acnode", "A_1", "A_1"]);
}

#[test]
fn example_4_has_a_triple_point_and_four_acnodes() {
    let (options, curve) = (Options::new(), implicitized(&example(4)));
    let factors = curve.singularity_factors(&options).unwrap();
    assert_eq!((factors.len(), factors[0].form().degree()), (2, 36));
    assert_eq!(*factors[1].form(), polynomial("(t - u)^2 (t - 2u)"));
    // Quadratic in t, with coefficients of degree four.
    assert_eq!(curve.inversion_formula(2, &options).unwrap().unwrap().degree(), 6);
    let analysis = curve.analyze(&options).unwrap();
    let points = analysis.singular_points();
    assert_eq!(
        [SingularityKind::Acnode, SingularityKind::D(5), SingularityKind::A(1)].map(|kind| count(points, kind)),
        [4, 1, 14]
    );
    assert_eq!(format!("{:.7}", points[1].point().x().re()), "-0.006509040");
}

#[test]
fn example_5_has_two_chains_of_double_points() {
    assert_factors(&implicitized(&example(5)), &[(2, "t^6 (t - u)^4", "t^6"), (5, "(t - u)^5", "(t - u)^5")]);
    let found: Vec<_> = analyzed(&example(5)).singular_points().iter().map(invariants).collect();
    assert_eq!(found, [(2, 3, 1, "2(2())".into()), (5, 12, 1, "2(2())".into())]);
}

#[test]
fn example_6_has_two_trees_and_21_nodes() {
    let (options, curve) = (Options::new(), implicitized(&example(6)));
    let factors = curve.singularity_factors(&options).unwrap();
    let nodes = factors[0].modified_form();
    assert_eq!(nodes.degree(), 42);
    let (d2, d10) = (format!("({nodes})((t - u)(2t - u)(5t - u))^2"), "(5t - u)^2 (2t - u)^2 (4t - u)^3 (t - u)^3");
    assert_factors(
        &curve,
        &[(2, &d2, &nodes.to_string()), (3, "(4t - u)^3 t^6", "1"), (7, "t^14", "t^14"), (10, d10, d10)],
    );
    let analysis = curve.analyze(&options).unwrap();
    let points = analysis.singular_points();
    let higher: Vec<_> = points.iter().filter(|point| point.delta() > 1).map(invariants).collect();
    assert_eq!(higher, [(10, 51, 4, "3()2()2()2()".into()), (7, 48, 1, "7(3(3()))".into())]);
    let kinds = [SingularityKind::Crunode, SingularityKind::Acnode, SingularityKind::A(1)];
    assert_eq!(kinds.map(|kind| count(points, kind)), [1, 2, 18]);
}
