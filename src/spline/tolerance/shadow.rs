//! The plane that a space curve keeps close to, and the curve's projection on it.

use std::borrow::Cow;

use super::Tolerance;
use super::extent::escape;
use crate::error::Result;
use crate::number::{Ball, Dyadic, Int, IntExt, Interval, Rat, RatExt, common_denominator};
use crate::parametric::RationalMap;
use crate::poly::IntPoly;
use crate::roots::RealAlgebraic;
use crate::spline::filter::{Approx, Patch, PlaneFit, fit_plane};
use crate::spline::spans::Spline;

type Vector = [Int; 3];

/// A curve whose inflections are those of its first two lanes.
pub(super) struct Shadow<'a> {
    pub spline: &'a Spline<'a>,
    /// Two orthogonal rows, each of length 1 or just below; `None` for a curve that is planar itself.
    rows: Option<[[Rat; 3]; 2]>,
}

fn cross(a: &Vector, b: &Vector) -> Vector {
    [(1, 2), (2, 0), (0, 1)].map(|(i, j)| &a[i] * &b[j] - &a[j] * &b[i])
}

fn dot(a: &Vector, b: &Vector) -> Int {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// A non-zero vector at a right angle to a non-zero one.
fn perpendicular(vector: &Vector) -> Vector {
    let least = (0..3).min_by_key(|&axis| vector[axis].magnitude()).unwrap_or(0);
    cross(vector, &std::array::from_fn(|axis| Int::from(axis == least)))
}

impl<'a> Shadow<'a> {
    /// `None` for a curve that is proved to leave every plane by more than half the tolerance.
    pub fn of(spline: &'a Spline<'a>, tolerance: Tolerance) -> Result<Option<Self>> {
        if spline.axes.planar {
            return Ok(Some(Self::unprojected(spline)));
        }
        let patches: Option<Vec<&Patch>> = spline.spans.iter().map(|span| span.patch.as_ref()).collect();
        let normal = match patches.and_then(|patches| fit_plane(&patches, tolerance.0)) {
            Some(PlaneFit::Normal(normal)) => {
                common_denominator(&normal.map(|part| Rat::from_double(part).unwrap_or_default())).0.try_into().ok()
            }
            Some(PlaneFit::None) => None,
            None => exact_normal(spline, tolerance)?,
        };
        let unit = |row: Vector| {
            let length =
                Ball::exact(dot(&row, &row)).with_precision(64).sqrt().bounds().unwrap_or_default().1.to_rational();
            row.map(|part| Rat::from(part) / &length)
        };
        let rows = |normal: Vector| [perpendicular(&normal), cross(&normal, &perpendicular(&normal))].map(unit);
        Ok(normal.map(|normal| Self { spline, rows: Some(rows(normal)) }))
    }

    pub fn unprojected(spline: &'a Spline<'a>) -> Self {
        Self { spline, rows: None }
    }

    fn is_projected(&self) -> bool {
        self.rows.is_some()
    }

    /// The two coordinates of [`map`](Self::map) whose bending gives the inflections.
    pub fn plane(&self) -> [usize; 2] {
        if self.is_projected() { [0, 1] } else { self.spline.axes.first_two() }
    }

    pub fn patches(&self) -> Vec<Option<Cow<'a, Patch>>> {
        let round = |part: &Rat| Approx::of_interval(Interval::from(&Ball::from_rational(part, 64)));
        let rows = self.rows.as_ref().map(|rows| rows.each_ref().map(|row| row.each_ref().map(round)));
        let patch = |patch: &'a Patch| rows.map_or(Cow::Borrowed(patch), |rows| Cow::Owned(patch.mapped(rows)));
        self.spline.spans.iter().map(|span| span.patch.as_ref().map(patch)).collect()
    }

    pub fn map(&self, span: usize) -> Result<Cow<'a, RationalMap>> {
        let map = &self.spline.precise(span)?.map;
        let Some(rows) = &self.rows else { return Ok(Cow::Borrowed(map)) };
        let (factors, scale) = common_denominator(rows.as_flattened());
        let row = |row: &[Int]| {
            map.numerators().iter().zip(row).fold(IntPoly::ZERO, |sum, (part, factor)| sum + part.scale(factor))
        };
        RationalMap::new(factors.chunks(3).map(row).collect(), map.denominator().scale(&scale), self.spline.budget)
            .map(Cow::Owned)
    }
}

/// An exchange method. It keeps a few points of the curve, rounded to a thousandth of the tolerance, and their
/// thinnest slab. Either that is too thick, or the curve keeps near its middle, or a far point joins them.
/// A new point is far from all the others, so this ends.
fn exact_normal(spline: &Spline, tolerance: Tolerance) -> Result<Option<Vector>> {
    let (budget, last_bit) = (spline.budget, tolerance.exact().top_bit() - 12);
    let reach = tolerance.exact().floor_at(last_bit);
    let reach = reach.mantissa.shifted(reach.exponent - last_bit);
    let rounded = |span: usize, at: &Rat| {
        let point = spline.exact(span)?.map.rational_point(at);
        Ok::<_, crate::Error>(
            point.map(|point| std::array::from_fn(|axis| Dyadic::floor_of(&point[axis], last_bit).mantissa)),
        )
    };
    let mut points: Vec<Vector> = Vec::new();
    loop {
        let Slab { normal, heights: [low, high] } = thinnest_slab(&points, spline)?;
        // The thickness is above 1.01 times the tolerance, which rounding cannot account for.
        let limit = dot(&normal, &normal) * &reach * &reach;
        if (&high - &low).pow(2) * 100u8 > &limit * 103u8 {
            return Ok(None);
        }
        // Twice the height above the middle plane, on the grid's scale.
        let (up, down) = (Int::ONE.shifted((-last_bit).max(0)), Int::ONE.shifted(last_bit.max(0)));
        let form: Vec<Int> = normal.iter().map(|part| part * &up * 2u8).chain([-(low + high) * &down]).collect();
        let mut far = None;
        for span in 0..spline.spans.len() {
            let whole = [RealAlgebraic::ZERO, RealAlgebraic::ONE];
            let witness = escape(
                &spline.exact(span)?.map,
                &whole,
                std::slice::from_ref(&form),
                &(&limit * &down * &down * 4u8),
                budget,
            )?;
            far = witness.map(|at| rounded(span, &at)).transpose()?.flatten();
            if far.is_some() {
                break;
            }
        }
        match far {
            Some(point) => points.push(point),
            None => return Ok(Some(normal)),
        }
    }
}

struct Slab {
    normal: Vector,
    /// The least and the greatest dot product with the normal.
    heights: [Int; 2],
}

/// The normal of a thinnest slab is perpendicular to two segments between the points.
fn thinnest_slab(points: &[Vector], spline: &Spline) -> Result<Slab> {
    let slab = |normal: Vector| {
        let heights = || points.iter().map(|point| dot(point, &normal));
        let heights = [heights().min().unwrap_or_default(), heights().max().unwrap_or_default()];
        Slab { normal, heights }
    };
    let thickness =
        |slab: &Slab| Rat::ratio((&slab.heights[1] - &slab.heights[0]).pow(2), dot(&slab.normal, &slab.normal));
    let is_proper = |vector: &Vector| !vector.iter().all(Int::is_zero);
    let pairs = points.iter().enumerate().flat_map(|(index, a)| points[..index].iter().map(move |b| (a, b)));
    let segments: Vec<Vector> =
        pairs.map(|(a, b)| std::array::from_fn(|axis| &a[axis] - &b[axis])).filter(is_proper).collect();
    let mut best = slab(segments.first().map_or([Int::ZERO, Int::ZERO, Int::ONE], perpendicular));
    for (index, first) in segments.iter().enumerate() {
        spline.budget.check()?;
        for candidate in segments[..index].iter().map(|second| cross(first, second)).filter(is_proper).map(slab) {
            best = if thickness(&candidate) < thickness(&best) { candidate } else { best };
        }
    }
    Ok(best)
}
