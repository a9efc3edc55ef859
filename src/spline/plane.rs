//! Whether a space curve lies in a plane, and the coordinates that show it undistorted.

use super::filter;
use super::net::{Net, View};
use super::report::Step;
use super::scalar::Real;
use super::spans::Spline;
use crate::error::Result;
use crate::number::Int;
use crate::parametric::faithful_axes;

/// An order of the three coordinates.
#[derive(Clone, Copy, Debug)]
pub(super) struct Axes {
    pub order: [usize; 3],
    /// Whether the curve lies in a plane that the first two coordinates map one to one. Meetings,
    /// cusps and inflections are then those of that projection.
    pub planar: bool,
}

impl Axes {
    pub const PLANE: Self = Self { order: [0, 1, 2], planar: true };
    pub const SPACE: Self = Self { order: [0, 1, 2], planar: false };

    pub fn keeping([a, b]: [usize; 2]) -> Self {
        Self { order: [a, b, 3 - a - b], planar: true }
    }

    /// Axes for several curves: a plane's if they all keep one coordinate at one value.
    pub fn shared_by<'a>(views: impl IntoIterator<Item = &'a View<'a>>) -> Self {
        let (mut first, mut varies) = (None, [false; 3]);
        for view in views {
            let View::Doubles(net @ Net { dimension: 3, .. }) = view else { return Self::SPACE };
            for point in (0..net.count).map(|index| net.points.get(index)) {
                let first = *first.get_or_insert(point);
                (0..3).for_each(|axis| varies[axis] |= point[axis] != first[axis]);
            }
        }
        [[0, 1], [0, 2], [1, 2]].into_iter().find(|[a, b]| !varies[3 - a - b]).map_or(Self::SPACE, Self::keeping)
    }

    pub fn first_two(self) -> [usize; 2] {
        [self.order[0], self.order[1]]
    }
}

impl Spline<'_> {
    /// The basis functions of a span are independent, so the curve is planar exactly if the control
    /// points that act on it with a non-zero weight are.
    pub(super) fn find_axes(&self, view: &View) -> Result<Axes> {
        let (first, last) = (self.spans[0].knot, self.spans[self.spans.len() - 1].knot);
        // Beside a knot repeated more than `degree + 1` times, some points act on no span.
        let all_act = |net: &&Net<f64>| (1..self.spans.len()).all(|span| self.multiplicity(span) <= net.degree + 1);
        if let Some(axes) = self.tame.filter(all_act).and_then(|net| filter::obvious_axes(net, net.acting(first, last)))
        {
            return Ok(axes);
        }
        self.reach(Step::Exact);
        let axes = match view {
            View::Doubles(net) => faithful_axes(self.acting_points(net), self.budget)?,
            View::Rationals(net) => faithful_axes(self.acting_points(net), self.budget)?,
            View::Segment(map, _) => faithful_axes(map.coefficient_vectors(), self.budget)?,
        };
        Ok(axes.map_or(Axes::SPACE, Axes::keeping))
    }

    fn acting_points<T: Real>(&self, net: &Net<T>) -> impl Iterator<Item = [Int; 4]> {
        let mut next = 0;
        let indices = self.spans.iter().flat_map(move |span| {
            let first = std::mem::replace(&mut next, span.knot + 1);
            first.max(span.knot - net.degree)..=span.knot
        });
        indices.filter(|&index| net.weight(index) != T::ZERO).map(|index| {
            let (coordinates, denominator) = T::integers(&net.points.get(index));
            std::array::from_fn(|axis| coordinates.get(axis).unwrap_or(&denominator).clone())
        })
    }
}
