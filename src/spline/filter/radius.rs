//! Proves that a span bends nowhere more tightly than some radius.

use super::arcs::{dot, vector};
use super::{Lanes, Patch, ROUNDING};

/// How often a span is halved to find a direction in which each part advances.
const MAX_DEPTH: usize = 10;

fn length_at_most(lanes: Lanes) -> f64 {
    vector(lanes.abs()).iter().sum()
}

impl Patch {
    /// Whether the radius of curvature is proved to exceed `radius` everywhere.
    ///
    /// The curvature is at most `|C''| / |C'|²`. On a rational span the derivative is a combination of the legs
    /// whose factors add up to at least `n·(w_min/w_max)²`, and `C'' = (X'' - 2C'w' - Cw'') / w`.
    pub fn is_wider_than(&self, radius: f64) -> bool {
        self.degree() < 2 || self.is_wider_within(radius, MAX_DEPTH)
    }

    fn is_wider_within(&self, radius: f64, depth: usize) -> bool {
        let degree = self.degree() as f64;
        let error = self.error + self.size * (4.0 * ROUNDING);
        let (weights, weight_error) = (self.points.iter().map(|point| point.to_array()[3]), error.to_array()[3]);
        let (least, most) =
            (weights.clone().fold(f64::INFINITY, f64::min) - weight_error, weights.fold(0.0, f64::max) + weight_error);
        let cartesian = |point: &Lanes| if self.rational { *point / point.to_array()[3] } else { *point };
        let reach = (length_at_most(self.size) + length_at_most(error)) / least;
        let leg_error = 2.0 * (length_at_most(error) + reach * weight_error) / least;

        let chord = vector(cartesian(&self.points[self.degree()]) - cartesian(&self.points[0]));
        let chord_length = dot(&chord, &chord).sqrt();
        let legs = self.points.windows(2).map(|leg| cartesian(&leg[1]) - cartesian(&leg[0]));
        let (advance, longest) = legs.fold((f64::INFINITY, 0.0f64), |(advance, longest), leg| {
            (advance.min(dot(&vector(leg), &chord)), longest.max(length_at_most(leg)))
        });
        let ratio = most / least;
        let slowest = degree * (advance / chord_length - 2.0 * leg_error) / (ratio * ratio);
        let fastest = degree * (longest + leg_error) * ratio * ratio;

        let bends = self.points.windows(3).map(|points| (points[2] - points[1]) - (points[1] - points[0]));
        let bend = (bends.fold(Lanes::ZERO, |most, bend| most.fast_max(bend.abs())) + error * 4.0) * (degree * degree);
        let sharpest =
            (length_at_most(bend) + 2.0 * fastest * degree * (most - least) + reach * bend.to_array()[3]) / least;
        // The factor 2 covers the roundings of these bounds; a speed above 2^-250 keeps its square from underflowing.
        if least > 0.0
            && slowest > super::power_of_two(-250)
            && slowest.is_finite()
            && slowest * slowest > 2.0 * radius * sharpest
        {
            return true;
        }
        depth > 0 && self.halves().iter().all(|half| half.is_wider_within(radius, depth - 1))
    }
}
