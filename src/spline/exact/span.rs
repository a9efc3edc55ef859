//! One span as a rational map, and its directions of travel.

use std::cell::OnceCell;

use super::cover::Cover;
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::number::{Int, Rat, Sign};
use crate::parametric::{RationalMap, are_equal};
use crate::poly::{Gcd, IntPoly};
use crate::roots::RealAlgebraic;
use crate::spline::plane::Axes;

pub(crate) struct ExactSpan {
    pub map: RationalMap,
    motion: OnceCell<Motion>,
    cover: OnceCell<Box<Cover>>,
}

/// The derivative of a span that is not constant, as `speed · tangent / denominator²`.
pub(crate) struct Motion {
    /// Its roots are the stationary parameters and the multiple poles.
    pub speed: IntPoly,
    /// Nowhere the zero vector, so it gives the limiting tangent at a stationary parameter too.
    pub tangent: Vec<IntPoly>,
}

impl ExactSpan {
    pub fn new(map: RationalMap) -> Self {
        Self { map, motion: OnceCell::new(), cover: OnceCell::new() }
    }

    /// The first (`side` 0) or last point; `None` at a pole.
    pub fn end_point(&self, side: usize) -> Option<Vec<Rat>> {
        self.map.rational_point(&side.into())
    }

    /// The span in the coordinates in which its curve's meetings are found.
    pub fn projected(&self, axes: Axes, budget: &Budget) -> Result<RationalMap> {
        if axes.planar && self.map.dimension() == 3 {
            self.map.projected(axes.first_two(), budget)
        } else {
            Ok(self.map.clone())
        }
    }

    /// Boxes around the span, in the axes of its curve.
    pub fn cover(&self, axes: Axes, budget: &Budget) -> Result<&Cover> {
        if let Some(known) = self.cover.get() {
            return Ok(known);
        }
        let cover = Cover::new(self.map.clone(), axes.order, budget)?;
        Ok(self.cover.get_or_init(|| cover.into()))
    }

    /// For a span that is not constant.
    pub fn motion(&self, budget: &Budget) -> Result<&Motion> {
        if let Some(known) = self.motion.get() {
            return Ok(known);
        }
        let velocity = self.map.velocity(budget)?;
        let speed = IntPoly::gcd_of(&velocity, budget)?;
        let tangent = velocity.iter().map(|part| part.cofactor_within(&speed, budget)).collect::<Result<_>>()?;
        Ok(self.motion.get_or_init(|| Motion { speed, tangent }))
    }

    /// The direction of travel just inside the start (`side` 0) or the end.
    pub fn direction(&self, side: usize, budget: &Budget) -> Result<Vec<Int>> {
        let Motion { speed, tangent } = self.motion(budget)?;
        let factor = Int::from(if sign_inside(speed, side, budget)? == Sign::Negative { -1 } else { 1 });
        Ok(tangent.iter().map(|part| part.evaluate(&side.into()) * &factor).collect())
    }

    /// The sign of the curvature just inside an end, from the span's [bending](RationalMap::bending).
    pub fn curvature_sign(&self, bending: &IntPoly, side: usize, budget: &Budget) -> Result<Sign> {
        Ok(sign_inside(bending, side, budget)? * sign_inside(self.map.denominator(), side, budget)?)
    }
}

/// The sign of a polynomial just inside one end of [0, 1].
fn sign_inside(polynomial: &IntPoly, side: usize, budget: &Budget) -> Result<Sign> {
    Ok(RealAlgebraic::from(Rat::from(side)).signs_around(polynomial, budget)?[1 - side])
}

/// Whether the tangent lines of two spans at two local parameters are parallel. A constant span has none.
pub(crate) fn are_parallel([(a, s), (b, t)]: [(&ExactSpan, &RealAlgebraic); 2], budget: &Budget) -> Result<bool> {
    if a.map.degree() == 0 || b.map.degree() == 0 {
        return Ok(false);
    }
    let (u, v) = (&a.motion(budget)?.tangent, &b.motion(budget)?.tangent);
    for pivot in 0..u.len() {
        match [s.sign_of(&u[pivot], budget)?, t.sign_of(&v[pivot], budget)?].map(Sign::is_zero) {
            [true, true] => continue,
            [false, false] => {}
            _ => return Ok(false),
        }
        for axis in pivot + 1..u.len() {
            if !are_equal([(s, [&u[axis], &u[pivot]]), (t, [&v[axis], &v[pivot]])], budget)? {
                return Ok(false);
            }
        }
        return Ok(true);
    }
    Err(Error::internal("a tangent was the zero vector"))
}
