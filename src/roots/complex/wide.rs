//! Complex doubles with an unlimited exponent.

use std::ops::{Add, Mul, Neg, Sub};

use num_complex::Complex64;

use crate::number::{Dyadic, power_of_two, split_double};

/// `value · 2^exponent`. Each operation errs by less than 2^-50 of its result's absolute value.
///
/// The value is zero or within 2^±200, and is rescaled only when it leaves that range, so ordinary
/// numbers all have the exponent 0.
#[derive(Clone, Copy, Debug)]
pub(super) struct Wide {
    value: Complex64,
    exponent: i64,
}

/// Exponents are multiples of this.
const STEP: i64 = 256;

impl Wide {
    pub const ZERO: Self = Self { value: Complex64::ZERO, exponent: 0 };
    pub const ONE: Self = Self { value: Complex64::ONE, exponent: 0 };

    /// For a value within 2^±800.
    pub fn new(value: Complex64, exponent: i64) -> Self {
        let size = value.l1_norm();
        if size < f64::MIN_POSITIVE {
            return Self::ZERO;
        }
        let rounded = (split_double(size).1 + exponent + STEP / 2).div_euclid(STEP) * STEP;
        Self { value: value * power_of_two((exponent - rounded).clamp(-1022, 1023)), exponent: rounded }
    }

    #[inline(always)]
    fn in_range(value: Complex64, exponent: i64) -> Self {
        let range = power_of_two(-200)..power_of_two(200);
        if range.contains(&value.l1_norm()) { Self { value, exponent } } else { Self::new(value, exponent) }
    }

    /// Within 2^-52 of the absolute value.
    pub fn near(re: &Dyadic, im: &Dyadic) -> Self {
        let top = [re, im].into_iter().filter(|part| !part.is_zero()).map(Dyadic::top_bit).max().unwrap_or(0);
        Self::new(Complex64::new(re.in_units_of(top), im.in_units_of(top)), top)
    }

    /// The two parts, exactly.
    pub fn parts(self) -> [Dyadic; 2] {
        [self.value.re, self.value.im].map(|part| Dyadic::from_double(part).unwrap_or_default().scaled(self.exponent))
    }

    pub fn is_zero(self) -> bool {
        self.value == Complex64::ZERO
    }

    /// A `k` with `2^(k-2) < |self| < 2^k`; far below any other for zero.
    #[inline]
    pub fn top_bit(self) -> i64 {
        if self.is_zero() { i64::MIN / 4 } else { split_double(self.value.l1_norm()).1 + self.exponent }
    }

    #[inline]
    pub fn conjugate(self) -> Self {
        Self { value: self.value.conj(), ..self }
    }

    /// Zero for zero.
    #[inline]
    pub fn inverse(self) -> Self {
        let norm = self.value.norm_sqr();
        if norm == 0.0 { self } else { Self { value: self.value.conj() * norm.recip(), exponent: -self.exponent } }
    }

    #[cold]
    fn add_across_exponents(self, other: Self) -> Self {
        let (large, small) = if self.top_bit() >= other.top_bit() { (self, other) } else { (other, self) };
        if large.top_bit() - small.top_bit() > 128 || small.is_zero() {
            return large;
        }
        Self::in_range(large.value + small.value * power_of_two(small.exponent - large.exponent), large.exponent)
    }
}

impl Add for Wide {
    type Output = Self;
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        if self.exponent != other.exponent {
            return self.add_across_exponents(other);
        }
        let sum = self.value + other.value;
        if sum == Complex64::ZERO { Self::ZERO } else { Self::in_range(sum, self.exponent) }
    }
}

impl Neg for Wide {
    type Output = Self;
    #[inline(always)]
    fn neg(self) -> Self {
        Self { value: -self.value, ..self }
    }
}

impl Sub for Wide {
    type Output = Self;
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Wide {
    type Output = Self;
    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        Self::in_range(self.value * other.value, self.exponent + other.exponent)
    }
}
