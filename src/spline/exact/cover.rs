//! Boxes around an exact span, which may have poles, refined where a question needs it.

use std::cell::OnceCell;

use crate::budget::Budget;
use crate::error::Result;
use crate::number::{Ball, Int, IntExt, Interval, Rat, RatExt, Sign};
use crate::parametric::RationalMap;
use crate::roots::{unit_bernstein, unit_roots};
use crate::spline::hierarchy::{Bounds, extent, hull, meet};

/// These depths affect only how many pairs of spans need an elimination.
const DEPTH_FOR_BOUNDS: usize = 6;
const DEPTH_FOR_MISSES: usize = 48;

pub(crate) struct Cover {
    map: RationalMap,
    /// The coordinate on each side of a box.
    order: [usize; 3],
    /// Their union holds the span. They differ only where it may leave on one side and return on the other.
    boxes: [Bounds; 2],
    halves: OnceCell<Box<[Cover; 2]>>,
}

/// Holds the values on [0, 1] of a ratio of polynomials, from their Bernstein coefficients. Where those
/// of the divisor share a sign, each value is a convex combination of the coefficients' ratios.
fn range(dividend: &[Int], divisor: &[Int]) -> Option<Interval> {
    if divisor.iter().any(|value| value.signum3() * divisor[0].signum3() != Sign::Positive) {
        return None;
    }
    let ratio = |(a, b): (&Int, &Int)| Interval::from(&(Ball::exact(a.clone()) / Ball::exact(b.clone())));
    dividend.iter().zip(divisor).map(ratio).reduce(Interval::hull)
}

impl Cover {
    pub fn new(map: RationalMap, order: [usize; 3], budget: &Budget) -> Result<Self> {
        let weights = unit_bernstein(map.denominator(), map.degree(), budget)?;
        let mut boxes =
            [order.map(|axis| if axis < map.dimension() { Interval::ENTIRE } else { Interval::point(0.0) }); 2];
        for (side, axis) in order.into_iter().enumerate().filter(|(_, axis)| *axis < map.dimension()) {
            let values = unit_bernstein(&map.numerators()[axis], map.degree(), budget)?;
            if let Some(range) = range(&values, &weights) {
                (boxes[0][side], boxes[1][side]) = (range, range);
            } else if let Some(reciprocal) = range(&weights, &values) {
                // Near a pole the reciprocal is small, so the coordinate keeps away from zero.
                let least = (1.0 / reciprocal.hi().max(-reciprocal.lo())).next_down();
                boxes[0][side] = Interval::new(f64::NEG_INFINITY, -least);
                boxes[1][side] = Interval::new(least, f64::INFINITY);
                break;
            }
        }
        Ok(Self { map, order, boxes, halves: OnceCell::new() })
    }

    fn halves(&self, budget: &Budget) -> Result<&[Self; 2]> {
        if let Some(known) = self.halves.get() {
            return Ok(known);
        }
        let half = |from: u8| {
            let map = self.map.restricted(&Rat::ratio(from, 2), &Rat::ratio(from + 1, 2), budget)?;
            Self::new(map, self.order, budget)
        };
        let halves = [half(0)?, half(1)?];
        Ok(self.halves.get_or_init(|| halves.into()))
    }

    /// One box around the span. It may be unbounded.
    pub fn bounds(&self, budget: &Budget) -> Result<Bounds> {
        self.bounds_within(DEPTH_FOR_BOUNDS, budget)
    }

    fn bounds_within(&self, depth: usize, budget: &Budget) -> Result<Bounds> {
        let whole = hull(self.boxes[0], self.boxes[1]);
        let weight = self.map.denominator();
        if depth == 0 || extent(&whole).is_finite() || weight.is_constant() || !unit_roots(weight, budget)?.is_empty() {
            return Ok(whole);
        }
        let [left, right] = self.halves(budget)?;
        Ok(hull(left.bounds_within(depth - 1, budget)?, right.bounds_within(depth - 1, budget)?))
    }

    /// Whether the span is proved to stay out of a box.
    pub fn misses(&self, other: &Bounds, budget: &Budget) -> Result<bool> {
        self.misses_within(other, DEPTH_FOR_MISSES, budget)
    }

    fn misses_within(&self, other: &Bounds, depth: usize, budget: &Budget) -> Result<bool> {
        if !self.boxes.iter().any(|own| meet(own, other)) {
            return Ok(true);
        }
        if depth == 0 || extent(&self.boxes[0]) <= extent(other) {
            return Ok(false);
        }
        budget.check()?;
        let [left, right] = self.halves(budget)?;
        Ok(left.misses_within(other, depth - 1, budget)? && right.misses_within(other, depth - 1, budget)?)
    }
}
