//! A walk along the curve that finds everything but its meetings with itself.

use super::joint::Kink;
use super::profile::{Approach, Interior};
use crate::error::Result;
use crate::number::Interval;
use crate::spline::filter::Turn;
use crate::spline::place::Place;
use crate::spline::spans::{End, Spline};
use crate::spline::{Corner, Report, Stretch};

#[derive(Clone, Debug)]
pub(in crate::spline) enum Feature {
    Pole(Place),
    Cusp(Place),
    Stop(Place),
    Inflection(Place),
    /// A span, and local parameters around a simple zero of its curvature.
    BracketedInflection(usize, Interval),
    Corner(End, Kink),
    Gap(End),
    Collapsed([End; 2]),
}

impl Feature {
    /// Its place, if the curve has no side to change from there: at a cusp, a corner, a pole or a gap.
    pub fn as_break(&self) -> Option<Place> {
        match self {
            Self::Pole(place) | Self::Cusp(place) => Some(place.clone()),
            Self::Corner(end, _) | Self::Gap(end) => Some(Place::End(*end)),
            _ => None,
        }
    }
}

impl Spline<'_> {
    /// Shows `visit` the features, those of each kind in order, until it returns false. Returns
    /// whether it saw them all. Without `with_curvature` it sees no inflections.
    pub(in crate::spline) fn features(
        &self,
        with_curvature: bool,
        mut visit: impl FnMut(Feature) -> Result<bool>,
    ) -> Result<bool> {
        let (mut found, mut interior) = (Interior::new(), Interior::new());
        // The last span that moves, and how it ends, if the curve has not jumped since.
        let mut arriving: Option<(usize, Approach)> = None;
        for (index, span) in self.spans.iter().enumerate() {
            self.budget.check()?;
            let [start, end] = [0, 1].map(|side| End { span: index, side });
            let approaches =
                if span.collapsed { None } else { Some(self.profile(index, with_curvature, &mut interior)?) };
            let starts_at_pole = approaches.is_some_and(|[start, _]| start.is_pole);
            if !self.continues_into(index)? {
                let ends_at_pole = arriving.is_some_and(|(_, approach)| approach.is_pole);
                self.loose_end(arriving.take(), &mut found);
                if starts_at_pole || ends_at_pole {
                    found.push(Feature::Pole(Place::End(start)));
                } else if index > 0 {
                    found.push(Feature::Gap(start));
                }
            }
            match (approaches, arriving) {
                (Some([leaving, _]), Some(arriving)) => {
                    self.joint(arriving, (index, leaving), with_curvature, &mut found)?
                }
                (Some([leaving, _]), None) if leaving.is_stationary => {
                    found.push(Feature::Stop(Place::End(span.start)))
                }
                (None, _) if self.spans.get(index + 1).is_none_or(|next| !(next.linked && next.collapsed)) => {
                    found.push(Feature::Collapsed([span.start, end]));
                }
                _ => {}
            }
            arriving = approaches.map(|[_, approach]| (index, approach)).or(arriving);
            if index + 1 == self.spans.len() {
                interior
                    .extend(arriving.filter(|(_, approach)| approach.is_pole).map(|_| Feature::Pole(Place::End(end))));
                self.loose_end(arriving, &mut interior);
            }
            for feature in found.drain(..).chain(interior.drain(..)) {
                if !visit(feature)? {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// Whether a span starts where the one before it ends, or within the tolerance of that.
    pub(in crate::spline) fn continues_into(&self, span: usize) -> Result<bool> {
        if self.spans[span].linked {
            return Ok(true);
        }
        let Some((tolerance, before)) = self.tolerance.zip(span.checked_sub(1)) else { return Ok(false) };
        self.are_near([&Place::End(End { span: before, side: 1 }), &Place::End(End { span, side: 0 })], tolerance)
    }

    /// The end of the curve, or the end before a jump.
    fn loose_end(&self, arriving: Option<(usize, Approach)>, found: &mut Interior) {
        let stationary = arriving.filter(|(_, approach)| approach.is_stationary);
        found.extend(stationary.map(|(span, _)| Feature::Stop(Place::End(End { span, side: 1 }))));
    }

    fn joint(
        &self,
        (before, left): (usize, Approach),
        (after, right): (usize, Approach),
        with_curvature: bool,
        found: &mut Interior,
    ) -> Result<()> {
        let knot = End { span: before, side: 1 };
        let is_stationary = left.is_stationary || right.is_stationary;
        match self.turn([before, after], is_stationary)? {
            Turn::Reversal => {
                found.push(Feature::Cusp(Place::End(knot)));
                return Ok(());
            }
            Turn::Corner(kink) => found.push(Feature::Corner(knot, kink)),
            Turn::None if !with_curvature => {}
            Turn::None if left.curvature.opposes(right.curvature) || (left.is_flat && right.is_flat) => {
                found.push(Feature::Inflection(Place::End(knot)));
            }
            Turn::None => {}
        }
        found.extend(is_stationary.then_some(Feature::Stop(Place::End(knot))));
        Ok(())
    }

    /// Encloses a feature and adds it to its list.
    pub(super) fn record(&self, feature: Feature, report: &mut Report) -> Result<()> {
        let parameter = |end: End| self.parameter(&Place::End(end));
        match feature {
            Feature::Pole(place) => report.rare().poles.push(self.parameter(&place)?),
            Feature::Cusp(place) => report.rare().cusps.push(self.curve_point(&place)?),
            Feature::Stop(place) => {
                // Both sides of a jump may be stationary, but the knot is one parameter.
                let (stop, stops) = (self.curve_point(&place)?, &mut report.rare().stops);
                if !(stop.t.rational().is_some() && stops.last().is_some_and(|last| last.t == stop.t)) {
                    stops.push(stop);
                }
            }
            Feature::Inflection(place) => report.inflections.push(self.curve_point(&place)?),
            Feature::BracketedInflection(span, bracket) => {
                let bending = || self.precise(span)?.map.bending(self.axes.first_two(), self.budget);
                report.inflections.push(self.bracketed_point(span, bracket, bending)?);
            }
            Feature::Corner(knot, kink) => {
                report.corners.push(Corner { at: self.curve_point(&Place::End(knot))?, angle: self.angle(kink)? });
            }
            Feature::Gap(knot) => report.rare().gaps.push(parameter(knot)?),
            Feature::Collapsed([from, to]) => {
                report.rare().collapsed.push(Stretch { from: parameter(from)?, to: parameter(to)? })
            }
        }
        Ok(())
    }
}
