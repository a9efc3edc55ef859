//! A disk around one non-real root, and its refinement.

use super::node::Node;
use crate::budget::Budget;
use crate::error::Result;
use crate::number::{Ball, ComplexBall, Dyadic};
use crate::poly::IntPoly;

/// A simple root above the real axis lies within `2^radius_bit` of the centre. Every other root is
/// further than `2^clearance_bit` from it, and the two differ by at least the [`margin_bits`].
#[derive(Clone, Debug)]
pub(super) struct Disk {
    pub centre: Node,
    radius_bit: i64,
    pub clearance_bit: i64,
    /// The bits that evaluation near the root is expected to lose.
    guard: i64,
}

/// How far a radius must be below the clearance for every Newton step to gain bits.
pub(super) fn margin_bits(degree: usize) -> i64 {
    i64::from(degree.ilog2()) + 12
}

impl Disk {
    /// `precision` was enough to evaluate the polynomial at the centre.
    pub fn new(centre: Node, radius_bit: i64, clearance_bit: i64, precision: usize) -> Self {
        let guard = (precision as i64 - (centre.top_bit() - clearance_bit) - 80).max(24);
        Self { centre, radius_bit, clearance_bit, guard }
    }

    /// A ball whose radius is at most 2^-`bits` of the imaginary part.
    ///
    /// Let the centre be `δ` from the root. Then `f'/f = 1/δ + σ` there, where the other roots give
    /// `|σ| <= degree / (clearance/2)`. So Newton's step misses the root by `σδ² / (1 + σδ)`, which is at
    /// most `4 · degree · δ² / clearance`.
    pub fn ball(
        &mut self,
        [polynomial, derivative]: [&IntPoly; 2],
        bits: usize,
        budget: &Budget,
    ) -> Result<ComplexBall> {
        let wanted_bit = self.centre.im.top_bit() - 2 - bits as i64;
        while self.radius_bit > wanted_bit {
            budget.check()?;
            let miss_bit = 2 * self.radius_bit - self.clearance_bit + i64::from(polynomial.degree().ilog2()) + 3;
            let last_bit = miss_bit.max(wanted_bit - 8);
            let at = |last_bit: i64| self.centre.ball((self.centre.top_bit() - last_bit + self.guard) as usize);
            let value = at(last_bit).horner(polynomial.coefficients(), budget)?;
            let slope =
                at(last_bit + self.clearance_bit - self.radius_bit).horner(derivative.coefficients(), budget)?;
            let step = value / slope;
            if step.re.radius_bit().max(step.im.radius_bit()) > last_bit - 1 {
                self.guard *= 2;
                continue;
            }
            let moved = |part: &Dyadic, step: &Ball| (part - step.midpoint()).floor_at(last_bit - 1);
            self.centre = Node::new(moved(&self.centre.re, &step.re), moved(&self.centre.im, &step.im));
            // The miss, the step's error and the rounding are each at most 2^last_bit.
            self.radius_bit = last_bit + 2;
        }
        let ComplexBall { re, im } = self.centre.ball((self.centre.top_bit() - wanted_bit) as usize + 14);
        let radius = Ball::exact(Dyadic::new(1, self.radius_bit));
        Ok(ComplexBall { re: re.widened(&radius), im: im.widened(&radius) })
    }
}
