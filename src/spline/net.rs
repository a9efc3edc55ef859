//! A borrowed description of a bounded curve, and its validation.

use std::ops::RangeInclusive;

use smallvec::SmallVec;

use super::scalar::{Real, Scalar};
use crate::budget::{Budget, within};
use crate::error::{Error, Result};
use crate::number::Rat;
use crate::parametric::RationalMap;

/// Control points that are read where their owner keeps them. In the plane `z` is zero.
pub(crate) trait ControlPoints<T> {
    fn get(&self, index: usize) -> [T; 3];
}

/// A Bézier or NURBS curve. Nothing about it is checked until [`validate`](Self::validate).
pub(crate) struct Net<'a, T> {
    pub dimension: usize,
    pub degree: usize,
    pub count: usize,
    pub points: &'a dyn ControlPoints<T>,
    pub weights: Option<&'a [T]>,
    /// `None` for a Bézier curve on [0, 1].
    pub knots: Option<&'a [T]>,
    pub range: Option<[T; 2]>,
}

/// Any bounded curve.
pub(crate) enum View<'a> {
    Doubles(Net<'a, f64>),
    Rationals(Box<Net<'a, Rat>>),
    Segment(&'a RationalMap, &'a [Scalar; 2]),
}

impl View<'_> {
    pub fn dimension(&self) -> usize {
        match self {
            Self::Doubles(net) => net.dimension,
            Self::Rationals(net) => net.dimension,
            Self::Segment(map, _) => map.dimension(),
        }
    }
}

impl<T: Real> Net<'_, T> {
    #[inline]
    pub fn knot(&self, index: usize) -> T {
        match self.knots {
            Some(knots) => knots[index].clone(),
            None if index < self.count => T::ZERO,
            None => T::ONE,
        }
    }

    #[inline]
    pub fn weight(&self, index: usize) -> T {
        self.weights.map_or(T::ONE, |weights| weights[index].clone())
    }

    /// The control points that shape the spans from knot `first` to knot `last`.
    #[inline]
    pub fn acting(&self, first: usize, last: usize) -> RangeInclusive<usize> {
        first - self.degree..=last
    }

    /// The `2 · degree` knots that shape the span at `knot`.
    pub fn knots_around(&self, knot: usize) -> SmallVec<[T; 24]> {
        (knot + 1 - self.degree..=knot + self.degree).map(|index| self.knot(index)).collect()
    }

    /// The parameters at which the curve starts and ends.
    #[inline]
    pub fn ends(&self) -> [T; 2] {
        self.range.clone().unwrap_or_else(|| [self.knot(self.degree), self.knot(self.count)])
    }

    /// The part of the span at `knot` that lies within the curve's range. It may be empty.
    #[inline]
    pub fn span(&self, knot: usize) -> [T; 2] {
        let ([start, end], from, to) = (self.ends(), self.knot(knot), self.knot(knot + 1));
        [if from < start { start } else { from }, if to > end { end } else { to }]
    }

    /// The first knots of the spans that are not empty.
    pub fn span_knots(&self) -> impl Iterator<Item = usize> {
        (self.degree..self.count).filter(|&knot| matches!(self.span(knot), [from, to] if from < to))
    }

    /// Checks everything that later steps assume, and returns the largest control coordinate.
    pub fn validate(&self, budget: &Budget) -> Result<f64> {
        check_dimension(self.dimension)?;
        if self.count == 0 {
            return Err(Error::invalid("the curve has no control points"));
        }
        if self.degree >= self.count || (self.knots.is_none() && self.degree + 1 != self.count) {
            let (degree, count) = (self.degree, self.count);
            return Err(Error::invalid(format!("degree {degree} does not fit {count} control points and their knots")));
        }
        within("the curve's degree", self.degree, budget.limits.curve_degree)?;
        within("the number of spans", self.count - self.degree, budget.limits.spans)?;
        self.validate_weights()?;
        self.validate_knots()?;
        if let Some(range) = &self.range {
            check_range(range)?;
            let domain = [self.knot(self.degree), self.knot(self.count)];
            if range[0] < domain[0] || range[1] > domain[1] {
                let [range, domain] = [range, &domain].map(interval_text);
                return Err(Error::invalid(format!("the range {range} leaves the curve's domain {domain}")));
            }
        }
        let mut size = 0.0;
        for index in 0..self.count {
            if index % 1024 == 1023 {
                budget.check()?;
            }
            let point = self.points.get(index);
            if !point.iter().all(T::is_finite) {
                return Err(not_finite("a coordinate of control point", index));
            }
            size = point.iter().map(T::size).fold(size, f64::max);
        }
        Ok(size)
    }

    fn validate_weights(&self) -> Result<()> {
        let Some(weights) = self.weights else { return Ok(()) };
        if weights.len() != self.count {
            return Err(Error::invalid(format!(
                "there are {} weights for {} control points",
                weights.len(),
                self.count
            )));
        }
        weights.iter().position(|weight| !weight.is_finite()).map_or(Ok(()), |index| Err(not_finite("weight", index)))
    }

    fn validate_knots(&self) -> Result<()> {
        let Some(knots) = self.knots else { return Ok(()) };
        let (degree, count, given) = (self.degree, self.count, knots.len());
        if given != count + degree + 1 {
            let needed = count + degree + 1;
            let message =
                format!("there are {given} knots, but {count} control points of degree {degree} need {needed}");
            return Err(Error::invalid(message));
        }
        if let Some(index) = knots.iter().position(|knot| !knot.is_finite()) {
            return Err(not_finite("knot", index));
        }
        if let Some(index) = knots.windows(2).position(|pair| pair[0] > pair[1]) {
            let [before, after] = [index, index + 1].map(|index| knots[index].to_scalar());
            return Err(Error::invalid(format!("the knots decrease from {before} to {after} at knot {}", index + 1)));
        }
        if knots[degree] == knots[count] {
            return Err(Error::invalid(format!("knots {degree} to {count} are all equal, so the domain is empty")));
        }
        Ok(())
    }
}

pub(super) fn check_dimension(dimension: usize) -> Result<()> {
    if dimension == 2 || dimension == 3 {
        return Ok(());
    }
    Err(Error::invalid(format!("a point needs 2 or 3 coordinates, not {dimension}")))
}

pub(super) fn check_range<T: Real>(range: &[T; 2]) -> Result<()> {
    if range.iter().all(T::is_finite) && range[0] < range[1] {
        return Ok(());
    }
    Err(Error::invalid(format!("the range {} must be finite and increase", interval_text(range))))
}

pub(super) fn not_finite(what: &str, index: usize) -> Error {
    Error::invalid(format!("{what} {index} is not a finite number"))
}

pub(super) fn interval_text<T: Real>([from, to]: &[T; 2]) -> String {
    format!("[{}, {}]", from.to_scalar(), to.to_scalar())
}
