//! Products of polynomials in Bernstein form, with an error bound.

use super::binomial::binomials;
use super::zeros::{Coefficients, zeros};
use super::{Lanes, ROUNDING, UNDERFLOW};

/// Bernstein coefficients multiplied by their binomials, so that a product is a convolution.
pub(super) struct Scaled {
    pub values: Coefficients,
    /// Bounds on the size and the error of the coefficients without their binomials.
    size: f64,
    pub error: f64,
}

impl Scaled {
    /// For each lane, the polynomial with `count` coefficients `at(index)`, each within `error`.
    #[inline]
    pub fn lanes(count: usize, error: Lanes, at: impl Fn(usize) -> Lanes) -> impl Fn(usize) -> Self {
        let size = (0..count).fold(Lanes::ZERO, |size, index| size.fast_max(at(index).abs()));
        // The binomial, and the product with it, add at most `count` roundings.
        let (error, row) = ((error + size * (count as f64 * ROUNDING)).to_array(), binomials(count - 1));
        move |lane: usize| {
            let mut scaled = Self { values: zeros(count), size: size.to_array()[lane], error: error[lane] };
            for (index, (value, binomial)) in scaled.values.iter_mut().zip(row.iter()).enumerate() {
                *value = at(index).to_array()[lane] * binomial;
            }
            scaled
        }
    }

    pub fn negated(mut self) -> Self {
        self.values.iter_mut().for_each(|value| *value = -*value);
        self
    }

    pub fn times(&self, other: &Self) -> Self {
        let nothing = |like: &Self| Self { values: zeros(like.values.len()), size: 0.0, error: 0.0 };
        self.cross(other, &nothing(self), &nothing(other))
    }

    /// For another of the same degree.
    pub fn add(&mut self, other: &Self) {
        self.values.iter_mut().zip(&other.values).for_each(|(sum, term)| *sum += term);
        self.size += other.size;
        self.error += other.error + ROUNDING * self.size;
    }

    /// `self·a - other·b`, for two pairs of the same degrees.
    ///
    /// Without binomials, each coefficient of a product is a convex combination of products of
    /// coefficients. A term is rounded in its product, a difference and at most `n` sums.
    pub fn cross(&self, a: &Self, other: &Self, b: &Self) -> Self {
        let mut values = zeros(self.values.len() + a.values.len() - 1);
        for (shift, (&first, &second)) in self.values.iter().zip(&other.values).enumerate() {
            for (sum, (a, b)) in values[shift..].iter_mut().zip(a.values.iter().zip(&b.values)) {
                *sum += first * a - second * b;
            }
        }
        let inherited = |p: &Self, q: &Self| p.size * q.error + (q.size + q.error) * p.error;
        let size = self.size * a.size + other.size * b.size;
        let error = inherited(self, a) + inherited(other, b) + (self.values.len() + 2) as f64 * ROUNDING * size;
        Self { values, size, error: error + UNDERFLOW }
    }
}
