//! A double with a running error bound.

use std::ops::{Add, Div, Mul, Neg, Sub};

use super::{ROUNDING, UNDERFLOW};
use crate::number::{Accuracy, Interval, Sign};
use crate::spline::Scalar;

/// The true number is within `error` of `value`. Overflow makes the error infinite or NaN, and then
/// no sign is certain and the interval is the whole line.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Approx {
    pub value: f64,
    pub error: f64,
}

impl Approx {
    #[inline]
    pub fn exact(value: f64) -> Self {
        Self { value, error: 0.0 }
    }

    #[inline]
    fn rounded(value: f64, inherited: f64) -> Self {
        Self { value, error: inherited + ROUNDING * value.abs() }
    }

    /// The radius is doubled, to start with the spare half that every bound keeps.
    #[inline]
    pub fn of_interval(interval: Interval) -> Self {
        Self { value: interval.midpoint(), error: 2.0 * interval.radius() }
    }

    #[inline]
    pub fn of_scalar(scalar: &Scalar) -> Self {
        scalar.double().map_or_else(|| Self::of_interval(scalar.enclosure(Accuracy::new(None)).interval()), Self::exact)
    }

    #[inline]
    pub fn interval(self) -> Interval {
        Interval::around(self.value, self.error)
    }

    /// The sign, if it is certain. It is zero only where no error was made.
    #[inline]
    pub fn sign(self) -> Option<Sign> {
        if self.value > self.error {
            Some(Sign::Positive)
        } else if self.value < -self.error {
            Some(Sign::Negative)
        } else {
            (self.value == 0.0 && self.error == 0.0).then_some(Sign::Zero)
        }
    }

    /// A bound on the absolute value.
    #[inline]
    pub fn at_most(self) -> f64 {
        self.value.abs() + self.error + ROUNDING * self.value.abs()
    }

    /// For a number known to be positive: `|√x - √v| = |x - v| / (√x + √v) <= error / √v`.
    #[inline]
    pub fn sqrt(self) -> Self {
        let root = self.value.sqrt();
        Self::rounded(root, self.error / root)
    }
}

impl Add for Approx {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        Self::rounded(self.value + other.value, self.error + other.error)
    }
}

impl Sub for Approx {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        Self::rounded(self.value - other.value, self.error + other.error)
    }
}

impl Mul for Approx {
    type Output = Self;
    #[inline]
    fn mul(self, other: Self) -> Self {
        let inherited = self.value.abs() * other.error + (other.value.abs() + other.error) * self.error;
        Self::rounded(self.value * other.value, inherited + UNDERFLOW)
    }
}

impl Div for Approx {
    type Output = Self;
    /// `|(a + x)/(b + y) - a/b| <= (|x| + |a/b||y|) / (|b| - |y|)`, and unbounded if `b` may be zero.
    #[inline]
    fn div(self, other: Self) -> Self {
        let quotient = self.value / other.value;
        let least_divisor = (other.value.abs() - other.error).max(0.0);
        Self::rounded(quotient, (self.error + quotient.abs() * other.error + UNDERFLOW) / least_divisor + UNDERFLOW)
    }
}

impl Neg for Approx {
    type Output = Self;
    #[inline]
    fn neg(self) -> Self {
        Self { value: -self.value, ..self }
    }
}
