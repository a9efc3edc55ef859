//! Intervals of doubles with outward rounding.
//!
//! The arithmetic is `inari`'s where that crate compiles, and a stand-in that steps one double
//! outward elsewhere. Both are sound; the stand-in can be one ulp wider.

use std::ops::{Add, Div, Mul, Neg, Sub};

/// A non-empty closed interval. A bound may be infinite, never NaN.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Interval {
    lo: f64,
    hi: f64,
}

impl Interval {
    pub const ENTIRE: Self = Self { lo: f64::NEG_INFINITY, hi: f64::INFINITY };

    /// The whole line unless the bounds are those of an interval, so a NaN cannot hide.
    #[inline]
    pub fn new(lo: f64, hi: f64) -> Self {
        if lo <= hi && lo < f64::INFINITY && hi > f64::NEG_INFINITY { Self { lo, hi } } else { Self::ENTIRE }
    }

    #[inline]
    pub fn point(value: f64) -> Self {
        Self::new(value, value)
    }

    /// `centre ± radius`. Each bound is rounded once and then stepped outward.
    #[inline]
    pub fn around(centre: f64, radius: f64) -> Self {
        Self::new((centre - radius).next_down(), (centre + radius).next_up())
    }

    #[inline]
    pub fn lo(self) -> f64 {
        self.lo
    }

    #[inline]
    pub fn hi(self) -> f64 {
        self.hi
    }

    /// A number near the centre.
    #[inline]
    pub fn midpoint(self) -> f64 {
        0.5 * self.lo + 0.5 * self.hi
    }

    /// A bound on the distance from [`midpoint`](Self::midpoint) to any member.
    #[inline]
    pub fn radius(self) -> f64 {
        let midpoint = self.midpoint();
        if midpoint.is_nan() { f64::INFINITY } else { (self.hi - midpoint).max(midpoint - self.lo).next_up() }
    }

    #[inline]
    pub fn overlaps(self, other: Self) -> bool {
        self.lo <= other.hi && other.lo <= self.hi
    }

    pub fn lies_in(self, other: Self) -> bool {
        other.lo <= self.lo && self.hi <= other.hi
    }

    #[inline]
    pub fn hull(self, other: Self) -> Self {
        Self { lo: self.lo.min(other.lo), hi: self.hi.max(other.hi) }
    }

    /// The square roots of the non-negative members.
    pub fn sqrt(self) -> Self {
        // IEEE 754 rounds the root correctly, so one step outward is enough.
        Self::new(self.lo.max(0.0).sqrt().next_down().max(0.0), self.hi.max(0.0).sqrt().next_up())
    }
}

impl From<&super::Ball> for Interval {
    fn from(ball: &super::Ball) -> Self {
        let [lo, hi] = ball.double_bounds();
        Self::new(lo, hi)
    }
}

impl Neg for Interval {
    type Output = Self;
    #[inline]
    fn neg(self) -> Self {
        Self { lo: -self.hi, hi: -self.lo }
    }
}

macro_rules! operator {
    ($operator:ident, $method:ident) => {
        impl $operator for Interval {
            type Output = Self;
            #[inline]
            fn $method(self, other: Self) -> Self {
                backend::$method(self, other)
            }
        }
    };
}

operator!(Add, add);
operator!(Mul, mul);

impl Sub for Interval {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Div for Interval {
    type Output = Self;
    #[inline]
    fn div(self, other: Self) -> Self {
        if other.lo > 0.0 || other.hi < 0.0 { backend::div(self, other) } else { Self::ENTIRE }
    }
}

#[cfg(any(target_arch = "aarch64", all(target_feature = "avx", target_feature = "fma")))]
mod backend {
    use super::Interval;

    #[inline]
    fn apply(a: Interval, b: Interval, operation: fn(inari::Interval, inari::Interval) -> inari::Interval) -> Interval {
        let convert = |value: Interval| (value.lo, value.hi).try_into().unwrap_or(inari::Interval::ENTIRE);
        let result = operation(convert(a), convert(b));
        Interval::new(result.inf(), result.sup())
    }

    #[inline]
    pub fn add(a: Interval, b: Interval) -> Interval {
        apply(a, b, |a, b| a + b)
    }

    #[inline]
    pub fn mul(a: Interval, b: Interval) -> Interval {
        apply(a, b, |a, b| a * b)
    }

    #[inline]
    pub fn div(a: Interval, b: Interval) -> Interval {
        apply(a, b, |a, b| a / b)
    }
}

#[cfg(not(any(target_arch = "aarch64", all(target_feature = "avx", target_feature = "fma"))))]
mod backend {
    use super::Interval;

    #[inline]
    pub fn add(a: Interval, b: Interval) -> Interval {
        Interval::new((a.lo + b.lo).next_down(), (a.hi + b.hi).next_up())
    }

    /// The extremes of a product, and of a quotient by a non-zero interval, are at the corners.
    #[inline]
    fn from_corners(corners: [f64; 4]) -> Interval {
        if corners.iter().any(|corner| corner.is_nan()) {
            return Interval::ENTIRE;
        }
        let [a, b, c, d] = corners;
        Interval::new(a.min(b).min(c.min(d)).next_down(), a.max(b).max(c.max(d)).next_up())
    }

    #[inline]
    pub fn mul(a: Interval, b: Interval) -> Interval {
        from_corners([a.lo * b.lo, a.lo * b.hi, a.hi * b.lo, a.hi * b.hi])
    }

    #[inline]
    pub fn div(a: Interval, b: Interval) -> Interval {
        from_corners([a.lo / b.lo, a.lo / b.hi, a.hi / b.lo, a.hi / b.hi])
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::{Rat, RatExt};
    use crate::testing::Random;

    #[test]
    fn the_whole_line_has_an_infinite_radius() {
        assert_eq!(Interval::ENTIRE.radius(), f64::INFINITY);
    }

    #[test]
    fn a_radius_below_one_ulp_still_widens_both_ways() {
        let interval = Interval::around(1.5, 1e-30);
        assert!(interval.lo() < 1.5 && 1.5 < interval.hi() && interval.hi() < 1.6);
    }

    #[test]
    fn operations_hold_the_exact_result() {
        let mut random = Random::new(2);
        let exact = |value: f64| Rat::from_double(value).unwrap();
        for _ in 0..2000 {
            let [x, y] = [(); 2].map(|()| (random.unit() - 0.5) * 2f64.powi(random.between(-540, 500) as i32));
            let (a, b) = (Interval::point(x), Interval::point(y));
            let (x, y) = (exact(x), exact(y));
            for (result, value) in [(a + b, &x + &y), (a - b, &x - &y), (a * b, &x * &y), (a / b, &x / &y)] {
                assert!(Rat::from_double(result.lo()).is_none_or(|lo| lo <= value));
                assert!(Rat::from_double(result.hi()).is_none_or(|hi| value <= hi));
            }
        }
    }
}
