//! Two spans, of one curve or of two, and where they meet.

mod enclose;
mod ranks;
mod seam;

pub(super) use ranks::{Coverage, groups, join_pieces};

use super::filter::Patch;
use super::spans::{End, Spline};
use crate::error::Result;
use crate::number::{Dyadic, Interval, Rat, RatExt};
use crate::parametric::{Meetings, RationalMap};
use crate::roots::RealAlgebraic;

/// Both curves have the same axes.
#[derive(Clone, Copy)]
pub(super) struct SpanPair<'a> {
    pub splines: [&'a Spline<'a>; 2],
    pub spans: [usize; 2],
}

/// A transversal crossing strictly inside two spans, alone in its box of local parameters.
#[derive(Clone, Debug)]
pub(super) struct Crossing {
    pub spans: [usize; 2],
    pub local: [Interval; 2],
    /// The box, where it is too small for doubles. Then `local` only surrounds it.
    pub tight: Option<Box<[[Dyadic; 2]; 2]>>,
}

/// Two local parameters that reach one point.
#[derive(Clone, Debug)]
pub(super) struct Touch {
    pub spans: [usize; 2],
    pub local: [RealAlgebraic; 2],
}

impl Crossing {
    /// The sides in the order of their parameters, for a crossing of one curve.
    pub fn order(&self) -> [usize; 2] {
        if (self.spans[0], self.middle(0)) <= (self.spans[1], self.middle(1)) { [0, 1] } else { [1, 0] }
    }

    /// The lower (0) or upper bound of a local parameter.
    pub fn bound(&self, side: usize, bound: usize) -> Rat {
        match &self.tight {
            Some(tight) => tight[side][bound].to_rational(),
            None => Rat::from_double([self.local[side].lo(), self.local[side].hi()][bound]).unwrap_or_default(),
        }
    }

    /// A local parameter inside the box.
    pub fn middle(&self, side: usize) -> Rat {
        (self.bound(side, 0) + self.bound(side, 1)) / Rat::from(2)
    }
}

impl<'a> SpanPair<'a> {
    /// `None` for a span that the filter cannot search.
    #[inline]
    pub fn patches(&self) -> [Option<&'a Patch>; 2] {
        [0, 1].map(|side| {
            Some(&self.splines[side].spans[self.spans[side]]).filter(|span| !span.collapsed)?.patch.as_ref()
        })
    }

    /// The spans in the coordinates in which their meetings are found.
    pub fn maps(&self) -> Result<[RationalMap; 2]> {
        let map = |side: usize| {
            self.splines[side].precise(self.spans[side])?.projected(self.splines[0].axes, self.splines[0].budget)
        };
        Ok([map(0)?, map(1)?])
    }

    /// Whether the filter cannot take one span, as one with a pole, and that is proved to miss the other.
    pub fn miss_by_boxes(&self) -> Result<bool> {
        let (side, patch) = match self.patches() {
            [Some(patch), None] => (1, patch),
            [None, Some(patch)] => (0, patch),
            _ => return Ok(false),
        };
        let spline = self.splines[side];
        spline.exact(self.spans[side])?.cover(spline.axes, spline.budget)?.misses(&patch.bounds(), spline.budget)
    }

    /// Decides all meetings exactly.
    pub fn meetings(&self) -> Result<Meetings> {
        let ([first, second], budget) = (self.maps()?, self.splines[0].budget);
        self.splines[0].reach(super::Step::Exact);
        match std::ptr::eq(self.splines[0], self.splines[1]) && self.spans[0] == self.spans[1] {
            true => Meetings::within(&first, budget),
            false => Meetings::between([&first, &second], budget),
        }
    }

    /// Whether an end of the first span and an end of the second are the same finite point.
    pub fn share_end(&self, sides: [usize; 2]) -> Result<bool> {
        let ends = [0, 1].map(|index| End { span: self.spans[index], side: sides[index] });
        let both = |get: fn(&Spline, End) -> Option<[f64; 3]>| {
            get(self.splines[0], ends[0]).zip(get(self.splines[1], ends[1]))
        };
        if let Some((a, b)) = both(|spline, end| spline.control_point_at(end)) {
            return Ok(a == b);
        }
        let enclose = |index: usize| {
            self.splines[index].spans[self.spans[index]].patch.as_ref().map(|patch| patch.end_point(sides[index]))
        };
        if enclose(0).zip(enclose(1)).is_some_and(|(a, b)| !super::hierarchy::meet(&a, &b)) {
            return Ok(false);
        }
        let point = self.splines[0].exact(self.spans[0])?.end_point(sides[0]);
        Ok(point.is_some() && point == self.splines[1].exact(self.spans[1])?.end_point(sides[1]))
    }
}
