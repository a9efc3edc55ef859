//! Each span of a bounded curve as the whole rational curve that it is part of.

use num_rational::BigRational;

use super::View;
use super::spans::Spline;
use crate::error::Result;
use crate::number::{Rat, RatExt};
use crate::options::Options;
use crate::parametric::ParametricCurve;

/// One span of a bounded curve, from [`CurveQueries::rational_spans`](crate::CurveQueries::rational_spans).
#[derive(Clone, Debug, PartialEq)]
pub struct RationalSpan {
    range: [Rat; 2],
    curve: ParametricCurve,
}

impl RationalSpan {
    /// The first and the last parameter of the span, after trimming.
    pub fn range(&self) -> [BigRational; 2] {
        self.range.each_ref().map(Rat::to_public)
    }

    /// The whole curve, in the bounded curve's own parameter. It is constant for a collapsed span.
    pub fn curve(&self) -> &ParametricCurve {
        &self.curve
    }
}

pub(crate) fn rational_spans(view: &View, options: &Options) -> Result<Vec<RationalSpan>> {
    let budget = options.start()?;
    let spline = Spline::new(view, options, &budget)?;
    let whole = |index: usize| {
        let range = spline.spans[index].exact_range();
        let [start, end] = [Rat::ZERO, Rat::ONE].map(|t| (t - &range[0]) / (&range[1] - &range[0]));
        let map = spline.precise(index)?.map.restricted(&start, &end, &budget)?;
        Ok(RationalSpan { range, curve: ParametricCurve::from_map(map, "t", &budget)? })
    };
    (0..spline.spans.len()).map(whole).collect()
}
