//! Where a span's curvature vanishes.
//!
//! At a parameter where the derivative is zero, `x'y'' - y'x''` has a multiple zero. So a span on
//! which it has only simple zeros is also proved regular.

use smallvec::smallvec;

use super::binomial::binomials;
use super::zeros::{Bernstein, Brackets, Coefficients};
use super::{Lanes, Patch, ROUNDING, UNDERFLOW};
use crate::number::Sign;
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
        if patch.degree() < 2 {
            return Some(NO_SIGNS);
        }
        if planar {
            let curvature = wronskian(patch, [0, 1]);
            return Some(Self { ends: curvature.end_signs()?, inflections: curvature.simple_zeros()? });
        }
        // In space the curvature is zero only where all three projections have a zero.
        let projection = |first: usize| wronskian(patch, [first % 3, (first + 1) % 3]);
        let (first, mut zeros) = (0..3).find_map(|first| Some((first, projection(first).simple_zeros()?)))?;
        for other in [first + 1, first + 2] {
            if !zeros.is_empty() {
                let curvature = projection(other);
                zeros.retain(|zero| !curvature.avoids(*zero));
            }
        }
        zeros.is_empty().then_some(NO_SIGNS)
    }

    /// The same, at about twice the precision, for a span that is nearly or exactly straight.
    pub fn of_flat_span(net: &Net<f64>, knot: usize, axes: Axes) -> Option<Self> {
        let (patch, is_straight) = Patch::along_chord(net, knot, axes)?;
        if !is_straight {
            return Self::of(&patch, axes.planar);
        }
        // On a line, control points that advance strictly give a derivative that is nowhere zero.
        super::advances(net, net.acting(knot, knot), false).then_some(NO_SIGNS)
    }
}

/// Bernstein coefficients multiplied by their binomials, so that a product is a convolution.
struct Scaled {
    values: Coefficients,
    /// Bounds on the size and the error of the coefficients without their binomials.
    size: f64,
    error: f64,
}

impl Scaled {
    /// `self·a - other·b`, for two pairs of the same degrees.
    ///
    /// Without binomials, each coefficient of a product is a convex combination of products of
    /// coefficients. A term is rounded in its product, a difference and at most `n` sums.
    fn cross(&self, a: &Self, other: &Self, b: &Self) -> Self {
        let mut values: Coefficients = smallvec![0.0; self.values.len() + a.values.len() - 1];
        for (shift, (&first, &second)) in self.values.iter().zip(&other.values).enumerate() {
            for (sum, (a, b)) in values[shift..].iter_mut().zip(a.values.iter().zip(&b.values)) {
                *sum += first * a - second * b;
            }
        }
        let inherited = |p: &Self, q: &Self| p.size * q.error + (q.size + q.error) * p.error;
        let size = self.size * a.size + other.size * b.size;
        let error = inherited(self, a) + inherited(other, b) + (self.values.len() + 2) as f64 * ROUNDING * size;
        Self { values, size, error: error + UNDERFLOW }
    }
}

/// A positive multiple of `x'y'' - y'x''` for two lanes of a patch of degree `n >= 2`.
///
/// It is the determinant, over those lanes and the weight, of the three Bézier curves of degree
/// `n - 2` on the points, their differences and their second differences.
fn wronskian(patch: &Patch, [x, y]: [usize; 2]) -> Bernstein {
    let (points, row) = (&patch.points, binomials(patch.degree() - 2));
    let differences = |order: usize, error: Lanes| {
        let at = move |index: usize| match order {
            0 => points[index],
            1 => points[index + 1] - points[index],
            _ => (points[index + 2] - points[index + 1]) - (points[index + 1] - points[index]),
        };
        let size = (0..row.len()).fold(Lanes::ZERO, |size, index| size.fast_max(at(index).abs()));
        // The binomial, and the product with it, add at most n roundings.
        let error = (error + size * (points.len() as f64 * ROUNDING)).to_array();
        let row = &row;
        move |lane: usize| Scaled {
            values: row.iter().enumerate().map(|(index, binomial)| at(index).to_array()[lane] * binomial).collect(),
            size: size.to_array()[lane],
            error: error[lane],
        }
    };
    let leg_error = (patch.error + patch.size * ROUNDING) * 2.0;
    let (first, second) = (differences(1, leg_error), differences(2, leg_error * 2.0));
    let ([x1, y1], [x2, y2]) = ([x, y].map(&first), [x, y].map(&second));
    let turn = x1.cross(&y2, &y1, &x2);
    if !patch.rational {
        return Bernstein::from_scaled(turn.values, turn.error);
    }
    let (point, w1, w2) = (differences(0, patch.error), first(3), second(3));
    let rest = point(x).cross(&y1.cross(&w2, &w1, &y2), &point(y), &x1.cross(&w2, &w1, &x2));
    let nothing = |like: &Scaled| Scaled { values: smallvec![0.0; like.values.len()], size: 0.0, error: 0.0 };
    let weight = point(3);
    let lead = weight.cross(&turn, &nothing(&weight), &nothing(&turn));
    let values = lead.values.iter().zip(&rest.values).map(|(lead, rest)| lead + rest).collect();
    Bernstein::from_scaled(values, lead.error + rest.error + ROUNDING * (lead.size + rest.size))
}
