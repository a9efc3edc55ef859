//! The integers modulo an odd prime, in Montgomery form.

use dashu_base::Sign;
use dashu_int::Word;

use crate::number::Int;

/// Arithmetic modulo an odd `prime` below 2^62.
///
/// A residue `x` is held as `x · 2^64 mod prime` in a plain `u64`, so zero is 0 and equality is `==`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PrimeField {
    prime: u64,
    /// `prime^-1 mod 2^64`.
    inverse: u64,
    /// `2^128 mod prime`.
    radix_squared: u64,
    one: u64,
}

impl PrimeField {
    pub fn new(prime: u64) -> Self {
        // Newton's iteration doubles the three bits that are right at the start.
        let inverse = (0..5).fold(prime, |x, _| x.wrapping_mul(2u64.wrapping_sub(prime.wrapping_mul(x))));
        let one = prime.wrapping_neg() % prime;
        let radix_squared = (u128::from(one) * u128::from(one) % u128::from(prime)) as u64;
        Self { prime, inverse, radix_squared, one }
    }

    pub fn prime(self) -> u64 {
        self.prime
    }

    pub fn one(self) -> u64 {
        self.one
    }

    /// `value / 2^64`, for a value below `prime · 2^64`.
    #[inline]
    fn reduce(self, value: u128) -> u64 {
        let multiple = u128::from((value as u64).wrapping_mul(self.inverse)) * u128::from(self.prime);
        self.sub((value >> 64) as u64, (multiple >> 64) as u64)
    }

    #[inline]
    pub fn element(self, value: u64) -> u64 {
        self.mul(value, self.radix_squared)
    }

    pub fn residue(self, value: &Int) -> u64 {
        let (sign, words) = value.as_sign_words();
        let base = self.add(self.element(u64::MAX >> (64 - Word::BITS)), self.one);
        let fold = |high, &word: &Word| self.add(self.mul(high, base), self.element(word as _));
        let magnitude = words.iter().rev().fold(0, fold);
        if sign == Sign::Negative { self.neg(magnitude) } else { magnitude }
    }

    /// The least non-negative integer of this residue.
    #[inline]
    pub fn lift(self, a: u64) -> u64 {
        self.reduce(a.into())
    }

    #[inline]
    pub fn add(self, a: u64, b: u64) -> u64 {
        (a + b).min((a + b).wrapping_sub(self.prime))
    }

    #[inline]
    pub fn sub(self, a: u64, b: u64) -> u64 {
        let difference = a.wrapping_sub(b);
        difference.min(difference.wrapping_add(self.prime))
    }

    #[inline]
    pub fn neg(self, a: u64) -> u64 {
        self.sub(0, a)
    }

    #[inline]
    pub fn mul(self, a: u64, b: u64) -> u64 {
        self.reduce(u128::from(a) * u128::from(b))
    }

    /// `a·b + c·d` for four residues, with one reduction.
    #[inline]
    pub fn dot(self, a: u64, b: u64, c: u64, d: u64) -> u64 {
        self.reduce(u128::from(a) * u128::from(b) + u128::from(c) * u128::from(d))
    }

    /// The sum of the products of residues, as far as the shorter slice goes, reduced once.
    #[inline]
    pub fn inner_product(self, left: &[u64], right: &[u64]) -> u64 {
        let pairs = left.iter().zip(right);
        if self.prime < 1 << 16 {
            // 2^32 such products fit in a word, and the narrow factors let the loop use vector instructions.
            let narrow = |(&a, &b): (&u64, &u64)| u64::from(a as u32).wrapping_mul(u64::from(b as u32));
            return self.reduce(pairs.map(narrow).fold(0, u64::wrapping_add).into());
        }
        let (sum, carries) = pairs.fold((0u128, 0u64), |(sum, carries), (&a, &b)| {
            let (sum, carry) = sum.overflowing_add(u128::from(a) * u128::from(b));
            (sum, carries.wrapping_add(carry.into()))
        });
        let upper = self.add(self.element(carries), self.mul((sum >> 64) as u64, self.one));
        self.add(upper, self.lift(sum as u64))
    }

    #[inline]
    pub fn pow(self, mut base: u64, mut exponent: u64) -> u64 {
        let mut power = self.one;
        while exponent > 0 {
            if exponent & 1 == 1 {
                power = self.mul(power, base);
            }
            base = self.mul(base, base);
            exponent >>= 1;
        }
        power
    }

    /// Zero for zero.
    pub fn inv(self, a: u64) -> u64 {
        self.pow(a, self.prime - 2)
    }

    /// Inverts non-zero residues in place, at the cost of one inversion.
    pub fn invert_all(self, values: &mut [u64]) {
        let mut product = self.one;
        let before: Vec<u64> = values
            .iter()
            .map(|&value| {
                let before = product;
                product = self.mul(product, value);
                before
            })
            .collect();
        let mut inverse = self.inv(product);
        for (value, before) in values.iter_mut().zip(before).rev() {
            (*value, inverse) = (self.mul(inverse, before), self.mul(inverse, *value));
        }
    }
}
