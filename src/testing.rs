//! Seeded inputs for unit tests.

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

use crate::number::Int;
use crate::poly::IntPoly;

pub struct Random(TestRng);

impl Random {
    pub fn new(seed: u8) -> Self {
        Self(TestRng::from_seed(RngAlgorithm::ChaCha, &[seed; 32]))
    }

    pub fn below(&mut self, bound: usize) -> usize {
        (self.0.next_u64() % bound as u64) as usize
    }

    /// Both ends included.
    pub fn between(&mut self, low: i64, high: i64) -> i64 {
        low + self.below((high - low + 1) as usize) as i64
    }

    /// In [0, 1).
    pub fn unit(&mut self) -> f64 {
        (self.0.next_u64() >> 11) as f64 / (1u64 << 53) as f64
    }

    /// Of either sign, with at most `bits` bits.
    pub fn integer(&mut self, bits: usize) -> Int {
        let words = bits / 64 + 1;
        let magnitude = (0..words).fold(Int::ZERO, |all, _| (all << 64) + self.0.next_u64()) >> (64 * words - bits);
        if self.below(2) == 0 { magnitude } else { -magnitude }
    }

    /// Of exactly this degree.
    pub fn polynomial(&mut self, degree: usize, bits: usize) -> IntPoly {
        let mut coefficients: Vec<Int> = (0..=degree).map(|_| self.integer(bits)).collect();
        if coefficients[degree].is_zero() {
            coefficients[degree] = Int::ONE;
        }
        IntPoly::new(coefficients)
    }
}
