//! Narrows a crossing that the filter has boxed.

use super::{Crossing, SpanPair};
use crate::error::Result;
use crate::number::{Ball, Enclosure, Point};
use crate::parametric::CrossingEquations;
use crate::spline::place::dyadic_bounds;

impl SpanPair<'_> {
    /// The two parameters and the point of a crossing of these spans.
    pub fn enclose(&self, &Crossing { spans, local, ref tight }: &Crossing) -> Result<([Enclosure; 2], Point)> {
        let (splines, own) = (self.splines, self.splines[0]);
        if let [Some(s), Some(t)] = [0, 1].map(|side| splines[side].filtered_parameter(spans[side], local[side]))
            && let Some(point) = own.filtered_point(spans[0], local[0])
        {
            return Ok(([s, t], point));
        }
        let (plane, map) = (self.maps()?, &own.precise(spans[0])?.map);
        let equations = CrossingEquations::new([&plane[0], &plane[1]]);
        let boxes = tight.as_deref().cloned().unwrap_or([dyadic_bounds(local[0])?, dyadic_bounds(local[1])?]);
        let (mut best, mut best_bits) = (boxes.each_ref().map(|[lower, upper]| Ball::spanning(lower, upper, 0)), 0);
        // Newton's method contracts on the filter's box, so enough precision succeeds.
        let mut solution = |bits: usize| {
            if bits > best_bits {
                let in_boxes = |found: &[Ball; 2]| {
                    found.iter().zip(&boxes).all(|(ball, [lower, upper])| {
                        ball.bounds().is_some_and(|(low, high)| *lower <= low && high <= *upper)
                    })
                };
                if let Some(found) = equations.prove_near(&best, bits).filter(in_boxes) {
                    (best, best_bits) = (found, bits);
                }
            }
            best.clone().map(|ball| ball.with_precision(2 * bits))
        };
        let mut parameter = |side: usize| {
            Enclosure::refine(own.accuracy, own.budget, |bits| {
                Ok(splines[side].parameter_on_ball(spans[side], &solution(bits)[side]))
            })
        };
        let parameters = [parameter(0)?, parameter(1)?];
        let point = Point::try_from_fn(own.dimension, |axis| {
            let [numerator, denominator] = map.coordinate(axis);
            Enclosure::refine(own.point_accuracy, own.budget, |bits| {
                let [s, _] = solution(bits);
                Ok(numerator.on_ball(&s) / denominator.on_ball(&s))
            })
        })?;
        Ok((parameters, point))
    }
}
