//! Implicit curves against their parametric forms, their projective images and their factors.

use crunode::{
    AlgebraicPoint, Analysis, ErrorKind, ImplicitCurve, Neighbour, Number, Options, ParametricCurve, Region,
};

use crate::support::{ProjectiveMap, Random, analyzed, meet, random_polynomial, ratio, seeds, whole};

fn same_number(a: &Number, b: &Number) -> bool {
    a.is_real() == b.is_real() && meet(a.re(), b.re()) && meet(a.im(), b.im())
}

fn same_point(a: &AlgebraicPoint, b: &AlgebraicPoint) -> bool {
    a.is_at_infinity() == b.is_at_infinity() && same_number(a.x(), b.x()) && same_number(a.y(), b.y())
}

type Shape = (bool, String, usize, usize, usize, usize, Vec<Neighbour>);

/// What a real projective map keeps of a singular point.
fn shape(found: &crunode::SingularPoint) -> Shape {
    let (is_real, kind, tree) = (found.point().is_real(), found.kind().to_string(), found.neighbourhood().to_vec());
    (is_real, kind, found.multiplicity(), found.delta(), found.branches(), found.tangents().len(), tree)
}

fn invariants(analysis: &Analysis) -> (usize, Option<usize>, Vec<Shape>, Vec<usize>, Vec<usize>) {
    fn sorted<T: Ord>(items: impl Iterator<Item = T>) -> Vec<T> {
        let mut items: Vec<T> = items.collect();
        items.sort();
        items
    }
    let shapes = sorted(analysis.singular_points().iter().map(shape));
    let contacts = sorted(analysis.inflections().iter().map(|found| found.contact()));
    (analysis.components(), analysis.genus(), shapes, contacts, sorted(analysis.classes().iter().map(|c| c.size())))
}

fn random_rational_curve(random: &mut Random) -> String {
    let (degree, sparsity) = (3 + random.below(3), 1 + random.below(2));
    let [x, y, w] = [(); 3].map(|()| {
        let term = |power| format!(" + ({})*t^{power}", random.between(-3, 3) * i64::from(random.one_in(sparsity)));
        (0..=degree).map(term).collect::<String>()
    });
    format!("x = (0{x})/(0{w}), y = (0{y})/(0{w})")
}

#[test]
fn both_forms_of_a_rational_curve_have_the_same_points() {
    let (options, mut compared) = (Options::new(), 0);
    for text in seeds(60).map(|mut random| random_rational_curve(&mut random)) {
        // Some draws divide by zero or stay at one point.
        let Ok(algebra) = text.parse::<ParametricCurve>().and_then(|curve| curve.implicitize(&options)) else {
            continue;
        };
        let (parametric, implicit) = (algebra.analyze(&options).unwrap(), analyzed(&algebra.equation().to_string()));
        assert_eq!((implicit.components(), implicit.genus()), (1, Some(0)), "{text}");
        assert_eq!(implicit.singular_points().len(), parametric.singular_points().len(), "{text}");
        for own in implicit.singular_points() {
            let twin = parametric.singular_points().iter().find(|other| same_point(own.point(), other.point()));
            assert_eq!(twin.map(shape), Some(shape(own)), "{text}");
            for direction in own.tangents().iter().filter_map(|tangent| tangent.direction()) {
                let mut others = twin.unwrap().tangents().iter().filter_map(|tangent| tangent.direction());
                assert!(others.any(|other| (0..2).all(|i| same_number(&direction[i], &other[i]))), "{text}");
            }
        }
        assert_eq!(implicit.inflections().len(), parametric.inflections().len(), "{text}");
        for own in implicit.inflections() {
            let twin = parametric.inflections().iter().find(|other| same_point(own.point(), other.point()));
            assert_eq!(twin.map(|twin| twin.contact()), Some(own.contact()), "{text}");
        }
        compared += 1;
    }
    assert!(compared > 40);
}

/// Curves that sit where a shortcut could fail, as a projective image of them seldom does.
const AWKWARD: [&str; 30] = [
    // Vertical components, and leading coefficients that vanish.
    "x*(x^2 - 2)*(y^2 - x^3 - 1)",
    "(x^3 - 2)*(y - x)",
    "(x^3 - 2)*y^2 + x*y + 1",
    "(x^3 - 2)^2*y^2 - y - x",
    "x^2*y^3 + y^2 - x^2",
    // Degree 1 in y.
    "y*(x^3 - 2) - x",
    "y - x^5 + x^4",
    // A flecnode, a biflecnode, and an inflection above a node or a cusp.
    "x*y + x^4 + y^3",
    "x*y + x^4 + y^4",
    "(y^2 - x^2 - x^3)*(y - 1 - x^3)",
    "(y^2 - x^3)*(y - 1 - x^3)",
    // Several points on one vertical line.
    "(x^2 - 2)^2 + (y^2 - y - 1)^2",
    "(y^2 - y - 1)^2 - (x^3 - 2)*x",
    "x^4 + y^4 - 1",
    "y^2 + y - x^5 + x",
    "y^3 - x^4 - x - 1",
    "(y^2 - y)^2 + x*(y^2 - y) + x^3 - 1",
    "(x^3 - 2)*(y^3 - y - 1)",
    "(x^3 - 2)^2 + (y^2 - 3)^2*x",
    // A line through an inflection, and an inflection's tangent.
    "(y - x^3 + x)*(y - 2x)*(y + x)",
    "(y^2 - x^3 - 2)*x",
    "(y^2 - x^3 - 2)*(x^3 + 8)",
    "(y^2 - x^3 + x)*(3x^4 - 6x^2 - 1)",
    // Non-real points with a real coordinate, a real tangent or a vertical one.
    "(y - 1)^2 - (x^3 - 2)^2*x",
    "y*(y - x^3 + 2)",
    "(x - 1)*(x - y^3 + 3)",
    "(y - x)^2 - (x^3 - 2)^3",
    "(x^2 - 2y^2)*(y - x^3 - 5)",
    "(x - 1)^2 - (y^3 - 2)^3",
    "(x^2 + y^2)^3 - 4x^2*y^2",
];

#[test]
fn invariants_survive_projective_maps() {
    let random = seeds(25).map(|mut random| random_polynomial(&mut random, 4, 2, 3));
    for (text, mut random) in AWKWARD.map(String::from).into_iter().chain(random).zip(seeds(100)) {
        let image = std::iter::repeat_with(|| ProjectiveMap::new(&mut random).substituted(&text)).flatten().next();
        let image = image.unwrap();
        assert_eq!(invariants(&analyzed(&text)), invariants(&analyzed(&image)), "{text} and {image}");
    }
}

#[test]
fn a_product_adds_the_intersections_of_its_factors() {
    let delta = |analysis: &Analysis| analysis.singular_points().iter().map(|found| found.delta()).sum::<usize>();
    for mut random in seeds(40) {
        let [f, g] = [3, 2]
            .map(|most| (1 + random.below(most), 1 + random.below(2)))
            .map(|(degree, sparsity)| random_polynomial(&mut random, degree, 2, sparsity));
        let text = format!("({f})*({g})^2");
        let (f, g, product) = (analyzed(&f), analyzed(&g), analyzed(&text));
        if product.degree() < f.degree() + g.degree() {
            continue;
        }
        assert_eq!((product.components(), product.genus()), (f.components() + g.components(), None), "{text}");
        assert_eq!(delta(&product), delta(&f) + delta(&g) + f.degree() * g.degree(), "{text}");
        let is_simple = |point| !product.singular_points().iter().any(|found| same_point(found.point(), point));
        let kept = f.inflections().iter().chain(g.inflections()).filter(|found| is_simple(found.point()));
        assert_eq!(product.inflections().len(), kept.count(), "{text}");
    }
}

#[test]
fn factors_come_with_their_multiplicities() {
    let curve: ImplicitCurve = "(x/2 - y)^2*(x^2 + y^2)".parse().unwrap();
    let factors = curve.factors(&Options::new()).unwrap();
    let degrees: Vec<_> = factors.iter().map(|(factor, multiplicity)| (factor.degree(), *multiplicity)).collect();
    assert_eq!(degrees, [(1, 2), (2, 1)]);
    assert_eq!(curve.analyze(&Options::new()).unwrap().components(), 3);
}

#[test]
fn each_class_gives_exactly_its_points() {
    let options = Options::new();
    for text in AWKWARD {
        let analysis = analyzed(text);
        for (index, class) in analysis.classes().iter().enumerate() {
            let members: Vec<_> = analysis.singular_points().iter().filter(|p| p.class() == Some(index)).collect();
            let roots = crunode::roots::complex_roots(&class.polynomial(), &options).unwrap();
            assert_eq!((members.len(), roots.len()), (class.size(), class.size()), "{text}");
            for root in roots.iter().map(|root| root.value().to_complex()) {
                let [x, y, w] = class.coordinates().map(|part| {
                    let terms = part.terms().map(|(coefficient, powers)| {
                        root.powu(powers.iter().sum::<usize>() as u32)
                            * num_traits::ToPrimitive::to_f64(&coefficient).unwrap()
                    });
                    terms.sum::<num_complex::Complex64>()
                });
                let is_there = |point: &AlgebraicPoint| {
                    let own = point.to_complex();
                    let error = match point.is_at_infinity() {
                        true => (own.x * y - own.y * x).norm() + w.norm(),
                        false => (own.x * w - x).norm() + (own.y * w - y).norm(),
                    };
                    error < 1e-6 * (x.norm() + y.norm() + w.norm())
                };
                assert_eq!(members.iter().filter(|found| is_there(found.point())).count(), 1, "{text}");
            }
        }
    }
}

#[test]
fn a_polygon_holds_its_edges_and_not_its_notches() {
    let grid = analyzed("x*(x^2 - 1)*(x^2 - 4)*y*(y^2 - 1)*(y^2 - 4)");
    let count = |analysis: &Analysis, corners: &[[i64; 2]]| {
        let region = Region::polygon(corners.iter().map(|corner| corner.map(whole))).unwrap();
        analysis.clone().within(&region, &Options::new()).unwrap().singular_points().len()
    };
    assert_eq!(count(&grid, &[[-2, 0], [0, 2], [2, 0], [0, -2]]), 13);
    assert_eq!(count(&grid, &[[-2, -2], [2, -2], [2, 2], [0, 0], [-2, 2]]), 21);
    assert_eq!(count(&grid, &[[-2, -2], [2, 2], [2, -2], [-2, 2]]), 17);
    assert_eq!(count(&grid, &[[-1, -1], [0, 0], [2, 2]]), 4);
    // The node at (√2, √2) is exactly on a slanted edge.
    let node = analyzed("(x^2 + y^2 - 4)*(x - y)");
    assert_eq!(count(&node, &[[0, 0], [2, 2], [2, 0]]), 1);
    let beside = Region::polygon([[ratio(1, i64::MAX), whole(0)], [2, 2].map(whole), [2, 0].map(whole)]).unwrap();
    assert!(node.within(&beside, &Options::new()).unwrap().singular_points().is_empty());
    assert_eq!(Region::polygon([[0, 0], [1, 1]].map(|c| c.map(whole))).unwrap_err().kind(), ErrorKind::InvalidInput);
}

#[test]
fn a_constant_or_a_third_variable_is_an_error() {
    for (text, cause) in
        [("5", "constant"), ("x = x", "constant"), ("(x + 1)^2 = x^2 + 2x", "constant"), ("x + z", "z")]
    {
        let error = text.parse::<ImplicitCurve>().unwrap_err();
        assert!(error.kind() == ErrorKind::InvalidInput && error.to_string().contains(cause), "{text}: {error}");
    }
    assert!(ImplicitCurve::new("x^2 + t".parse().unwrap()).unwrap_err().to_string().contains("has t"));
}
