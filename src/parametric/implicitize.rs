//! The implicit equation of a rational curve, and the algebra that comes with it.

use std::sync::OnceLock;

use super::conductor::Branches;
use super::mu_basis::{MovingLine, mu_basis};
use super::proper::Proper;
use super::{ParametricCurve, RationalMap};
use crate::branch::Analysis;
use crate::budget::{Budget, within};
use crate::error::{Error, Result};
use crate::number::Accuracy;
use crate::options::Options;
use crate::poly::BiPoly;
use crate::poly::text::{Polynomial, RationalFunction};

/// A plane rational curve with its implicit equation, from [`ParametricCurve::implicitize`].
///
/// Its polynomials are in the *proper* parameter, which traces the curve once. That is the caller's `t`
/// if the [tracing index](Self::tracing_index) is 1. Otherwise it is called `u`, and is the
/// [`substitution`](Self::substitution) of `t`.
#[derive(Clone, Debug)]
pub struct Implicitization {
    pub(super) proper: Proper,
    pub(super) basis: [MovingLine; 2],
    pub(super) equation: BiPoly,
    /// Found on first use.
    pub(super) conductor: OnceLock<Vec<Branches>>,
    /// The inversion formula of a node, in terms of one of its parameters. Found on first use.
    pub(super) node_formula: OnceLock<BiPoly>,
}

impl Implicitization {
    pub(crate) fn new(map: &RationalMap, budget: &Budget) -> Result<Self> {
        if map.dimension() != 2 {
            return Err(Error::invalid("this needs a plane curve, but the curve has a z coordinate"));
        }
        if map.degree() == 0 {
            return Err(Error::invalid("the curve is constant: x and y do not depend on the parameter"));
        }
        within("the curve's degree", map.degree(), budget.limits.curve_degree)?;
        let proper = Proper::of(map, budget)?;
        let basis = mu_basis(&proper.map, budget)?;
        let equation =
            basis[0].polynomial().resultant(&basis[1].polynomial(), budget)?.without_integer_content(budget)?;
        if equation.total_degree() != proper.map.degree() {
            return Err(Error::internal("the implicit equation has the wrong degree"));
        }
        Ok(Self { proper, basis, equation, conductor: OnceLock::new(), node_formula: OnceLock::new() })
    }

    pub(crate) fn analysis(&self, accuracy: Accuracy, budget: &Budget) -> Result<Analysis> {
        let singular_points = self.singular_points(accuracy, budget)?;
        Ok(Analysis::new(&self.equation, (1, Some(0)), singular_points, self.inflections(accuracy, budget)?))
    }

    /// Every singular point and every real inflection, as [`ParametricCurve::analyze`] finds them, without
    /// implicitizing again.
    ///
    /// # Errors
    /// If a limit or the deadline is passed, and `Internal` if the deltas do not add up to (n - 1)(n - 2)/2.
    pub fn analyze(&self, options: &Options) -> Result<Analysis> {
        self.analysis(options.accuracy(), &options.start()?)
    }

    /// The irreducible equation in `x` and `y`: the resultant of the μ-basis, with coprime coefficients.
    pub fn equation(&self) -> Polynomial {
        Polynomial::from_nested(&self.equation, &["x", "y"])
    }

    /// The degree n of the curve, and of a proper parametrization.
    pub fn degree(&self) -> usize {
        self.proper.map.degree()
    }

    /// How many values of the caller's `t` reach a general point of the curve.
    pub fn tracing_index(&self) -> usize {
        self.proper.tracing_index()
    }

    /// The proper parameter as a function of the caller's `t`.
    pub fn substitution(&self) -> RationalFunction {
        RationalFunction::from_nested(&self.proper.substitution, &["t"])
    }

    /// The curve in the proper parameter.
    ///
    /// # Errors
    /// If the deadline is passed.
    pub fn proper_curve(&self, options: &Options) -> Result<ParametricCurve> {
        ParametricCurve::from_map(self.proper.map.clone(), self.proper.name(), &options.start()?)
    }

    /// The least degree of a moving line that follows the curve. At most n/2.
    pub fn mu(&self) -> usize {
        self.basis[0].degree()
    }

    /// Two moving lines, linear in `x` and `y` and of degrees μ and n - μ in the proper parameter, that
    /// meet in the curve's point for every parameter.
    pub fn mu_basis(&self) -> [Polynomial; 2] {
        self.basis.each_ref().map(|line| Polynomial::from_nested(&line.polynomial(), &["x", "y", self.proper.name()]))
    }
}
