//! Cheap upper bounds with an unlimited exponent, for the radius of a ball.

use dashu_int::Word;

use super::{Dyadic, IntExt, power_of_two, split_double};

/// The bound `mantissa · 2^exponent`. Every operation rounds up.
///
/// The mantissa is 0, or lies in `[2^29, 2^30]`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Magnitude {
    mantissa: u64,
    exponent: i64,
}

const BITS: i64 = 30;

impl Magnitude {
    pub const ZERO: Self = Self { mantissa: 0, exponent: 0 };
    /// No bound at all. It absorbs every operation.
    pub const UNBOUNDED: Self = Self { mantissa: 1 << BITS, exponent: i64::MAX };

    #[inline]
    pub fn rounded_up(mantissa: u64, exponent: i64) -> Self {
        if mantissa == 0 {
            return Self::ZERO;
        }
        let excess = 64 - i64::from(mantissa.leading_zeros()) - BITS;
        let mantissa = if excess > 0 { ((mantissa - 1) >> excess) + 1 } else { mantissa << -excess };
        Self { mantissa, exponent: exponent + excess }
    }

    pub fn power_of_two(exponent: i64) -> Self {
        Self::rounded_up(1, exponent)
    }

    /// A bound on the absolute value.
    #[inline]
    pub fn of(value: &Dyadic) -> Self {
        let words = value.mantissa.as_sign_words().1;
        let kept = words.len().min(128 / Word::BITS as usize);
        let top = words.iter().rev().take(kept).fold(0, |top, &word| top << Word::BITS | u128::from(word));
        let dropped = value.mantissa.bits().saturating_sub(62);
        let leading = (top >> (dropped - (words.len() - kept) * Word::BITS as usize)) as u64;
        Self::rounded_up(leading + u64::from(dropped > 0), value.exponent + dropped as i64)
    }

    /// A bound on `value · 2^exponent`, for a positive normal double.
    #[inline]
    pub fn of_double(value: f64, exponent: i64) -> Self {
        let (fraction, own) = split_double(value);
        Self::rounded_up((fraction * power_of_two(53)) as u64, exponent + own - 53)
    }

    /// A bound on the length of a vector with these finite parts.
    #[inline]
    pub fn length<const PARTS: usize>(parts: [Self; PARTS]) -> Self {
        let squares = parts.iter().fold(Self::ZERO, |sum, &part| sum.plus(part.times(part)));
        if PARTS == 1 || squares.is_zero() {
            return parts[0];
        }
        let shift = 30 + (squares.exponent & 1);
        Self::rounded_up((squares.mantissa << shift).isqrt() + 1, (squares.exponent - shift) / 2)
    }

    /// A finite, non-zero bound as `fraction · 2^exponent`, with the fraction in [1/2, 1).
    #[inline]
    pub fn split(self) -> (f64, i64) {
        let (fraction, exponent) = split_double(self.mantissa as f64);
        (fraction, self.exponent + exponent)
    }

    pub fn is_zero(self) -> bool {
        self.mantissa == 0
    }

    pub fn is_bounded(self) -> bool {
        self.exponent != i64::MAX
    }

    /// For a finite, non-zero bound: a `k` with `2^(k-1) <= bound <= 2^k`.
    pub fn top_bit(self) -> i64 {
        self.exponent.saturating_add(BITS)
    }

    pub fn to_dyadic(self) -> Option<Dyadic> {
        self.is_bounded().then(|| Dyadic::new(self.mantissa, self.exponent))
    }

    #[inline]
    pub fn plus(self, other: Self) -> Self {
        if self.is_zero() || !other.is_bounded() {
            return other;
        }
        if other.is_zero() || !self.is_bounded() {
            return self;
        }
        let (large, small) = if self.exponent >= other.exponent { (self, other) } else { (other, self) };
        let gap = (large.exponent - small.exponent).min(63);
        Self::rounded_up(large.mantissa + ((small.mantissa - 1) >> gap) + 1, large.exponent)
    }

    #[inline]
    pub fn times(self, other: Self) -> Self {
        if !self.is_bounded() || !other.is_bounded() {
            return Self::UNBOUNDED;
        }
        Self::rounded_up(self.mantissa * other.mantissa, self.exponent + other.exponent)
    }

    /// A bound on `self / divisor`, for a positive divisor.
    pub fn over(self, divisor: &Dyadic) -> Self {
        if !self.is_bounded() {
            return self;
        }
        let exponent = divisor.top_bit() - BITS;
        let leading = divisor.mantissa.shifted(divisor.exponent - exponent);
        match u64::try_from(leading) {
            Ok(below) if below > 0 => {
                Self::rounded_up((self.mantissa << 32).div_ceil(below), self.exponent - 32 - exponent)
            }
            _ => Self::UNBOUNDED,
        }
    }
}
