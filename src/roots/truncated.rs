//! Bernstein coefficients cut to a fixed number of words, for fast bisection.

use crate::budget::Budget;
use crate::error::Result;
use crate::number::{Int, IntExt, Sign, binomials};

/// Fixed-point Bernstein coefficients on some interval, up to one positive factor.
///
/// Each is a little-endian run of `width` words, offset by a quarter of its range so that all are
/// positive and a sum of two never overflows. Each true coefficient lies between the stored one and
/// the stored one plus `error`, since every step rounds down.
#[derive(Clone)]
pub(super) struct Truncated {
    words: Vec<u64>,
    width: usize,
    error: u64,
}

const OFFSET: u64 = 1 << 62;

impl Truncated {
    /// From exact coefficients that are multiplied by their binomials. `spare` bits are kept below
    /// the smallest one that is not zero.
    pub fn new(scaled: &[Int], spare: usize, budget: &Budget) -> Result<Self> {
        let binomials = binomials(scaled.len() - 1);
        let (least, most) = sizes(scaled, &binomials);
        let width = ((most - least) as usize + spare + 4).div_ceil(64);
        // Every quotient is below 2^(most + 1), and so below the offset after this shift.
        Self::quotients(scaled, &binomials, 64 * width as i64 - 4 - most, 0, width, budget)
    }

    /// From coefficients that are multiplied by their binomials, and were each off by up to `error` before.
    pub fn inexact(scaled: &[Int], error: u32, budget: &Budget) -> Result<Self> {
        let binomials = binomials(scaled.len() - 1);
        let width = (sizes(scaled, &binomials).1.max(32) as usize + 4).div_ceil(64);
        Self::quotients(scaled, &binomials, 0, error.into(), width, budget)
    }

    fn quotients(
        scaled: &[Int],
        binomials: &[Int],
        shift: i64,
        error: u64,
        width: usize,
        budget: &Budget,
    ) -> Result<Self> {
        budget.check_size(width.saturating_mul(scaled.len()))?;
        let offset = (Int::from(OFFSET) << (64 * (width - 1))) - error;
        let mut words = vec![0; width * scaled.len()];
        for (target, (coefficient, binomial)) in words.chunks_mut(width).zip(scaled.iter().zip(binomials)) {
            if width > 16 {
                budget.check()?;
            }
            (dashu_base::DivEuclid::div_euclid(coefficient.shifted(shift), binomial) + &offset).write_limbs(target);
        }
        Ok(Self { words, width, error: 2 * error + 1 })
    }

    /// The signs of the coefficients; `None` where the error hides one.
    pub fn signs(&self) -> impl DoubleEndedIterator<Item = Option<Sign>> + '_ {
        self.words.chunks(self.width).map(|words| {
            let (top, rest) = (words[self.width - 1], &words[..self.width - 1]);
            if top >= OFFSET {
                return (top > OFFSET || rest.iter().any(|&word| word != 0)).then_some(Sign::Positive);
            }
            // Negative if adding the error leaves it below the offset.
            let carry = rest.iter().fold(self.error, |carry, &word| word.overflowing_add(carry).1.into());
            (top + carry < OFFSET).then_some(Sign::Negative)
        })
    }

    /// The two halves, by de Casteljau's algorithm. An average adds at most half a unit of error.
    pub fn bisect(mut self, budget: &Budget) -> Result<(Self, Self)> {
        let count = self.words.len() / self.width;
        let mut left = Vec::with_capacity(self.words.len());
        for remaining in (1..=count).rev() {
            left.extend_from_slice(&self.words[..self.width]);
            let row = &mut self.words[..remaining * self.width];
            if row.len() > 1024 {
                budget.check()?;
            }
            match self.width {
                1 => average_neighbours(row, 1),
                2 => average_neighbours(row, 2),
                3 => average_neighbours(row, 3),
                4 => average_neighbours(row, 4),
                width => average_neighbours(row, width),
            }
        }
        self.error += count as u64 / 2 + 1;
        Ok((Self { words: left, ..self }.narrowed(), self.narrowed()))
    }

    /// Drops the leading words that all coefficients have shrunk out of. Their values stay the same.
    fn narrowed(mut self) -> Self {
        // The top word is the offset, or one less, and the next reads as a signed number below the offset.
        let is_short = |words: &[u64]| match *words {
            [.., next, top] => top == OFFSET && next >> 62 == 0 || top == OFFSET - 1 && next >> 62 == 3,
            _ => false,
        };
        while self.words.chunks(self.width).all(is_short) {
            self.width -= 1;
            let count = self.words.len() / (self.width + 1);
            for index in 0..count {
                let start = index * (self.width + 1);
                self.words.copy_within(start..start + self.width, index * self.width);
                let top = &mut self.words[(index + 1) * self.width - 1];
                *top = top.wrapping_add(OFFSET);
            }
            self.words.truncate(count * self.width);
        }
        self
    }
}

/// The least and the greatest difference in bits between a non-zero coefficient and its binomial.
fn sizes(scaled: &[Int], binomials: &[Int]) -> (i64, i64) {
    let pairs = || scaled.iter().zip(binomials).filter(|(c, _)| !c.is_zero());
    let sizes = || pairs().map(|(c, b)| c.bits() as i64 - b.bits() as i64);
    (sizes().min().unwrap_or(0), sizes().max().unwrap_or(0))
}

/// Replaces each number but the last by the floor of its average with the next.
#[inline(always)]
fn average_neighbours(row: &mut [u64], width: usize) {
    for start in (0..row.len() - width).step_by(width) {
        let (target, next) = row[start..start + 2 * width].split_at_mut(width);
        let (mut previous, mut carry) = target[0].overflowing_add(next[0]);
        for index in 1..width {
            let sum;
            (sum, carry) = target[index].carrying_add(next[index], carry);
            target[index - 1] = previous >> 1 | sum << 63;
            previous = sum;
        }
        target[width - 1] = previous >> 1;
    }
}
