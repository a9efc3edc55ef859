//! Invariance, independent identities, awkward kinds of curve, and errors.

use crunode::{
    Analysis, Curve, CurveQueries, ErrorKind, ImplicitCurve, Options, Parameter, ParametricCurve, Polynomial,
    SingularPoint,
};
use num_rational::BigRational;
use num_traits::{Pow, Zero};

use super::{analyzed, implicitized, planted, polynomial, projective, shown, tree};
use crate::support::{ratio, seeds, whole};

/// What a real projective map keeps.
fn types(analysis: &Analysis) -> Vec<String> {
    let singular = analysis.singular_points().iter().map(|it| {
        let mut tangents: Vec<_> = it.tangents().iter().map(|tangent| tangent.multiplicity()).collect();
        tangents.sort_unstable();
        format!("{} {} {} {tangents:?} {}", it.kind(), it.point().is_real(), it.branches(), tree(it.neighbourhood()))
    });
    let mut all: Vec<_> = singular.chain(analysis.inflections().iter().map(|it| it.contact().to_string())).collect();
    all.sort();
    all
}

/// For each multiplicity, the degrees of its factor and of its modified factor.
fn factor_degrees(text: &str) -> Vec<[usize; 3]> {
    let factors = implicitized(text).singularity_factors(&Options::new()).unwrap();
    factors.iter().map(|d| [d.multiplicity(), d.form().degree(), d.modified_form().degree()]).collect()
}

fn are_close(a: &[Parameter], b: &[Parameter]) -> bool {
    let matches = |a: &Parameter, b: &Parameter| match (a, b) {
        (Parameter::Finite(a), Parameter::Finite(b)) => (a.to_complex() - b.to_complex()).norm() < 1e-8,
        _ => a == b,
    };
    a.len() == b.len() && a.iter().all(|a| b.iter().any(|b| matches(a, b)))
}

#[test]
fn reparametrizations_keep_the_curve() {
    for mut random in seeds(25) {
        let text = projective(&planted(&mut random));
        let (inner, degree) =
            random.pick(&[("(2t + 1)/(t - 1)", 1), ("1/t", 1), ("t^2 - 1", 2), ("t + 1/t", 2), ("t^3/(t + 2)", 3)]);
        let other = text.replace('t', &format!("({inner})"));
        let (before, after) = (analyzed(&text), analyzed(&other));
        assert_eq!((before.equation(), types(&before)), (after.equation(), types(&after)), "{other}");
        assert_eq!(implicitized(&other).tracing_index(), degree * implicitized(&text).tracing_index());
        assert_eq!(factor_degrees(&text), factor_degrees(&other), "{other}");
    }
}

#[test]
fn projective_maps_keep_types_and_factors() {
    for mut random in seeds(25) {
        let (parts, matrix) = (planted(&mut random), random.matrix(3));
        let mapped = [0, 1, 2].map(|row| (0..3).map(|i| format!("+({})({})", matrix[row][i], parts[i])).collect());
        let [before, after] = [parts, mapped].map(|parts| projective(&parts));
        // A line may be sent to infinity.
        if implicitized(&before).degree() > 1 {
            assert_eq!(types(&analyzed(&before)), types(&analyzed(&after)), "{after}");
            let [a, b] = [&before, &after].map(|text| implicitized(text).singularity_factors(&Options::new()).unwrap());
            assert_eq!(a, b, "{after}");
        }
    }
}

#[test]
fn each_factor_has_r_roots_for_each_r_fold_point_of_the_trees() {
    for mut random in seeds(40) {
        let text = projective(&planted(&mut random));
        let analysis = analyzed(&text);
        let own = |it: &SingularPoint| format!("{}({})", it.multiplicity(), tree(it.neighbourhood()));
        let all: String = analysis.singular_points().iter().map(own).collect();
        let expected = (2..10).map(|r| [r, r * all.matches(&r.to_string()).count()]).filter(|[_, degree]| *degree > 0);
        assert!(expected.eq(factor_degrees(&text).into_iter().map(|[r, degree, _]| [r, degree])), "{text}");
    }
}

#[test]
fn the_implicit_route_agrees_and_its_points_invert() {
    let options = Options::new();
    for mut random in seeds(20) {
        let text = projective(&planted(&mut random));
        let (curve, analysis) = (implicitized(&text), analyzed(&text));
        let implicit = ImplicitCurve::new(curve.equation()).unwrap().analyze(&options).unwrap();
        assert_eq!(types(&analysis), types(&implicit), "{text}");
        let singular = analysis.singular_points().iter().map(|it| (it.point(), it.parameters()));
        let own: Vec<_> =
            singular.chain(analysis.inflections().iter().map(|it| (it.point(), it.parameters()))).collect();
        for (point, parameters) in &own {
            assert!(are_close(&curve.parameters_of(point, &options).unwrap(), parameters), "{text}: {point}");
        }
        let singular = implicit.singular_points().iter().map(SingularPoint::point);
        for point in singular.chain(implicit.inflections().iter().map(|it| it.point())) {
            let found = curve.parameters_of(point, &options).unwrap();
            assert!(own.iter().any(|(_, parameters)| are_close(&found, parameters)), "{text}: {point}");
        }
    }
}

fn value(polynomial: &Polynomial, at: &[(&str, &BigRational)]) -> BigRational {
    let values: Vec<_> =
        polynomial.variables().map(|name| at.iter().find(|(known, _)| *known == name).unwrap().1).collect();
    let term = |(factor, powers): (BigRational, &[usize])| {
        values.iter().zip(powers).fold(factor, |all, (&v, &k)| all * Pow::pow(v, k))
    };
    polynomial.terms().map(term).sum()
}

fn point_at(curve: &ParametricCurve, t: &BigRational) -> [BigRational; 2] {
    [0, 1]
        .map(|axis| &curve.coordinates()[axis])
        .map(|f| value(f.numerator(), &[("t", t)]) / value(f.denominator(), &[("t", t)]))
}

fn determinant(rows: &[Vec<BigRational>]) -> BigRational {
    let Some((first, rest)) = rows.split_first() else { return whole(1) };
    let minor =
        |column: usize| rest.iter().map(|row| [&row[..column], &row[column + 1..]].concat()).collect::<Vec<_>>();
    (0..rows.len()).rev().fold(whole(0), |sum, column| &first[column] * determinant(&minor(column)) - sum)
}

#[test]
fn the_determinant_is_the_equation_and_points_invert() {
    let options = Options::new();
    for mut random in seeds(30) {
        let parametric: ParametricCurve = projective(&planted(&mut random)).parse().unwrap();
        let curve = parametric.implicitize(&options).unwrap();
        let matrix = curve.matrix(&options).unwrap();
        let ratios = [(17, 101), (-23, 103)].map(|(x, y)| {
            let (x, y) = (ratio(x, 37), ratio(y, 41));
            assert!(curve.parameters_at(&x, &y, &options).unwrap().is_empty());
            let at = [("x", &x), ("y", &y)];
            let rows: Vec<_> = matrix.outer_iter().map(|row| row.map(|entry| value(entry, &at)).to_vec()).collect();
            determinant(&rows) / value(&curve.equation(), &at)
        });
        assert!(ratios[0] == ratios[1] && !ratios[0].is_zero(), "{parametric}");
        let t = ratio(7 * random.between(-3, 3) + 3, 7);
        let [x, y] = point_at(&parametric, &t);
        assert!(shown(&curve.parameters_at(x, y, &options).unwrap()).contains(&t.to_string()), "{parametric}");
    }
}

#[test]
fn inversion_formulae_give_the_planted_parameters() {
    let zero = whole(0);
    // Below μ, at μ = n/2 where a line of the basis has this axis, and at the axis of a lower μ.
    for (fibre, rest) in [("(t - 1)^2 (t + 2)", "t^5"), ("t^2 - 2", "t^2"), ("t^4 - t - 1", "t^2")] {
        let weight = format!("({fibre}) {rest} + t + 5");
        let text = projective(&[format!("({fibre})({rest} + 3)"), format!("({fibre})(2{rest} - t + 1)"), weight]);
        let fibre = polynomial(fibre);
        let formula = implicitized(&text).inversion_formula(fibre.degree(), &Options::new()).unwrap().unwrap();
        let ratios = [3, 4, 5, 6, 7]
            .map(whole)
            .map(|t| value(&formula, &[("x", &zero), ("y", &zero), ("t", &t)]) / value(&fibre, &[("t", &t)]));
        assert!(ratios.iter().all(|ratio| *ratio == ratios[0] && !ratio.is_zero()), "{text}");
    }
}

#[test]
fn a_span_is_part_of_its_whole_curve_in_its_own_parameter() {
    let points = [[0, 0], [1, 2], [3, 2], [4, 0]];
    let spline = Curve::nurbs(2, [1, 1, 1, 3, 7, 7, 7], points).unwrap().with_weights([1, 2, 2, 1]).with_range(2, 7);
    let spans = spline.rational_spans(&Options::new()).unwrap();
    assert_eq!(Vec::from_iter(spans.iter().map(|span| span.range())), [[2, 3].map(whole), [3, 7].map(whole)]);
    let joint = [ratio(5, 3), whole(2)];
    assert_eq!([1, 3].map(|t| point_at(spans[0].curve(), &whole(t))), [[0, 0].map(whole), joint.clone()]);
    assert_eq!([3, 7].map(|t| point_at(spans[1].curve(), &whole(t))), [joint, [4, 0].map(whole)]);
}

#[test]
fn symmetric_curves_have_non_real_points_with_one_real_coordinate() {
    let analysis = analyzed("x = t^6 + 3t^4 - 2t^2, y = t^7 + t^5 + 5t^3 + 11t");
    let mixed =
        analysis.singular_points().iter().map(SingularPoint::point).filter(|p| p.x().is_real() != p.y().is_real());
    let (on_axis, others): (Vec<_>, Vec<_>) = mixed.partition(|point| point.y().is_real());
    assert_eq!(shown(&Vec::from_iter(on_axis.iter().map(|point| point.y()))), ["0", "0"]);
    // The conjugate of such a point is its mirror image.
    assert!(others.iter().all(|point| point.y().re().contains(0.0)));
    let implicit = ImplicitCurve::new(analysis.equation().clone()).unwrap().analyze(&Options::new()).unwrap();
    assert_eq!(types(&analysis), types(&implicit));
}

#[test]
fn digits_reach_coordinates_and_parameters() {
    let options = Options::new().with_digits(40);
    let analysis = implicitized("x = t^4 - 2, y = t^6 - 2t^2").analyze(&options).unwrap();
    let Parameter::Finite(root) = &analysis.singular_points()[0].parameters()[1] else { panic!("not finite") };
    assert!(root.re().decimal_bounds().unwrap()[0].starts_with("1.18920711500272106671749997056047591529"));
}

#[test]
fn lines_and_conics_are_ordinary_and_bad_input_is_named() {
    let options = Options::new();
    for (text, degree) in [("x = 2, y = t^3", 1), ("x = 1/t, y = 3/t + 1", 1), ("x = t^2, y = 1/t^2", 2)] {
        let curve = implicitized(text);
        assert_eq!((curve.degree(), types(&analyzed(text))), (degree, Vec::new()));
        assert!(factor_degrees(text).is_empty() && curve.singular_points_on(-1, 1, &options).unwrap().is_empty());
    }
    let refused = |text: &str| text.parse::<ParametricCurve>().and_then(|curve| curve.analyze(&options)).unwrap_err();
    let cubic = implicitized("x = t^2, y = t^3");
    for (error, cause) in [
        (refused("x = 1, y = (t + 1)/(2t + 2)"), "constant"),
        (refused("x = t/0, y = t"), "division by zero"),
        (refused("x = t, y = t^2, z = t^3"), "plane curve"),
        (cubic.parameters_at(f64::NAN, 0, &options).unwrap_err(), "x is not finite"),
        (cubic.singular_points_on(1, 1, &options).unwrap_err(), "must increase"),
        (cubic.singular_points_on(0, f64::INFINITY, &options).unwrap_err(), "end is not finite"),
    ] {
        assert!(error.kind() == ErrorKind::InvalidInput && error.to_string().contains(cause), "{error}");
    }
    let expired = Options::new().with_timeout(std::time::Duration::ZERO);
    assert_eq!(cubic.singularity_factors(&expired).unwrap_err().kind(), ErrorKind::TimedOut);
}
