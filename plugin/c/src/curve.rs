//! A curve in the caller's arrays.

use std::ptr::null;

use crunode::{Result, SplineCurve};

use crate::boundary::{array, check_array, invalid, needed};

/// A Bézier or NURBS curve in the caller's arrays. Each double is taken as the exact rational that it is.
///
/// Start from zeros and set `size`, as in `crunode_curve curve = {.size = sizeof curve}`.
#[repr(C)]
pub struct Curve {
    /// `sizeof(crunode_curve)`, by which later versions know the fields that the caller has.
    size: usize,
    /// 2 or 3.
    dimension: usize,
    /// The degree. A Bézier curve may leave it 0.
    degree: usize,
    /// `point_count * dimension` coordinates, point after point, not multiplied by the weights.
    points: *const f64,
    /// The number of control points.
    point_count: usize,
    /// The knots, repeated ones in full, clamped or not. NULL for a Bézier curve on [0, 1].
    knots: *const f64,
    /// `point_count + degree + 1`, or 0 without knots.
    knot_count: usize,
    /// The weights, of any sign. NULL for a polynomial curve.
    weights: *const f64,
    /// `point_count`, or 0 without weights.
    weight_count: usize,
    /// Two increasing parameters to which the curve is trimmed. NULL for its whole domain.
    range: *const f64,
}

/// A curve whose arrays can be read. The queries check their content.
#[derive(Clone, Copy)]
pub struct Lent<'a>(&'a Curve);

// SAFETY: the arrays are only read, and the caller leaves them alone during the call.
unsafe impl Sync for Curve {}

impl Curve {
    /// `start` must be NULL or valid for `count` curves of the size that the first states.
    pub unsafe fn list<'a>(start: *const Self, count: usize, name: &str) -> Result<&'a [Self]> {
        check_array(start, count, name)?;
        if count > 0 {
            // SAFETY: every version of the struct starts with its size.
            check_size(unsafe { start.cast::<usize>().read() })?;
        }
        // SAFETY: the curves have the size of ours.
        unsafe { array(start, count, name) }
    }
}

#[inline]
fn check_size(size: usize) -> Result<()> {
    const KNOWN: usize = size_of::<Curve>();
    if size == KNOWN {
        return Ok(());
    }
    Err(invalid(format!("the field size must be sizeof(crunode_curve), in this version {KNOWN}, but is {size}")))
}

impl<'a> Lent<'a> {
    /// Holds the place of a curve that cannot be read. Every query refuses it.
    pub const EMPTY: Self = Self(&Curve {
        size: 0,
        dimension: 0,
        degree: 0,
        points: null(),
        point_count: 0,
        knots: null(),
        knot_count: 0,
        weights: null(),
        weight_count: 0,
        range: null(),
    });

    /// The pointers in `curve` must be NULL or valid for their lengths during `'a`.
    #[inline]
    pub unsafe fn new(curve: &'a Curve) -> Result<Self> {
        check_size(curve.size)?;
        check_dimension(curve.dimension)?;
        check_array(curve.points, curve.point_count.saturating_mul(curve.dimension), "points")?;
        check_array(curve.range, if curve.range.is_null() { 0 } else { 2 }, "range")?;
        for (start, count, name) in
            [(curve.knots, curve.knot_count, "knots"), (curve.weights, curve.weight_count, "weights")]
        {
            check_array(start, count, name)?;
            if count == 0 && !start.is_null() {
                return Err(invalid(format!("{name} is not NULL, but its length is 0")));
            }
        }
        Ok(Self(curve))
    }

    /// As [`new`](Self::new), for a pointer that may be NULL.
    pub unsafe fn at(curve: *const Curve, name: &str) -> Result<Self> {
        needed((!curve.is_null()).then_some(()), name)?;
        // SAFETY: the caller's promise.
        unsafe { Self::new(&Curve::list(curve, 1, name)?[0]) }
    }

    /// A copy that outlives the call.
    pub fn to_owned(self) -> Result<crunode::Curve> {
        let points = self.numbers(self.0.points, self.0.point_count * self.0.dimension).unwrap_or_default();
        let points = points.chunks(self.0.dimension);
        let curve = match self.knots() {
            Some(knots) => crunode::Curve::nurbs(self.degree(), knots, points)?,
            None if self.degree() == points.len().saturating_sub(1) => crunode::Curve::bezier(points)?,
            None => return Err(invalid(format!("degree {} does not fit {} points", self.degree(), points.len()))),
        };
        let curve = self.weights().into_iter().fold(curve, crunode::Curve::with_weights);
        Ok(self.range().into_iter().fold(curve, |curve, [from, to]| curve.with_range(from, to)))
    }

    /// For the arrays of this curve, with their own lengths.
    #[inline]
    fn numbers(&self, start: *const f64, count: usize) -> Option<&'a [f64]> {
        // SAFETY: `new` checked each array, and its caller vouched for the memory.
        (count > 0 && !start.is_null()).then(|| unsafe { std::slice::from_raw_parts(start, count) })
    }
}

#[inline]
pub fn check_dimension(dimension: usize) -> Result<()> {
    if matches!(dimension, 2 | 3) { Ok(()) } else { Err(invalid(format!("dimension is {dimension}, not 2 or 3"))) }
}

impl SplineCurve for Lent<'_> {
    fn dimension(&self) -> usize {
        self.0.dimension
    }

    fn point_count(&self) -> usize {
        self.0.point_count
    }

    #[inline]
    fn control_point(&self, index: usize) -> [f64; 3] {
        let Curve { points, point_count, dimension, .. } = *self.0;
        let point = &self.numbers(points, point_count * dimension).unwrap_or_default()[index * dimension..];
        [point[0], point[1], if dimension == 3 { point[2] } else { 0.0 }]
    }

    fn degree(&self) -> usize {
        if self.0.degree == 0 && self.0.knots.is_null() { self.0.point_count.saturating_sub(1) } else { self.0.degree }
    }

    fn knots(&self) -> Option<&[f64]> {
        self.numbers(self.0.knots, self.0.knot_count)
    }

    fn weights(&self) -> Option<&[f64]> {
        self.numbers(self.0.weights, self.0.weight_count)
    }

    fn range(&self) -> Option<[f64; 2]> {
        self.numbers(self.0.range, 2).map(|range| [range[0], range[1]])
    }
}
