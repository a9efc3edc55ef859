//! A spline as truck holds it: homogeneous control points, and a domain from the first knot to the last.

use std::array::from_fn;
use std::iter::repeat_n;

use crunode::{Curve, Error, Limits, Result, Scalar};
use num_rational::BigRational;
use num_traits::{One, Zero};

/// `x`, `y` and `z` multiplied by the weight, and the weight. In the plane `z` is zero.
pub(crate) type Homogeneous = [BigRational; 4];

pub(crate) struct Net {
    dimension: usize,
    degree: usize,
    knots: Vec<f64>,
    points: Vec<Homogeneous>,
}

pub(crate) fn exact(value: f64, what: impl std::fmt::Display) -> Result<BigRational> {
    BigRational::from_float(value).ok_or_else(|| Error::invalid_input(format!("{what} is not a finite number")))
}

impl Net {
    /// `origin` is what truck adds where the basis functions of unclamped knots sum to less than 1.
    pub fn new(dimension: usize, knots: &[f64], points: &[[f64; 4]], origin: [f64; 4]) -> Result<Self> {
        let degree = knots.len().checked_sub(points.len() + 1).filter(|_| !points.is_empty());
        let degree = degree.ok_or_else(|| {
            Error::invalid_input(format!("{} knots do not fit {} control points", knots.len(), points.len()))
        })?;
        if !knots.is_sorted() || !knots.iter().all(|knot| knot.is_finite()) {
            return Err(Error::invalid_input("the knots must be finite and must not decrease"));
        }
        let convert = |(index, point): (usize, &[f64; 4])| {
            let [x, y, z, w] = point.map(|value| exact(value, format_args!("a coordinate of control point {index}")));
            Ok([x?, y?, z?, w?])
        };
        let mut points = points.iter().enumerate().map(convert).collect::<Result<Vec<_>>>()?;
        let ends = [knots[0], knots[knots.len() - 1]];
        let [before, after] = ends.map(|end| (degree + 1).saturating_sub(knots.iter().filter(|&&k| k == end).count()));
        let origin = convert((0, &origin))?;
        points.splice(..0, repeat_n(origin.clone(), before));
        points.extend(repeat_n(origin, after));
        let knots = repeat_n(ends[0], before).chain(knots.iter().copied()).chain(repeat_n(ends[1], after)).collect();
        Ok(Self { dimension, degree, knots, points })
    }

    /// The plane curve whose `x` and `y` are these linear forms in the homogeneous coordinates.
    pub fn projected(self, forms: &[Homogeneous; 2]) -> Self {
        let project = |point: Homogeneous| {
            let [x, y] = forms.each_ref().map(|form| form.iter().zip(&point).map(|(a, b)| a * b).sum());
            let [.., weight] = point;
            [x, y, BigRational::zero(), weight]
        };
        Self { dimension: 2, points: self.points.into_iter().map(project).collect(), ..self }
    }

    /// Divides by the weights exactly: in doubles that would give another curve.
    pub fn into_curve(mut self) -> Result<Curve> {
        if self.points.iter().any(is_at_infinity) {
            self = self.without_points_at_infinity()?;
        }
        let cartesian = |point: &Homogeneous| -> Vec<Scalar> {
            let is_divided = !point[3].is_one() && !point[3].is_zero();
            let divide = |value: &BigRational| if is_divided { value / &point[3] } else { value.clone() };
            point[..self.dimension].iter().map(|value| divide(value).into()).collect()
        };
        let curve = Curve::nurbs(self.degree, &self.knots, self.points.iter().map(cartesian))?;
        let weights = || self.points.iter().map(|point| &point[3]);
        Ok(if weights().all(One::is_one) { curve } else { curve.with_weights(weights()) })
    }

    /// The same curve, with the same spans, in Bézier pieces of a degree at which every control point is finite.
    fn without_points_at_infinity(self) -> Result<Self> {
        let spans: Vec<_> = (self.degree..self.points.len()).filter(|&k| self.knots[k] < self.knots[k + 1]).collect();
        let mut pieces = spans.iter().map(|&span| self.bezier(span)).collect::<Result<Vec<_>>>()?;
        for (piece, &span) in pieces.iter().zip(&spans) {
            if let Some(side) = [&piece[0], &piece[self.degree]].into_iter().position(is_at_infinity) {
                let knot = self.knots[span + side];
                return Err(Error::invalid_input(format!("the curve runs to infinity at the knot {knot}")));
            }
        }
        for degree in self.degree..=Limits::default().curve_degree {
            if !pieces.iter().flatten().any(is_at_infinity) {
                let mut knots = self.knots;
                knots.dedup();
                let knots = knots.into_iter().flat_map(|knot| repeat_n(knot, degree + 1)).collect();
                return Ok(Self { degree, knots, points: pieces.concat(), ..self });
            }
            pieces = pieces.iter().map(|piece| elevated(piece)).collect();
        }
        Err(Error::invalid_input("a control point stays at infinity at every degree up to the limit"))
    }

    /// The Bézier points of the span that starts at this knot, as values of its blossom.
    fn bezier(&self, span: usize) -> Result<Vec<Homogeneous>> {
        let degree = self.degree;
        let knots = self.knots[span - degree..=span + degree + 1].iter().map(|&knot| exact(knot, "a knot"));
        let knots = knots.collect::<Result<Vec<_>>>()?;
        let blossom = |at_end: usize| {
            let mut points = self.points[span - degree..=span].to_vec();
            for level in 1..=degree {
                let argument = &knots[degree + usize::from(level <= at_end)];
                for index in (level..=degree).rev() {
                    // These two knots enclose the span, so they differ.
                    let (from, to) = (&knots[index], &knots[index + degree + 1 - level]);
                    points[index] = mix(&points[index - 1], &points[index], &((argument - from) / (to - from)));
                }
            }
            points.swap_remove(degree)
        };
        Ok((0..=degree).map(blossom).collect())
    }
}

fn is_at_infinity(point: &Homogeneous) -> bool {
    point[3].is_zero() && !point.iter().all(Zero::is_zero)
}

fn mix(from: &Homogeneous, to: &Homogeneous, share: &BigRational) -> Homogeneous {
    from_fn(|axis| (&to[axis] - &from[axis]) * share + &from[axis])
}

fn elevated(piece: &[Homogeneous]) -> Vec<Homogeneous> {
    let degree = piece.len();
    let point = |index: usize| {
        let share = BigRational::new(index.into(), degree.into());
        mix(&piece[index.min(degree - 1)], &piece[index.saturating_sub(1)], &share)
    };
    (0..=degree).map(point).collect()
}
