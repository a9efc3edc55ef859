//! The control net of a stretch of parameters, exact or rounded with a proved bound.

use dashu_base::Abs;

use super::choose::Stretch;
use super::{CurveArc, Trace};
use crate::budget::{Budget, within};
use crate::error::Result;
use crate::implicit::parametrize::surd::APPROXIMATION_BITS;
use crate::number::{Accuracy, Dyadic, Enclosure, Int, IntExt, Rat, RatExt, binomials};
use crate::poly::{FieldElement, FieldPoly, Ring};
use crate::spline::{Curve, Scalar};

/// Cartesian coordinates and a weight.
type Control<T> = [T; 3];

/// The bits that a rounded number keeps, at most those of a double.
const KEPT_BITS: i64 = 53;

/// About the base-2 logarithm of a non-zero size: the true one is within 1 of it.
fn magnitude(value: &Rat) -> i64 {
    value.numerator().bits() as i64 - value.denom().bits() as i64
}

fn rounded(value: &Rat) -> Rat {
    let exponent = magnitude(value) + 1 - KEPT_BITS;
    Dyadic::floor_of(&(value + Dyadic::new(1, exponent - 1).to_rational()), exponent).to_rational()
}

impl Trace {
    /// The Bernstein coefficients of a form along `(1 - s)·from + s·to`.
    fn bernstein(&self, form: &FieldPoly, [from, to]: &[[Int; 2]; 2], budget: &Budget) -> Result<Vec<FieldElement>> {
        budget.check()?;
        let line = |axis: usize| [&from[axis], &to[axis]].map(|entry| FieldElement::from_integer(entry.clone()));
        let [top, bottom] = [0, 1].map(|axis| FieldPoly::new(line(axis).into()));
        let scaled = form.lifted().evaluate_form(self.degree, &top, &bottom);
        let entry = |(index, binomial)| scaled.coefficient(index) * FieldElement::from(Rat::ratio(1, binomial));
        Ok(binomials(self.degree).into_iter().enumerate().map(entry).collect())
    }

    /// Scales one vector by a power of 2 so that the end weights are about equal, which evens out the speed.
    fn balanced(&self, mut piece: [[Int; 2]; 2]) -> [[Int; 2]; 2] {
        let [first, last] = piece.each_ref().map(|vector| {
            let [p, q] = vector.clone().map(FieldElement::from_integer);
            magnitude(&self.surds.approximate(&self.forms[2].evaluate_form(self.degree, &p, &q)))
        });
        let lighter = &mut piece[usize::from(last < first)];
        lighter.iter_mut().for_each(|entry| *entry <<= first.abs_diff(last) as usize / self.degree);
        piece
    }

    /// Bézier pieces that share their end points and weights. Halving ends, as the denominator has no zero.
    fn controls(&self, path: &[[Int; 2]], budget: &Budget) -> Result<Vec<Control<FieldElement>>> {
        let mut waiting: Vec<[[Int; 2]; 2]> =
            path.windows(2).rev().map(|pair| [pair[0].clone(), pair[1].clone()]).collect();
        let mut controls: Vec<Control<FieldElement>> = Vec::new();
        while let Some(piece) = waiting.pop() {
            within("the number of spans", controls.len() / self.degree + waiting.len(), budget.limits.spans)?;
            let piece = self.balanced(piece);
            let weights = self.bernstein(&self.forms[2], &piece, budget)?;
            let sign = self.surds.sign(&weights[0]);
            if weights.iter().any(|weight| self.surds.sign(weight) != sign) {
                let [from, to] = piece;
                let middle = [0, 1].map(|axis| &from[axis] + &to[axis]);
                waiting.extend([[middle.clone(), to], [from, middle]]);
                continue;
            }
            let (x, y) =
                (self.bernstein(&self.forms[0], &piece, budget)?, self.bernstein(&self.forms[1], &piece, budget)?);
            let scale =
                controls.pop().map_or_else(FieldElement::one, |[_, _, weight]| weight).quotient(&weights[0], budget)?;
            for ((x, y), weight) in x.iter().zip(&y).zip(&weights) {
                controls.push([x.quotient(weight, budget)?, y.quotient(weight, budget)?, weight * &scale]);
            }
        }
        Ok(controls)
    }

    pub(super) fn nurbs(&self, stretch: &Stretch, budget: &Budget) -> Result<CurveArc> {
        let exact = self.controls(&stretch.path, budget)?;
        let mut controls: Vec<Control<Rat>> =
            exact.iter().map(|control| control.each_ref().map(|value| self.surds.approximate(value))).collect();
        let mut deviation = 0.0;
        let pins = [0, exact.len() - 1].into_iter().zip(&stretch.pinned);
        let pins: Vec<(usize, &[Rat; 2])> = pins.filter_map(|(index, point)| Some((index, point.as_ref()?))).collect();
        let misses_an_end = pins.iter().any(|(index, point)| controls[*index][..2] != point[..]);
        if misses_an_end || exact.iter().flatten().any(|value| value.rational().is_none()) {
            let close = controls.clone();
            controls.iter_mut().flatten().for_each(|value| *value = rounded(value));
            pins.into_iter().for_each(|(index, point)| controls[index][..2].clone_from_slice(point));
            deviation = Enclosure::from_rational(&distance_bound(&close, &controls), Accuracy::new(None)).hi();
        }
        let spans = (controls.len() - 1) / self.degree;
        let inner = (0..=spans as i64).flat_map(|knot| std::iter::repeat_n(knot, self.degree));
        let knots = [0].into_iter().chain(inner).chain([spans as i64]);
        let scalar = |value: &Rat| Scalar::from_rational(value.clone());
        let curve = Curve::nurbs(self.degree, knots, controls.iter().map(|control| control[..2].iter().map(scalar)))?;
        Ok(CurveArc { curve: curve.with_weights(controls.iter().map(|control| scalar(&control[2]))), deviation })
    }
}

/// Bounds the distance, at equal parameters, between the `kept` net and the true one that `close` approximates.
///
/// A point is a convex combination of control points. Moving those moves it by at most their largest move.
/// Changing the weights by a relative `ε` shifts at most `ε/(1 - ε)` of the mass, each part by at most the net's
/// diameter, and here `ε/(1 - ε) < 2^-50`. Lengths are bounded by the sums of the coordinates' sizes.
fn distance_bound(close: &[Control<Rat>], kept: &[Control<Rat>]) -> Rat {
    let length = |a: &Control<Rat>, b: &Control<Rat>| (&a[0] - &b[0]).abs() + (&a[1] - &b[1]).abs();
    let largest = |lengths: &mut dyn Iterator<Item = Rat>| lengths.max().unwrap_or_default();
    let origin = Control::<Rat>::default();
    let error = largest(&mut close.iter().map(|a| length(a, &origin))) / (Int::ONE << (APPROXIMATION_BITS - 1));
    let moved = largest(&mut close.iter().zip(kept).map(|(a, b)| length(a, b))) + &error;
    let radius = largest(&mut close.iter().map(|a| length(a, &close[0]))) + &error + &error;
    moved + radius / (Int::ONE << 49)
}
