//! Identities that hold for all curves and surfaces.

use crunode::{ImplicitCurve, ImplicitSurface, LocalCurve, Options, ParametricCurve, Polynomial};
use nalgebra::Matrix3;
use num_complex::Complex64;

use super::{branches, invariants, parametric, plane, sheet_invariants, sheets, sorted, space, surface};
use crate::support::{Random, seeds};

/// A sum of the monomials with small random coefficients.
fn combination(random: &mut Random, monomials: &str) -> String {
    Vec::from_iter(monomials.split(' ').map(|monomial| format!("({})*{monomial}", random.between(-3, 3)))).join(" + ")
}

/// A rational rigid motion that takes `point` to the origin.
struct Motion {
    images: [String; 3],
    point: [i64; 3],
}

impl Motion {
    /// The rotation is that of an integer quaternion, about the z-axis in the plane.
    fn new(random: &mut Random, dimension: usize) -> Self {
        let mut draw = |is_used: bool| if is_used { random.between(-2, 2) } else { 0 };
        let (w, [a, b, c]) = (3, [dimension == 3, dimension == 3, true].map(&mut draw));
        let (skew, norm) = (Matrix3::new(0, -c, b, c, 0, -a, -b, a, 0), w * w + a * a + b * b + c * c);
        let matrix = Matrix3::identity() * norm + skew * (2 * w) + skew * skew * 2;
        let point = [true, true, dimension == 3].map(draw);
        let images = [0, 1, 2].map(|row| {
            let term =
                |axis: usize| format!("({})*({} - ({}))", matrix[(row, axis)], ["x", "y", "z"][axis], point[axis]);
            format!("(({})/{norm})", Vec::from_iter((0..dimension).map(term)).join(" + "))
        });
        Self { images, point }
    }

    fn moved(&self, equation: &str) -> Polynomial {
        let image = |letter: char| "xyz".find(letter).map_or(letter.to_string(), |axis| self.images[axis].clone());
        equation.chars().map(image).collect::<String>().parse().unwrap()
    }
}

fn all_invariants(local: &LocalCurve) -> Vec<String> {
    sorted(local.branches().iter().map(invariants))
}

#[test]
fn rigid_motions_change_nothing() {
    let options = Options::new();
    for mut random in seeds(12) {
        let start = random.pick(&["y^2", "x*y", "y^3", "y^3 - 2*x^2*y", "(y - x^2)^2", "x^2 + y^2"]);
        let curve = format!("{start} + x^5 + {}", combination(&mut random, "x^4 x^3*y x^2*y^2 y^4"));
        let motion = Motion::new(&mut random, 2);
        let [x, y, _] = motion.point;
        let moved = ImplicitCurve::new(motion.moved(&curve)).unwrap().curvature_at([x, y], &options).unwrap();
        assert_eq!(all_invariants(&moved), all_invariants(&plane(&curve)), "{curve}");

        let motion = Motion::new(&mut random, 3);
        let moved = |equation: &str| ImplicitSurface::new(motion.moved(equation)).unwrap();
        let [p, q, r] = [(); 3].map(|()| combination(&mut random, "x^2 x*y y^2 y*z z^2"));
        let sheeted = format!("(z + {p})^2 - 2*({} + {q})^2", random.pick(&["x", "y^2"]));
        let [after, before] = [moved(&sheeted).curvature_at(motion.point, &options).unwrap(), surface(&sheeted)];
        assert_eq!(before.sheets().len(), 2);
        let lines = [after, before].map(|local| sorted(local.sheets().iter().map(sheet_invariants)));
        assert_eq!(lines[0], lines[1], "{sheeted}");

        let (first, second) = (format!("z + {p}"), format!("{} + {r}", random.pick(&["z + x^3", "x*y*z", "x"])));
        let curve = moved(&first).intersection_curvature_at(&moved(&second), motion.point, &options).unwrap();
        assert_eq!(all_invariants(&curve), all_invariants(&space(&first, &second)), "{first}, {second}");
    }
}

#[test]
fn a_product_has_the_curvatures_of_its_factors() {
    for mut random in seeds(12) {
        let mut smooth = |tangents: &[&str], bend: &str, monomials| {
            format!("({} + {bend} + {})", random.pick(tangents), combination(&mut random, monomials))
        };
        // The last term joins the factors into one irreducible curve, and is too small to bend either.
        let [f, g] = ["x^2", "-x^2"].map(|bend| smooth(&["y", "y", "x + 2y"], bend, "x*y y^2 x^3"));
        let expected = sorted([&f, &g].into_iter().flat_map(|factor| branches(&plane(factor))));
        for product in [format!("{f}*{g}"), format!("{f}^2*{g}"), format!("{f}*{g} + x^9 + y^9")] {
            assert_eq!(branches(&plane(&product)), expected, "{product}");
        }

        let [f, g] = ["x^2", "-2x^2"].map(|bend| smooth(&["z", "z", "x + y - z"], bend, "x*y y^2 x*z z^2"));
        let expected = sorted([&f, &g].into_iter().flat_map(|factor| sheets(&surface(factor))));
        assert_eq!(sheets(&surface(&format!("{f}*{g}"))), expected, "{f}*{g}");

        let h = smooth(&["y", "y + 3z"], "z^2", "x^2 x*y x*z");
        let expected = sorted([&f, &g].into_iter().flat_map(|factor| branches(&space(factor, &h))));
        assert_eq!(branches(&space(&format!("{f}*{g}"), &h)), expected, "{f}*{g}, {h}");
    }
}

#[test]
fn parametric_and_implicit_forms_agree() {
    let options = Options::new().with_expansion(7);
    for mut random in seeds(16) {
        let x = format!("t^{}", random.between(1, 3));
        let y = format!("t^7 + {}", combination(&mut random, "t^3 t^4 t^6"));
        let curve: ParametricCurve = format!("x = {x}, y = {y}").parse().unwrap();
        let equation = curve.implicitize(&options).unwrap().equation().clone();
        assert_eq!(branches(&curve.curvature_at(0, &options).unwrap()), branches(&plane(&equation.to_string())));

        let height = combination(&mut random, "x y x^2 x*y y^2");
        let z = height.replace('x', &format!("({x})")).replace('y', &format!("({y})"));
        let lifted = space(&equation.to_string(), &format!("z = {height}"));
        assert_eq!(branches(&lifted), branches(&parametric(&format!("x = {x}, y = {y}, z = {z}"))), "{curve}, {z}");
    }
}

/// The singular points of a parametric curve come over the field of their parameters, and may be real where
/// those are not. An expansion forces the exact route, and without one the large classes go through balls.
#[test]
fn every_route_to_an_algebraic_point_agrees() {
    let (options, exact) = (Options::new(), Options::new().with_expansion(1));
    let mut isolated = 0;
    for (index, mut random) in seeds(4).enumerate() {
        let [x, y] = [(); 2].map(|()| combination(&mut random, "t t^2 t^3"));
        let curve: ParametricCurve = format!("x = t^4 + {x}, y = t^{} + {y}", 4 + index % 2).parse().unwrap();
        let analysis = curve.analyze(&options).unwrap();
        let implicit = ImplicitCurve::new(analysis.equation().clone()).unwrap();
        let mut real = Vec::new();
        for singular in analysis.singular_points().iter().filter(|it| !it.point().is_at_infinity()) {
            let local = implicit.curvature_at_point(singular.point(), &options).unwrap();
            assert_eq!((local.multiplicity(), local.branches().len()), (singular.multiplicity(), singular.branches()));
            if singular.point().is_real() {
                assert_eq!(branches(&local), branches(&implicit.curvature_at_point(singular.point(), &exact).unwrap()));
                isolated += usize::from(!local.branches()[0].is_real());
                real.push(branches(&local));
            }
        }
        assert_eq!(Vec::from_iter(implicit.curvature_at_singular_points(&options).unwrap().iter().map(branches)), real);
    }
    assert!(isolated > 0);
}

#[test]
fn a_real_branch_is_found_at_a_point_that_a_non_real_parameter_names() {
    // The parameters ±i·2^(1/4) reach the isolated point (-√2, 0), and the circle passes through it.
    let options = Options::new();
    let analysis = "x = t^2, y = t(t^4 - 2)".parse::<ParametricCurve>().unwrap().analyze(&options).unwrap();
    let circle: ImplicitCurve = "x^2 + (y - 1)^2 = 3".parse().unwrap();
    let local = circle.curvature_at_point(analysis.singular_points()[0].point(), &options).unwrap();
    assert_eq!(branches(&local), ["(1, -1.41421) m1 0.577350"]);
}

#[test]
fn rational_curvatures_are_exact_in_a_large_class() {
    let curve: ImplicitCurve = "(x^2 + y^2 - 9)(y^3 - x^3 + x*y - 1)".parse().unwrap();
    let points = curve.curvature_at_singular_points(&Options::new()).unwrap();
    assert_eq!(points.len(), 2);
    assert!(points.iter().all(|local| all_invariants(local).contains(&"m1 1/3".to_owned())));
}

#[test]
fn an_expansion_solves_its_equation() {
    const ORDER: usize = 9;
    let product =
        |a: &[Complex64], b: &[Complex64]| Vec::from_iter((0..=ORDER).map(|n| (0..=n).map(|k| a[k] * b[n - k]).sum()));
    for text in ["y^2 + 3x^3 - x*y^2", "x^3 - 2y^4 + x*y^3", "y^3 - 2x^3 + x^2*y^2", "(y - x^2)^2 - x^5 - y^3"] {
        let curve: ImplicitCurve = text.parse().unwrap();
        for branch in curve.curvature_at([0, 0], &Options::new().with_expansion(ORDER)).unwrap().branches() {
            let series = branch.expansion().unwrap().iter().map(|all| all.iter().map(|it| it.to_complex()).collect());
            let series: Vec<Vec<Complex64>> = series.collect();
            let axis = branch.tangent().iter().position(|value| value.to_complex() != Complex64::ZERO).unwrap();
            let powers = Vec::from_iter((0..=ORDER).filter(|&power| series[axis][power] != Complex64::ZERO));
            assert_eq!(powers, [branch.multiplicity()]);
            let mut residual = [Complex64::ZERO; ORDER + 1];
            for (coefficient, powers) in curve.polynomial().terms() {
                let mut term = vec![Complex64::ZERO; ORDER + 1];
                term[0] = coefficient.to_string().parse::<f64>().unwrap().into();
                for (factor, &power) in series.iter().zip(powers) {
                    (0..power).for_each(|_| term = product(&term, factor));
                }
                residual.iter_mut().zip(term).for_each(|(sum, value)| *sum += value);
            }
            assert!(residual.iter().all(|value| value.norm() < 1e-6), "{text}: {residual:?}");
        }
    }
}

/// Its products are large enough to be split.
#[test]
fn a_long_expansion_with_large_numbers_is_exact() {
    let curve: ImplicitCurve = "y(1 - 3^2000 x) = x".parse().unwrap();
    let local = curve.curvature_at([0, 0], &Options::new().with_expansion(48)).unwrap();
    for (power, value) in local.branches()[0].expansion().unwrap()[1].iter().skip(1).enumerate() {
        assert_eq!(value.re().exact().unwrap(), num_bigint::BigInt::from(3).pow(2000 * power as u32).into());
    }
}
