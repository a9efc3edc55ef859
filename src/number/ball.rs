//! Real balls of any precision: a dyadic midpoint and a radius.

use std::ops::{Add, Div, Mul, Neg, Sub};

use dashu_base::{SquareRoot, UnsignedAbs};

use super::magnitude::Magnitude;
use super::{Dyadic, Int, IntExt, Rat, RatExt, Sign, forward_binary_operator};

/// The set `midpoint ± radius`. The result of an operation holds the result for all members.
///
/// A ball carries the bits to which results are rounded, and an operation takes the larger precision
/// of its operands. Precision 0 marks an exact constant, which adopts the precision of what it meets.
/// Division by a ball that holds zero gives the unbounded ball, so the operators are total.
#[derive(Clone, Debug)]
pub(crate) struct Ball {
    midpoint: Dyadic,
    radius: Magnitude,
    precision: usize,
}

/// The least precision of a quotient or a square root.
const INEXACT_PRECISION: usize = 64;

impl Ball {
    pub const ZERO: Self = Self { midpoint: Dyadic::ZERO, radius: Magnitude::ZERO, precision: 0 };
    pub const ONE: Self = Self { midpoint: Dyadic::ONE, radius: Magnitude::ZERO, precision: 0 };
    pub const UNBOUNDED: Self = Self { midpoint: Dyadic::ZERO, radius: Magnitude::UNBOUNDED, precision: 0 };

    /// Drops the bits beyond the precision or far below the radius, and widens the radius to match.
    #[inline]
    pub(super) fn rounded(mut midpoint: Dyadic, mut radius: Magnitude, precision: usize) -> Self {
        if !radius.is_bounded() {
            return Self { precision, ..Self::UNBOUNDED };
        }
        let mut last_bit = if precision == 0 { i64::MIN } else { midpoint.top_bit() - precision as i64 };
        if !radius.is_zero() {
            last_bit = last_bit.max(radius.top_bit() - 32);
        }
        if last_bit > midpoint.exponent && !midpoint.is_zero() {
            midpoint.mantissa >>= (last_bit - midpoint.exponent) as usize;
            midpoint.exponent = last_bit;
            radius = radius.plus(Magnitude::power_of_two(last_bit));
        }
        Self { midpoint, radius, precision }
    }

    pub fn exact(value: impl Into<Dyadic>) -> Self {
        Self { midpoint: value.into(), radius: Magnitude::ZERO, precision: 0 }
    }

    pub fn from_integer(value: impl Into<Int>) -> Self {
        Self::exact(value.into())
    }

    pub fn from_rational(value: &Rat, precision: usize) -> Self {
        let denominator = value.denom();
        if denominator.trailing_zeros() == Some(denominator.bits() - 1) {
            let exact = Dyadic::new(value.numerator().clone(), 1 - denominator.bits() as i64);
            return Self::rounded(exact, Magnitude::ZERO, precision);
        }
        Self::exact(value.numerator().clone()).with_precision(precision) / Self::exact(denominator.clone())
    }

    /// A ball that holds the closed interval between the two bounds.
    pub fn spanning(lower: &Dyadic, upper: &Dyadic, precision: usize) -> Self {
        Self::rounded((lower + upper).scaled(-1), Magnitude::of(&(upper - lower).scaled(-1)), precision)
    }

    pub fn with_precision(self, precision: usize) -> Self {
        Self::rounded(self.midpoint, self.radius, precision)
    }

    pub fn precision(&self) -> usize {
        self.precision
    }

    pub fn midpoint(&self) -> &Dyadic {
        &self.midpoint
    }

    /// The midpoint alone, as a ball of the same precision.
    pub fn centre(&self) -> Self {
        Self { radius: Magnitude::ZERO, ..self.clone() }
    }

    /// `None` for the unbounded ball.
    pub fn radius(&self) -> Option<Dyadic> {
        self.radius.to_dyadic()
    }

    pub(super) fn radius_bound(&self) -> Magnitude {
        self.radius
    }

    /// The least and the greatest member; `None` for the unbounded ball.
    pub fn bounds(&self) -> Option<(Dyadic, Dyadic)> {
        self.radius().map(|radius| (&self.midpoint - &radius, &self.midpoint + &radius))
    }

    /// Doubles, possibly infinite, around all members.
    pub fn double_bounds(&self) -> [f64; 2] {
        self.bounds().map_or([f64::NEG_INFINITY, f64::INFINITY], |(lower, upper)| {
            [lower.to_double_below(), upper.to_double_above()]
        })
    }

    /// Adds the largest absolute value in `error` to the radius.
    pub fn widened(&self, error: &Self) -> Self {
        let radius = self.radius.plus(Magnitude::of(&error.midpoint)).plus(error.radius);
        Self::rounded(self.midpoint.clone(), radius, self.precision)
    }

    /// The sign that all members share, if they do.
    pub fn sign(&self) -> Option<Sign> {
        if self.radius.is_zero() {
            return Some(self.midpoint.sign());
        }
        let clear = !self.midpoint.is_zero()
            && (self.midpoint.top_bit() - 1 > self.radius.top_bit() || self.midpoint.abs() > self.radius()?);
        clear.then(|| self.midpoint.sign())
    }

    pub fn contains_zero(&self) -> bool {
        self.sign().is_none_or(Sign::is_zero)
    }

    /// False only if the balls share no member.
    pub fn overlaps(&self, other: &Self) -> bool {
        (self - other).contains_zero()
    }

    /// Whether every member of `inner` lies in the interior of this bounded ball.
    pub fn surrounds(&self, inner: &Self) -> bool {
        match (self.bounds(), inner.bounds()) {
            (Some(outer), Some(inner)) => outer.0 < inner.0 && inner.1 < outer.1,
            _ => false,
        }
    }

    /// A `k` with `radius <= 2^k`; `i64::MIN` for an exact ball and `i64::MAX` for an unbounded one.
    pub fn radius_bit(&self) -> i64 {
        if self.radius.is_zero() { i64::MIN } else { self.radius.top_bit() }
    }

    /// `self · 2^shift`.
    pub fn scaled(&self, shift: i64) -> Self {
        let radius = self.radius.times(Magnitude::power_of_two(shift));
        Self { midpoint: self.midpoint.clone().scaled(shift), radius, precision: self.precision }
    }

    pub fn abs(&self) -> Self {
        Self { midpoint: self.midpoint.abs(), ..*self }
    }

    pub fn square(&self) -> Self {
        self * self
    }

    /// The square roots of the non-negative members.
    pub fn sqrt(&self) -> Self {
        let Some((lower, upper)) = self.bounds() else { return self.clone() };
        let precision = self.precision.max(INEXACT_PRECISION);
        // An integer square root is the floor, so the true root lies below its successor.
        let root = |value: &Dyadic, round_up: bool| {
            if value.sign() != Sign::Positive {
                return Dyadic::ZERO;
            }
            let exponent = value.top_bit().div_euclid(2) - precision as i64;
            let floor = value.mantissa.shifted(value.exponent - 2 * exponent).unsigned_abs().sqrt();
            Dyadic::new(floor + u8::from(round_up), exponent)
        };
        Self::spanning(&root(&lower, false), &root(&upper, true), precision)
    }
}

impl Add for &Ball {
    type Output = Ball;
    fn add(self, other: &Ball) -> Ball {
        let precision = self.precision.max(other.precision);
        let radius = self.radius.plus(other.radius);
        // A term far below the other's last bit joins the radius, which avoids a huge shift.
        for (large, small) in [(&self.midpoint, &other.midpoint), (&other.midpoint, &self.midpoint)] {
            if precision > 0 && !large.is_zero() && large.top_bit() - small.top_bit() > precision as i64 + 2 {
                return Ball::rounded(large.clone(), radius.plus(Magnitude::of(small)), precision);
            }
        }
        Ball::rounded(&self.midpoint + &other.midpoint, radius, precision)
    }
}

impl Sub for &Ball {
    type Output = Ball;
    fn sub(self, other: &Ball) -> Ball {
        self + &-other
    }
}

impl Mul for &Ball {
    type Output = Ball;
    fn mul(self, other: &Ball) -> Ball {
        // |(a + x)(b + y) - ab| <= |a||y| + (|b| + |y|)|x|.
        let radius = Magnitude::of(&self.midpoint)
            .times(other.radius)
            .plus(Magnitude::of(&other.midpoint).plus(other.radius).times(self.radius));
        Ball::rounded(&self.midpoint * &other.midpoint, radius, self.precision.max(other.precision))
    }
}

impl Div for &Ball {
    type Output = Ball;
    fn div(self, other: &Ball) -> Ball {
        let precision = self.precision.max(other.precision).max(INEXACT_PRECISION);
        let Some(divisor_radius) = other.radius().filter(|_| !other.contains_zero()) else {
            return Ball { precision, ..Ball::UNBOUNDED };
        };
        let (a, b) = (&self.midpoint, &other.midpoint);
        let shift = (precision as i64 + 2 + b.mantissa.bits() as i64 - a.mantissa.bits() as i64).max(0);
        let (quotient, remainder) = dashu_base::DivRem::div_rem(a.mantissa.shifted(shift), &b.mantissa);
        let quotient = Dyadic::new(quotient, a.exponent - b.exponent - shift);
        let truncation = if remainder.is_zero() { Magnitude::ZERO } else { Magnitude::power_of_two(quotient.exponent) };
        // |(a + x)/(b + y) - a/b| <= (|x| + |a/b||y|) / (|b| - |y|).
        let spread = self.radius.plus(Magnitude::of(&quotient).plus(truncation).times(other.radius));
        Ball::rounded(quotient, spread.over(&(b.abs() - divisor_radius)).plus(truncation), precision)
    }
}

impl Neg for &Ball {
    type Output = Ball;
    fn neg(self) -> Ball {
        Ball { midpoint: -&self.midpoint, ..*self }
    }
}

forward_binary_operator!(Ball, Add::add, Sub::sub, Mul::mul, Div::div);

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::Random;

    fn holds(ball: &Ball, value: &Rat) -> bool {
        ball.bounds().is_none_or(|(lower, upper)| lower.to_rational() <= *value && *value <= upper.to_rational())
    }

    /// A ball and one of its ends, where errors are largest.
    fn sample(random: &mut Random) -> (Ball, Rat) {
        let draw = |random: &mut Random| {
            let bits = random.below(200);
            Dyadic::new(random.integer(bits), random.between(-150, 50))
        };
        let start = draw(random);
        let end = if random.below(4) == 0 { start.clone() } else { &start + draw(random).scaled(-100) };
        (Ball::spanning(&start, &end, random.below(150)), end.to_rational())
    }

    #[test]
    fn operations_hold_the_exact_result() {
        let mut random = Random::new(1);
        for _ in 0..5000 {
            let ((a, x), (b, y)) = (sample(&mut random), sample(&mut random));
            assert!(holds(&(&a + &b), &(&x + &y)) && holds(&(&a - &b), &(&x - &y)) && holds(&(&a * &b), &(&x * &y)));
            assert!(y.is_zero() || holds(&(&a / &b), &(&x / &y)));
            assert!(holds(&a.square().sqrt(), &(&x * x.signum())));
            assert!(a.sign().is_none_or(|sign| sign == x.signum3()));
        }
    }

    #[test]
    fn rationals_reach_the_precision_asked() {
        let third = Ball::from_rational(&Rat::ratio(1, 3), 200);
        assert!(holds(&third, &Rat::ratio(1, 3)) && third.radius_bit() < -198);
    }
}
