//! A closed box in the real plane.

use num_rational::BigRational;

use super::AlgebraicPoint;
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::number::{Rat, RatExt};

/// A closed box with rational bounds.
#[derive(Clone, Debug, PartialEq)]
pub struct Region {
    bounds: [[Rat; 2]; 2],
}

impl Region {
    /// The points with `x[0] <= x <= x[1]` and `y[0] <= y <= y[1]`.
    ///
    /// # Errors
    /// If a lower bound is above its upper bound.
    pub fn rectangle(x: [BigRational; 2], y: [BigRational; 2]) -> Result<Self> {
        let side = |[from, to]: [BigRational; 2], name: &str| match (Rat::from_public(&from), Rat::from_public(&to)) {
            (Some(from), Some(to)) if from <= to => Ok([from, to]),
            _ => Err(Error::invalid(format!("the region is empty: {name} runs from {from} to {to}"))),
        };
        Ok(Self { bounds: [side(x, "x")?, side(y, "y")?] })
    }

    /// Whether the point is real, finite and in the region.
    pub(crate) fn contains(&self, point: &AlgebraicPoint, budget: &Budget) -> Result<bool> {
        if point.is_at_infinity() || !point.is_real() {
            return Ok(false);
        }
        for (axis, [from, to]) in self.bounds.iter().enumerate() {
            let value = point.value(axis);
            if value.compare_rational(from, budget)?.is_lt() || value.compare_rational(to, budget)?.is_gt() {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
