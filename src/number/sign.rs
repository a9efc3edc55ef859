//! The sign of a real number.

use std::cmp::Ordering;
use std::ops::{Mul, Neg};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Sign {
    Negative,
    Zero,
    Positive,
}

impl Sign {
    pub fn is_zero(self) -> bool {
        self == Self::Zero
    }

    /// -1, 0 or 1.
    pub fn to_integer(self) -> isize {
        self as isize - 1
    }

    /// Whether one is positive and the other negative.
    pub fn opposes(self, other: Self) -> bool {
        self * other == Self::Negative
    }

    /// The sign changes along a sequence, with zeros skipped.
    pub fn variations(signs: impl IntoIterator<Item = Self>) -> usize {
        let mut last = Self::Zero;
        let nonzero = signs.into_iter().filter(|sign| !sign.is_zero());
        nonzero.filter(|&sign| std::mem::replace(&mut last, sign).opposes(sign)).count()
    }
}

impl From<Ordering> for Sign {
    fn from(against_zero: Ordering) -> Self {
        match against_zero {
            Ordering::Less => Self::Negative,
            Ordering::Equal => Self::Zero,
            Ordering::Greater => Self::Positive,
        }
    }
}

impl Neg for Sign {
    type Output = Self;
    fn neg(self) -> Self {
        self * Self::Negative
    }
}

impl Mul for Sign {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        match (self, other) {
            (Self::Zero, _) | (_, Self::Zero) => Self::Zero,
            _ if self == other => Self::Positive,
            _ => Self::Negative,
        }
    }
}
