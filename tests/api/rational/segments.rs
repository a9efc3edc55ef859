//! The segment test against `check`, and against the parameters of the whole curve's points.

use crunode::{Curve, CurveQueries, Enclosure, Options, Parameter, ParametricCurve};

use super::{analyzed, implicitized, planted, projective, shown};
use crate::support::{Random, seeds};

fn range(random: &mut Random) -> [f64; 2] {
    [random.between(-6, 0), random.between(1, 6)].map(|end| end as f64 / 2.0)
}

fn rounded<'a>(parameters: impl IntoIterator<Item = &'a Enclosure>) -> Vec<i64> {
    parameters.into_iter().map(|t| (t.midpoint() * 1e6).round() as i64).collect()
}

fn sorted(mut lists: Vec<Vec<i64>>) -> Vec<Vec<i64>> {
    lists.sort();
    lists
}

fn found(text: &str, [from, to]: [f64; 2]) -> Vec<(Vec<i64>, usize, usize)> {
    let points = implicitized(text).singular_points_on(from, to, &Options::new()).unwrap();
    points.iter().map(|it| (rounded(it.parameters()), it.multiplicity(), it.branches())).collect()
}

#[test]
fn proper_curves_agree_with_check_and_with_the_whole_curve() {
    let mut total = 0;
    for mut random in seeds(120) {
        let (text, ends @ [from, to]) = (projective(&planted(&mut random)), range(&mut random));
        if implicitized(&text).tracing_index() > 1 {
            continue;
        }
        let points = found(&text, ends);
        let crossings: Vec<_> = points.iter().filter(|it| it.2 > 1).map(|it| it.0.clone()).collect();
        total += crossings.len();

        let inside = |parameters: &[Parameter]| {
            let real = parameters.iter().filter_map(|t| if let Parameter::Finite(t) = t { t.as_real() } else { None });
            rounded(real.filter(|t| (from..=to).contains(&t.midpoint())))
        };
        let analysis = analyzed(&text);
        let finite = analysis.singular_points().iter().filter(|it| !it.point().is_at_infinity());
        assert_eq!(
            crossings,
            sorted(finite.map(|it| inside(it.parameters())).filter(|it| it.len() > 1).collect()),
            "{text}"
        );

        let report = Curve::segment(text.parse::<ParametricCurve>().unwrap(), from, to).check(&Options::new()).unwrap();
        let mut expected: Vec<_> = report.self_intersections().iter().map(|it| rounded(it.parameters())).collect();
        let both_ends = ends.map(|end| (end * 1e6) as i64);
        expected.extend(
            (report.is_closed() && !expected.iter().any(|it| it[0] == both_ends[0])).then(|| both_ends.to_vec()),
        );
        assert_eq!(crossings, sorted(expected), "{text}");
        let stationary = rounded(report.cusps().iter().chain(report.stops()).map(|it| it.t()));
        assert!(stationary.iter().all(|t| points.iter().any(|it| it.0.contains(t))), "{text}");
        assert!(points.iter().all(|it| (it.1 > it.2) == it.0.iter().any(|t| stationary.contains(t))), "{text}");
    }
    assert!(total >= 16, "{total}");
}

#[test]
fn a_retraced_segment_has_the_points_of_its_image() {
    for mut random in seeds(30) {
        let (text, [from, to]) = (projective(&planted(&mut random)), range(&mut random));
        let types =
            |points: Vec<(_, usize, usize)>| sorted(points.iter().map(|it| vec![it.1 as i64, it.2 as i64]).collect());
        let image = [-2.0, (from * from).max(to * to) - 2.0];
        assert_eq!(types(found(&text.replace('t', "(t^2 - 2)"), [from, to])), types(found(&text, image)), "{text}");
    }
}

#[test]
fn the_proper_parameter_may_pass_through_infinity() {
    // The node of u = 0 and u = ∞, and the cusp of u = ∞, with u = t/(t² - 1).
    let through = |text: &str| text.replace('u', "(t/(t^2 - 1))");
    let node = through("x = u/(1 + u^3), y = u^2/(1 + u^3)");
    assert_eq!(found(&node, [0.0, 1.0]), [(vec![0, 1_000_000], 2, 2)]);
    assert!(found(&node, [0.5, 9.0]).is_empty());
    assert_eq!(found(&through("x = 1/u^2, y = 1/u^3"), [0.5, 2.0]), [(vec![1_000_000], 2, 1)]);
}

#[test]
fn the_cases_that_the_printed_conditions_miss() {
    // A tacnode with one parameter outside repeats a root of the modified factor.
    let tacnode = "x = (2t - 1)(t - 2), y = t ((2t - 1)(t - 2))^2";
    assert!(found(tacnode, [0.0, 1.0]).is_empty());
    assert_eq!(found(tacnode, [0.0, 2.0]).len(), 1);
    for (fibre, roots) in [
        ("(4t - 1)(2t - 1)(4t - 3)", 3),
        ("(2t - 1)^3", 3),
        ("(t + 1)(2t - 1)(3t - 2)", 2),
        ("t (t + 1)(2t - 1)", 2),
        ("t (t - 1)(t - 3)", 2),
    ] {
        let points = found(&format!("x = {fibre}, y = t {fibre}"), [0.0, 1.0]);
        assert_eq!(Vec::from_iter(points.iter().map(|it| it.1)), [roots], "{fibre}");
    }
}

#[test]
fn irrational_points_of_multiplicity_four_are_counted() {
    // Over each of x = ±√(1/2), four real parameters meet on the axis.
    let text = "x = 8t^4 - 8t^2 + 1, y = t (2 (8t^4 - 8t^2 + 1)^2 - 1)";
    let multiplicities = |ends| Vec::from_iter(found(text, ends).iter().map(|it| it.1));
    assert_eq!([[-1.0, 1.0], [-0.5, 1.0], [0.0, 0.9]].map(multiplicities), [&[4, 4][..], &[3, 2], &[2]]);
    let points = implicitized(text).singular_points_on(0.0, 0.9, &Options::new()).unwrap();
    assert_eq!(shown(&[points[0].point()]), ["(-0.707106781187, 0)"]);
}
