//! Each span of a bounded curve as the whole rational curve that it is part of.

use num_rational::BigRational;

use super::scalar::Real;
use super::spans::Spline;
use super::{Net, View};
use crate::budget::Budget;
use crate::error::{Error, Result};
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

/// The `x`, `y` and weight of each control point of a plane Bézier curve.
pub(crate) fn bezier_controls(view: &View, budget: &Budget) -> Result<Vec<[Rat; 3]>> {
    fn read<T: Real>(net: &Net<T>, budget: &Budget) -> Result<Option<Vec<[Rat; 3]>>> {
        net.validate(budget)?;
        let control = |index: usize| {
            let ([x, y, _], weight) = (net.points.get(index), net.weight(index));
            Some([x.to_scalar().rational()?, y.to_scalar().rational()?, weight.to_scalar().rational()?])
        };
        Ok((net.dimension == 2 && net.knots.is_none()).then(|| (0..net.count).map(control).collect()).flatten())
    }
    let controls = match view {
        View::Doubles(net) => read(net, budget)?,
        View::Rationals(net) => read(net, budget)?,
        _ => None,
    };
    controls.ok_or_else(|| Error::invalid("this needs a Bézier curve in the plane"))
}
