//! The primes of the modular algorithms.

use super::PrimeField;

/// Every prime of [`large_primes`] is above `2^PRIME_BITS`.
pub(crate) const PRIME_BITS: usize = 61;

const CEILING: u64 = 1 << 62;

/// How far the first primes lie below the ceiling, so that small problems run no primality test.
const DISTANCES: [u16; 64] = [
    57, 87, 117, 143, 153, 167, 171, 195, 203, 273, 287, 317, 443, 483, 495, 575, 581, 603, 633, 663, 765, 773, 777,
    791, 813, 831, 923, 981, 993, 1001, 1007, 1017, 1197, 1241, 1293, 1353, 1433, 1515, 1553, 1575, 1581, 1595, 1617,
    1673, 1697, 1701, 1703, 1823, 1881, 1911, 1923, 2043, 2073, 2103, 2141, 2187, 2217, 2247, 2285, 2351, 2367, 2375,
    2397, 2421,
];

/// The primes below 2^62, descending.
pub(crate) fn large_primes() -> impl Iterator<Item = PrimeField> {
    let listed = DISTANCES.into_iter().map(|distance| CEILING - u64::from(distance));
    let further = (1 << PRIME_BITS..CEILING - u64::from(DISTANCES[63])).rev().filter(|&number| is_prime(number));
    listed.chain(further).map(PrimeField::new)
}

/// The odd primes from `start` on, ascending.
pub(crate) fn small_primes(start: u64) -> impl Iterator<Item = PrimeField> {
    (start.max(3)..CEILING).filter(|&number| is_prime(number)).map(PrimeField::new)
}

/// For numbers below 2^62. Miller and Rabin's test with the first twelve primes as bases has no
/// false answer below 3·10^23 (Sorenson and Webster, 2017).
pub(crate) fn is_prime(number: u64) -> bool {
    const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    if number < 2 || BASES.iter().any(|&base| number.is_multiple_of(base)) {
        return BASES.contains(&number);
    }
    if number < 41 * 41 {
        return true;
    }
    let field = PrimeField::new(number);
    let twos = (number - 1).trailing_zeros();
    BASES.iter().all(|&base| {
        let start = field.pow(field.element(base), (number - 1) >> twos);
        let mut squares = std::iter::successors(Some(start), |&x| Some(field.mul(x, x))).take(twos as usize);
        start == field.one() || squares.any(|x| x == field.neg(field.one()))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_lists_the_largest_primes() {
        let searched = (0..CEILING).rev().filter(|&number| is_prime(number)).take(70);
        assert!(searched.eq(large_primes().take(70).map(PrimeField::prime)));
    }

    #[test]
    fn primality_agrees_with_trial_division_and_rejects_a_strong_pseudoprime() {
        for number in 0..3000 {
            assert_eq!(is_prime(number), number > 1 && (2..number).all(|divisor| number % divisor != 0));
        }
        assert!(!is_prime(149_491 * 747_451 * 34_233_211));
    }
}
