//! Signed fixed-point numbers of a set number of 64-bit limbs, for Horner's rule.

use super::integer::negate_limbs_if;
use super::{Dyadic, Int, IntExt, Sign};

/// An integer that counts units and stays below `2^(64·limbs - 1)` in absolute value.
pub(super) trait Fixed {
    /// A multiplier below 1 in absolute value.
    type Factor;
    /// `value · 2^-exponent`, rounded towards zero to `64·limbs` bits after the point.
    fn factor(value: &Dyadic, exponent: i64, limbs: usize) -> Self::Factor;
    /// `value · 2^shift`, within one unit.
    fn read(value: &Int, shift: i64) -> Self;
    /// `2 · self · factor`, within `limbs + 1` units.
    fn twice_times(&self, factor: &Self::Factor) -> Self;
    fn plus(self, other: Self) -> Self;
    fn minus(self, other: Self) -> Self;
    /// `self / 2^shift`, within one unit.
    fn lowered(self, shift: u64) -> Self;
    /// A bound on the absolute value in units of the top limb, at least 1, but for one rounding.
    fn size(&self, limbs: usize) -> f64;
    fn into_integer(self) -> Int;
}

/// Two's complement, the lowest limb first.
#[derive(Clone, Copy)]
pub(super) struct Limbs<const N: usize>([u64; N]);

impl<const N: usize> Limbs<N> {
    /// The floor of `|value| · 2^shift`.
    #[inline(always)]
    fn magnitude(value: &Int, shift: i64) -> Self {
        let limb = |index: i64| u128::from(value.limb(index));
        let (first, offset) = ((-shift).div_euclid(64), (-shift).rem_euclid(64));
        let (mut limbs, mut low) = ([0; N], limb(first));
        for (target, index) in limbs.iter_mut().zip(first + 1..) {
            let high = limb(index);
            *target = ((high << 64 | low) >> offset) as u64;
            low = high;
        }
        Self(limbs)
    }

    /// All ones if negative, and otherwise zero.
    #[inline(always)]
    fn sign_mask(&self) -> u64 {
        (self.0[N - 1] as i64 >> 63) as u64
    }

    /// The floor of `self / 2^(64·count)`.
    #[cold]
    fn without_limbs(self, count: u64) -> Self {
        let count = count.min(N as u64) as usize;
        Self(std::array::from_fn(|index| self.0.get(index + count).copied().unwrap_or(self.sign_mask())))
    }

    #[inline(always)]
    fn negated_if(mut self, condition: bool) -> Self {
        negate_limbs_if(&mut self.0, condition);
        self
    }
}

impl<const N: usize> Fixed for Limbs<N> {
    /// The absolute value, and whether the factor is negative.
    type Factor = (Self, bool);

    fn factor(value: &Dyadic, exponent: i64, _: usize) -> Self::Factor {
        (Self::magnitude(&value.mantissa, value.exponent - exponent + 64 * N as i64), value.sign() == Sign::Negative)
    }

    #[inline(always)]
    fn read(value: &Int, shift: i64) -> Self {
        if value.is_zero() {
            return Self([0; N]);
        }
        Self::magnitude(value, shift).negated_if(value.sign() == dashu_base::Sign::Negative)
    }

    /// Each row leaves out less than one unit, and so does the limb below the last.
    #[inline(always)]
    fn twice_times(&self, (factor, negative): &Self::Factor) -> Self {
        let doubled = self.plus(*self);
        let (mut high, mut below) = ([0u64; N], 0u64);
        for (row, &multiplier) in factor.0.iter().enumerate() {
            if multiplier == 0 {
                continue;
            }
            let mut carry;
            (below, carry) = doubled.0[N - 1 - row].carrying_mul(multiplier, below);
            for (target, &limb) in high.iter_mut().zip(&doubled.0[N - row..]) {
                (*target, carry) = limb.carrying_mul_add(multiplier, *target, carry);
            }
            high[row] = carry;
        }
        // Read as unsigned, a negative number is too large by 2^(64·N).
        let mut excess = *factor;
        excess.0.iter_mut().for_each(|limb| *limb &= doubled.sign_mask());
        let product = Self(high).minus(excess);
        if *negative { Self([0; N]).minus(product) } else { product }
    }

    #[inline(always)]
    fn plus(mut self, other: Self) -> Self {
        let mut carry = false;
        for (limb, other) in self.0.iter_mut().zip(other.0) {
            (*limb, carry) = limb.carrying_add(other, carry);
        }
        self
    }

    #[inline(always)]
    fn minus(mut self, other: Self) -> Self {
        let mut borrow = false;
        for (limb, other) in self.0.iter_mut().zip(other.0) {
            (*limb, borrow) = limb.borrowing_sub(other, borrow);
        }
        self
    }

    #[inline(always)]
    fn lowered(mut self, shift: u64) -> Self {
        let mut high = self.sign_mask();
        if shift >= 64 {
            self = self.without_limbs(shift / 64);
        }
        for limb in self.0.iter_mut().rev() {
            let pair = u128::from(high) << 64 | u128::from(*limb);
            high = std::mem::replace(limb, (pair >> (shift % 64)) as u64);
        }
        self
    }

    #[inline(always)]
    fn size(&self, _: usize) -> f64 {
        (self.0[N - 1] as i64 as f64).abs() + 1.0
    }

    fn into_integer(mut self) -> Int {
        Int::take_limbs(&mut self.0)
    }
}

impl Fixed for Int {
    type Factor = Dyadic;

    fn factor(value: &Dyadic, exponent: i64, limbs: usize) -> Dyadic {
        let magnitude = value.abs().scaled(-exponent).floor_at(-64 * limbs as i64);
        if value.sign() == Sign::Negative { -&magnitude } else { magnitude }
    }

    fn read(value: &Int, shift: i64) -> Self {
        value.shifted(shift)
    }

    fn twice_times(&self, factor: &Dyadic) -> Self {
        (self * &factor.mantissa).shifted(factor.exponent + 1)
    }

    fn plus(self, other: Self) -> Self {
        self + other
    }

    fn minus(self, other: Self) -> Self {
        self - other
    }

    fn lowered(self, shift: u64) -> Self {
        self >> shift as usize
    }

    fn size(&self, limbs: usize) -> f64 {
        self.in_units_of(64 * (limbs as i64 - 1)).abs() + 1.0
    }

    fn into_integer(self) -> Int {
        self
    }
}
