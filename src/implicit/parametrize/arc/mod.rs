//! The arc of a rational curve between two of its points, as a NURBS.

mod choose;
mod net;

use super::surd::Surds;
use super::{Outcome, parametrize};
use crate::branch::PointClass;
use crate::error::{Error, Result};
use crate::implicit::ImplicitCurve;
use crate::number::{Int, Rat, common_denominator};
use crate::options::Options;
use crate::poly::FieldPoly;
use crate::spline::{Curve, Scalar};

/// Which arc of an implicit curve is meant.
///
/// The candidates are the bounded arcs that run from one end to the other without passing either in between.
/// Exactly one must be left. Equal ends ask for a loop.
#[derive(Clone, Debug)]
#[must_use]
pub struct ArcEnds {
    from: [Scalar; 2],
    to: [Scalar; 2],
    through: Option<[Scalar; 2]>,
    tolerance: Scalar,
}

impl ArcEnds {
    /// The arc between two points, which must lie on the curve exactly unless a tolerance is given.
    pub fn new(from: [impl Into<Scalar>; 2], to: [impl Into<Scalar>; 2]) -> Self {
        Self { from: from.map(Into::into), to: to.map(Into::into), through: None, tolerance: 0.into() }
    }

    /// Keeps only the arcs that pass this point between their ends.
    pub fn through(self, point: [impl Into<Scalar>; 2]) -> Self {
        Self { through: Some(point.map(Into::into)), ..self }
    }

    /// Lets a point that is on no real branch stand for the feet of its perpendiculars on the curve, up to this length.
    pub fn with_tolerance(self, tolerance: impl Into<Scalar>) -> Self {
        Self { tolerance: tolerance.into(), ..self }
    }
}

/// An arc of an implicit curve, as a clamped NURBS of the curve's degree with positive weights.
#[derive(Clone, Debug)]
pub struct CurveArc {
    curve: Curve,
    deviation: f64,
}

impl CurveArc {
    /// The NURBS, which starts at the first end.
    pub fn curve(&self) -> &Curve {
        &self.curve
    }

    /// The NURBS itself.
    pub fn into_curve(self) -> Curve {
        self.curve
    }

    /// A proved bound on the distance of each point of the NURBS from the implicit curve.
    ///
    /// It is 0, and the control points are exact, unless the curve needs a square root or an end is a singular point
    /// whose branches do.
    pub fn deviation(&self) -> f64 {
        self.deviation
    }
}

/// [`ArcEnds`] in exact numbers.
struct Request {
    ends: [[Rat; 2]; 2],
    through: Option<[Rat; 2]>,
    tolerance: Rat,
}

impl Request {
    fn new(ends: &ArcEnds) -> Result<Self> {
        let point = |[x, y]: &[Scalar; 2]| match (x.rational(), y.rational()) {
            (Some(x), Some(y)) => Ok([x, y]),
            _ => Err(Error::invalid(format!("the point ({x}, {y}) is not finite"))),
        };
        let tolerance = ends.tolerance.rational().filter(|tolerance| *tolerance >= Rat::ZERO);
        Ok(Self {
            ends: [point(&ends.from)?, point(&ends.to)?],
            through: ends.through.as_ref().map(point).transpose()?,
            tolerance: tolerance.ok_or_else(|| Error::invalid("the tolerance must be finite and not negative"))?,
        })
    }
}

impl ImplicitCurve {
    /// The arc between two points of a rational curve, as a NURBS.
    ///
    /// ```
    /// use crunode::{ArcEnds, CurveQueries, ImplicitCurve, Options};
    ///
    /// let folium: ImplicitCurve = "x^3 + y^3 = 3xy".parse()?;
    /// let leaf = folium.arc(&ArcEnds::new([0, 0], [0, 0]), &Options::new())?;
    /// assert!(leaf.deviation() == 0.0 && leaf.curve().is_simple(&Options::new())?);
    /// # Ok::<(), crunode::Error>(())
    /// ```
    ///
    /// # Errors
    /// `InvalidInput` if the curve has no real parametrization, a point is on no real branch, or not exactly one arc
    /// fits. Otherwise those of [`parametrize`](Self::parametrize).
    pub fn arc(&self, ends: &ArcEnds, options: &Options) -> Result<CurveArc> {
        let (budget, request) = (options.start()?, Request::new(ends)?);
        let class = |point: &[Rat; 2]| {
            let (numerators, denominator) = common_denominator(point);
            PointClass::rational([numerators[0].clone(), numerators[1].clone(), denominator])
        };
        let known: Vec<_> = request.ends.iter().chain(&request.through).map(class).collect();
        let refusal = match parametrize(self, &known, &budget)? {
            Outcome::Reducible(components) => format!("it has {components} components; give just one"),
            Outcome::PositiveGenus(genus) => format!("its genus is {genus}, so it is not rational"),
            Outcome::Rational(surds, _) if surds.radicand < Int::ZERO => "it has no real branch".into(),
            Outcome::Rational(surds, [[x, below_x], [y, below_y]]) => {
                let common = below_x.gcd(&below_y, &budget)?;
                let (only_x, only_y) =
                    (below_x.cofactor_within(&common, &budget)?, below_y.cofactor_within(&common, &budget)?);
                let forms: [FieldPoly; 3] = [x * &only_y, y * only_x, below_x * only_y];
                let trace = Trace { degree: forms.iter().map(FieldPoly::degree).max().unwrap_or(0), forms, surds };
                return trace.nurbs(&trace.choose(&request, &budget)?, &budget);
            }
        };
        Err(Error::invalid(format!("no NURBS follows this curve: {refusal}")))
    }
}

/// A real proper parametrization `(X : Y : W)`, as binary forms without a common root.
struct Trace {
    surds: Surds,
    forms: [FieldPoly; 3],
    degree: usize,
}
