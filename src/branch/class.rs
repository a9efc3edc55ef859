//! Conjugate points of the projective plane, handled together.

use super::embedding::cleared;
use super::germ::Germ;
use super::{Singularity, TangentCone};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::number::{Int, common_denominator};
use crate::poly::{BiPoly, FieldElement, IntPoly, NumberField, Ring};
use crate::roots::constant_modulo;

/// The points `(x(a) : y(a) : w(a))` for the roots `a` of a square-free polynomial. Several roots may
/// give one point.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct PointClass {
    pub polynomial: IntPoly,
    /// They have no common root with the polynomial.
    pub coordinates: [IntPoly; 3],
}

/// Where a point of the projective plane lies, which fixes its local coordinates `(u, v)`.
#[derive(Clone, Debug)]
pub(crate) enum Chart {
    /// `(x + u : y + v : 1)`.
    Finite([FieldElement; 2]),
    /// `(1 : slope + u : v)`.
    Sloped(FieldElement),
    /// `(u : 1 : v)`.
    Vertical,
}

impl PointClass {
    pub fn rational(point: [Int; 3]) -> Self {
        Self { polynomial: IntPoly::variable(), coordinates: point.map(IntPoly::constant) }
    }

    /// The points `(1 : a : 0)`.
    pub fn at_infinity(slopes: IntPoly) -> Self {
        Self { polynomial: slopes, coordinates: [IntPoly::one(), IntPoly::variable(), IntPoly::ZERO] }
    }

    /// The point `(0 : 1 : 0)`.
    pub fn vertical() -> Self {
        Self::rational([Int::ZERO, Int::ONE, Int::ZERO])
    }

    pub fn over(field: &NumberField, point: [&FieldElement; 3]) -> Self {
        Self { polynomial: field.modulus().clone(), coordinates: cleared(point) }
    }

    /// The same class as one rational point in lowest terms, if it is one. The polynomial must be irreducible.
    pub fn as_rational(&self) -> Option<Self> {
        let divisor = self.coordinates.iter().rev().find(|part| !part.pseudo_remainder(&self.polynomial).is_zero())?;
        let ratios: Option<Vec<_>> =
            self.coordinates.iter().map(|part| constant_modulo(&self.polynomial, [part, divisor])).collect();
        Some(Self::rational(common_denominator(&ratios?).0.try_into().ok()?))
    }

    /// For an irreducible polynomial: its field, and the point over it.
    pub fn chart(&self, budget: &Budget) -> Result<(NumberField, Chart)> {
        let field = NumberField::new(self.polynomial.clone());
        let [x, y, w] = self.coordinates.each_ref().map(|part| field.element_within(part, budget));
        let (x, y, w) = (x?, y?, w?);
        let chart = if !w.is_zero() {
            let inverse = w.inverse(budget)?;
            Chart::Finite([x.times(&inverse), y.times(&inverse)])
        } else if !x.is_zero() {
            Chart::Sloped(y.times(&x.inverse(budget)?))
        } else {
            Chart::Vertical
        };
        Ok((field, chart))
    }

    /// For an irreducible polynomial: the square-free curve `equation(x, y) = 0` at the point.
    pub fn germ(&self, equation: &BiPoly, budget: &Budget) -> Result<(Germ, Chart)> {
        let (field, chart) = self.chart(budget)?;
        Ok((chart.germ(equation, &field, budget)?, chart))
    }

    /// For an irreducible polynomial, and points that are singular on the curve.
    pub fn singularity(&self, equation: &BiPoly, budget: &Budget) -> Result<Singularity> {
        resolve(&self.germ(equation, budget)?.0, budget)
    }

    /// [`singularity`](Self::singularity) and [`tangent_cone`](Self::tangent_cone) from one germ.
    pub fn singularity_and_cone(&self, equation: &BiPoly, budget: &Budget) -> Result<(Singularity, TangentCone)> {
        let (germ, chart) = self.germ(equation, budget)?;
        Ok((resolve(&germ, budget)?, TangentCone::of(&germ, &chart, budget)?))
    }

    /// For an irreducible polynomial, and points on the curve.
    pub fn tangent_cone(&self, equation: &BiPoly, budget: &Budget) -> Result<TangentCone> {
        let (germ, chart) = self.germ(equation, budget)?;
        TangentCone::of(&germ, &chart, budget)
    }
}

fn resolve(germ: &Germ, budget: &Budget) -> Result<Singularity> {
    if germ.multiplicity() < 2 {
        return Err(Error::internal("a singular point was not singular"));
    }
    Singularity::of(germ, budget)
}

impl Chart {
    /// The projective closure of `equation(x, y) = 0` in the local coordinates.
    pub fn germ(&self, equation: &BiPoly, field: &NumberField, budget: &Budget) -> Result<Germ> {
        let zero = FieldElement::zero;
        match self {
            Self::Finite(point) => Germ::at(equation, field, point, budget),
            Self::Sloped(slope) => Germ::at(&equation.at_infinity(), field, &[slope.clone(), zero()], budget),
            Self::Vertical => Germ::at(&equation.transposed().at_infinity(), field, &[zero(), zero()], budget),
        }
    }
}
