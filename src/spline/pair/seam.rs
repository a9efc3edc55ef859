//! Span ends that miss or overshoot each other by rounding noise, as those of a modeler's closed curve do.
//!
//! Doubles cannot separate such ends, and an elimination over two whole spans is slow. So the filter
//! leaves a small window at the two ends open, and searches it again after an exact magnification.

use super::{Crossing, SpanPair};
use crate::error::Result;
use crate::number::{Dyadic, Interval};
use crate::spline::exact::magnified;
use crate::spline::filter::{Found, Joints, Patch, SEAMS, Search, WINDOW_BITS};
use crate::spline::place::dyadic_bounds;
use crate::spline::plane::Axes;

/// Ends that are still too close after this many are left to the exact step.
const MAX_MAGNIFICATIONS: usize = 6;

impl SpanPair<'_> {
    /// Adds all crossings of two spans, given what the filter found. Adds none, and returns false, if
    /// a window stays undecided.
    pub fn complete(&self, found: Found, crossings: &mut Vec<Crossing>) -> Result<bool> {
        let (known, spans) = (crossings.len(), self.spans);
        for seam in (0..2).filter(|&seam| found.open[seam]) {
            if !self.search_window(seam, crossings)? {
                crossings.truncate(known);
                return Ok(false);
            }
        }
        crossings.extend(found.crossings.into_iter().map(|local| Crossing { spans, local, tight: None }));
        Ok(true)
    }

    fn search_window(&self, seam: usize, crossings: &mut Vec<Crossing>) -> Result<bool> {
        let (budget, planar, sides) = (self.splines[0].budget, self.splines[0].axes.planar, SEAMS[seam]);
        let axes = if planar { Axes::PLANE } else { Axes::SPACE };
        let (mut maps, mut search) = (self.maps()?, Search::default());
        for level in 1..=MAX_MAGNIFICATIONS {
            budget.check()?;
            let Some(larger) = magnified(&maps, sides, WINDOW_BITS, budget)? else { break };
            maps = larger;
            let patches = Patch::of_map(&maps[0], axes, budget)?.zip(Patch::of_map(&maps[1], axes, budget)?);
            let found = patches.and_then(|(a, b)| search.between([&a, &b], Joints::default(), planar));
            let Some(found) = found.filter(|found| !found.open[1 - seam]) else { break };
            for local in found.crossings {
                let original = |index: usize| shrunk(local[index], sides[index], level * WINDOW_BITS);
                let tight = [original(0)?, original(1)?];
                let local =
                    tight.each_ref().map(|[low, high]| Interval::new(low.to_double_below(), high.to_double_above()));
                crossings.push(Crossing { spans: self.spans, local, tight: Some(tight.into()) });
            }
            if !found.open[seam] {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

/// The span's own parameters for those of its part within `2^-bits` of the end `side`.
fn shrunk(local: Interval, side: usize, bits: usize) -> Result<[Dyadic; 2]> {
    let end = Dyadic::new(side, 0);
    Ok(dyadic_bounds(local)?.map(|bound| &end + (&bound - &end).scaled(-(bits as i64))))
}

#[cfg(test)]
mod tests {
    use crate::testing::Random;
    use crate::{Curve, CurveQueries, Options, Step};

    /// A loop through the origin whose last point is moved by about `2^-bits`. Its ends often
    /// overshoot, at a clear angle, a tiny one or none.
    fn nearly_closed(random: &mut Random, bits: i32, dimension: usize) -> Curve {
        let (slope, bend) = (random.unit(), [0.0, 1e-9, 0.4f64][random.below(3)]);
        let mut noise = |scale: f64| (random.unit() - 0.5) * scale;
        let [along, across] = [0.5 + noise(1.5), -0.25 * bend + noise(bend.max(1e-12))];
        let last = [along, along * slope + across, noise(1.0)].map(|part| part * 2f64.powi(-bits));
        let points = [[0.0; 3], [1.0, slope, 0.0], [noise(1.0), 3.0, noise(1.0)], [-1.0, bend - slope, 0.0], last]
            .map(|point| point[..dimension].to_vec());
        let curve = match random.below(2) {
            0 => Curve::bezier(points),
            _ => Curve::nurbs(3, [0.0, 0.0, 0.0, 0.0, 0.3, 1.0, 1.0, 1.0, 1.0], points),
        };
        let weights = [1.0, 1.0, 1.0 + random.below(2) as f64, 1.0, 1.0];
        curve.unwrap().with_weights(weights)
    }

    #[test]
    fn magnified_seams_agree_with_elimination() {
        let (mut random, mut crossings) = (Random::new(5), 0);
        let options = Options::new().with_digits(45);
        for round in 0..90 {
            let bits = [22, 48, 52, 70, 100][round % 5];
            let curve = nearly_closed(&mut random, bits, if round % 3 == 0 { 3 } else { 2 });
            let [fast, exact] = [false, true].map(|only| curve.check(&options.clone().with_exact_only(only)).unwrap());
            // The largest overshoots cross the edge of the window.
            assert!(bits == 22 || fast.step() != Step::Exact, "{curve:?}");
            assert_eq!(fast.self_intersections().len(), exact.self_intersections().len(), "{curve:?}");
            for (fast, exact) in fast.self_intersections().iter().zip(exact.self_intersections()) {
                assert_eq!(fast.is_tangential(), exact.is_tangential());
                for (a, b) in fast.parameters().iter().zip(exact.parameters()) {
                    assert!(a.lo() <= b.hi() && b.lo() <= a.hi(), "{curve:?}");
                }
                crossings += 1;
            }
        }
        assert!(crossings >= 5);
    }
}
