use crate::budget::Budget;
use crate::error::ErrorKind;
use crate::number::Int;
use crate::poly::{BiPoly, IntPoly, Poly, Ring, TriPoly};
use crate::testing::Random;

/// Irreducible by Eisenstein's criterion at 2.
fn eisenstein(random: &mut Random, degree: usize, bits: usize) -> IntPoly {
    let mut coefficients = random.polynomial(degree, bits).scale(&Int::from(2)).into_coefficients();
    coefficients[0] = &coefficients[0] * 2 + 2;
    coefficients[degree] += 1;
    IntPoly::new(coefficients).primitive(&Budget::default()).unwrap()
}

/// The minimal polynomial of the sum of the square roots of these primes.
fn swinnerton_dyer(primes: &[i64]) -> IntPoly {
    primes.iter().fold(IntPoly::variable(), |sum, &prime| {
        let shifted = sum.lifted().translated(&IntPoly::variable(), &Budget::default()).unwrap();
        shifted.resultant(&BiPoly::from_small(&[-prime, 0, 1]), &Budget::default()).unwrap()
    })
}

fn product<R: Ring>(factors: &[(Poly<R>, usize)]) -> Poly<R> {
    factors.iter().fold(Poly::one(), |all, (factor, multiplicity)| all * factor.power(*multiplicity))
}

fn assert_same<T: PartialEq + std::fmt::Debug>(found: &[T], planted: &[T]) {
    assert!(found.len() == planted.len() && planted.iter().all(|x| found.contains(x)), "{found:?} {planted:?}");
}

fn assert_factors(planted: &[(IntPoly, usize)]) {
    assert_same(&product(planted).scale(&Int::from(-6)).irreducible_factors(&Budget::default()).unwrap(), planted);
}

#[test]
fn finds_planted_factors() {
    let mut random = Random::new(36);
    for round in 0..120 {
        let mut planted = vec![(IntPoly::variable(), 2); usize::from(round % 5 == 0)];
        for _ in 0..round % 7 {
            let degree = 1 + random.below(1 + round % 13);
            let factor = eisenstein(&mut random, degree, 1 + round);
            if planted.iter().all(|(other, _)| *other != factor) {
                planted.push((factor, 1 + random.below(5) / 4));
            }
        }
        assert_factors(&planted);
    }
    assert_factors(&[110, 130].map(|degree| (eisenstein(&mut random, degree, 20), 1)));
    assert!(IntPoly::ZERO.irreducible_factors(&Budget::default()).unwrap().is_empty());
}

#[test]
fn recombines_polynomials_that_split_modulo_every_prime() {
    assert_factors(&[(swinnerton_dyer(&[2, 3, 5, 7, 11, 13]), 1)]);
    let scaled = swinnerton_dyer(&[2, 3, 5, 7]).lifted().evaluate(&IntPoly::from_small(&[1, 1001]));
    let parts = [swinnerton_dyer(&[2, 3, 5, 7, 11]), swinnerton_dyer(&[3, 5, 7, 13]), swinnerton_dyer(&[2, 3]), scaled];
    assert_factors(&parts.map(|part| (part.primitive(&Budget::default()).unwrap(), 1)));
}

#[test]
fn roots_of_unity_fall_into_one_factor_for_each_order() {
    for order in [1, 2, 12, 64, 105, 120, 240] {
        let whole = IntPoly::monomial(Int::ONE, order) - IntPoly::one();
        let factors = whole.irreducible_factors(&Budget::default()).unwrap();
        assert_eq!(factors.len(), (1..=order).filter(|divisor| order % divisor == 0).count());
        assert_eq!(product(&factors), whole);
    }
}

#[test]
fn stops_at_the_deadline() {
    let budget = Budget { deadline: Some(std::time::Instant::now()), ..Budget::default() };
    assert_eq!(swinnerton_dyer(&[2, 3, 5]).irreducible_factors(&budget).unwrap_err().kind(), ErrorKind::TimedOut);
}

/// Absolutely irreducible by Eisenstein's criterion at the inner variable.
fn eisenstein_curve(random: &mut Random, degree: usize, bits: usize) -> BiPoly {
    let mut rows: Vec<IntPoly> = (0..degree).map(|i| random.polynomial(degree - i - 1, bits).shifted_up(1)).collect();
    if rows[0].coefficient(1).is_zero() {
        rows[0].add_in(&IntPoly::variable());
    }
    rows.push(IntPoly::one() + random.polynomial(0, bits).shifted_up(1).scale(&random.below(2).into()));
    BiPoly::new(rows).primitive(&Budget::default()).unwrap()
}

fn curve(rows: &[&[i64]]) -> BiPoly {
    rows.iter().map(|row| IntPoly::from_small(row)).collect()
}

#[test]
fn finds_planted_factors_in_two_variables() {
    let mut random = Random::new(37);
    for round in 0..60 {
        let mut planted = vec![(curve(&[&[1, 0, 2]]), 2), (curve(&[&[-2], &[], &[1]]), 1)];
        planted.truncate(round % 3);
        for index in 0..round % 5 {
            let factor = eisenstein_curve(&mut random, 1 + (round + index) % 6, 8 + round);
            if factor.degree() > 1 || factor.leading().is_constant() || !factor.coefficient(0).is_zero() {
                planted.push((factor, 1 + random.below(5) / 4));
            }
        }
        assert_same(&product(&planted).irreducible_factors(&Budget::default()).unwrap(), &planted);
    }
    // The first two split at the first point tried, and the third loses its degree there.
    let planted = [curve(&[&[2, -1], &[], &[1]]), curve(&[&[11, -1], &[], &[1]]), curve(&[&[1], &[], &[-11, 1]])];
    for count in 1..=3 {
        let planted: Vec<_> = planted[..count].iter().map(|factor| (factor.clone(), 1)).collect();
        assert_same(&product(&planted).irreducible_factors(&Budget::default()).unwrap(), &planted);
    }
}

#[test]
fn counts_the_conjugate_factors_of_a_norm() {
    let (mut random, budget) = (Random::new(38), Budget::default());
    for round in 0..24 {
        let (count, degree) = (1 + round % 4, 1 + round / 4 % 3);
        // Linear in the root, with coprime coefficients, and of the same Eisenstein form at each root.
        let parts: TriPoly = (0..2).map(|_| eisenstein_curve(&mut random, degree, 6)).collect();
        let norm = parts.resultant(&eisenstein(&mut random, count, 4).lifted().lifted(), &budget).unwrap();
        assert_eq!(norm.irreducible_factors(&budget).unwrap().len(), 1);
        assert_eq!(norm.absolute_factor_count(&budget).unwrap(), count);
    }
}

#[test]
fn counts_the_factors_of_special_curves() {
    let cases: [(&[&[i64]], usize); 7] = [
        (&[&[0, 0, 1], &[], &[1]], 2),
        (&[&[1, 0, 1], &[], &[1]], 1),
        (&[&[-2, 0, 0, 1]], 3),
        (&[&[-2], &[], &[1]], 2),
        (&[&[-2], &[], &[0, 0, 1]], 2),
        (&[&[1, 0, 0, 0, 1], &[], &[], &[], &[1]], 1),
        // y = √(x² + 1) + √(x² + 2), whose fibres split modulo every prime.
        (&[&[1], &[], &[-6, 0, -4], &[], &[1]], 1),
    ];
    for (rows, count) in cases {
        assert_eq!(curve(rows).absolute_factor_count(&Budget::default()).unwrap(), count, "{rows:?}");
    }
}
