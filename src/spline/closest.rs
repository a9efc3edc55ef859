//! The points of a curve that are nearest to a given one.

use smallvec::SmallVec;

use super::filter::Feet;
use super::hierarchy::{Bounds, distance};
use super::net::{View, not_finite};
use super::place::Place;
use super::spans::{End, Spline};
use super::{CurvePoint, Scalar, Stretch};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::number::{Accuracy, Enclosure, Interval, common_denominator};
use crate::options::Options;
use crate::parametric::compare_values;
use crate::poly::{IntPoly, Ring};
use crate::roots::{RealAlgebraic, unit_roots};

/// The distance from a point to a curve, and everywhere that it is attained.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Deserialize))]
pub struct Closest {
    distance: Enclosure,
    nearest: SmallVec<[CurvePoint; 1]>,
    stretches: Vec<Stretch>,
}

impl Closest {
    /// The least distance. It is exactly zero for a point on the curve.
    pub fn distance(&self) -> &Enclosure {
        &self.distance
    }

    /// Every parameter outside the stretches that attains it, in order. At a gap, a one-sided limit counts.
    pub fn nearest(&self) -> &[CurvePoint] {
        &self.nearest
    }

    /// The stretches that attain it throughout, as an arc does from its centre.
    pub fn stretches(&self) -> &[Stretch] {
        &self.stretches
    }
}

/// A local minimum that the filter has found.
#[derive(Clone, Copy)]
enum Foot {
    End(End),
    Inside(Interval),
    /// The filter knows only that the span may hold one.
    Unknown,
}

pub(crate) fn closest(view: &View, target: &[Scalar], options: &Options, budget: &Budget) -> Result<Closest> {
    let spline = Spline::with_axes(view, Some(super::plane::Axes::SPACE), options, budget)?;
    if target.len() != spline.dimension {
        return Err(Error::invalid(format!(
            "mixed dimensions: the point has {} coordinates, and the curve {}",
            target.len(),
            spline.dimension
        )));
    }
    if let Some(axis) = target.iter().position(|value| value.double().is_some_and(|value| !value.is_finite())) {
        return Err(not_finite("the point's coordinate", axis));
    }
    let feet = spline.feet(target)?;
    match spline.only_foot(&feet) {
        Some(found) => Ok(found),
        None => {
            let mut spans: Vec<usize> = feet.iter().map(|(span, ..)| *span).collect();
            spans.dedup();
            spline.closest_exactly(&spans, target)
        }
    }
}

impl Spline<'_> {
    /// The local minima that may be least, each with its span and bounds on its distance.
    fn feet(&self, target: &[Scalar]) -> Result<SmallVec<[(usize, Foot, Interval); 4]>> {
        let enclose = |axis: usize| {
            target.get(axis).map_or(Interval::point(0.0), |value| value.enclosure(Accuracy::new(None)).interval())
        };
        let around: Bounds = std::array::from_fn(enclose);
        let doubles = around.iter().all(|side| side.lo() == side.hi()).then(|| around.map(Interval::lo));
        let mut least = f64::INFINITY;
        if self.spans.len() > 1 {
            least = self
                .spans
                .iter()
                .flat_map(|span| &span.patch)
                .map(|patch| distance(&patch.end_point(0), &around).hi())
                .fold(least, f64::min);
        }
        let mut feet = SmallVec::<[(usize, Foot, Interval); 4]>::new();
        for (index, span) in self.spans.iter().enumerate() {
            self.budget.check()?;
            let Some(patch) = &span.patch else {
                feet.push((index, Foot::Unknown, Interval::ENTIRE));
                continue;
            };
            if self.spans.len() > 1 && distance(&patch.bounds(), &around).lo() > least {
                continue;
            }
            let Some(Feet { ends, inside }) =
                doubles.filter(|_| !span.collapsed).and_then(|target| Feet::of(patch, target, self.dimension))
            else {
                feet.push((index, Foot::Unknown, distance(&patch.bounds(), &around)));
                continue;
            };
            let ends = (0..2)
                .filter(|&side| ends[side])
                .map(|side| (Foot::End(End { span: index, side }), patch.end_point(side)));
            for (foot, point) in
                ends.chain(inside.iter().map(|&local| (Foot::Inside(local), patch.point_within(local))))
            {
                let length = distance(&point, &around);
                least = least.min(length.hi());
                feet.push((index, foot, length));
            }
        }
        feet.retain(|(_, _, length)| length.lo() <= least);
        Ok(feet)
    }

    /// The answer, if one parameter is left, doubles enclose it, and the distance is proved positive.
    fn only_foot(&self, feet: &[(usize, Foot, Interval)]) -> Option<Closest> {
        let &(span, foot, length) = match feet {
            [only] => only,
            [first @ (_, Foot::End(a), _), (_, Foot::End(b), _)] if self.canonical(*a) == self.canonical(*b) => first,
            _ => return None,
        };
        let nearest = match foot {
            Foot::End(end) => self.curve_point(&Place::End(self.canonical(end))).ok()?,
            Foot::Inside(local) => {
                CurvePoint { t: self.filtered_parameter(span, local)?, point: self.filtered_point(span, local)? }
            }
            Foot::Unknown => return None,
        };
        let distance = Enclosure::from_interval(length, self.point_accuracy).filter(|_| length.lo() > 0.0)?;
        Some(Closest { distance, nearest: [nearest].into(), stretches: Vec::new() })
    }

    fn closest_exactly(&self, spans: &[usize], target: &[Scalar]) -> Result<Closest> {
        let budget = self.budget;
        let (target, scale) =
            common_denominator(&target.iter().map(|value| value.rational().unwrap_or_default()).collect::<Vec<_>>());
        // For each span, the square of the distance.
        let mut squares: Vec<[IntPoly; 2]> = Vec::new();
        // Positions in `spans`, each with a local parameter, and whether the whole span is as near.
        let mut best: Vec<(usize, RealAlgebraic, bool)> = Vec::new();
        for (index, &span) in spans.iter().enumerate() {
            let map = &self.exact(span)?.map;
            let offsets: Vec<IntPoly> = map
                .numerators()
                .iter()
                .zip(&target)
                .map(|(part, at)| part.scale(&scale) - map.denominator().scale(at))
                .collect();
            let dot = |other: &[IntPoly]| offsets.iter().zip(other).fold(IntPoly::ZERO, |sum, (a, b)| sum + a * b);
            let slope = dot(&map.velocity(budget)?);
            squares.push([dot(&offsets), map.denominator().scale(&scale).power(2)]);
            let candidates = match slope.is_zero() {
                true => vec![RealAlgebraic::ZERO],
                false => unit_roots(&(&slope * IntPoly::from_small(&[0, 1, -1])), budget)?,
            };
            for at in candidates {
                let at = at.simplified_if_small(budget)?;
                if at.sign_of(map.denominator(), budget)?.is_zero() {
                    continue;
                }
                let against = |(other, known, _): &(usize, RealAlgebraic, bool)| {
                    compare_values([(&at, squares[index].each_ref()), (known, squares[*other].each_ref())], budget)
                };
                match best.first().map(against).transpose()? {
                    Some(std::cmp::Ordering::Greater) => continue,
                    Some(std::cmp::Ordering::Less) => best.clear(),
                    _ => {}
                }
                best.push((index, at, slope.is_zero()));
            }
        }
        let (index, at, _) = best.first().ok_or_else(|| Error::internal("a curve had no nearest point"))?;
        let distance = at.enclose_square_root(squares[*index].each_ref(), self.accuracy, budget)?;

        let mut ranges: Vec<[End; 2]> = Vec::new();
        for span in best.iter().filter(|(.., is_whole)| *is_whole).map(|(index, ..)| spans[*index]) {
            match ranges.last_mut().filter(|last| last[1].span + 1 == span && self.spans[span].linked) {
                Some(last) => last[1].span = span,
                None => ranges.push([0, 1].map(|side| End { span, side })),
            }
        }
        let mut places: Vec<Place> = best
            .iter()
            .filter(|(.., is_whole)| !is_whole)
            .map(|(index, at, _)| self.place(spans[*index], at.clone()))
            .collect();
        places.dedup_by(|a, b| matches!((a, b), (Place::End(a), Place::End(b)) if a == b));
        let bounds: std::collections::HashSet<(usize, usize)> =
            ranges.iter().flatten().map(|&end| self.canonical(end)).map(|end| (end.span, end.side)).collect();
        places.retain(|place| !matches!(place, Place::End(end) if bounds.contains(&(end.span, end.side))));
        let stretch = |[from, to]: [End; 2]| {
            Ok(Stretch { from: self.parameter(&Place::End(from))?, to: self.parameter(&Place::End(to))? })
        };
        Ok(Closest {
            distance,
            nearest: places.iter().map(|place| self.curve_point(place)).collect::<Result<_>>()?,
            stretches: ranges.into_iter().map(stretch).collect::<Result<_>>()?,
        })
    }
}
