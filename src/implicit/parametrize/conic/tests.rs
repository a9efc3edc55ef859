use super::*;
use crate::testing::Random;

fn diagonal(entries: [Int; 3]) -> Conic {
    Conic::from_matrix([0, 1, 2].map(|axis| unit(axis).map(|one| one * &entries[axis])), &Budget::default()).unwrap()
}

/// The same conic in random coordinates.
fn disguised(conic: &Conic, random: &mut Random, bits: usize) -> Conic {
    let basis = [(); 3].map(|()| [(); 3].map(|()| random.integer(bits)));
    Conic::from_matrix(conic.gram(&basis), &Budget::default()).unwrap_or_else(|_| conic.clone())
}

/// Whether it has a rational point, which is checked.
fn solves(conic: &Conic, allowance: usize) -> Option<bool> {
    let budget = Budget::default();
    match Solver::new(conic, &[], &budget).unwrap().decide(allowance, &budget).unwrap() {
        Verdict::Point(point) => Some(conic.value(&point).is_zero() && point != Vector::default()).filter(|&is| is),
        Verdict::NoPoint => Some(false),
        Verdict::Undecided(_) => None,
    }
}

#[test]
fn agrees_with_a_search_up_to_holzers_bound() {
    let mut random = Random::new(61);
    for _ in 0..300 {
        let [a, b, c] = [(); 3].map(|()| random.between(1, 30) * [1, -1][random.below(2)]);
        let is_zero = |x: i64, y: i64| {
            let rest = -(a * x * x + b * y * y) * c;
            (x, y) != (0, 0) && rest >= 0 && rest.isqrt().pow(2) == rest
        };
        let expected = (0..=60).any(|x| (0..=60).any(|y| is_zero(x, y)));
        let conic = diagonal([a, b, c].map(Int::from));
        assert_eq!(solves(&conic, 0), Some(expected), "{a} {b} {c}");
        assert_eq!(solves(&disguised(&conic, &mut random, 7), 100_000), Some(expected), "{a} {b} {c}");
    }
}

#[test]
fn sums_of_two_squares_follow_fermat_and_factor_only_where_they_must() {
    let circle = |radius_squared: Int| diagonal([Int::ONE, Int::ONE, -radius_squared]);
    // Primes: the first two are 3 modulo 4, and the others 1.
    let [p, q] = [89, 127].map(|bits| (Int::ONE << bits) - Int::ONE);
    let [r, s] = [(Int::ONE << 255) - Int::from(19), Int::from(1_000_000_009)];
    assert_eq!(solves(&circle(r.clone()), 0), Some(true));
    assert_eq!(solves(&circle((&p * &q).pow(2) * 5), 0), Some(true));
    assert_eq!(solves(&circle(&p * &r), 0), Some(false));
    assert_eq!(solves(&circle(&r * &s), 0), None);
    assert_eq!(solves(&circle(&r * &s), 5_000_000), Some(true));
    assert_eq!(solves(&circle(&q * 1_000_003), 5_000_000), Some(false));
    assert_eq!(solves(&circle(&p * &q), 20_000), None);
}
