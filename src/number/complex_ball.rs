//! Complex balls, as rectangles of two real balls.

use std::ops::{Add, Div, Mul, Neg, Sub};

use super::{Ball, forward_binary_operator};

/// The rectangle `re + i·im`, with the conventions of [`Ball`].
#[derive(Clone, Debug)]
pub(crate) struct ComplexBall {
    pub re: Ball,
    pub im: Ball,
}

impl ComplexBall {
    pub const ZERO: Self = Self { re: Ball::ZERO, im: Ball::ZERO };

    pub fn conjugate(&self) -> Self {
        Self { re: self.re.clone(), im: -&self.im }
    }

    /// The square of the absolute value.
    pub fn norm(&self) -> Ball {
        self.re.square() + self.im.square()
    }

    pub fn contains_zero(&self) -> bool {
        self.re.contains_zero() && self.im.contains_zero()
    }

    /// False only if the rectangles share no member.
    pub fn overlaps(&self, other: &Self) -> bool {
        self.re.overlaps(&other.re) && self.im.overlaps(&other.im)
    }
}

impl From<Ball> for ComplexBall {
    fn from(re: Ball) -> Self {
        Self { re, im: Ball::ZERO }
    }
}

impl Add for &ComplexBall {
    type Output = ComplexBall;
    fn add(self, other: &ComplexBall) -> ComplexBall {
        ComplexBall { re: &self.re + &other.re, im: &self.im + &other.im }
    }
}

impl Sub for &ComplexBall {
    type Output = ComplexBall;
    fn sub(self, other: &ComplexBall) -> ComplexBall {
        ComplexBall { re: &self.re - &other.re, im: &self.im - &other.im }
    }
}

impl Mul for &ComplexBall {
    type Output = ComplexBall;
    fn mul(self, other: &ComplexBall) -> ComplexBall {
        ComplexBall { re: &self.re * &other.re - &self.im * &other.im, im: &self.re * &other.im + &self.im * &other.re }
    }
}

impl Div for &ComplexBall {
    type Output = ComplexBall;
    fn div(self, other: &ComplexBall) -> ComplexBall {
        let (product, norm) = (self * &other.conjugate(), other.norm());
        ComplexBall { re: product.re / &norm, im: product.im / &norm }
    }
}

impl Neg for &ComplexBall {
    type Output = ComplexBall;
    fn neg(self) -> ComplexBall {
        ComplexBall { re: -&self.re, im: -&self.im }
    }
}

forward_binary_operator!(ComplexBall, Add::add, Sub::sub, Mul::mul, Div::div);
