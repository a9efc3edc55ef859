//! Exact binary fractions.

use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

use super::{Int, IntExt, Rat, RatExt, Sign, forward_binary_operator, power_of_two};

/// `mantissa · 2^exponent`. The form is not unique; comparison is by value.
#[derive(Clone, Debug, Default)]
pub(crate) struct Dyadic {
    pub mantissa: Int,
    pub exponent: i64,
}

impl Dyadic {
    pub const ZERO: Self = Self { mantissa: Int::ZERO, exponent: 0 };
    pub const ONE: Self = Self { mantissa: Int::ONE, exponent: 0 };

    pub fn new(mantissa: impl Into<Int>, exponent: i64) -> Self {
        Self { mantissa: mantissa.into(), exponent }
    }

    /// The exact value of a double, with an odd mantissa; `None` unless it is finite.
    pub fn from_double(value: f64) -> Option<Self> {
        if !value.is_finite() {
            return None;
        }
        let biased = (value.to_bits() >> 52 & 0x7ff) as i64;
        let digits = (value.to_bits() & ((1 << 52) - 1)) as i64 | i64::from(biased != 0) << 52;
        if digits == 0 {
            return Some(Self::ZERO);
        }
        let zeros = digits.trailing_zeros();
        let odd = if value.is_sign_negative() { -(digits >> zeros) } else { digits >> zeros };
        Some(Self::new(odd, biased.max(1) - 1075 + i64::from(zeros)))
    }

    /// The largest multiple of `2^exponent` that is at most `value`.
    pub fn floor_of(value: &Rat, exponent: i64) -> Self {
        use dashu_base::DivEuclid;
        Self::new(value.numerator().shifted(-exponent).div_euclid(value.denom()), exponent)
    }

    pub fn sign(&self) -> Sign {
        self.mantissa.signum3()
    }

    pub fn is_zero(&self) -> bool {
        self.mantissa.is_zero()
    }

    /// For a non-zero value, the `k` with `2^(k-1) <= |value| < 2^k`.
    pub fn top_bit(&self) -> i64 {
        self.mantissa.bits() as i64 + self.exponent
    }

    pub fn abs(&self) -> Self {
        Self::new(self.mantissa.magnitude(), self.exponent)
    }

    /// `self · 2^shift`.
    pub fn scaled(mut self, shift: i64) -> Self {
        self.exponent += shift;
        self
    }

    /// The same value with an odd mantissa, or zero.
    pub fn reduced(self) -> Self {
        match self.mantissa.trailing_zeros() {
            Some(zeros) => Self::new(self.mantissa >> zeros, self.exponent + zeros as i64),
            None => Self::ZERO,
        }
    }

    /// Rounds down to a multiple of `2^exponent`.
    pub fn floor_at(&self, exponent: i64) -> Self {
        if exponent <= self.exponent {
            return self.clone();
        }
        Self::new(self.mantissa.shifted(self.exponent - exponent), exponent)
    }

    /// Rounds up to a multiple of `2^exponent`.
    pub fn ceil_at(&self, exponent: i64) -> Self {
        -&(-self).floor_at(exponent)
    }

    pub fn to_rational(&self) -> Rat {
        let Self { mantissa, exponent } = self.clone().reduced();
        if exponent >= 0 {
            Rat::from(mantissa.shifted(exponent))
        } else {
            Rat::ratio(mantissa, Int::ONE.shifted(-exponent))
        }
    }

    /// As [`IntExt::in_units_of`].
    pub fn in_units_of(&self, exponent: i64) -> f64 {
        self.mantissa.in_units_of(exponent - self.exponent)
    }

    /// The largest double that is at most this value; minus infinity if there is none.
    pub fn to_double_below(&self) -> f64 {
        if self.is_zero() {
            return 0.0;
        }
        if self.top_bit() > 1024 {
            return if self.sign() == Sign::Positive { f64::MAX } else { f64::NEG_INFINITY };
        }
        let rounded = self.floor_at((self.top_bit() - 53).max(-1074));
        // At most 53 bits at an exponent of a double, so both products are exact. They overflow
        // only for -2^1024, where minus infinity is right.
        let half = rounded.exponent / 2;
        rounded.mantissa.to_f64().value() * power_of_two(half) * power_of_two(rounded.exponent - half)
    }

    /// The smallest double that is at least this value; infinity if there is none.
    pub fn to_double_above(&self) -> f64 {
        0.0 - (-self).to_double_below()
    }
}

impl From<Int> for Dyadic {
    fn from(value: Int) -> Self {
        Self::new(value, 0)
    }
}

impl Add for &Dyadic {
    type Output = Dyadic;
    fn add(self, other: &Dyadic) -> Dyadic {
        let (fine, coarse) = if self.exponent <= other.exponent { (self, other) } else { (other, self) };
        if fine.is_zero() {
            return coarse.clone();
        }
        Dyadic::new(coarse.mantissa.shifted(coarse.exponent - fine.exponent) + &fine.mantissa, fine.exponent)
    }
}

impl Sub for &Dyadic {
    type Output = Dyadic;
    fn sub(self, other: &Dyadic) -> Dyadic {
        match self.exponent - other.exponent {
            _ if other.is_zero() => self.clone(),
            _ if self.is_zero() => -other,
            gap @ 0.. => Dyadic::new(self.mantissa.shifted(gap) - &other.mantissa, other.exponent),
            gap => Dyadic::new(&self.mantissa - other.mantissa.shifted(-gap), self.exponent),
        }
    }
}

impl Mul for &Dyadic {
    type Output = Dyadic;
    fn mul(self, other: &Dyadic) -> Dyadic {
        Dyadic::new(&self.mantissa * &other.mantissa, self.exponent + other.exponent)
    }
}

impl Neg for &Dyadic {
    type Output = Dyadic;
    fn neg(self) -> Dyadic {
        Dyadic::new(-&self.mantissa, self.exponent)
    }
}

forward_binary_operator!(Dyadic, Add::add, Sub::sub, Mul::mul);

impl Ord for Dyadic {
    fn cmp(&self, other: &Self) -> Ordering {
        let (sign, sizes) = (self.sign(), self.top_bit().cmp(&other.top_bit()));
        match sign.cmp(&other.sign()) {
            Ordering::Equal if sign.is_zero() => Ordering::Equal,
            Ordering::Equal if sizes.is_ne() && sign == Sign::Positive => sizes,
            Ordering::Equal if sizes.is_ne() => sizes.reverse(),
            Ordering::Equal if self.exponent >= other.exponent => {
                self.mantissa.shifted(self.exponent - other.exponent).cmp(&other.mantissa)
            }
            Ordering::Equal => self.mantissa.cmp(&other.mantissa.shifted(other.exponent - self.exponent)),
            by_sign => by_sign,
        }
    }
}

impl PartialOrd for Dyadic {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Dyadic {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Dyadic {}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn doubles_round_trip_and_neighbours_round_outward() {
        let nudge = Dyadic::new(1, -1200);
        for magnitude in [0.0, 5e-324, f64::MIN_POSITIVE, 0.1, 1.0, 3e200, f64::MAX] {
            for value in [magnitude, -magnitude] {
                let exact = Dyadic::from_double(value).unwrap();
                assert_eq!((exact.to_double_below(), exact.to_double_above()), (value, value));
                let (above, below) = (&exact + &nudge, &exact - &nudge);
                assert_eq!((above.to_double_below(), above.to_double_above()), (value, value.next_up()));
                assert_eq!((below.to_double_below(), below.to_double_above()), (value.next_down(), value));
            }
        }
    }

    #[test]
    fn order_and_difference_are_those_of_rationals() {
        let values = || (-5..=5).flat_map(|mantissa| (-2..=2).map(move |exponent| Dyadic::new(mantissa, exponent)));
        for (a, b) in values().flat_map(|a| values().map(move |b| (a.clone(), b))) {
            let (x, y) = (a.to_rational(), b.to_rational());
            assert_eq!((a.cmp(&b), (&a - &b).to_rational()), (x.cmp(&y), x - y));
        }
    }

    #[test]
    fn floor_of_a_rational_is_the_nearest_multiple_below() {
        for numerator in -40..40 {
            for exponent in -3..4 {
                let value = Rat::ratio(numerator, 3);
                let floor = Dyadic::floor_of(&value, exponent);
                assert!(floor.to_rational() <= value && value < (floor + Dyadic::new(1, exponent)).to_rational());
            }
        }
    }
}
