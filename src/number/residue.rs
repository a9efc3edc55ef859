//! Squares modulo an integer that need not be prime.

use dashu_base::{BitTest, RemEuclid};
use dashu_int::UBig;

use super::{Int, IntExt};
use crate::budget::Budget;
use crate::error::Result;

/// The least non-negative remainder, for a positive modulus.
pub(crate) fn remainder(value: &Int, modulus: &Int) -> Int {
    value.rem_euclid(modulus).into()
}

/// The Jacobi symbol, for a positive odd modulus.
pub(crate) fn jacobi(value: &Int, modulus: &Int, budget: &Budget) -> Result<i8> {
    let (mut top, mut bottom, mut symbol) = (remainder(value, modulus), modulus.clone(), 1);
    while let Some(twos) = top.trailing_zeros() {
        budget.check()?;
        top >>= twos;
        let halving_flips = twos % 2 == 1 && matches!(bottom.limb(0) % 8, 3 | 5);
        if halving_flips != (top.limb(0) % 4 == 3 && bottom.limb(0) % 4 == 3) {
            symbol = -symbol;
        }
        (top, bottom) = (bottom % &top, top);
    }
    Ok(if bottom.is_one() { symbol } else { 0 })
}

/// A square root by Cipolla's method, checked by squaring. The modulus is 2 or odd.
///
/// A non-zero square modulo a prime gets its root; any other modulus mostly gives `None`.
pub(crate) fn square_root_modulo(value: &Int, modulus: &Int, budget: &Budget) -> Result<Option<Int>> {
    let reduce = |value: Int| remainder(&value, modulus);
    let value = reduce(value.clone());
    if value.bits() <= 1 {
        return Ok(Some(value));
    }
    // Half of all shifts serve modulo a prime, and none modulo a square.
    for shift in (0..64 + modulus.bits().pow(2)).map(Int::from) {
        let square = shift.pow(2) - &value;
        if jacobi(&square, modulus, budget)? != -1 {
            continue;
        }
        let exponent = UBig::try_from((modulus + Int::ONE) >> 1).unwrap_or_default();
        let (mut real, mut imaginary) = (Int::ONE, Int::ZERO);
        for bit in (0..exponent.bit_len()).rev() {
            budget.check()?;
            (real, imaginary) = (reduce(real.pow(2) + imaginary.pow(2) * &square), reduce((real * imaginary) << 1));
            if exponent.bit(bit) {
                (real, imaginary) = (reduce(&real * &shift + &imaginary * &square), reduce(real + imaginary * &shift));
            }
        }
        return Ok((reduce(real.pow(2)) == value).then_some(real));
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn symbols_and_roots_agree_with_the_list_of_squares() {
        let budget = Budget::default();
        let symbol = |value: i64, modulus: i64| jacobi(&value.into(), &modulus.into(), &budget).unwrap();
        for prime in [3, 5, 7, 17, 73, 97] {
            for value in (-100..100i64).filter(|value| value % prime != 0) {
                let is_square = (0..prime).any(|root| (root * root - value) % prime == 0);
                assert_eq!(symbol(value, prime), if is_square { 1 } else { -1 });
                assert_eq!(symbol(value, 11 * prime), symbol(value, 11) * symbol(value, prime));
                assert_eq!(square_root_modulo(&value.into(), &prime.into(), &budget).unwrap().is_some(), is_square);
            }
        }
    }
}
