//! A rational curve in lowest terms, and the polynomials of its differential geometry.

use super::domain::{Domain, Integers};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::number::{Accuracy, Int, Point, Rat, RatExt, common_denominator};
use crate::poly::{Gcd, IntPoly, Poly, Ring};
use crate::roots::RealAlgebraic;

/// `t ↦ numerators(t) / denominator(t)` in two or three dimensions.
///
/// The polynomials have no common factor, so every root of the denominator is a pole.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct RationalMap {
    numerators: Vec<IntPoly>,
    denominator: IntPoly,
}

impl RationalMap {
    /// Cancels common factors.
    pub fn new(numerators: Vec<IntPoly>, denominator: IntPoly, budget: &Budget) -> Result<Self> {
        if denominator.is_zero() {
            return Err(Error::invalid("the denominator is zero for every parameter"));
        }
        let common = IntPoly::gcd_of([&denominator].into_iter().chain(&numerators), budget)?;
        if common == IntPoly::one() {
            return Ok(Self { numerators, denominator });
        }
        let numerators =
            numerators.iter().map(|numerator| numerator.cofactor_within(&common, budget)).collect::<Result<_>>()?;
        Ok(Self { numerators, denominator: denominator.cofactor_within(&common, budget)? })
    }

    pub fn dimension(&self) -> usize {
        self.numerators.len()
    }

    pub fn numerators(&self) -> &[IntPoly] {
        &self.numerators
    }

    pub fn denominator(&self) -> &IntPoly {
        &self.denominator
    }

    /// The numerators and then the denominator.
    pub fn homogeneous(&self) -> impl Iterator<Item = &IntPoly> {
        self.numerators.iter().chain([&self.denominator])
    }

    pub fn coordinate(&self, axis: usize) -> [&IntPoly; 2] {
        [&self.numerators[axis], &self.denominator]
    }

    /// 0 exactly for a constant map.
    pub fn degree(&self) -> usize {
        self.homogeneous().map(IntPoly::degree).max().unwrap_or(0)
    }

    /// The map `t ↦ self(from + (to - from)·t)`.
    pub fn restricted(&self, from: &Rat, to: &Rat, budget: &Budget) -> Result<Self> {
        let (line, scale) = common_denominator(&[from.clone(), to - from]);
        self.composed([&IntPoly::new(line), &IntPoly::constant(scale)], budget)
    }

    /// The map after the substitution of a rational function for `t`.
    pub fn composed(&self, substitution: [&IntPoly; 2], budget: &Budget) -> Result<Self> {
        let substitute = |part: &IntPoly| Integers.substituted(part, self.degree(), substitution, budget);
        Self::new(
            self.numerators.iter().map(substitute).collect::<Result<_>>()?,
            substitute(&self.denominator)?,
            budget,
        )
    }

    /// The plane curve of two of the coordinates.
    pub fn projected(&self, axes: [usize; 2], budget: &Budget) -> Result<Self> {
        Self::new(axes.map(|axis| self.numerators[axis].clone()).into(), self.denominator.clone(), budget)
    }

    /// The derivative, times the square of the denominator.
    pub fn velocity(&self, budget: &Budget) -> Result<Vec<IntPoly>> {
        let slope = self.denominator.derivative();
        let rate = |part: &IntPoly| {
            Ok(part.derivative().times_within(&self.denominator, budget)? - part.times_within(&slope, budget)?)
        };
        self.numerators.iter().map(rate).collect()
    }

    /// `x'y'' - y'x''` for two of the coordinates, times the cube of the denominator.
    ///
    /// It is the Wronskian of the denominator and the two numerators.
    pub fn bending(&self, axes: [usize; 2], budget: &Budget) -> Result<IntPoly> {
        wronskian([&self.numerators[axes[0]], &self.numerators[axes[1]], &self.denominator], |a, b| {
            a.times_within(b, budget)
        })
    }

    /// The homogeneous coordinates at a rational parameter, the denominator last.
    pub fn homogeneous_at(&self, at: &Rat) -> Vec<Int> {
        self.homogeneous().map(|part| part.evaluate_form(self.degree(), at.numerator(), at.denom())).collect()
    }

    /// The coefficients of each power of a space curve, as homogeneous points. They span what its points span.
    pub fn coefficient_vectors(&self) -> impl Iterator<Item = [Int; 4]> {
        let part = |axis: usize| self.numerators.get(axis).unwrap_or(&self.denominator);
        (0..=self.degree()).map(move |power| std::array::from_fn(|axis| part(axis).coefficient(power)))
    }

    /// The polynomial whose roots are the finite parameters that reach a finite homogeneous point.
    pub fn fibre(&self, point: &[Int], budget: &Budget) -> Result<IntPoly> {
        let weight = &point[self.dimension()];
        let equation = |(part, value): (&IntPoly, &Int)| part.scale(weight) - self.denominator.scale(value);
        IntPoly::gcd_of(&self.numerators.iter().zip(point).map(equation).collect::<Vec<_>>(), budget)
    }

    /// `None` at a pole.
    pub fn rational_point(&self, at: &Rat) -> Option<Vec<Rat>> {
        let mut coordinates = self.homogeneous_at(at);
        let weight = coordinates.pop().filter(|weight| !weight.is_zero())?;
        Some(coordinates.into_iter().map(|coordinate| Rat::ratio(coordinate, weight.clone())).collect())
    }

    /// Encloses the point at a parameter that is not a pole.
    pub fn point(&self, at: &RealAlgebraic, accuracy: Accuracy, budget: &Budget) -> Result<Point> {
        Point::try_from_fn(self.dimension(), |axis| at.enclose_ratio(self.coordinate(axis), accuracy, budget))
    }
}

/// See [`RationalMap::bending`]. The parts are `x`, `y` and the denominator.
pub(crate) fn wronskian<R: Ring>(
    parts: [&Poly<R>; 3],
    times: impl Fn(&Poly<R>, &Poly<R>) -> Result<Poly<R>>,
) -> Result<Poly<R>> {
    let jet = |part: &Poly<R>| {
        let first = part.derivative();
        [part.clone(), first.clone(), first.derivative()]
    };
    let [x, y, w] = parts.map(jet);
    let mut orders = [(0, 1, 2), (1, 2, 0), (2, 0, 1)].into_iter().filter(|&(i, _, _)| !w[i].is_zero());
    orders.try_fold(Poly::ZERO, |sum, (i, j, k)| {
        let minor = times(&x[j], &y[k])? - times(&x[k], &y[j])?;
        Ok(sum + times(&w[i], &minor)?)
    })
}
