//! Decimal text for exact numbers, rounded in a known direction.

use dashu_base::DivEuclid;

use super::{Int, IntExt, Rat, RatExt};

/// `digits · 10^exponent`.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Decimal {
    digits: Int,
    exponent: i64,
}

/// `value / 10^exponent` as a numerator and a positive denominator. A gcd would take far longer than all the rest.
fn scaled(value: &Rat, exponent: i64) -> (Int, Int) {
    let power = Int::from(10).pow(exponent.unsigned_abs() as usize);
    let (top, bottom) = (value.numerator(), value.denom());
    if exponent >= 0 { (top.clone(), bottom * power) } else { (top * power, bottom.clone()) }
}

/// The integer nearest to `value / 10^exponent`. A tie goes away from zero.
fn nearest(value: &Rat, exponent: i64) -> Int {
    let (top, bottom) = scaled(value, exponent);
    ((top.magnitude() << 1usize) + &bottom) / (bottom << 1usize) * top.sign()
}

/// The `k` with `10^k <= |value| < 10^(k+1)`; 0 for zero.
pub(super) fn leading_place(value: &Rat) -> i64 {
    if value.is_zero() {
        return 0;
    }
    let bits = value.numerator().bits() as i64 - value.denom().bits() as i64;
    // The value is above 2^(bits - 1), so this guess is low, and the digits before the point correct it.
    let low = ((bits - 1) as f64 * std::f64::consts::LOG10_2).floor() as i64 - 1;
    let (top, bottom) = scaled(value, low);
    low + (top / bottom).magnitude().to_string().len() as i64 - 1
}

impl Decimal {
    pub fn below(value: &Rat, exponent: i64) -> Self {
        let (top, bottom) = scaled(value, exponent);
        Self { digits: top.div_euclid(bottom), exponent }
    }

    pub fn above(value: &Rat, exponent: i64) -> Self {
        Self { digits: -Self::below(&-value, exponent).digits, exponent }
    }

    /// The rounding, to at most `most` significant digits, that all numbers between the bounds share.
    pub fn shared(lower: &Rat, upper: &Rat, most: usize) -> Option<Self> {
        // Zero has no significant digit to share, and "0" would read as exact.
        if upper.is_zero() && !lower.is_zero() {
            return None;
        }
        let leading = leading_place(upper);
        let finest =
            (leading + 1 - most as i64).max(if lower < upper { leading_place(&(upper - lower)) } else { i64::MIN });
        // Rounding is monotone, so what the two bounds share, all between them share.
        (finest..=leading).find_map(|exponent| {
            let digits = nearest(lower, exponent);
            (digits == nearest(upper, exponent)).then_some(Self { digits, exponent })
        })
    }

    /// The value of what `Display` writes. The exponent is bounded far above that of any result.
    #[cfg(feature = "serde")]
    pub fn parse(text: &str) -> Option<Rat> {
        let (mantissa, exponent) = text.split_once('e').unwrap_or((text, "0"));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let exponent = exponent.parse::<i32>().ok().filter(|exponent| exponent.unsigned_abs() <= 10_000_000)?;
        let digits: Int = [whole, fraction].concat().parse().ok()?;
        let (top, bottom) = scaled(&digits.into(), fraction.len() as i64 - i64::from(exponent));
        Some(Rat::ratio(top, bottom))
    }

    pub fn without_trailing_zeros(mut self) -> Self {
        while !self.digits.is_zero() && &self.digits % 10i8 == 0 {
            self.digits /= 10u8;
            self.exponent += 1;
        }
        self
    }
}

impl std::fmt::Display for Decimal {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        if self.digits.is_zero() {
            return out.write_str("0");
        }
        let sign = if self.digits < Int::ZERO { "-" } else { "" };
        let digits = self.digits.magnitude().to_string();
        let before_point = digits.len() as i64 + self.exponent;
        if self.exponent > 0 || before_point < -4 {
            let (first, rest) = digits.split_at(1);
            let point = if rest.is_empty() { "" } else { "." };
            write!(out, "{sign}{first}{point}{rest}e{}", before_point - 1)
        } else if self.exponent == 0 {
            write!(out, "{sign}{digits}")
        } else if before_point > 0 {
            let (whole, fraction) = digits.split_at(before_point as usize);
            write!(out, "{sign}{whole}.{fraction}")
        } else {
            write!(out, "{sign}0.{}{digits}", "0".repeat(-before_point as usize))
        }
    }
}
