//! Complex algebraic numbers, and all the roots of a polynomial.

mod disk;
mod node;
mod secular;
mod start;
mod wide;

use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::RealAlgebraic;
use super::isolate::{squarefree, squarefree_real_roots};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::number::{Accuracy, Ball, ComplexBall, Enclosure, Int, Number, Rat, RatExt, Sign};
use crate::poly::{Gcd, IntPoly};
use disk::Disk;

/// A root of an integer polynomial. Clones and conjugates share what refinement has learnt.
#[derive(Clone, Debug)]
pub(crate) enum Algebraic {
    Real(RealAlgebraic),
    NonReal(NonReal),
}

#[derive(Clone, Debug)]
pub(crate) struct NonReal {
    pair: Arc<ConjugatePair>,
    is_below_axis: bool,
}

#[derive(Debug)]
struct ConjugatePair {
    /// Square-free.
    polynomial: Arc<IntPoly>,
    derivative: Arc<IntPoly>,
    disk: Mutex<Disk>,
    images: Arc<Images>,
}

/// For some ratios, the polynomial of their values at the roots of one call of [`all_roots_of`].
type Images = Mutex<HashMap<[IntPoly; 2], IntPoly>>;

/// The distinct roots of a non-zero polynomial: the real ones increasing, then the conjugate pairs by
/// approximate real part, each with its positive imaginary part first.
pub(crate) fn all_roots_of(polynomial: &IntPoly, budget: &Budget) -> Result<Vec<Algebraic>> {
    squarefree_roots(&Arc::new(squarefree(polynomial, budget)?), budget)
}

/// [`all_roots_of`] a square-free polynomial.
pub(super) fn squarefree_roots(polynomial: &Arc<IntPoly>, budget: &Budget) -> Result<Vec<Algebraic>> {
    let real = squarefree_real_roots(polynomial, 0, budget)?;
    let mut disks = secular::isolate(polynomial, &real, budget)?;
    disks.sort_by(|a, b| (&a.centre.re, &a.centre.im).cmp(&(&b.centre.re, &b.centre.im)));
    let derivative = Arc::new(polynomial.derivative());
    let images = Arc::default();
    let non_real = disks.into_iter().flat_map(|disk| {
        let (polynomial, derivative) = (Arc::clone(polynomial), Arc::clone(&derivative));
        let pair =
            Arc::new(ConjugatePair { polynomial, derivative, disk: Mutex::new(disk), images: Arc::clone(&images) });
        [false, true].map(|is_below_axis| Algebraic::NonReal(NonReal { pair: Arc::clone(&pair), is_below_axis }))
    });
    Ok(real.into_iter().map(Algebraic::Real).chain(non_real).collect())
}

impl NonReal {
    fn disk(&self) -> MutexGuard<'_, Disk> {
        self.pair.disk.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn ball(&self, bits: usize, budget: &Budget) -> Result<ComplexBall> {
        let above = self.disk().ball([&self.pair.polynomial, &self.pair.derivative], bits, budget)?;
        Ok(if self.is_below_axis { above.conjugate() } else { above })
    }

    /// The polynomial of the values of a ratio, which `eliminate` finds once for this root and its fellows.
    pub(super) fn shared_image(
        &self,
        ratio: [&IntPoly; 2],
        eliminate: impl FnOnce() -> Result<IntPoly>,
    ) -> Result<IntPoly> {
        let (key, images) =
            (ratio.map(IntPoly::clone), || self.pair.images.lock().unwrap_or_else(PoisonError::into_inner));
        if let Some(known) = images().get(&key) {
            return Ok(known.clone());
        }
        let image = eliminate()?;
        images().insert(key, image.clone());
        Ok(image)
    }

    fn is_root_of(&self, polynomial: &IntPoly, budget: &Budget) -> Result<bool> {
        let excludes =
            |p: &IntPoly, bits| Ok(!self.ball(bits, budget)?.horner(p.coefficients(), budget)?.contains_zero());
        if excludes(polynomial, 64)? {
            return Ok(false);
        }
        // The root is simple, so exactly one of the two factors vanishes.
        let common = self.pair.polynomial.gcd(polynomial, budget)?;
        let rest = self.pair.polynomial.cofactor_within(&common, budget)?;
        let mut bits = 64;
        loop {
            for (factor, answer) in [(&common, false), (&rest, true)] {
                if excludes(factor, bits)? {
                    return Ok(answer);
                }
            }
            bits *= 2;
        }
    }

    /// Whether every member of `distance` is too short to reach another root of the polynomial.
    fn is_within_clearance(&self, distance: &ComplexBall) -> bool {
        (Ball::ONE.scaled(2 * self.disk().clearance_bit) - distance.norm()).sign() == Some(Sign::Positive)
    }

    fn equals(&self, other: &Self, budget: &Budget) -> Result<bool> {
        if self.is_below_axis != other.is_below_axis || Arc::ptr_eq(&self.pair.derivative, &other.pair.derivative) {
            return Ok(self.is_below_axis == other.is_below_axis && Arc::ptr_eq(&self.pair, &other.pair));
        }
        let mut bits = 16;
        loop {
            let distance = self.ball(bits, budget)? - other.ball(bits, budget)?;
            if !distance.contains_zero() {
                return Ok(false);
            }
            if other.is_within_clearance(&distance) {
                return self.is_root_of(&other.pair.polynomial, budget);
            }
            bits *= 2;
        }
    }

    /// The real part, where it is cheaply seen to be rational.
    fn rational_real_part(&self, ball: &ComplexBall, budget: &Budget) -> Result<Option<Rat>> {
        if let [_, linear, leading] = self.pair.polynomial.coefficients() {
            return Ok(Some(Rat::ratio(-linear, leading * Int::from(2))));
        }
        // A mirror image in the imaginary axis that is a root, and is this near, is the same root.
        let is_imaginary = ball.re.contains_zero()
            && self.is_within_clearance(&ball.re.scaled(1).into())
            && self.is_root_of(&self.pair.polynomial.mirrored(), budget)?;
        Ok(is_imaginary.then_some(Rat::ZERO))
    }

    fn number(&self, accuracy: Accuracy, budget: &Budget) -> Result<Number> {
        let number = Number::refine_non_real(accuracy, budget, |bits| self.ball(bits, budget))?;
        Ok(match self.rational_real_part(&self.ball(accuracy.bits(), budget)?, budget)? {
            Some(re) => Number::non_real(Enclosure::from_rational(&re, accuracy), number.im().clone()),
            None => number,
        })
    }
}

impl From<RealAlgebraic> for Algebraic {
    fn from(value: RealAlgebraic) -> Self {
        Self::Real(value)
    }
}

impl Algebraic {
    pub fn as_real(&self) -> Option<&RealAlgebraic> {
        match self {
            Self::Real(value) => Some(value),
            Self::NonReal(_) => None,
        }
    }

    /// A ball of about `bits` correct leading bits, which carries a little more precision. Its imaginary
    /// part is exactly zero for a real number, and otherwise has that many correct bits of its own.
    pub fn ball(&self, bits: usize, budget: &Budget) -> Result<ComplexBall> {
        match self {
            Self::Real(value) => Ok(value.ball(bits, budget)?.into()),
            Self::NonReal(value) => value.ball(bits, budget),
        }
    }

    /// A polynomial of which this is a simple root.
    pub fn polynomial(&self) -> Arc<IntPoly> {
        match self {
            Self::Real(value) => value.polynomial(),
            Self::NonReal(value) => Arc::clone(&value.pair.polynomial),
        }
    }

    pub fn conjugate(&self) -> Self {
        match self {
            Self::Real(_) => self.clone(),
            Self::NonReal(value) => Self::NonReal(NonReal { is_below_axis: !value.is_below_axis, ..value.clone() }),
        }
    }

    /// Exact equality. It is immediate for two non-real roots from one call of [`all_roots_of`].
    pub fn equals(&self, other: &Self, budget: &Budget) -> Result<bool> {
        match (self, other) {
            (Self::Real(a), Self::Real(b)) => Ok(a.compare(b, budget)?.is_eq()),
            (Self::NonReal(a), Self::NonReal(b)) => a.equals(b, budget),
            _ => Ok(false),
        }
    }

    /// A real number is its own conjugate.
    pub fn is_conjugate_of(&self, other: &Self, budget: &Budget) -> Result<bool> {
        self.equals(&other.conjugate(), budget)
    }

    /// Whether `polynomial` is zero at this number.
    pub fn is_root_of(&self, polynomial: &IntPoly, budget: &Budget) -> Result<bool> {
        match self {
            Self::Real(value) => value.is_root_of(polynomial, budget),
            Self::NonReal(value) => value.is_root_of(polynomial, budget),
        }
    }

    /// The index, among distinct `candidates`, of the one that the shrinking balls of `approximate` hold.
    pub fn select(
        candidates: &[Self],
        budget: &Budget,
        mut approximate: impl FnMut(usize) -> Result<ComplexBall>,
    ) -> Result<usize> {
        let (mut possible, mut bits) = (Vec::from_iter(0..candidates.len()), 32);
        while possible.len() > 1 {
            budget.check()?;
            let ball = approximate(bits)?;
            for index in std::mem::take(&mut possible) {
                possible.extend(candidates[index].ball(bits / 2, budget)?.overlaps(&ball).then_some(index));
            }
            bits *= 2;
        }
        possible.pop().ok_or_else(|| Error::internal("a number was not among the roots of its polynomial"))
    }

    pub fn number(&self, accuracy: Accuracy, budget: &Budget) -> Result<Number> {
        match self {
            Self::Real(value) => Ok(value.enclosure(accuracy, budget)?.into()),
            Self::NonReal(value) => value.number(accuracy, budget),
        }
    }
}

#[cfg(test)]
mod tests;
