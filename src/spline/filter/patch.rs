//! One span as Bézier points in doubles, with a bound on their error.

use smallvec::SmallVec;

use super::binomial::binomials;
use super::{
    Approx, CUT, Lanes, MAX_COORDINATE, MAX_DEGREE, ROUNDING, UNDERFLOW, accepts_weight, accurate, is_clamped,
};
use crate::budget::Budget;
use crate::error::Result;
use crate::number::{self, Ball, Dyadic, Interval};
use crate::parametric::RationalMap;
use crate::roots::unit_bernstein;
use crate::spline::blossom::to_bezier;
use crate::spline::hierarchy::Bounds;
use crate::spline::net::Net;
use crate::spline::plane::Axes;

/// Off the heap up to degree 8, which covers most modelled curves.
type Points = SmallVec<[Lanes; 9]>;

/// Homogeneous Bézier points `(w·(p - origin), w)` whose true weights are positive.
///
/// The first three lanes hold the coordinates in the order of the curve's [`Axes`].
#[derive(Clone, Debug)]
pub(crate) struct Patch {
    pub(super) points: Points,
    /// Bounds the error of every point, lane by lane.
    pub(super) error: Lanes,
    /// Bounds the absolute value of every stored point, lane by lane.
    pub(super) size: Lanes,
    /// Exact, with a zero in the last lane.
    pub(super) origin: Lanes,
    /// If not, every weight is exactly 1.
    pub(super) rational: bool,
    /// How many legs of the polygon are known to be exactly zero, at the start and at the end.
    pub(super) still: [usize; 2],
}

/// The homogeneous point and its derivative at one parameter.
pub(super) struct Jet {
    pub value: [f64; 4],
    pub slope: [f64; 4],
}

const WEIGHT: Lanes = Lanes::from_array([0.0, 0.0, 0.0, 1.0]);

#[inline]
fn largest(points: &[Lanes]) -> Lanes {
    points.iter().fold(Lanes::ZERO, |size, point| size.fast_max(point.abs()))
}

/// Turns two copies of a span's points into those of its parts before and after [`CUT`], by de Casteljau's algorithm.
#[inline]
pub(super) fn cut(left: &mut [Lanes], right: &mut [Lanes]) {
    let count = right.len();
    for level in 1..count {
        let mut next = right[count - level];
        for point in right[..count - level].iter_mut().rev() {
            let blend = next.mul_add(Lanes::splat(CUT), *point * (1.0 - CUT));
            next = std::mem::replace(point, blend);
        }
        left[level] = right[0];
    }
}

/// What a cut adds to the error, relative to the largest point. Each level rounds a product and a sum.
#[inline]
pub(super) fn cut_error(count: usize) -> f64 {
    2.0 * count as f64 * ROUNDING
}

impl Patch {
    /// The span at `knot` of a net that the filter accepts.
    pub fn of_span(net: &Net<f64>, knot: usize, axes: Axes) -> Self {
        let lanes = |index: usize| {
            let point = net.points.get(index);
            Lanes::from_array([point[axes.order[0]], point[axes.order[1]], point[axes.order[2]], 0.0])
        };
        let origin = lanes(knot - net.degree);
        let offsets: Points = net.acting(knot, knot).map(|index| lanes(index) - origin).collect();
        let error = largest(&offsets) * ROUNDING;
        let mut patch = Self::of_offsets(net, knot, offsets, error, origin);
        let is_point = patch.size.to_array()[..3] == [0.0; 3];
        for side in 0..2 {
            // At a clamped end, the first k Bézier points are convex combinations of the first k control points.
            let from_end = |count: usize| lanes(if side == 0 { knot - net.degree + count } else { knot - count });
            if is_point || is_clamped(net, knot, side) {
                patch.still[side] = (1..=net.degree).take_while(|&count| from_end(count) == from_end(0)).count();
            }
        }
        patch
    }

    /// The same span after an affine map that keeps the orientation of the first two lanes and takes
    /// the chord of the control points to the first axis. The other lanes are computed accurately,
    /// so a span that is straight up to rounding noise shows that noise at full precision.
    ///
    /// Also says whether the span is proved straight. `None` if the chord is zero.
    pub(super) fn along_chord(net: &Net<f64>, knot: usize, axes: Axes) -> Option<(Self, bool)> {
        let [start, end] = [knot - net.degree, knot].map(|index| net.points.get(index));
        let used = if axes.planar { 2 } else { 3 };
        let length = |lane: usize| (end[axes.order[lane]] - start[axes.order[lane]]).abs();
        let longest = (0..used).max_by(|&a, &b| length(a).total_cmp(&length(b))).filter(|&lane| length(lane) > 0.0)?;
        let along = axes.order[longest];
        let direction = (end[along] - start[along]).signum();
        let mut error = Lanes::ZERO;
        let offsets = net.acting(knot, knot).map(|index| {
            let point = net.points.get(index);
            let across = |pair| accurate::cross([&start, &end], [&start, &point], pair);
            let [y, z] = match axes.planar {
                true => [across(axes.first_two()), Approx::exact(0.0)],
                false => [1, 2].map(|step| across([along, (along + step) % 3])),
            };
            let x = (point[along] - start[along]) * direction;
            error = error.fast_max(Lanes::from_array([ROUNDING * x.abs(), y.error, z.error, 0.0]));
            Lanes::from_array([x, y.value, z.value, 0.0])
        });
        let offsets = offsets.collect();
        let is_straight = error.to_array()[1..3] == [0.0; 2];
        Some((Self::of_offsets(net, knot, offsets, error, Lanes::ZERO), is_straight))
    }

    /// Weights the Cartesian control points of a span and converts them to Bézier points.
    #[inline]
    fn of_offsets(net: &Net<f64>, knot: usize, mut points: Points, mut error: Lanes, origin: Lanes) -> Self {
        points.iter_mut().for_each(|point| *point += WEIGHT);
        // Equal weights cancel.
        let weights =
            net.weights.map(|all| &all[net.acting(knot, knot)]).filter(|own| own.iter().any(|&w| w != own[0]));
        if let Some(weights) = weights {
            points.iter_mut().zip(weights).for_each(|(point, &weight)| *point *= Lanes::splat(weight));
            error = error * weights.iter().copied().fold(0.0, f64::max) + largest(&points) * ROUNDING;
        }
        let mut size = largest(&points);
        if !(is_clamped(net, knot, 0) && is_clamped(net, knot, 1)) {
            to_bezier(&mut points, &net.knots_around(knot), &net.span(knot), |a, b, [left, at, right]| {
                let width = right - left;
                *a * ((right - at) / width) + *b * ((at - left) / width)
            });
            // Each of the 2p levels rounds a factor three times, and a product and a sum once.
            error += size * (10.0 * net.degree as f64 * ROUNDING);
            if weights.is_none() {
                let keep = Lanes::ONE - WEIGHT;
                points.iter_mut().for_each(|point| *point = *point * keep + WEIGHT);
                error *= keep;
            }
            size = size.fast_max(largest(&points));
        }
        Self { points, error: error + UNDERFLOW, size, origin, rational: weights.is_some(), still: [0; 2] }
    }

    /// Rounds an exact span. `None` unless its Bézier weights share a sign and its numbers are in range.
    pub fn of_map(map: &RationalMap, axes: Axes, budget: &Budget) -> Result<Option<Self>> {
        let degree = map.degree();
        if degree > MAX_DEGREE {
            return Ok(None);
        }
        let weights = unit_bernstein(map.denominator(), degree, budget)?;
        let divisors: Vec<_> = number::binomials(degree).iter().map(|c| Ball::from_integer(c * &weights[0])).collect();
        let round =
            |value: Dyadic, index: usize| Approx::of_interval((&(Ball::exact(value) / &divisors[index])).into());
        let mut lanes = vec![[Approx::exact(0.0); 4]; degree + 1];
        let mut origin = [0.0; 4];
        for (lane, &axis) in axes.order.iter().enumerate().filter(|(_, axis)| **axis < map.dimension()) {
            let coordinates = unit_bernstein(&map.numerators()[axis], degree, budget)?;
            origin[lane] = round(coordinates[0].clone().into(), 0).value;
            let Some(shift) = Dyadic::from_double(origin[lane]) else { return Ok(None) };
            for (index, (coordinate, weight)) in coordinates.into_iter().zip(&weights).enumerate() {
                lanes[index][lane] = round(Dyadic::from(coordinate) - &shift * Dyadic::from(weight.clone()), index);
            }
        }
        let rational = !map.denominator().is_constant();
        for (index, weight) in weights.into_iter().enumerate() {
            lanes[index][3] = if rational { round(weight.into(), index) } else { Approx::exact(1.0) };
        }
        let in_range = |[x, y, z, w]: &[Approx; 4]| {
            accepts_weight(w.value) && [x, y, z].iter().all(|c| c.at_most() <= MAX_COORDINATE)
        };
        if !lanes.iter().all(in_range) || origin.iter().any(|value| value.abs() > MAX_COORDINATE) {
            return Ok(None);
        }
        let [points, errors]: [Points; 2] = [|c: Approx| c.value, |c: Approx| c.error]
            .map(|part| lanes.iter().map(|point| Lanes::from_array(point.map(part))).collect());
        let (error, size) = (largest(&errors) + UNDERFLOW, largest(&points));
        Ok(Some(Self { points, error, size, origin: Lanes::from_array(origin), rational, still: [0; 2] }))
    }

    pub(super) fn degree(&self) -> usize {
        self.points.len() - 1
    }

    /// For the patch of a net: whether all its control points are equal.
    pub fn is_point(&self) -> bool {
        self.still[0] == self.degree()
    }

    /// The parts before and after [`CUT`].
    pub(super) fn halves(&self) -> [Self; 2] {
        let error = self.error + self.size * cut_error(self.points.len());
        let [mut left, mut right] =
            [[self.still[0], 0], [0, self.still[1]]].map(|still| Self { error, still, ..self.clone() });
        cut(&mut left.points, &mut right.points);
        for half in [&mut left, &mut right].into_iter().filter(|half| !half.rational) {
            half.points.iter_mut().for_each(|point| *point = *point * (Lanes::ONE - WEIGHT) + WEIGHT);
        }
        [left, right]
    }

    /// The image in the first two lanes under a linear map with entries of at most 1.
    pub fn mapped(&self, rows: [[Approx; 3]; 2]) -> Self {
        let (origin, errors) = (self.origin.to_array(), self.error.to_array());
        let apply = |point: [Approx; 3]| rows.map(|row| row[0] * point[0] + row[1] * point[1] + row[2] * point[2]);
        let moved = apply([0, 1, 2].map(|lane| Approx::exact(origin[lane])));
        let mut error = self.error * WEIGHT;
        let points = self.points.iter().map(|point| {
            let point = point.to_array();
            let [x, y] = apply([0, 1, 2].map(|lane| Approx { value: point[lane], error: errors[lane] }));
            // The new origin is rounded, so its error moves every point.
            let shifted = |part: Approx, lane: usize| part.error + moved[lane].error * (point[3] + errors[3]);
            error = error.fast_max(Lanes::from_array([shifted(x, 0), shifted(y, 1), 0.0, 0.0]));
            Lanes::from_array([x.value, y.value, 0.0, point[3]])
        });
        let points: SmallVec<_> = points.collect();
        let origin = Lanes::from_array([moved[0].value, moved[1].value, 0.0, 0.0]);
        Self { size: largest(&points), points, error: error + UNDERFLOW, origin, ..*self }
    }

    /// Encloses the Cartesian control points.
    pub(super) fn control_points(&self) -> impl Iterator<Item = Bounds> {
        (0..=self.degree()).map(|index| self.control_point(index))
    }

    /// The same span, run backwards.
    pub fn reversed(&self) -> Self {
        Self { points: self.points.iter().rev().copied().collect(), still: [self.still[1], self.still[0]], ..*self }
    }

    /// The same span, relative to the origin of `other`.
    pub(super) fn beside(&self, other: &Self) -> Self {
        self.about(other.origin)
    }

    /// The same span, relative to another origin, whose last lane is zero.
    pub(super) fn about(&self, origin: Lanes) -> Self {
        let shift = self.origin - origin;
        let points: Points = self.points.iter().map(|point| *point + shift * point.to_array()[3]).collect();
        let size = largest(&points);
        // The shift and its product with a weight are rounded, and then the sum.
        let per_shift = self.error.to_array()[3] + 2.0 * ROUNDING * self.size.to_array()[3];
        let error = self.error + shift.abs() * per_shift + size * (Lanes::ONE - WEIGHT) * ROUNDING;
        Self { points, error, size, origin, ..*self }
    }

    /// For a parameter in [0, 1] and a positive degree. [`jet_error`](Self::jet_error) bounds its error.
    #[inline]
    pub(super) fn jet(&self, at: f64) -> Jet {
        let degree = self.degree();
        let (rest, mut power) = (Lanes::splat(1.0 - at), 1.0);
        let (mut left, mut right) = (Lanes::ZERO, Lanes::ZERO);
        for (pair, binomial) in self.points.windows(2).zip(binomials(degree - 1).iter()) {
            let factor = Lanes::splat(binomial * power);
            left = left.mul_add(rest, pair[0] * factor);
            right = right.mul_add(rest, pair[1] * factor);
            power *= at;
        }
        Jet { value: (left * rest + right * at).to_array(), slope: ((right - left) * degree as f64).to_array() }
    }

    /// Bounds, lane by lane, the error of a jet's value, and that of its slope as the derivative
    /// anywhere within `reach` of the parameter and inside [0, 1].
    ///
    /// Each term of the convex combination passes through at most `4n + 4` roundings. The second
    /// derivative is at most `4n²` times the largest point.
    #[inline]
    pub(super) fn jet_error(&self, reach: f64) -> [[f64; 4]; 2] {
        let degree = self.degree() as f64;
        let value = self.error + self.size * ((4.0 * degree + 4.0) * ROUNDING);
        let slope = value * (2.0 * degree) + (self.size + self.error) * (8.0 * degree * degree * reach);
        [value.to_array(), slope.to_array()]
    }

    /// The homogeneous points and derivatives for all parameters in [0, 1] within `reach` of the jet's.
    #[inline]
    pub(super) fn spread(&self, jet: &Jet, reach: f64) -> [[Approx; 4]; 2] {
        let [value_error, slope_error] = self.jet_error(reach);
        let slope = std::array::from_fn(|lane| Approx { value: jet.slope[lane], error: slope_error[lane] });
        let value = |lane: usize| Approx {
            value: jet.value[lane],
            error: value_error[lane] + 2.0 * reach * slope[lane].at_most(),
        };
        [std::array::from_fn(value), slope]
    }

    #[inline]
    fn cartesian(&self, point: [Approx; 4]) -> [Interval; 3] {
        let origin = self.origin.to_array();
        let offset = |lane: usize| if self.rational { point[lane] / point[3] } else { point[lane] };
        std::array::from_fn(|lane| (offset(lane) + Approx::exact(origin[lane])).interval())
    }

    fn control_point(&self, index: usize) -> [Interval; 3] {
        let (point, error) = (self.points[index].to_array(), self.error.to_array());
        self.cartesian(std::array::from_fn(|lane| Approx { value: point[lane], error: error[lane] }))
    }

    /// Encloses the first (`side` 0) or last point.
    pub fn end_point(&self, side: usize) -> [Interval; 3] {
        self.control_point(side * self.degree())
    }

    /// Encloses the points of all local parameters in an interval inside [0, 1].
    pub fn point_within(&self, local: Interval) -> [Interval; 3] {
        if self.degree() == 0 || local.hi() == 0.0 || local.lo() == 1.0 {
            return self.end_point(usize::from(local.lo() == 1.0));
        }
        self.cartesian(self.spread(&self.jet(local.midpoint()), local.radius())[0])
    }

    /// A box around the span: with positive weights it lies in the hull of its control points.
    pub fn bounds(&self) -> Bounds {
        let hull = |a: Bounds, b: Bounds| std::array::from_fn(|lane| a[lane].hull(b[lane]));
        if self.rational {
            return (1..=self.degree()).map(|index| self.control_point(index)).fold(self.control_point(0), hull);
        }
        let extremes = [Lanes::fast_min, Lanes::fast_max]
            .map(|pick| self.points.iter().copied().fold(self.points[0], pick).to_array());
        let error = self.error.to_array();
        let [low, high] = extremes
            .map(|point| self.cartesian(std::array::from_fn(|lane| Approx { value: point[lane], error: error[lane] })));
        hull(low, high)
    }
}
