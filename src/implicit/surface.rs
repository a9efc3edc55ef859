//! The public implicit surface.

use std::fmt;
use std::str::FromStr;

use crate::branch::curvature::{Request, centred, exact_coordinates, local_surface, point_text, space_branches};
use crate::branch::{LocalCurve, LocalSurface};
use crate::budget::{Budget, within};
use crate::error::{Error, Result};
use crate::number::{Rat, RatExt};
use crate::options::Options;
use crate::poly::TriPoly;
use crate::poly::text::{AXES, Coefficient, Polynomial};

/// The surface `F(x, y, z) = 0`, for a polynomial with rational coefficients. Repeated factors are ignored.
///
/// ```
/// use crunode::{ImplicitSurface, Options};
///
/// let sphere: ImplicitSurface = "x^2 + y^2 + z^2 = 4".parse()?;
/// let cylinder: ImplicitSurface = "(x - 1)^2 + y^2 = 1".parse()?;
/// assert_eq!(*sphere.curvature_at([2, 0, 0], &Options::new())?.sheets()[0].gaussian(), 0.25);
///
/// let viviani = sphere.intersection_curvature_at(&cylinder, [2, 0, 0], &Options::new())?;
/// assert_eq!(viviani.branches().len(), 2);
/// # Ok::<(), crunode::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct ImplicitSurface {
    polynomial: Polynomial,
}

impl ImplicitSurface {
    /// The surface on which `polynomial` vanishes.
    ///
    /// # Errors
    /// `InvalidInput` if it is constant, or has a variable other than `x`, `y` and `z`.
    pub fn new(polynomial: Polynomial) -> Result<Self> {
        if let Some(other) = polynomial.variables().find(|name| !AXES.contains(name)) {
            return Err(Error::invalid(format!("a surface has the variables x, y and z, but this has {other}")));
        }
        if polynomial.degree() == 0 {
            return Err(Error::invalid(format!("the polynomial is the constant {polynomial}, which is no surface")));
        }
        Ok(Self { polynomial })
    }

    /// Reads an equation such as `z = x*y`, or the polynomial alone.
    ///
    /// # Errors
    /// Those of [`Polynomial::parse`] and of [`new`](Self::new).
    pub fn parse(text: &str, options: &Options) -> Result<Self> {
        Self::new(Polynomial::read(text, Some(&AXES), &options.start()?)?)
    }

    /// The polynomial as it was given.
    pub fn polynomial(&self) -> &Polynomial {
        &self.polynomial
    }

    /// The multiplicity, the tangent cone and every real sheet with its curvatures, at a point that may be
    /// singular. Values are exact where they are rational.
    ///
    /// # Errors
    /// `InvalidInput`, with the polynomial's value, if the point is not exactly on the surface. An error if a
    /// limit or the deadline is passed.
    pub fn curvature_at(&self, point: [impl Coefficient; 3], options: &Options) -> Result<LocalSurface> {
        let (request, point) = (Request::start(options)?, exact_coordinates(point)?);
        local_surface(&self.through(&point, ["surface", "F"], &request.budget)?, &point, &request)
    }

    /// Every branch of the curve in which two surfaces meet, with its tangent, curvature and torsion. The
    /// surfaces may touch or be singular there. Values are exact where they are rational.
    ///
    /// The curve is taken as a set: where the surfaces touch along a smooth curve, the multiplicity is 1.
    ///
    /// # Errors
    /// `InvalidInput` if the point is not exactly on both surfaces, or lies on a component that they share. An
    /// error if a limit or the deadline is passed.
    pub fn intersection_curvature_at(
        &self,
        other: &Self,
        point: [impl Coefficient; 3],
        options: &Options,
    ) -> Result<LocalCurve> {
        let (request, point) = (Request::start(options)?, exact_coordinates(point)?);
        let first = self.through(&point, ["first surface", "F"], &request.budget)?;
        let second = other.through(&point, ["second surface", "G"], &request.budget)?;
        let branches = space_branches(&[first, second], &point, &request)?;
        Ok(LocalCurve::at_rational(&point, None, branches, request.accuracy))
    }

    /// The equation in the offsets from a point, which must be on the surface.
    fn through(&self, point: &[Rat; 3], [noun, name]: [&str; 2], budget: &Budget) -> Result<TriPoly> {
        within("the surface's degree", self.polynomial.degree(), budget.limits.curve_degree)?;
        let (equation, denominator) = self.polynomial.to_nested::<TriPoly>(&AXES, budget)?;
        let (equation, scale) = centred(&equation, point, budget)?;
        let value = Rat::ratio(equation.coefficient(0).coefficient(0).coefficient(0), denominator * scale);
        if !value.is_zero() {
            let point = point_text(point);
            return Err(Error::invalid(format!("the point {point} is not on the {noun}: {name} = {value} there")));
        }
        Ok(equation)
    }
}

impl FromStr for ImplicitSurface {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse(text, &Options::new())
    }
}

impl fmt::Display for ImplicitSurface {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{} = 0", self.polynomial)
    }
}
