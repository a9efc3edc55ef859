//! Parametrizations of implicit curves, and their arcs.

use crunode::{
    ArcEnds, Curve, CurveQueries, ErrorKind, ImplicitCurve, Limits, Options, ParametricCurve, Parametrization, Scalar,
};
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};

use crate::support::{Random, ratio, seeds, whole};

fn implicit(text: &str) -> ImplicitCurve {
    text.parse().unwrap()
}

fn without_factoring() -> Options {
    let mut limits = Limits::default();
    limits.factoring = 0;
    Options::new().with_limits(limits)
}

fn length(found: &Parametrization) -> usize {
    found.coordinates().unwrap().iter().map(|part| part.to_string().replace(' ', "").len()).sum()
}

/// Parametrizes over Q, and implicitizes back.
fn round_trip(curve: &ImplicitCurve, options: &Options) -> Parametrization {
    let found = curve.parametrize(options).unwrap_or_else(|error| panic!("{curve}: {error}"));
    let back = found.curve().unwrap_or_else(|| panic!("{curve}: {found:?}")).implicitize(options).unwrap();
    assert_eq!(back.tracing_index(), 1);
    assert_eq!(ImplicitCurve::new(back.equation()).unwrap().factors(options), curve.factors(options));
    found
}

fn implicitized(text: &str) -> Option<ImplicitCurve> {
    let algebra = text.parse::<ParametricCurve>().ok()?.implicitize(&Options::new()).ok()?;
    ImplicitCurve::new(algebra.equation()).ok()
}

fn polynomial(random: &mut Random, degree: usize, is_sparse: bool) -> String {
    let mut term =
        |power| format!("({})*t^{power}", if is_sparse && !random.one_in(3) { 0 } else { random.between(-9, 9) });
    format!("({})", (0..=degree).map(&mut term).collect::<Vec<_>>().join(" + "))
}

#[test]
fn a_random_curve_comes_back_and_is_no_longer() {
    for (mut random, degree) in seeds(20).zip((2..7).cycle()) {
        let [x, y, w] = [(); 3].map(|()| polynomial(&mut random, degree, false));
        let planted: ParametricCurve = format!("x = {x}/{w}, y = {y}/{w}").parse().unwrap();
        let Some(curve) = implicitized(&planted.to_string()) else { continue };
        let found = round_trip(&curve, &Options::new());
        let planted_length: usize =
            planted.coordinates().iter().map(|part| part.to_string().replace(' ', "").len()).sum();
        assert!(length(&found) <= planted_length + planted_length / 8, "{planted} became {found:?}");
    }
}

#[test]
fn curves_with_infinitely_near_points_come_back() {
    for (mut random, degree) in seeds(60).zip((3..9).cycle()) {
        let [x, y, w] = [(); 3].map(|()| polynomial(&mut random, degree, true));
        if let Some(curve) = implicitized(&format!("x = {x}/{w}, y = {y}/{w}")) {
            round_trip(&curve, &Options::new());
        }
    }
    for text in [
        "x = (t^2 + 1)^2, y = t*(t^2 + 1)^3",
        "x = t^2, y = t*(t^6 - 2)^2",
        "x = t^2, y = t*(t^4 + t^2 + 3)^3/(t^2 - 5)^2",
        "x = t^3 - 2t, y = (t^3 - 2t)^2*(t^2 + 1)",
        "x = t^6, y = t^8 + t^9",
    ] {
        round_trip(&implicitized(text).unwrap(), &Options::new());
    }
}

#[test]
fn the_field_survives_birational_maps() {
    for (mut random, (sum, is_over_q)) in
        seeds(12).zip([(3, false), (5, true), (-1, false), (21, false)].into_iter().cycle())
    {
        let mut small = || random.between(1, 4);
        let (u, v) = (format!("(x + {})", small()), format!("(y*({}x - 1) + {}x^2)", small(), small()));
        let curve = implicit(&format!("{u}^2 + {v}^2 = {sum}"));
        let found = curve.parametrize(&Options::new()).unwrap();
        assert_eq!((found.curve().is_some(), found.is_real(), found.genus()), (is_over_q, sum > 0, Some(0)), "{curve}");
    }
}

#[test]
fn the_radicand_is_small_where_the_conic_is_not() {
    for (equation, most) in [("x^2 + y^2 = 1000003", 3), ("10007x^2 + 1009y^2 = -100003", 30)] {
        let radicand = implicit(equation).parametrize(&Options::new()).unwrap().radicand().unwrap();
        assert!(radicand.abs() <= most.into(), "{equation}: {radicand}");
    }
}

#[test]
fn a_hard_number_is_a_limit_unless_a_place_of_odd_degree_avoids_it() {
    // Two primes that are 1 modulo 4.
    let hard = "((2^255 - 19)*(2^224 - 2^96 + 1))";
    let error = implicit(&format!("x^2 + y^2 = {hard}")).parametrize(&without_factoring()).unwrap_err();
    assert!(error.kind() == ErrorKind::LimitExceeded && error.to_string().contains("factoring"));
    for text in [
        "(x^2 + y^2)^2 = N*(x^2 - y^2)",
        "(x^2 + y^2)^2 = N*(x^3 - 2y^3)",
        "x^3 + 2y^3 = N*(x^2 + y^2)",
        "x^2 + y^2 = N^2",
        "x^2 + N*y^2 = 7^40*y",
        "(x^2 + N*y^2)^2 = 3x^3 + N*y^3",
        "x^5 + 2N*y^5 = (x^2 + N*y^2)^2",
    ] {
        round_trip(&implicit(&text.replace('N', hard)), &without_factoring());
    }
}

#[test]
fn the_first_example_of_sendra_and_winkler_is_short() {
    let text = "y + x + 2y^3 + 13/4*x*y^2 + 13/3*x^2*y + 6x^3 + y^5 + 9/4*x*y^4 + 4x^2*y^3 + 9x^3*y^2 + 4x^4*y + 9x^5";
    assert!(length(&round_trip(&implicit(text), &Options::new())) <= 89);
}

/// The point at `share` of each span, by de Casteljau's algorithm.
fn samples(curve: &Curve, share: &BigRational) -> Vec<[BigRational; 2]> {
    let exact = |value: &Scalar| value.to_rational().unwrap();
    let controls = curve.control_points().unwrap().into_iter().zip(curve.weights().unwrap());
    let controls: Vec<_> =
        controls.map(|(p, w)| [exact(&p[0]) * exact(&w), exact(&p[1]) * exact(&w), exact(&w)]).collect();
    assert!(controls.iter().all(|control| control[2].is_positive()));
    let degree = curve.degree().unwrap();
    let point = |span: &[[BigRational; 3]]| {
        let mut level = span.to_vec();
        while level.len() > 1 {
            level = level.windows(2).map(|p| [0, 1, 2].map(|k| &p[0][k] + (&p[1][k] - &p[0][k]) * share)).collect();
        }
        [0, 1].map(|axis| &level[0][axis] / &level[0][2])
    };
    controls.windows(degree + 1).step_by(degree).map(point).collect()
}

fn value(curve: &ImplicitCurve, [x, y]: &[BigRational; 2]) -> BigRational {
    curve.polynomial().terms().map(|(c, powers)| c * x.pow(powers[0] as i32) * y.pow(powers[1] as i32)).sum()
}

#[test]
fn an_arc_lies_on_its_curve_and_joins_its_ends() {
    for (text, from, to, through) in [
        ("x^2 + y^2 = 25", [5, 0], [0, 5], Some([3, 4])),
        ("x^2 + y^2 = 25", [5, 0], [0, 5], Some([-3, 4])),
        ("x^2 + y^2 = 25", [0, 5], [0, -5], Some([-3, 4])),
        ("x^2 + y^2 = 25", [3, 4], [3, 4], None),
        ("2x + 3y = 5", [1, 1], [-2, 3], None),
        ("xy = 6", [6, 1], [2, 3], None),
        ("y^2 = x^3 + x^2", [3, 6], [0, 0], None),
        ("y^2 = x^3 + x^2", [3, 6], [3, -6], None),
        ("x^3 + y^3 = 3xy", [0, 0], [0, 0], None),
        ("(x^2 + y^2)^2 = x^2 - y^2", [0, 0], [0, 0], Some([-1, 0])),
    ] {
        let (curve, ends) = (implicit(text), ArcEnds::new(from, to));
        let arc = curve.arc(&through.into_iter().fold(ends, ArcEnds::through), &Options::new()).unwrap();
        let at = |share| samples(arc.curve(), &share);
        assert_eq!((at(whole(0)).first(), at(whole(1)).last()), (Some(&from.map(whole)), Some(&to.map(whole))));
        assert!(arc.deviation() == 0.0 && at(ratio(2, 7)).iter().all(|point| value(&curve, point).is_zero()));
        if let Some([x, _]) = through {
            assert_eq!(at(ratio(1, 2)).iter().any(|point| point[0].is_negative()), x < 0, "{text}");
        }
        let report = arc.curve().check(&Options::new()).unwrap();
        assert!(report.poles().is_empty() && report.corners().is_empty() && report.overlaps().is_empty(), "{text}");
    }
}

#[test]
fn a_rounded_arc_keeps_within_its_bound() {
    let (curve, ends) = (implicit("x^2 + y^2 = 3"), ArcEnds::new([1.732, 0.0], [-1.732, 0.0]).through([0.0, -1.732]));
    let arc = curve.arc(&ends.with_tolerance(1e-3), &Options::new()).unwrap();
    assert!(arc.deviation() > 0.0 && arc.deviation() < 1e-13 && arc.curve().is_simple(&Options::new()).unwrap());
    for point in (1..9).flat_map(|step| samples(arc.curve(), &ratio(step, 9))) {
        // The distance from the circle is this value over more than 3.4.
        assert!(value(&curve, &point).abs().to_f64().unwrap() <= 3.4 * arc.deviation() && point[1].is_negative());
    }
}

#[test]
fn a_refusal_names_its_cause() {
    for (text, ends, cause) in [
        ("x^2 + y^2 = 1", ArcEnds::new([1, 0], [0, 1]), "2 bounded arcs"),
        ("x^2 + y^2 = 1", ArcEnds::new([1, 0], [1, 1]), "(1, 1) is not on the curve"),
        ("x^2 + y^2 = 1", ArcEnds::new([1, 0], [1, 1]).with_tolerance(0.25), "farther than 1/4"),
        ("x^2 + y^2 = 1", ArcEnds::new([1, 0], [0, 0]).with_tolerance(2), "equally far"),
        ("x^2 + y^2 = 1", ArcEnds::new([1, 0], [0, 1]).through([1, 0]), "no arc passes"),
        ("x^2 + y^2 = 1", ArcEnds::new([f64::NAN, 0.0], [0, 1]), "not finite"),
        ("xy = 1", ArcEnds::new([1, 1], [-1, -1]), "runs to infinity"),
        ("y^2 = x^3 - x^2", ArcEnds::new([0, 0], [1, 0]), "isolated point"),
        ("y^2 = x^3 - x", ArcEnds::new([0, 0], [1, 0]), "genus is 1"),
        ("xy", ArcEnds::new([0, 0], [1, 0]), "2 components"),
        ("x^2 + y^2 = -1", ArcEnds::new([0, 0], [1, 0]), "no real branch"),
    ] {
        let error = implicit(text).arc(&ends, &Options::new()).unwrap_err();
        assert!(error.kind() == ErrorKind::InvalidInput && error.to_string().contains(cause), "{text}: {error}");
    }
}
