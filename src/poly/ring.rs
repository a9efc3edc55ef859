//! What polynomial arithmetic needs of its coefficients.

use std::fmt::Debug;

use dashu_base::DivRem;

use crate::number::{Int, Rat};

/// An integral domain of characteristic zero.
pub(crate) trait Ring: Clone + Debug + PartialEq {
    fn from_integer(value: Int) -> Self;
    fn is_zero(&self) -> bool;
    fn add_in(&mut self, other: &Self);
    fn subtract_in(&mut self, other: &Self);
    fn times(&self, other: &Self) -> Self;
    /// The quotient, if the divisor is not zero and divides exactly.
    fn divide(&self, divisor: &Self) -> Option<Self>;

    fn zero() -> Self {
        Self::from_integer(Int::ZERO)
    }

    fn one() -> Self {
        Self::from_integer(Int::ONE)
    }

    fn negated(&self) -> Self {
        let mut result = Self::zero();
        result.subtract_in(self);
        result
    }

    fn power(&self, exponent: usize) -> Self {
        (0..usize::BITS - exponent.leading_zeros()).rev().fold(Self::one(), |power, bit| {
            let square = power.times(&power);
            if exponent >> bit & 1 == 1 { square.times(self) } else { square }
        })
    }

    /// The coefficients of the product of two non-empty polynomials.
    fn convolve(left: &[Self], right: &[Self]) -> Vec<Self> {
        schoolbook_product(left, right)
    }
}

fn schoolbook_product<R: Ring>(left: &[R], right: &[R]) -> Vec<R> {
    let mut product = vec![R::zero(); left.len() + right.len() - 1];
    for (shift, a) in left.iter().enumerate().filter(|(_, a)| !a.is_zero()) {
        for (sum, b) in product[shift..].iter_mut().zip(right) {
            sum.add_in(&a.times(b));
        }
    }
    product
}

impl Ring for Int {
    fn from_integer(value: Int) -> Self {
        value
    }

    fn is_zero(&self) -> bool {
        Int::is_zero(self)
    }

    fn add_in(&mut self, other: &Self) {
        *self += other;
    }

    fn subtract_in(&mut self, other: &Self) {
        *self -= other;
    }

    fn times(&self, other: &Self) -> Self {
        self * other
    }

    fn divide(&self, divisor: &Self) -> Option<Self> {
        let (quotient, remainder) = (!divisor.is_zero()).then(|| self.div_rem(divisor))?;
        remainder.is_zero().then_some(quotient)
    }

    fn convolve(left: &[Self], right: &[Self]) -> Vec<Self> {
        super::integer::packed_product(left, right).unwrap_or_else(|| schoolbook_product(left, right))
    }
}

impl Ring for Rat {
    fn from_integer(value: Int) -> Self {
        value.into()
    }

    fn is_zero(&self) -> bool {
        Rat::is_zero(self)
    }

    fn add_in(&mut self, other: &Self) {
        *self += other;
    }

    fn subtract_in(&mut self, other: &Self) {
        *self -= other;
    }

    fn times(&self, other: &Self) -> Self {
        self * other
    }

    fn divide(&self, divisor: &Self) -> Option<Self> {
        (!divisor.is_zero()).then(|| self / divisor)
    }
}
