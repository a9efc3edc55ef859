//! Whether a part of a span stays within a distance of a line.

use smallvec::SmallVec;

use super::arcs::{Vector, cross, dot, vector};
use super::patch::{cut, cut_error};
use super::{Lanes, Patch, ROUNDING, UNDERFLOW, power_of_two};
use crate::number::Sign;
use crate::spline::hierarchy::Bounds;

const MAX_DEPTH: usize = 16;

/// Homogeneous points whose first three lanes are at a right angle to the line, and as long as the offset from it.
type Offsets = SmallVec<[Lanes; 13]>;

/// A line that passes close to two points of a curve, and a distance from it.
pub(crate) struct Corridor {
    origin: Lanes,
    /// Of length 1 up to four roundings.
    direction: Vector,
    /// A point is inside below the first, and beyond the line through the true points above the second.
    limits: [f64; 2],
}

impl Corridor {
    /// `None` unless the two points are known to a hundredth of the distance, and differ.
    pub fn new(ends: [Bounds; 2], distance: f64) -> Option<Self> {
        let [origin, end] = ends.map(|point| point.map(|side| side.midpoint()));
        let chord: Vector = std::array::from_fn(|lane| end[lane] - origin[lane]);
        let length = dot(&chord, &chord).sqrt();
        let doubt = ends.iter().flatten().map(|side| side.hi() - side.lo()).sum::<f64>() + 4.0 * ROUNDING * length;
        let limits = [distance * (1.0 - 16.0 * ROUNDING), (distance + doubt) * (1.0 + 16.0 * ROUNDING)];
        // In this range no square below leaves the doubles.
        let is_in_range = length > power_of_two(-300) && (power_of_two(-300)..power_of_two(300)).contains(&distance);
        (is_in_range && doubt < 0.01 * distance).then(|| Self {
            origin: Lanes::from_array([origin[0], origin[1], origin[2], 0.0]),
            direction: chord.map(|part| part / length),
            limits,
        })
    }

    /// For the part of a span over local parameters in [0, 1]: if it leaves, the side of the line on which it first
    /// does in the first two lanes. `None` if undecided.
    pub fn exit(&self, patch: &Patch, [from, to]: [f64; 2]) -> Option<Option<Sign>> {
        let shift = patch.origin - self.origin;
        let across = |point: &Lanes| {
            let weight = point.to_array()[3];
            let [x, y, z] = cross(&self.direction, &vector(shift.mul_add(Lanes::splat(weight), *point)));
            Lanes::from_array([x, y, z, weight])
        };
        let mut points: Offsets = patch.points.iter().map(across).collect();
        let [weight, weight_error] = [patch.size, patch.error].map(|lanes| lanes.to_array()[3]);
        let length = |lanes: Lanes| vector(lanes).iter().sum::<f64>();
        // The shift, its product and the sum are rounded, and the cross product three times. Each of the at most
        // `MAX_DEPTH + 2` cuts adds its own error, and a rounded cut moves a point by less than another would.
        let rounding = 6.0 * ROUNDING + (MAX_DEPTH + 6) as f64 * cut_error(points.len());
        let error = length(patch.error + shift.abs() * weight_error)
            + rounding * length(patch.size + shift.abs() * weight)
            + self.limits[1] * (weight_error + rounding * weight);
        if to < 1.0 {
            keep_start(&mut points, to);
        }
        if from > 0.0 {
            points.reverse();
            keep_start(&mut points, 1.0 - from / to);
            points.reverse();
        }
        self.search(&mut points, error + UNDERFLOW, MAX_DEPTH)
    }

    /// With positive weights a part lies in the hull of its points, and passes through the last.
    fn search(&self, points: &mut [Lanes], error: f64, depth: usize) -> Option<Option<Sign>> {
        let (mut is_inside, mut may_leave, mut last) = (true, [false; 2], [0.0; 4]);
        for point in points.iter() {
            last = point.to_array();
            let (offset, room) = (vector(*point), self.limits[0] * last[3] - error);
            let holds = room > 0.0 && dot(&offset, &offset) < room * room;
            is_inside &= holds;
            may_leave[0] |= !holds & (last[2] < error);
            may_leave[1] |= !holds & (last[2] > -error);
        }
        if is_inside {
            return Some(None);
        }
        let (offset, reach) = ([last[0], last[1], last[2]], self.limits[1] * last[3] + error);
        if may_leave != [true; 2] && last[2].abs() > error && dot(&offset, &offset) > reach * reach {
            return Some(Some(if last[2] > 0.0 { Sign::Positive } else { Sign::Negative }));
        }
        let mut first = Offsets::from_slice(points);
        cut(&mut first, points);
        match self.search(&mut first, error, depth.checked_sub(1)?)? {
            None => self.search(points, error, depth - 1),
            side => Some(side),
        }
    }
}

/// De Casteljau's algorithm, for the part before a parameter.
fn keep_start(points: &mut [Lanes], at: f64) {
    for level in 1..points.len() {
        for index in (level..points.len()).rev() {
            points[index] = points[index].mul_add(Lanes::splat(at), points[index - 1] * (1.0 - at));
        }
    }
}
