//! Big integers and rationals, and their conversion to the public `num` types.

use dashu_base::{BitTest, Gcd, UnsignedAbs};
use dashu_int::{UBig, Word};
use num_bigint::BigInt;
use num_rational::BigRational;
use smallvec::SmallVec;

use super::{Sign, power_of_two};

pub(crate) type Int = dashu_int::IBig;
pub(crate) type Rat = dashu_ratio::RBig;

const WORDS_PER_LIMB: usize = 64 / Word::BITS as usize;

pub(crate) trait IntExt {
    fn signum3(&self) -> Sign;
    /// The bits of the absolute value; 0 for zero.
    fn bits(&self) -> usize;
    fn magnitude(&self) -> Int;
    /// Non-negative, and zero only for two zeros.
    fn gcd_with(&self, other: &Int) -> Int;
    /// Positive. Neither argument may be zero.
    fn lcm_with(&self, other: &Int) -> Int;
    /// The floor of `self · 2^shift`.
    fn shifted(&self, shift: i64) -> Int;
    /// `self / 2^exponent`, which must be below 2^900, to 52 bits; or zero if it is below 2^-900.
    fn in_units_of(&self, exponent: i64) -> f64;
    /// Bits `64·index` and up of the absolute value; zero outside it.
    fn limb(&self, index: i64) -> u64;
    /// Writes the lowest limbs of the two's complement.
    fn write_limbs(&self, limbs: &mut [u64]);
    /// Reads two's complement, and uses the limbs up.
    fn take_limbs(limbs: &mut [u64]) -> Int;
    fn to_public(&self) -> BigInt;
    fn from_public(value: &BigInt) -> Int;
}

impl IntExt for Int {
    #[inline]
    fn signum3(&self) -> Sign {
        match self.sign() {
            _ if self.is_zero() => Sign::Zero,
            dashu_base::Sign::Positive => Sign::Positive,
            dashu_base::Sign::Negative => Sign::Negative,
        }
    }

    #[inline]
    fn bits(&self) -> usize {
        let words = self.as_sign_words().1;
        words.last().map_or(0, |top| (words.len() - 1) * dashu_int::Word::BITS as usize + top.bit_len())
    }

    fn magnitude(&self) -> Int {
        self.unsigned_abs().into()
    }

    fn gcd_with(&self, other: &Int) -> Int {
        if self.is_zero() && other.is_zero() { Int::ZERO } else { self.gcd(other).into() }
    }

    fn lcm_with(&self, other: &Int) -> Int {
        (self / self.gcd_with(other) * other).magnitude()
    }

    #[inline]
    fn shifted(&self, shift: i64) -> Int {
        let distance = shift.unsigned_abs() as usize;
        if shift >= 0 { self << distance } else { self >> distance }
    }

    #[inline]
    fn in_units_of(&self, exponent: i64) -> f64 {
        let last_bit = self.bits() as i64 - 63;
        if self.is_zero() || last_bit - exponent < -963 {
            return 0.0;
        }
        let pair = u128::from(self.limb((last_bit >> 6) + 1)) << 64 | u128::from(self.limb(last_bit >> 6));
        let size = (pair >> (last_bit & 63)) as i64 as f64 * power_of_two(last_bit - exponent);
        if self.signum3() == Sign::Negative { -size } else { size }
    }

    #[inline(always)]
    fn limb(&self, index: i64) -> u64 {
        let (words, mut limb) = (self.as_sign_words().1, 0);
        for part in 0..WORDS_PER_LIMB {
            // A negative index wraps to one beyond the words.
            let word = words.get((index as usize).wrapping_mul(WORDS_PER_LIMB).wrapping_add(part));
            limb |= u128::from(word.copied().unwrap_or(0)) << (part * Word::BITS as usize);
        }
        limb as u64
    }

    fn write_limbs(&self, limbs: &mut [u64]) {
        limbs.iter_mut().zip(0..).for_each(|(limb, index)| *limb = self.limb(index));
        negate_limbs_if(limbs, self.signum3() == Sign::Negative);
    }

    #[inline]
    fn take_limbs(limbs: &mut [u64]) -> Int {
        let is_negative = limbs.last().is_some_and(|top| top >> 63 == 1);
        negate_limbs_if(limbs, is_negative);
        let mut words = SmallVec::<[Word; 48]>::with_capacity(limbs.len() * WORDS_PER_LIMB);
        for limb in limbs {
            (0..WORDS_PER_LIMB).for_each(|part| words.push((*limb >> (part * Word::BITS as usize)) as Word));
        }
        Int::from_parts(is_negative.into(), UBig::from_words(&words))
    }

    fn to_public(&self) -> BigInt {
        BigInt::from_signed_bytes_le(&self.to_le_bytes())
    }

    fn from_public(value: &BigInt) -> Int {
        Int::from_le_bytes(&value.to_signed_bytes_le())
    }
}

/// Negates a number in two's complement, without a branch.
#[inline(always)]
pub(super) fn negate_limbs_if(limbs: &mut [u64], condition: bool) {
    let (mask, mut carry) = (u64::from(condition).wrapping_neg(), condition);
    for limb in limbs {
        (*limb, carry) = (*limb ^ mask).overflowing_add(carry.into());
    }
}

pub(crate) trait RatExt {
    /// The denominator must not be zero.
    fn ratio(numerator: impl Into<Int>, denominator: impl Into<Int>) -> Rat;
    /// The exact value of a double; `None` unless it is finite.
    fn from_double(value: f64) -> Option<Rat>;
    fn signum3(&self) -> Sign;
    /// The positive denominator in lowest terms.
    fn denom(&self) -> &Int;
    fn to_public(&self) -> BigRational;
    /// `None` for a zero denominator, which `BigRational::new_raw` permits.
    fn from_public(value: &BigRational) -> Option<Rat>;
}

impl RatExt for Rat {
    fn ratio(numerator: impl Into<Int>, denominator: impl Into<Int>) -> Rat {
        Rat::from_parts_signed(numerator.into(), denominator.into())
    }

    fn from_double(value: f64) -> Option<Rat> {
        super::Dyadic::from_double(value).map(|exact| exact.to_rational())
    }

    fn signum3(&self) -> Sign {
        self.numerator().signum3()
    }

    fn denom(&self) -> &Int {
        UBig::as_ibig(self.denominator())
    }

    fn to_public(&self) -> BigRational {
        BigRational::new_raw(self.numerator().to_public(), self.denom().to_public())
    }

    fn from_public(value: &BigRational) -> Option<Rat> {
        let denominator = Int::from_public(value.denom());
        (!denominator.is_zero()).then(|| Rat::ratio(Int::from_public(value.numer()), denominator))
    }
}

/// The values as integers over their least positive common denominator.
pub(crate) fn common_denominator(values: &[Rat]) -> (Vec<Int>, Int) {
    let denominator = values.iter().fold(Int::ONE, |all, value| all.lcm_with(value.denom()));
    (values.iter().map(|value| &denominator / value.denom() * value.numerator()).collect(), denominator)
}

/// Row `n` of Pascal's triangle.
pub(crate) fn binomials(n: usize) -> Vec<Int> {
    let mut row = vec![Int::ONE];
    for k in 0..n {
        row.push(&row[k] * (n - k) / (k + 1));
    }
    row
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shifts_round_down() {
        assert_eq!(Int::from(-5).shifted(-1), Int::from(-3));
        assert_eq!(Int::from(-5).shifted(-500), Int::from(-1));
        assert_eq!((-(Int::ONE << 300) - Int::ONE).shifted(-300), Int::from(-2));
    }

    #[test]
    fn public_integers_round_trip_at_byte_boundaries() {
        for bits in [0, 7, 8, 63, 64, 127, 128, 191, 192, 255, 256] {
            for offset in [-1, 0, 1] {
                let positive = (Int::ONE << bits) + Int::from(offset);
                for value in [-&positive, positive] {
                    assert_eq!(value.to_public().to_string(), value.to_string());
                    assert_eq!(Int::from_public(&value.to_public()), value);
                }
            }
        }
    }
}
