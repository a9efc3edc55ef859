//! Real and complex roots, against each other and against planted answers.

use approx::{assert_abs_diff_eq, assert_relative_eq};
use crunode::roots::{complex_roots, count_real_roots, real_roots, real_roots_in};
use crunode::{CancelToken, Enclosure, ErrorKind, Options, Polynomial, parse_number};
use num_bigint::BigInt;
use num_complex::{Complex, Complex64};
use num_rational::BigRational;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn parse(text: &str) -> Polynomial {
    text.parse().unwrap()
}

fn ratio(numerator: i64, denominator: i64) -> BigRational {
    BigRational::new(numerator.into(), denominator.into())
}

fn product(factors: impl IntoIterator<Item = String>) -> String {
    factors.into_iter().map(|factor| format!("({factor})")).collect::<Vec<_>>().join("*")
}

fn sum(coefficients: &[i64]) -> String {
    let terms = coefficients.iter().enumerate().map(|(power, c)| format!("({c})*x^{power} + "));
    format!("{}x^{}", terms.collect::<String>(), coefficients.len())
}

const PLACES: u32 = 60;

/// Bounds in units of 10^-PLACES.
fn scaled_bounds(value: &Enclosure) -> [BigInt; 2] {
    let scaled = |text| parse_number(text, &Options::new()).unwrap() * BigInt::from(10).pow(PLACES);
    let [lower, upper] = value.decimal_bounds().unwrap().map(scaled);
    [lower.floor().to_integer(), upper.ceil().to_integer()]
}

/// Multiplies the enclosures back together, in exact midpoints and radii, and demands that every
/// coefficient is enclosed, and narrowly.
fn assert_roots_multiply_back(text: &str) {
    let polynomial = parse(text);
    let size = |z: &Complex<BigInt>| BigInt::from(z.re.magnitude() + z.im.magnitude());
    let unit = BigInt::from(10).pow(PLACES);
    let mut balls = vec![(Complex::from(BigInt::from(1)), BigInt::ZERO)];
    for root in complex_roots(&polynomial, &Options::new().with_digits(PLACES as usize)).unwrap() {
        let im = if root.value().is_real() { [BigInt::ZERO; 2] } else { scaled_bounds(root.value().im()) };
        let re = scaled_bounds(root.value().re());
        let (centre, radius) = (Complex::new(re[0].clone(), im[0].clone()), &re[1] - &re[0] + &im[1] - &im[0]);
        assert!(&radius * &unit <= (size(&centre) + &unit) * 8);
        for _ in 0..root.multiplicity() {
            let mut next = vec![(Complex::default(), BigInt::ZERO)];
            for (power, (value, error)) in balls.iter().enumerate() {
                next[power].0 -= value * &centre;
                next[power].1 += size(value) * &radius + error * (size(&centre) + &radius);
                next.push((value * &unit, error * &unit));
            }
            balls = next;
        }
    }
    assert_eq!(balls.len(), polynomial.degree() + 1, "{text}");
    let mut coefficients = vec![ratio(0, 1); balls.len()];
    for (coefficient, powers) in polynomial.terms() {
        coefficients[powers.iter().sum::<usize>()] = coefficient;
    }
    let scale = unit.pow(polynomial.degree() as u32);
    for ((value, error), coefficient) in balls.iter().zip(&coefficients) {
        let monic = coefficient / &coefficients[polynomial.degree()];
        let miss = size(&(value * monic.denom() - monic.numer() * &scale));
        assert!(miss <= error * monic.denom() * 2, "{text}");
    }
}

#[test]
fn hard_families_multiply_back() {
    let wilkinson = product((1..=20).map(|k| format!("x - {k}")));
    let exponential = (1..=40).rev().fold("1".to_owned(), |inner, k| format!("1 + x/{k}*({inner})"));
    let mandelbrot = (0..5).fold("x".to_owned(), |inner, _| format!("({inner})^2 + x"));
    for text in [
        &format!("{wilkinson} - x^19/2^23"),
        &exponential,
        &mandelbrot,
        &product((1..=12).map(|k| format!("(x - {k})^2 + 1e-{}", 9 * k))),
        &product((-6..=6).map(|k| format!("x^2 + 1e{}x + 1e{}", 150 * k, 300 * k))),
        "x^40 - 1",
        "x^40 + 1",
        "x^32 - 2(101x - 1)^2",
        "x^32 + 2(101x - 1)^2",
        "x^25 + (1e30x - 1)^3",
        "(x^2 + x + 1)^7 + 1e-200",
        "(x - 1)^12 + 1e-300",
        "(x^2 + 1)^3 (x^2 + x + 1)^2 (x^3 - 2) x^2",
        "1e-900x^9 + x^4 + 1e-700",
    ] {
        assert_roots_multiply_back(text);
    }
}

#[test]
fn chebyshev_roots_are_cosines() {
    let doubled = (0..6).fold("x".to_owned(), |inner, _| format!("2({inner})^2 - 1"));
    let roots = real_roots(&parse(&doubled), &Options::new()).unwrap();
    assert_eq!(roots.len(), 64);
    for (k, root) in roots.iter().enumerate() {
        assert_abs_diff_eq!(*root.value(), -(std::f64::consts::PI * (k as f64 + 0.5) / 64.0).cos(), epsilon = 1e-14);
    }
}

#[test]
fn complex_roots_come_in_the_stated_order() {
    let roots = complex_roots(&parse("(x^2 + 4)(x^2 + 1)(x - 5)(x^2 + 2x + 2)^2 (x^2 - 9)"), &Options::new()).unwrap();
    let expected = [(-3, 0), (3, 0), (5, 0), (-1, 1), (-1, -1), (0, 1), (0, -1), (0, 2), (0, -2)];
    assert_eq!(roots.len(), expected.len());
    for (root, (re, im)) in roots.iter().zip(expected) {
        assert_relative_eq!(*root.value(), Complex64::new(re.into(), im.into()), max_relative = 1e-12);
        assert_eq!((root.value().is_real(), root.multiplicity()), (im == 0, 1 + usize::from(re == -1)));
    }
}

#[test]
fn bad_input_names_its_cause() {
    let (options, [zero, one]) = (Options::new(), [ratio(0, 1), ratio(1, 1)]);
    let undefined = BigRational::new_raw(1.into(), 0.into());
    for (error, cause) in [
        (real_roots(&parse("x - x"), &options).unwrap_err(), "zero"),
        (complex_roots(&parse("0"), &options).unwrap_err(), "zero"),
        (count_real_roots(&parse("0"), &zero, &one, &options).unwrap_err(), "zero"),
        (real_roots(&parse("x + y"), &options).unwrap_err(), "variable"),
        (real_roots_in(&parse("x"), &one, &zero, &options).unwrap_err(), "reversed"),
        (count_real_roots(&parse("x"), &one, &zero, &options).unwrap_err(), "reversed"),
        (count_real_roots(&parse("x"), &zero, &undefined, &options).unwrap_err(), "denominator"),
    ] {
        assert!(error.kind() == ErrorKind::InvalidInput && error.to_string().contains(cause), "{error}");
    }
    let token = CancelToken::new();
    token.cancel();
    assert_eq!(complex_roots(&parse("x"), &options.with_cancel_token(token)).unwrap_err().kind(), ErrorKind::Cancelled);
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 150,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn sturm_counts_what_descartes_finds(
        factors in prop::collection::vec((prop::collection::vec(-4..=4i64, 1..5), 1..3), 1..5),
        start in -8..8i64,
        length in 0..12i64,
    ) {
        let polynomial = parse(&product(factors.iter().map(|(factor, power)| format!("({})^{power}", sum(factor)))));
        let (lower, upper, options) = (ratio(start, 2), ratio(start + length, 2), Options::new());
        let found = real_roots_in(&polynomial, &lower, &upper, &options).unwrap();
        prop_assert_eq!(count_real_roots(&polynomial, &lower, &upper, &options).unwrap(), found.len());
    }

    #[test]
    fn random_roots_multiply_back(coefficients in prop::collection::vec((-9..=9i64, 0..18u32), 1..14)) {
        assert_roots_multiply_back(&sum(&coefficients.iter().map(|(c, zeros)| c * 10i64.pow(*zeros)).collect::<Vec<_>>()));
    }

    #[test]
    fn planted_rationals_are_exact(planted in prop::collection::vec((any::<i64>(), any::<i64>(), 1..63u32, 1..63u32), 1..8)) {
        let mut planted: Vec<_> = planted.iter().map(|(a, b, i, j)| ratio(a >> i, (b >> j) | 1i64)).collect();
        let text = product(planted.iter().map(|root| format!("x - ({root})")).chain(["3x^4 + 7x + 11".into()]));
        let roots = real_roots(&parse(&text), &Options::new()).unwrap();
        let found = roots.iter().flat_map(|root| vec![root.value().exact().unwrap(); root.multiplicity()]);
        planted.sort();
        prop_assert_eq!(found.collect::<Vec<_>>(), planted);
    }
}
