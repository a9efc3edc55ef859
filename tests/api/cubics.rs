//! Hilbert's method against Chen and Wang's examples, normal forms and the general method.

use crunode::{Cubic, CubicKind, Enclosure, ImplicitCurve, Options, Polynomial, Region, parse_number};
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};

use crate::support::{ProjectiveMap, analyzed, holds, meet, random_polynomial, ratio, seeds, whole};

const NORMAL_FORMS: [(&str, CubicKind); 22] = [
    ("y^2 - x^3 + x", CubicKind::Smooth),
    ("y^2 - x^3 - x", CubicKind::Smooth),
    ("y^2 - x^3 - 1", CubicKind::Smooth),
    ("y^2 - x^3 - 2", CubicKind::Smooth),
    ("y^2 - x^3 + 2", CubicKind::Smooth),
    ("x^3 + y^3 + 1 - 5x*y", CubicKind::Smooth),
    ("x^3 + 2y^3 + 3", CubicKind::Smooth),
    ("x*y*(x + y) - 1", CubicKind::Smooth),
    ("y^2 - x^3 - x^2", CubicKind::Crunode),
    ("x*y - x^3 - 2y^3", CubicKind::Crunode),
    ("y^2 - x^3 + x^2", CubicKind::Acnode),
    ("y^2 - x^3", CubicKind::Cusp),
    ("(x^2 + y^2 - 3)*x", CubicKind::ConicAndSecant),
    ("(x^2 + y^2 - 1)*(x - 1)", CubicKind::ConicAndTangent),
    ("(x^2 + y^2 - 1)*(x - 2)", CubicKind::ConicAndDisjointLine),
    ("(x^2 + y^2 + 1)*x", CubicKind::ConicAndDisjointLine),
    ("(x^2 - 2y^2)*(x - 1)", CubicKind::Triangle),
    ("x^3 + 2y^3 + 4 - 6x*y", CubicKind::ComplexTriangle),
    ("x^3 - 3x + 1", CubicKind::ConcurrentLines),
    ("x^3 - 2y^3", CubicKind::ComplexConcurrentLines),
    ("x^2*y", CubicKind::DoubleLineAndLine),
    ("y^3", CubicKind::TripleLine),
];

fn cubic_with(text: &str, options: &Options) -> Cubic {
    text.parse::<ImplicitCurve>().unwrap().cubic(options).unwrap_or_else(|error| panic!("{text}: {error}")).unwrap()
}

fn cubic(text: &str) -> Cubic {
    cubic_with(text, &Options::new())
}

/// Images of the normal forms, and random cubics.
fn samples(count: u64) -> Vec<String> {
    let mut texts: Vec<String> = NORMAL_FORMS.iter().map(|(text, _)| text.to_string()).collect();
    for (mut random, (text, _)) in seeds(count).zip(NORMAL_FORMS[..12].iter().cycle()) {
        texts.extend(ProjectiveMap::new(&mut random).substituted(text));
        let (size, sparsity) = random.pick(&[(2, 2), (2, 1), (1000, 1)]);
        texts.push(format!("({})/{}", random_polynomial(&mut random, 3, size, sparsity), random.between(1, 3)));
    }
    texts.extend(
        ["y^2 - x^3 - x^2 - 1e-60", "1e80*y^2 - x^3 + 1e-30*x + x*y^2", "x*y*(x + y) - 1 + 1e-40*x"].map(Into::into),
    );
    texts
}

fn exact_line(cubic: &Cubic) -> [BigRational; 3] {
    cubic.inflection_line().unwrap().each_ref().map(|c| c.exact().unwrap())
}

fn is_near(enclosure: &Enclosure, value: f64) -> bool {
    (enclosure.midpoint() - value).abs() < 1e-12
}

#[test]
fn the_first_example_has_an_acnode() {
    let found = cubic("-8x^3 - 12x^2*y - 6x*y^2 - y^3 - 7x^2 - 2x*y + 7y^2 - 2x - y");
    assert_eq!((found.s(), found.j(), found.kind()), (whole(360_000), whole(-1_728_000_000), CubicKind::Acnode));
    assert_eq!(exact_line(&found), [whole(1), ratio(1, 2), ratio(-1, 6)]);
    assert_eq!(found.double_point().unwrap().to_string(), "(-3/5, 1/5)");
    for (inflection, root) in found.inflections().iter().zip([-3f64.sqrt(), 3f64.sqrt()]) {
        assert!(is_near(inflection.point().x(), (9.0 + 4.0 * root) / 45.0));
        assert!(is_near(inflection.point().y(), (-3.0 - 8.0 * root) / 45.0));
    }
    assert_eq!(found.inflections()[2].to_string(), "(1 : -2 : 0)");
}

#[test]
fn the_second_example_has_a_cusp() {
    let found = cubic("-x^3 + 6x^2*y - 12x*y^2 + 8y^3 - 8x^2 + 38x*y - 35y^2 - 25x + 56y - 26");
    assert_eq!((found.s(), found.j(), found.kind()), (whole(0), whole(0), CubicKind::Cusp));
    assert_eq!(exact_line(&found), [1, -2, 3].map(whole));
    assert_eq!(found.double_point().unwrap().to_string(), "(-5/3, 2/3)");
    assert_eq!(found.inflections().iter().map(ToString::to_string).collect::<Vec<_>>(), ["(1 : 1/2 : 0)"]);
}

#[test]
fn the_third_example_has_one_inflection_in_the_unit_square() {
    let found = cubic("x*y^2 - (x - 1)*(2x - 1)");
    assert_eq!((found.s(), found.j(), found.kind()), (whole(1728), whole(0), CubicKind::Smooth));
    let ([a, b, c], p) = (found.inflection_line().unwrap(), (9.0 + 6.0 * 3f64.sqrt()).sqrt());
    assert_eq!((a.exact(), b.exact()), (Some(whole(1)), Some(whole(0))));
    assert!(is_near(c, -(p - 3.0) * 3f64.sqrt() / 6.0));
    let square = Region::rectangle([0, 1].map(whole), [0, 1].map(whole)).unwrap();
    assert_eq!(found.count_inflections_in(&square, &Options::new()).unwrap(), 1);
}

#[test]
fn projective_maps_keep_the_kind_and_scale_the_invariants() {
    for (text, kind) in NORMAL_FORMS {
        let normal = cubic(text);
        assert_eq!(normal.kind(), kind, "{text}");
        for map in seeds(8).map(|mut random| ProjectiveMap::new(&mut random)) {
            let Some(image) = map.substituted(text).map(|image| cubic(&format!("({image})/2"))) else { continue };
            let scale = ratio(map.determinant(), 2);
            assert_eq!(
                (image.kind(), image.s(), image.j()),
                (kind, normal.s() * scale.pow(4), normal.j() * scale.pow(6))
            );
        }
    }
}

#[test]
fn the_general_method_finds_the_same_points() {
    for text in samples(70) {
        let (found, general) = (cubic(&text), analyzed(&text));
        assert_eq!(found.kind().is_irreducible(), general.components() == 1 && general.degree() == 3, "{text}");
        assert_eq!(found.inflections().len(), general.inflections().len(), "{text}");
        for point in general.inflections().iter().map(|inflection| inflection.point()) {
            let is_same = |own: &crunode::CubicPoint| {
                own.is_at_infinity() == point.is_at_infinity()
                    && meet(own.point().x(), point.x().re())
                    && meet(own.point().y(), point.y().re())
            };
            assert!(found.inflections().iter().any(is_same), "{text}");
            let [a, b, c] = found.inflection_line().unwrap().each_ref().map(Enclosure::midpoint);
            let [x, y] = [point.x(), point.y()].map(|part| part.re().midpoint());
            let terms = [a * x, b * y, if point.is_at_infinity() { 0.0 } else { c }];
            assert!(terms.iter().sum::<f64>().abs() <= 1e-9 * terms.iter().fold(1.0, |sum, t| sum + t.abs()), "{text}");
        }
        if found.kind().is_irreducible() {
            let singular = general.singular_points().first();
            assert_eq!(found.double_point(), singular.map(|singular| singular.point()), "{text}");
            assert_eq!(found.kind().to_string(), singular.map_or("smooth".into(), |s| s.kind().to_string()), "{text}");
        }
    }
}

#[test]
fn sturm_counts_agree_with_locating_the_points() {
    let (options, mut inside) = (Options::new(), 0);
    for (text, mut random) in samples(30).into_iter().zip(seeds(1000)) {
        let (found, general) = (cubic(&text), analyzed(&text));
        for denominator in [1, 1, 7] {
            let corners = 3 + random.below(5);
            let mut corner =
                |_| [(); 2].map(|()| ratio(random.between(-3 * denominator, 3 * denominator), denominator));
            let region = Region::polygon((0..corners).map(&mut corner)).unwrap();
            let kept = general.clone().within(&region, &options).unwrap();
            assert_eq!(found.count_inflections_in(&region, &options).unwrap(), kept.inflections().len(), "{text}");
            assert_eq!(found.count_singular_points_in(&region, &options).unwrap(), kept.singular_points().len());
            inside += kept.inflections().len();
        }
    }
    assert!(inside > 30);
}

#[test]
fn an_inflection_on_the_boundary_is_counted() {
    // The inflection at the origin lies on an irrational line.
    let (found, options) = (cubic("y - x^3 + x*y^2"), Options::new());
    let tiny = parse_number("1e-50", &options).unwrap();
    for (lift, count) in [(-tiny.clone(), 1), (whole(0), 1), (tiny, 0)] {
        let corners = [[-1, -1], [1, 1], [-1, 1]].map(|[x, y]| [ratio(x, 9), ratio(y, 9) + &lift]);
        assert_eq!(found.count_inflections_in(&Region::polygon(corners).unwrap(), &options).unwrap(), count);
    }
}

fn form_at(polynomial: &Polynomial, [x, y, w]: &[BigRational; 3]) -> Vec<BigRational> {
    let term = |(coefficient, powers): (BigRational, &[usize])| {
        coefficient * x.pow(powers[0] as i32) * y.pow(powers[1] as i32) * w.pow(3 - (powers[0] + powers[1]) as i32)
    };
    polynomial.terms().map(term).collect()
}

#[test]
fn the_weierstrass_map_satisfies_its_identity() {
    let options = Options::new().with_digits(30);
    let texts = samples(15);
    for text in &texts[..texts.len() - 3] {
        let found = cubic_with(text, &options);
        let Some(form) = found.weierstrass(&options).unwrap() else {
            assert!(!found.kind().is_irreducible());
            continue;
        };
        let value = |entry: &Enclosure| parse_number(entry.decimal_bounds().unwrap()[0], &options).unwrap();
        let rows = form.matrix().each_ref().map(|row| row.each_ref().map(value));
        let minor = |i: usize, j: usize| &rows[1][i % 3] * &rows[2][j % 3];
        let determinant: BigRational = (0..3).map(|i| &rows[0][i] * (minor(i + 1, i + 2) - minor(i + 2, i + 1))).sum();
        let [x, y] = [ratio(3, 7), ratio(-11, 5)];
        let image = rows.each_ref().map(|[a, b, c]| a * &x + b * &y + c);
        let expected = determinant * (y.pow(2) - x.pow(3) - form.a() * &x - form.b());
        let error = form_at(&text.parse().unwrap(), &image).into_iter().sum::<BigRational>() - &expected;
        assert!(!expected.is_zero() && (error / expected).abs().to_f64().unwrap() < 1e-12, "{text}");
    }
}

#[test]
fn a_weierstrass_form_is_its_own() {
    let form = cubic("y^2 = x^3 - x/3 + 5").weierstrass(&Options::new()).unwrap().unwrap();
    assert_eq!((form.a(), form.b()), (&ratio(-1, 3), &whole(5)));
    assert!((0..9).all(|index| holds(&form.matrix()[index / 3][index % 3], &whole((index % 4 == 0).into()))));
    assert_eq!(form.to_matrix3(), nalgebra::Matrix3::identity());
}

#[test]
fn other_degrees_are_no_cubics() {
    for text in ["x^2 + y^2 - 1", "(y^2 - x^3)^2"] {
        assert!(text.parse::<ImplicitCurve>().unwrap().cubic(&Options::new()).unwrap().is_none());
    }
}
