//! Offsets of plane curves.

use crunode::{Curve, Offset, Options, Result};

use crate::findings::position;
use crate::scene::Scene;
use crate::style::Style;
use crate::trace::{Trace, Vector, combination, cross, length};

/// A part of a unit vector that is smaller than this is taken for rounding noise.
const NOISE: f64 = 1e-9;

fn unit(vector: Vector) -> Vector {
    vector.map(|part| part / length(vector))
}

/// The normal of a curve's plane, on the side from which the library tells left from right.
fn upwards(trace: &Trace) -> Vector {
    let inside = |[from, to]: [f64; 2]| (1..8).map(move |step| from + (to - from) * f64::from(step) / 8.0);
    let points = trace.pieces([f64::MIN, f64::MAX]).flat_map(inside).map(|t| trace.point(t, true));
    let points: Vec<Vector> = points.filter(|point| length(*point).is_finite()).collect();
    let longest = |vectors: Vec<Vector>| vectors.into_iter().max_by(|a, b| length(*a).total_cmp(&length(*b)));
    let chords: Vec<Vector> = points.iter().map(|point| combination(*point, -1.0, points[0])).collect();
    let chord = longest(chords.clone()).unwrap_or_default();
    let along = unit(chord);
    let normal = longest(chords.iter().map(|other| cross(along, *other)).collect()).unwrap_or_default();
    let normal = match combination([0.0, 0.0, 1.0], -along[2], along) {
        _ if length(normal) > NOISE * length(chord) => unit(normal),
        level if length(level) > NOISE => unit(level),
        _ => [0.0, 1.0, 0.0],
    };
    let sign = normal.iter().rfind(|part| part.abs() > NOISE).map_or(1.0, |part| part.signum());
    normal.map(|part| sign * part)
}

impl Scene {
    /// Adds the offset of a plane curve, to the left for a positive distance. The `name` shows under the pointer.
    ///
    /// # Errors
    /// If a query would refuse the curve.
    pub fn add_offset(&mut self, name: &str, curve: &Curve, distance: f64, options: &Options) -> Result<()> {
        let trace = Trace::of(curve, options)?;
        let normal = if curve.dimension() == 2 { [0.0, 0.0, 1.0] } else { upwards(&trace) };
        self.add_trace(&trace, Style::Offset, name, &|t, piece| {
            let [point, tangent, _] = trace.frame(t, piece);
            combination(point, distance, cross(normal, tangent))
        });
        Ok(())
    }

    /// Marks the cusps and self-intersections of an offset.
    pub fn add_offset_findings(&mut self, name: &str, offset: &Offset) {
        for cusp in offset.cusps() {
            self.mark(Style::Cusp, position(cusp.point()), &format!("{name}, t = {}", cusp.t()));
        }
        for meeting in offset.self_intersections() {
            self.mark(Style::SelfIntersection, position(meeting.point()), &format!("{name}, {}", meeting.point()));
        }
    }
}
