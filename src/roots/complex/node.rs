//! Exact points of the complex plane whose differences are cheap.

use super::wide::Wide;
use crate::number::{Ball, ComplexBall, Dyadic};

#[derive(Clone, Debug)]
pub(super) struct Node {
    pub re: Dyadic,
    pub im: Dyadic,
    /// The point to 52 bits, and what that leaves over to 52 more.
    head: Wide,
    tail: Wide,
    top_bit: i64,
}

impl Node {
    pub fn new(re: Dyadic, im: Dyadic) -> Self {
        let head = Wide::near(&re, &im);
        let [head_re, head_im] = head.parts();
        Self { tail: Wide::near(&(&re - head_re), &(&im - head_im)), top_bit: head.top_bit(), head, re, im }
    }

    pub fn conjugate(&self) -> Self {
        Self { re: self.re.clone(), im: -&self.im, head: self.head.conjugate(), tail: self.tail.conjugate(), ..*self }
    }

    /// As [`Wide::top_bit`].
    pub fn top_bit(&self) -> i64 {
        self.top_bit
    }

    /// `self - other`, within 2^-48 of its absolute value. Heads and tails are off by about 2^-103 of
    /// the points, which is small enough unless nearly all bits cancel.
    #[inline]
    pub fn minus(&self, other: &Self) -> Wide {
        let difference = (self.head - other.head) + (self.tail - other.tail);
        if difference.top_bit() > self.top_bit - 45 { difference } else { self.minus_exactly(other) }
    }

    #[cold]
    fn minus_exactly(&self, other: &Self) -> Wide {
        Wide::near(&(&self.re - &other.re), &(&self.im - &other.im))
    }

    pub fn ball(&self, precision: usize) -> ComplexBall {
        let [re, im] = [&self.re, &self.im].map(|part| Ball::exact(part.clone()).with_precision(precision));
        ComplexBall { re, im }
    }
}
