//! Divisors of integers: trial division, roots, Pollard's rho and Lenstra's elliptic curves.
//!
//! Every divisor comes from a gcd or a division, so none depends on a primality test.

use dashu_base::UnsignedAbs;
use dashu_int::fast_div::ConstDivisor;
use dashu_int::modular::Reduced;

use super::{Int, IntExt};
use crate::budget::Budget;
use crate::error::Result;

const TRIAL_BITS: usize = 10;
const RHO_STEPS: usize = 1 << 14;
/// The giant step of the curves' second stage.
const STRIDE: usize = 210;

/// Whether each number below `bound` is prime.
fn sieve(bound: usize) -> Vec<bool> {
    let mut is_prime: Vec<bool> = (0..bound).map(|number| number > 1).collect();
    for prime in 2..=bound.isqrt() {
        if is_prime[prime] {
            (prime * prime..bound).step_by(prime).for_each(|multiple| is_prime[multiple] = false);
        }
    }
    is_prime
}

fn primes_below(bound: usize) -> impl Iterator<Item = usize> {
    sieve(bound).into_iter().enumerate().filter_map(|(number, is_prime)| is_prime.then_some(number))
}

/// The primes below 1024 that divide a number.
pub(crate) fn small_prime_divisors(number: &Int) -> impl Iterator<Item = Int> + use<> {
    let size = number.unsigned_abs();
    let bound = usize::try_from(&size).map_or(1 << TRIAL_BITS, |size| size.clamp(3, (1 << TRIAL_BITS) - 1) + 1);
    primes_below(bound).filter(move |&prime| &size % prime == 0).map(Int::from)
}

/// A positive number without any power of `divisor`, which is above 1.
pub(crate) fn without_powers(number: &Int, divisor: &Int, budget: &Budget) -> Result<Int> {
    budget.check()?;
    if number.is_zero() || !(number % divisor).is_zero() {
        return Ok(number.magnitude());
    }
    let rest = without_powers(&(number / divisor), &divisor.pow(2), budget)?;
    Ok(if (&rest % divisor).is_zero() { rest / divisor } else { rest })
}

/// A proper root of a positive number without [small prime divisors](small_prime_divisors), if it is a power.
pub(crate) fn perfect_root(number: &Int, budget: &Budget) -> Result<Option<Int>> {
    for exponent in primes_below(number.bits() / TRIAL_BITS + 3) {
        budget.check()?;
        let root = number.nth_root(exponent);
        if root.pow(exponent) == *number {
            return Ok(Some(root));
        }
    }
    Ok(None)
}

/// Looks for a proper divisor of an odd number above 1, and takes the modular products that it spends from
/// `allowance`. Above 256 bits a product counts by the square of its length. `None` once that is used up.
pub(crate) fn find_divisor(number: &Int, allowance: &mut usize, budget: &Budget) -> Result<Option<Int>> {
    let ring = ConstDivisor::new(number.unsigned_abs());
    let mut search = Search { number, ring: &ring, allowance, price: number.bits().div_ceil(256).pow(2), budget };
    let mut found = search.rho()?;
    let mut curve = 0;
    while found.is_none() && *search.allowance > 0 {
        // The bound follows the usual tables: about 2,000 after 25 curves, and 11,000 after 100.
        found = search.elliptic_curve(6 + curve, (200 + 70 * curve + curve * curve / 2).min(250_000))?;
        curve += 1;
    }
    Ok(found)
}

struct Search<'a> {
    number: &'a Int,
    ring: &'a ConstDivisor,
    allowance: &'a mut usize,
    price: usize,
    budget: &'a Budget,
}

/// `(x : z)` on a Montgomery curve.
type CurvePoint<'a> = [Reduced<'a>; 2];

impl<'a> Search<'a> {
    /// Whether the allowance covers more products.
    fn pay(&mut self, products: usize) -> Result<bool> {
        self.budget.check()?;
        *self.allowance = self.allowance.saturating_sub(products.saturating_mul(self.price));
        Ok(*self.allowance > 0)
    }

    fn divisor(&self, value: &Reduced) -> Option<Int> {
        Some(self.number.gcd_with(&value.residue().into())).filter(|common| !common.is_one() && common != self.number)
    }

    /// Brent's variant. A batch that finds every factor at once starts another walk, with a gcd at each step.
    fn rho(&mut self) -> Result<Option<Int>> {
        let one = self.ring.reduce(1u8);
        let (mut offset, mut batch) = (one.clone(), 32);
        let (mut walker, mut anchor, mut product, mut length) = (one.clone(), one.clone(), one.clone(), 0usize);
        for _ in 0..RHO_STEPS {
            if !self.pay(2)? {
                break;
            }
            walker = walker.sqr() + &offset;
            product *= &walker - &anchor;
            length += 1;
            if length.is_power_of_two() {
                anchor = walker.clone();
            }
            if length % batch == 0 {
                if let Some(divisor) = self.divisor(&product) {
                    return Ok(Some(divisor));
                }
                if product.residue().is_zero() {
                    (offset, product, length, batch) = (offset + &one, one.clone(), 0, 1);
                }
            }
        }
        Ok(None)
    }

    /// One curve of Suyama's family, with both stages.
    fn elliptic_curve(&mut self, seed: usize, bound: usize) -> Result<Option<Int>> {
        let small = |value: usize| self.ring.reduce(value);
        let (u, v) = (small(seed).sqr() - small(5), small(4 * seed));
        let mut point = [u.sqr() * &u, v.sqr() * &v];
        let denominator = small(16) * &point[0] * &v;
        let Some(inverse) = denominator.inv() else { return self.pay(100).map(|_| self.divisor(&denominator)) };
        let curve = Montgomery((&v - &u).sqr() * (&v - &u) * (small(3) * &u + &v) * inverse);
        let mut product = small(1);
        for (index, prime) in primes_below(bound).enumerate() {
            let power = prime.pow(bound.ilog(prime));
            if !self.pay(11 * power.ilog2() as usize)? {
                return Ok(self.divisor(&point[1]));
            }
            point = curve.multiple(&point, power);
            if index % 16 == 15
                && let Some(divisor) = self.divisor(&point[1])
            {
                return Ok(Some(divisor));
            }
        }
        if let Some(divisor) = self.divisor(&point[1]) {
            return Ok(Some(divisor));
        }
        // A prime `centre ± offset` kills the point if those two multiples have the same abscissa.
        let (is_prime, doubled) = (sieve(50 * bound + 2 * STRIDE), curve.doubled(&point));
        let mut odd = vec![point.clone(), Montgomery::sum(&doubled, &point, &point)];
        for index in 2..STRIDE / 4 {
            odd.push(Montgomery::sum(&odd[index - 1], &doubled, &odd[index - 2]));
        }
        let (stride, first) = (curve.multiple(&point, STRIDE), (bound / STRIDE).max(1));
        let (mut giant, mut next) = (curve.multiple(&stride, first), curve.multiple(&stride, first + 1));
        for centre in (first * STRIDE..50 * bound).step_by(STRIDE) {
            for (baby, offset) in odd.iter().zip((1..).step_by(2)) {
                if (is_prime[centre - offset] || is_prime[centre + offset]) && self.pay(3)? {
                    product *= &giant[0] * &baby[1] - &giant[1] * &baby[0];
                }
            }
            if !self.pay(6)? {
                break;
            }
            (next, giant) = (Montgomery::sum(&next, &stride, &giant), next);
        }
        Ok(self.divisor(&product))
    }
}

/// The curve `B·y² = x³ + A·x² + x`, given by `(A + 2)/4`.
struct Montgomery<'a>(Reduced<'a>);

impl<'a> Montgomery<'a> {
    fn doubled(&self, [x, z]: &CurvePoint<'a>) -> CurvePoint<'a> {
        let (plus, minus) = ((x + z).sqr(), (x - z).sqr());
        let gap = &plus - &minus;
        [plus * &minus, (&self.0 * &gap + minus) * gap]
    }

    fn sum([x, z]: &CurvePoint<'a>, [u, w]: &CurvePoint<'a>, difference: &CurvePoint<'a>) -> CurvePoint<'a> {
        let (left, right) = ((x - z) * (u + w), (x + z) * (u - w));
        [(&left + &right).sqr() * &difference[1], (left - right).sqr() * &difference[0]]
    }

    /// For a positive factor.
    fn multiple(&self, point: &CurvePoint<'a>, factor: usize) -> CurvePoint<'a> {
        let (mut low, mut high) = (point.clone(), self.doubled(point));
        for bit in (0..factor.ilog2()).rev() {
            let between = Self::sum(&low, &high, point);
            (low, high) =
                if factor >> bit & 1 == 1 { (between, self.doubled(&high)) } else { (self.doubled(&low), between) };
        }
        low
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn splits_planted_products_within_the_allowance_and_never_a_prime() {
        let (budget, mersenne) = (Budget::default(), (Int::ONE << 127) - Int::ONE);
        for (p, q) in [(1031u64, Int::from(1033)), (1_000_003, 1_000_033.into()), (1_000_000_000_039, mersenne.clone())]
        {
            let divisor = find_divisor(&(&q * p), &mut 2_000_000, &budget).unwrap().unwrap();
            assert!(divisor == p.into() || divisor == q);
        }
        assert_eq!(find_divisor(&mersenne, &mut 50_000, &budget).unwrap(), None);
        assert_eq!(perfect_root(&mersenne.pow(7), &budget).unwrap(), Some(mersenne.clone()));
        assert_eq!(perfect_root(&(mersenne.pow(2) * 1031), &budget).unwrap(), None);
        assert_eq!(without_powers(&(Int::from(6).pow(37) * -4), &6.into(), &budget).unwrap(), 4.into());
    }
}
