//! The gaps in a face's trim loops, and the meetings of their curves away from shared vertices.

use smallvec::SmallVec;

use super::two_curves::{self, Prepared};
use super::vertex::Vertex;
use super::{Intersections, close_pairs};
use crate::budget::Budget;
use crate::error::Result;
use crate::number::{Enclosure, Point};
use crate::options::Options;
use crate::parametric::distance_ball;
use crate::spline::filter::Search;
use crate::spline::net::View;
use crate::spline::place::Place;
use crate::spline::spans::Spline;

/// A plane curve in a loop.
pub(crate) struct LoopCurve<'a> {
    pub view: View<'a>,
    /// The end at which the loop enters it: 0 for its start.
    pub entry: usize,
    /// The tolerances of the vertices at its start and at its end.
    pub tolerances: [f64; 2],
    /// The curve whose exit must meet its entry.
    pub previous: Option<usize>,
}

/// Two trims that follow one another in a loop, but whose ends are farther apart than the tolerance.
#[derive(Clone, Debug, PartialEq)]
pub struct LoopGap {
    pub(crate) trims: [usize; 2],
    pub(crate) point: Point,
    pub(crate) distance: Enclosure,
}

impl LoopGap {
    /// The position in [`FaceReport::trims`](crate::FaceReport::trims) of the trim that the gap comes after.
    pub fn after(&self) -> usize {
        self.trims[0]
    }

    /// The position of the trim that it comes before; the same in a loop of one trim.
    pub fn before(&self) -> usize {
        self.trims[1]
    }

    /// Where the earlier trim ends.
    pub fn point(&self) -> &Point {
        &self.point
    }

    /// The distance between the two ends.
    pub fn distance(&self) -> &Enclosure {
        &self.distance
    }
}

/// A curve that is `None` takes no part. Curves that are `twins` may meet anywhere.
pub(crate) fn check_loops(
    curves: &[Option<LoopCurve>],
    are_twins: impl Fn([usize; 2]) -> bool,
    options: &Options,
    budget: &Budget,
) -> Result<(Vec<LoopGap>, Intersections)> {
    let prepared = curves.iter().map(|curve| {
        let Some(curve) = curve else { return Ok(None) };
        Ok(Some((curve, Prepared::new(Spline::new(&curve.view, options, budget)?, None)?)))
    });
    let prepared: Vec<Option<(&LoopCurve, Prepared)>> = prepared.collect::<Result<_>>()?;
    let present: Vec<_> = prepared.iter().enumerate().filter_map(|(index, own)| Some((index, own.as_ref()?))).collect();

    let mut gaps = Vec::new();
    for &(index, (curve, own)) in &present {
        let Some(previous) = curve.previous else { continue };
        let Some((earlier, other)) = &prepared[previous] else { continue };
        let (splines, sides) = ([&other.spline, &own.spline], [1 - earlier.entry, curve.entry]);
        if Vertex::of(splines, sides, curve.tolerances[curve.entry])?.is_none() {
            gaps.extend(gap([previous, index], splines, sides)?);
        }
    }

    let (mut found, mut search) = (Intersections::default(), Search::default());
    for pair in close_pairs(present.iter().map(|(_, (_, own))| own.bounds()).collect(), budget)? {
        let [(a, (first, own)), (b, (second, other))] = pair.map(|position| present[position]);
        if are_twins([a, b]) {
            continue;
        }
        let mut vertices = SmallVec::<[Vertex; 4]>::new();
        for sides in [[1, 0], [0, 1], [0, 0], [1, 1]] {
            let tolerance = first.tolerances[sides[0]].max(second.tolerances[sides[1]]);
            vertices.extend(Vertex::of([&own.spline, &other.spline], sides, tolerance)?);
        }
        two_curves::intersect([own, other], [a, b], &vertices, &mut search, &mut found)?;
    }
    Ok((gaps, found))
}

/// `None` where an end is a pole, which is a defect of its own curve.
fn gap(trims: [usize; 2], splines: [&Spline; 2], sides: [usize; 2]) -> Result<Option<LoopGap>> {
    let ends = [0, 1].map(|index| Place::End(splines[index].ends()[sides[index]]));
    if splines[0].is_pole(&ends[0])? || splines[1].is_pole(&ends[1])? {
        return Ok(None);
    }
    let maps = [&splines[0].precise(ends[0].span())?.map, &splines[1].precise(ends[1].span())?.map];
    let (local, budget) = (ends.each_ref().map(Place::local), splines[0].budget);
    let distance = Enclosure::refine(splines[0].accuracy, budget, |bits| distance_ball(maps, &local, bits, budget))?;
    Ok(Some(LoopGap { trims, point: splines[0].point(&ends[0])?, distance }))
}
