//! Horner's rule on a real or complex disk, in fixed point and without allocation in the loop.
//!
//! Let `ρ` bound the absolute values on the disk, and `M(k)` be the `k`-th Horner sum of the absolute
//! coefficients at `ρ`. Sum `k` is held in units of `2^(scale(k) - fraction bits)`, where `2^scale(k)`
//! lies between a bound on `M(k)` and its double, so nothing overflows.
//!
//! With computed sums `v`, the error at a member `z` of the disk `x ± r` obeys
//! `e(k) = e(k+1)·z + v(k+1)·(z - x) + rounding(k)`. The middle terms add up to at most `r` times the
//! Horner sum of the `|v|` at `ρ`. And `2^scale(k)·ρ^k <= 2·2^scale(0)`, so each rounding counts for at
//! most twice its number of units at the end. A complex disk is never wrapped in a rectangle on the way.

use super::fixed::{Fixed, Limbs};
use super::magnitude::Magnitude;
use super::{Ball, ComplexBall, Dyadic, Int, IntExt, power_of_two, split_double};
use crate::budget::Budget;
use crate::error::Result;

/// Bits of the top limb before the point: one for the sign, one for doubling and one for errors.
const HEADROOM: i64 = 3;

/// Covers the roundings of a few operations on doubles.
const ROUND_UP: f64 = 1.0 + 16.0 * f64::EPSILON;

impl Ball {
    /// The values on this ball of the polynomial with these coefficients, the constant term first.
    pub fn horner(&self, coefficients: &[Int], budget: &Budget) -> Result<Self> {
        if self.precision() == 0 {
            let step = |value: Self, c: &Int| budget.check().map(|()| value * self + Self::exact(c.clone()));
            return coefficients.iter().rev().try_fold(Self::ZERO, step);
        }
        let [value] = evaluate(coefficients, [self], self.precision(), budget)?;
        Ok(value)
    }
}

impl ComplexBall {
    /// As [`Ball::horner`]. The values on the real axis stay on it.
    pub fn horner(&self, coefficients: &[Int], budget: &Budget) -> Result<Self> {
        if self.im.sign().is_some_and(|sign| sign.is_zero()) {
            return Ok(self.re.horner(coefficients, budget)?.into());
        }
        let precision = self.re.precision().max(self.im.precision());
        if precision == 0 {
            let step =
                |value: Self, c: &Int| budget.check().map(|()| value * self + Self::from(Ball::exact(c.clone())));
            return coefficients.iter().rev().try_fold(Self::ZERO, step);
        }
        let [re, im] = evaluate(coefficients, [&self.re, &self.im], precision, budget)?;
        Ok(Self { re, im })
    }
}

/// A bound, in units, on the rounding of one step: up to four products, two shifts and a coefficient.
fn units_per_step(limbs: usize, parts: usize) -> u64 {
    (parts * parts * (limbs + 1) + parts + 1) as u64
}

fn evaluate<const PARTS: usize>(
    coefficients: &[Int],
    at: [&Ball; PARTS],
    precision: usize,
    budget: &Budget,
) -> Result<[Ball; PARTS]> {
    let radius = at.iter().fold(Magnitude::ZERO, |sum, part| sum.plus(part.radius_bound()));
    let sizes = at.map(|part| Magnitude::of(part.midpoint()));
    let reach = Magnitude::length(sizes).plus(radius);
    if coefficients.len() <= 1 || reach.is_zero() {
        let constant = |part| coefficients.first().filter(|_| part == 0).cloned().unwrap_or_default();
        return Ok(std::array::from_fn(|part| Ball::exact(constant(part)).with_precision(precision)));
    }
    if !reach.is_bounded() {
        return Ok(at.map(|_| Ball::UNBOUNDED.with_precision(precision)));
    }
    let disk = Disk { centre: at.map(Ball::midpoint), radius, reach, precision };
    match (precision + coefficients.len().ilog2() as usize + 8).div_ceil(64) {
        1 => disk.horner::<Limbs<1>>(coefficients, 1, budget),
        2 => disk.horner::<Limbs<2>>(coefficients, 2, budget),
        3 => disk.horner::<Limbs<3>>(coefficients, 3, budget),
        4 => disk.horner::<Limbs<4>>(coefficients, 4, budget),
        5 => disk.horner::<Limbs<5>>(coefficients, 5, budget),
        6 => disk.horner::<Limbs<6>>(coefficients, 6, budget),
        7..=8 => disk.horner::<Limbs<8>>(coefficients, 8, budget),
        9..=12 => disk.horner::<Limbs<12>>(coefficients, 12, budget),
        limbs => disk.horner::<Int>(coefficients, limbs, budget),
    }
}

struct Disk<'a, const PARTS: usize> {
    centre: [&'a Dyadic; PARTS],
    radius: Magnitude,
    /// `ρ`, which is finite and not zero.
    reach: Magnitude,
    precision: usize,
}

impl<const PARTS: usize> Disk<'_, PARTS> {
    fn horner<F: Fixed>(&self, coefficients: &[Int], limbs: usize, budget: &Budget) -> Result<[Ball; PARTS]> {
        // ρ = reach · 2^exponent, with reach in [1/2, 1).
        let (reach, exponent) = self.reach.split();
        let factors = self.centre.map(|part| F::factor(part, exponent, limbs));
        let fraction_bits = 64 * limbs as i64 - HEADROOM;
        // A factor that is too large keeps the bounds, and this one keeps them clear of underflow.
        let shrink = |bits: i64| power_of_two(bits.max(-500));
        let mut value: [F; PARTS] = std::array::from_fn(|_| F::read(&Int::ZERO, 0));
        // `bound · 2^scale >= M`, and `slope · 2^(scale - exponent)` bounds the Horner sum of the |v|.
        let (mut scale, mut bound, mut slope) =
            (coefficients[coefficients.len() - 1].bits() as i64 - exponent, 0.5, 0.0);
        let steps_between_checks = if limbs > 64 { 1 } else { 1024 };
        for chunk in coefficients.rchunks(steps_between_checks) {
            if coefficients.len() > steps_between_checks {
                budget.check()?;
            }
            for coefficient in chunk.iter().rev() {
                let carried = scale + exponent;
                let bits = if coefficient.is_zero() { carried - 500 } else { coefficient.bits() as i64 };
                let top = carried.max(bits);
                let excess;
                (bound, excess) =
                    split_double(bound * (reach * ROUND_UP) * shrink(carried - top) + shrink(bits - top) * ROUND_UP);
                // The sum is at least 1/4, so the scale is at least `carried - 1`.
                scale = top + excess;
                let size = value.iter().map(|part| part.size(limbs)).sum::<f64>() * power_of_two(HEADROOM - 64);
                slope = (slope * reach + size) * (shrink(carried - scale) * ROUND_UP);
                let (shift, term) = ((scale - carried + 1) as u64, F::read(coefficient, fraction_bits - scale));
                match (&mut value[..], &factors[..]) {
                    ([re, im], [x, y]) => {
                        let real = re.twice_times(x).minus(im.twice_times(y));
                        *im = re.twice_times(y).plus(im.twice_times(x)).lowered(shift);
                        *re = real.lowered(shift).plus(term);
                    }
                    (real, x) => real[0] = real[0].twice_times(&x[0]).lowered(shift).plus(term),
                }
            }
        }
        let last_bit = scale - fraction_bits;
        let rounding = Magnitude::rounded_up(2 * coefficients.len() as u64 * units_per_step(limbs, PARTS), last_bit);
        // Cutting the centre to the limbs moves each part by less than one of their units.
        let radius = self.radius.plus(Magnitude::rounded_up(PARTS as u64, exponent - 64 * limbs as i64));
        let error = rounding.plus(radius.times(Magnitude::of_double(slope, scale - exponent)));
        Ok(value.map(|part| Ball::rounded(Dyadic::new(part.into_integer(), last_bit), error, self.precision)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::Random;

    /// A ball and one of its ends.
    fn sample(random: &mut Random, precision: usize) -> (Ball, Ball) {
        let bits = 1 + random.below(precision + 70);
        let mantissa = if random.below(5) == 0 { (Int::ONE << bits) - 1u8 } else { random.integer(bits) };
        let size = [0, 1, random.between(-200, 200)][random.below(3)];
        let start = Dyadic::new(mantissa, size - bits as i64);
        let width = Dyadic::new(random.between(-2, 2), size - random.below(precision + 9) as i64);
        let end = &start + width;
        (Ball::spanning(&start, &end, precision), Ball::exact(end))
    }

    #[test]
    fn values_hold_the_exact_result() {
        let (mut random, budget) = (Random::new(20), Budget::default());
        for round in 0..4000 {
            let precision = 1 + random.below([60, 250, 1000][round % 3]);
            let coefficient = |random: &mut Random| match random.below(4) {
                0 => Int::ZERO,
                1 => (Int::ONE << (round % 200)) - 1u8,
                _ => random.integer(round % 200) << (random.below(2) * random.below(round % 500 + 1)),
            };
            let coefficients: Vec<Int> = (0..round % 13).map(|_| coefficient(&mut random)).collect();
            let ((re, x), (im, y)) = (sample(&mut random, precision), sample(&mut random, precision));
            let holds = |ball: &Ball, exact: &Ball| {
                ball.bounds().is_some_and(|(lower, upper)| (&lower..=&upper).contains(&exact.midpoint()))
            };
            assert!(holds(&re.horner(&coefficients, &budget).unwrap(), &x.horner(&coefficients, &budget).unwrap()));
            let [ball, exact] = [ComplexBall { re, im }, ComplexBall { re: x, im: y }]
                .map(|at| at.horner(&coefficients, &budget).unwrap());
            assert!(holds(&ball.re, &exact.re) && holds(&ball.im, &exact.im));
        }
    }

    #[test]
    fn a_long_complex_sum_keeps_its_precision() {
        let part = Ball::ONE.scaled(-1).with_precision(100).sqrt();
        let value =
            ComplexBall { re: part.clone(), im: part }.horner(&vec![Int::ONE; 801], &Budget::default()).unwrap();
        assert!(value.overlaps(&Ball::ONE.into()) && value.re.radius_bit() < -80);
    }
}
