//! Where a span's curvature vanishes.
//!
//! At a parameter where the derivative is zero, `x'y'' - y'x''` has a multiple zero. So a span on
//! which it has only simple zeros is also proved regular.

use smallvec::SmallVec;

use super::scaled::Scaled;
use super::zeros::{Bernstein, Brackets};
use super::{Approx, Lanes, Patch, ROUNDING, UNDERFLOW};
use crate::number::{Interval, Sign};
use crate::spline::net::Net;
use crate::spline::plane::Axes;

/// The curvature of a span whose derivative is nowhere zero.
pub(crate) struct Bending {
    /// The sign of the curvature at each end; zero for a straight span. Always zero off a plane.
    pub ends: [Sign; 2],
    /// Local parameters, each around one simple zero of the curvature. There are no other isolated zeros.
    pub inflections: Brackets,
}

const NO_SIGNS: Bending = Bending { ends: [Sign::Zero; 2], inflections: Brackets::new_const() };

impl Bending {
    /// For a span that is not a single point. `None` if undecided.
    pub fn of(patch: &Patch, planar: bool) -> Option<Self> {
        if patch.degree() > super::MAX_BENDING_DEGREE {
            return None;
        }
        if patch.degree() < 2 {
            return Some(NO_SIGNS);
        }
        if planar {
            if let Some(sign) = convex_sign(patch) {
                return Some(Self { ends: [sign; 2], ..NO_SIGNS });
            }
            let curvature = wronskian(patch, [0, 1]);
            let mut inflections = curvature.simple_zeros()?;
            for bracket in inflections.iter_mut().filter(|bracket| is_wide(bracket)) {
                *bracket = narrowed(patch, *bracket).unwrap_or(*bracket);
            }
            return Some(Self { ends: curvature.end_signs()?, inflections });
        }
        // In space the curvature is zero only where all three projections have a zero.
        let projection = |first: usize| wronskian(patch, [first % 3, (first + 1) % 3]);
        let (first, mut shared) = (0..3).find_map(|first| Some((first, projection(first).simple_zeros()?)))?;
        for other in [first + 1, first + 2] {
            if !shared.is_empty() {
                let curvature = projection(other);
                shared.retain(|zero| !curvature.avoids(*zero));
            }
        }
        shared.is_empty().then_some(NO_SIGNS)
    }

    /// The sign of the curvature in the first two lanes, if the control points alone show that it keeps it.
    #[inline]
    pub fn evident_sign(patch: &Patch) -> Option<Sign> {
        if patch.degree() < 2 { Some(Sign::Zero) } else { convex_sign(patch) }
    }

    /// Whether every bracket is likely to be narrow enough for a report.
    pub fn is_sharp(&self) -> bool {
        !self.inflections.iter().any(is_wide)
    }

    /// The same, at about twice the precision, for a span that is nearly or exactly straight.
    pub fn of_flat_span(net: &Net<f64>, knot: usize, axes: Axes) -> Option<Self> {
        let (patch, is_straight) = Patch::along_chord(net, knot, axes)?;
        if !is_straight {
            return Self::of(&patch, axes.planar);
        }
        // On a line, control points that advance strictly give a derivative that is nowhere zero.
        super::Course::of(net, net.acting(knot, knot)).never_rests.then_some(NO_SIGNS)
    }
}

/// The sign of the curvature, if the legs are proved to advance along the chord and to turn one way.
///
/// Then any three control points in order turn that way, and the [`wronskian`] is a positive combination of those turns.
#[inline]
fn convex_sign(patch: &Patch) -> Option<Sign> {
    let ([error_x, error_y, _, weight_error], points) = (patch.error.to_array(), &patch.points[..]);
    let (mut least_weight, mut size) = (1.0f64, (patch.size.to_array()[..2]).iter().sum::<f64>());
    let mut error = error_x + error_y;
    if patch.rational {
        least_weight = points.iter().fold(f64::INFINITY, |least, point| least.min(point.to_array()[3])) - weight_error;
        size /= least_weight;
        error = (error + size * weight_error) / least_weight;
    }
    // Bounds the error of a leg, summed over both lanes, with room for the roundings of a product of two legs.
    let error = 2.0 * error + 12.0 * ROUNDING * size;
    let point = |index: usize| {
        let [x, y, _, weight] = points[index].to_array();
        if patch.rational { [x / weight, y / weight] } else { [x, y] }
    };
    let leg = |from: usize, to: usize| {
        let [x, y] = [0, 1].map(|lane| point(to)[lane] - point(from)[lane]);
        [x, y, x.abs() + y.abs() + error]
    };
    let (chord, mut before) = (leg(0, points.len() - 1), leg(0, 1));
    let advances = |leg: [f64; 3]| leg[0] * chord[0] + leg[1] * chord[1] > error * chord[2] + UNDERFLOW;
    let (mut left, mut right) = (advances(before), advances(before));
    for index in 2..points.len() {
        let after = leg(index - 1, index);
        let (turn, doubt) = (before[0] * after[1] - before[1] * after[0], error * (before[2] + after[2]) + UNDERFLOW);
        (left, right) = (left & advances(after) & (turn > doubt), right & advances(after) & (turn < -doubt));
        before = after;
    }
    (least_weight > 0.0 && (left || right)).then_some(if left { Sign::Positive } else { Sign::Negative })
}

/// Affects only the time: a bracket that proves too wide for a report is narrowed with big numbers.
pub(crate) fn is_wide(bracket: &Interval) -> bool {
    bracket.hi() - bracket.lo() > 4e-12
}

/// A part of a bracket with opposite signs at its ends, and so with the bracket's one zero.
///
/// The bracket came from an error bound for the whole span. That of a single value is far smaller.
fn narrowed(patch: &Patch, bracket: Interval) -> Option<Interval> {
    let (low, high) = (wronskian_at(patch, bracket.lo()), wronskian_at(patch, bracket.hi()));
    let run = (bracket.hi() - bracket.lo()) / (low.value - high.value);
    let inner = Interval::around(bracket.lo() + low.value * run, 1.5 * low.error * run.abs() + ROUNDING);
    let sign = |at: f64| wronskian_at(patch, at).sign();
    (inner.lies_in(bracket) && sign(inner.lo())?.opposes(sign(inner.hi())?)).then_some(inner)
}

/// The value of [`wronskian`] for the first two lanes at a parameter in [0, 1].
fn wronskian_at(patch: &Patch, at: f64) -> Approx {
    let mut points = SmallVec::<[Lanes; 16]>::from_slice(&patch.points);
    let points = &mut points[..];
    for count in (3..points.len()).rev() {
        for index in 0..count {
            points[index] = points[index + 1].mul_add(Lanes::splat(at), points[index] * (1.0 - at));
        }
    }
    // Each level of de Casteljau's algorithm rounds a factor, a product and a sum.
    let error = (patch.error + patch.size * (3.0 * (points.len() - 3) as f64 * ROUNDING)).to_array();
    let [x, y, w] = [0, 1, 3].map(|lane| {
        let [a, b, c] = [0, 1, 2].map(|index| Approx { value: points[index].to_array()[lane], error: error[lane] });
        [a, b - a, (c - b) - (b - a)]
    });
    let minor = |i: usize, j: usize| x[i] * y[j] - x[j] * y[i];
    if patch.rational { w[0] * minor(1, 2) + w[1] * minor(2, 0) + w[2] * minor(0, 1) } else { minor(1, 2) }
}

/// A positive multiple of `x'y'' - y'x''` for two lanes of a patch of degree `n >= 2`.
///
/// It is the determinant, over those lanes and the weight, of the three Bézier curves of degree
/// `n - 2` on the points, their differences and their second differences.
fn wronskian(patch: &Patch, [x, y]: [usize; 2]) -> Bernstein {
    let (points, count) = (&patch.points[..], patch.degree() - 1);
    let leg = |index: usize| points[index + 1] - points[index];
    let leg_error = (patch.error + patch.size * ROUNDING) * 2.0;
    let (first, second) = (
        Scaled::lanes(count, leg_error, leg),
        Scaled::lanes(count, leg_error * 2.0, |index| leg(index + 1) - leg(index)),
    );
    let ([x1, y1], [x2, y2]) = ([x, y].map(&first), [x, y].map(&second));
    let turn = x1.cross(&y2, &y1, &x2);
    if !patch.rational {
        return Bernstein::from_scaled(turn.values, turn.error);
    }
    let (point, w1, w2) = (Scaled::lanes(count, patch.error, |index| points[index]), first(3), second(3));
    let rest = point(x).cross(&y1.cross(&w2, &w1, &y2), &point(y), &x1.cross(&w2, &w1, &x2));
    let mut sum = point(3).times(&turn);
    sum.add(&rest);
    Bernstein::from_scaled(sum.values, sum.error)
}
