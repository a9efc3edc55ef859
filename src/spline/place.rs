//! Places on a curve, and the enclosures of their parameters and points.

use std::sync::Arc;

use super::filter::Approx;
use super::report::CurvePoint;
use super::spans::{End, Spline};
use crate::error::{Error, Result};
use crate::number::{Ball, Dyadic, Enclosure, Interval, Point, Rat, common_denominator};
use crate::poly::IntPoly;
use crate::roots::RealAlgebraic;

/// A parameter of a curve.
#[derive(Clone, Debug)]
pub(super) enum Place {
    End(End),
    /// A local parameter of a span.
    Inside(usize, RealAlgebraic),
}

impl Place {
    pub fn span(&self) -> usize {
        match self {
            Self::End(end) => end.span,
            Self::Inside(span, _) => *span,
        }
    }

    pub fn local(&self) -> RealAlgebraic {
        match self {
            Self::End(end) => Rat::from(end.side).into(),
            Self::Inside(_, local) => local.clone(),
        }
    }
}

/// The curve on one side of a parameter.
#[derive(Clone, Debug)]
pub(super) struct HalfBranch {
    pub span: usize,
    pub at: RealAlgebraic,
    pub forwards: bool,
}

pub(super) type HalfBranches = smallvec::SmallVec<[HalfBranch; 2]>;

impl Spline<'_> {
    /// [`place`](Self::place), with the end of a `closed` curve named as its start.
    pub(super) fn place_on_loop(&self, span: usize, local: RealAlgebraic, closed: bool) -> Place {
        let [start, end] = self.ends();
        match self.place(span, local) {
            Place::End(at) if closed && at == self.canonical(end) => Place::End(start),
            place => place,
        }
    }

    /// The moving spans on each side of a place from [`place_on_loop`](Self::place_on_loop).
    pub(super) fn half_branches(&self, place: &Place, closed: bool) -> HalfBranches {
        let end = match place {
            Place::Inside(span, at) => {
                return [false, true].map(|forwards| HalfBranch { span: *span, at: at.clone(), forwards }).into();
            }
            Place::End(end) => *end,
        };
        let [start, last] = self.ends();
        let before = Some(if closed && end == start { self.canonical(last) } else { end }).filter(|end| end.side == 1);
        let mut run = (end.span + end.side..self.spans.len()).take_while(|&span| self.spans[span].start == end);
        let after = run.find(|&span| !self.spans[span].collapsed).map(|span| End { span, side: 0 });
        let half = |end: End| HalfBranch { span: end.span, at: Rat::from(end.side).into(), forwards: end.side == 0 };
        before.into_iter().chain(after).map(half).collect()
    }

    /// How many span ends, or span interiors, a place from [`place_on_loop`](Self::place_on_loop) is.
    pub(super) fn spans_at(&self, place: &Place, closed: bool) -> usize {
        if let Place::End(_) = place { self.half_branches(place, closed).len().max(1) } else { 1 }
    }

    /// The place of a local parameter in [0, 1], in the one form that all its names share.
    pub(super) fn place(&self, span: usize, local: RealAlgebraic) -> Place {
        match (0..2).find(|&side| local.compare_rational(&side.into()).is_eq()) {
            Some(side) => Place::End(self.canonical(End { span, side })),
            None => Place::Inside(span, local),
        }
    }

    pub(super) fn parameter(&self, place: &Place) -> Result<Enclosure> {
        match place {
            Place::End(end) => Ok(self.spans[end.span].range[end.side].enclosure(self.accuracy)),
            Place::Inside(span, local) => {
                let [line, scale] = self.global_parameter(*span);
                local.enclose_ratio([&line, &scale], self.accuracy, self.budget)
            }
        }
    }

    /// The curve's parameter, as a ratio of polynomials in the local one.
    fn global_parameter(&self, span: usize) -> [IntPoly; 2] {
        let [from, to] = self.spans[span].exact_range();
        let (line, scale) = common_denominator(&[from.clone(), to - from]);
        [IntPoly::new(line), IntPoly::constant(scale)]
    }

    /// For a place that is not a pole.
    pub(super) fn point(&self, place: &Place) -> Result<Point> {
        if let Place::End(end) = *place {
            if let Some(point) = self.control_point_at(end) {
                return Point::try_from_fn(self.dimension, |axis| {
                    Ok(Enclosure::from_double(point[axis], self.point_accuracy))
                });
            }
            let lanes = self.spans[end.span].patch.as_ref().map(|patch| patch.end_point(end.side));
            if let Some(point) = lanes.and_then(|lanes| self.point_of_lanes(lanes)) {
                return Ok(point);
            }
        }
        self.precise(place.span())?.map.point(&place.local(), self.point_accuracy, self.budget)
    }

    pub(super) fn curve_point(&self, place: &Place) -> Result<CurvePoint> {
        Ok(CurvePoint { t: self.parameter(place)?, point: self.point(place)? })
    }

    fn point_of_lanes(&self, lanes: [Interval; 3]) -> Option<Point> {
        let mut coordinates = lanes;
        self.axes.order.iter().zip(lanes).for_each(|(&axis, lane)| coordinates[axis] = lane);
        let enclose = |axis: usize| Enclosure::from_interval(coordinates[axis], self.point_accuracy).ok_or(());
        Point::try_from_fn(self.dimension, enclose).ok()
    }

    /// The curve's parameter for a local one, if doubles enclose it well enough.
    pub(super) fn filtered_parameter(&self, span: usize, local: Interval) -> Option<Enclosure> {
        let [from, to] = self.spans[span].range.each_ref().map(Approx::of_scalar);
        Enclosure::from_interval((from + (to - from) * Approx::of_interval(local)).interval(), self.accuracy)
    }

    /// The point at a local parameter in [0, 1], if doubles enclose it well enough.
    pub(super) fn filtered_point(&self, span: usize, local: Interval) -> Option<Point> {
        let mut lanes = self.spans[span].patch.as_ref()?.point_within(local);
        if let Some(net) = self.tame.filter(|net| net.dimension == 3 && self.axes.planar) {
            // A coordinate that all acting control points share is exact.
            let (knot, height) = (self.spans[span].knot, |index| net.points.get(index)[self.axes.order[2]]);
            if net.acting(knot, knot).all(|index| height(index) == height(knot)) {
                lanes[2] = Interval::point(height(knot) + 0.0);
            }
        }
        self.point_of_lanes(lanes)
    }

    /// Encloses the one simple root of `polynomial` that the filter has bracketed inside a span.
    pub(super) fn bracketed_point(
        &self,
        span: usize,
        bracket: Interval,
        polynomial: impl FnOnce() -> Result<IntPoly>,
    ) -> Result<CurvePoint> {
        if let Some(t) = self.filtered_parameter(span, bracket)
            && let Some(point) = self.filtered_point(span, bracket)
        {
            return Ok(CurvePoint { t, point });
        }
        self.curve_point(&self.bracketed_place(span, bracket, polynomial()?)?)
    }

    /// The place of that root.
    pub(super) fn bracketed_place(&self, span: usize, bracket: Interval, polynomial: IntPoly) -> Result<Place> {
        let [lower, upper] = dyadic_bounds(bracket)?;
        Ok(Place::Inside(span, RealAlgebraic::isolated(&Arc::new(polynomial), lower, upper, self.budget)?))
    }

    /// The curve's parameter for a ball of local ones.
    pub(super) fn parameter_on_ball(&self, span: usize, local: &Ball) -> Ball {
        let [line, scale] = self.global_parameter(span);
        line.on_ball(local) / scale.on_ball(local)
    }
}

pub(super) fn dyadic_bounds(interval: Interval) -> Result<[Dyadic; 2]> {
    let bounds = Dyadic::from_double(interval.lo()).zip(Dyadic::from_double(interval.hi()));
    bounds.map(Into::into).ok_or_else(|| Error::internal("the filter gave an unbounded bracket"))
}
