//! The public rational curve.

use std::fmt;
use std::str::FromStr;

use super::{Implicitization, RationalMap};
use crate::branch::Analysis;
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::options::Options;
use crate::poly::text::{AXES, RationalFunction, parse_coordinates, parse_parametric};
use crate::poly::{Gcd, IntPoly, Ring};

/// A curve in the plane or in space whose coordinates are rational functions of one parameter.
///
/// Common factors cancel, so a removable 0/0 is an ordinary point. Each coordinate has the syntax of a
/// [`Polynomial`](crate::Polynomial), and may also divide by the parameter and have negative powers.
///
/// ```
/// let circle: crunode::ParametricCurve = "x = (1 - t²)/(1 + t²), y = 2t/(1 + t²)".parse()?;
/// assert_eq!(circle.to_string(), "x = (-t^2 + 1)/(t^2 + 1), y = 2*t/(t^2 + 1)");
/// # Ok::<(), crunode::Error>(())
/// ```
#[derive(Clone, PartialEq)]
pub struct ParametricCurve {
    coordinates: Vec<RationalFunction>,
    map: RationalMap,
}

impl ParametricCurve {
    /// Reads `x = …, y = …` and, for a space curve, `z = …`.
    ///
    /// Commas, semicolons or line breaks separate the equations, and `x(t) = …` is read too. The parameter may
    /// be any other letter; it prints as `t`.
    ///
    /// # Errors
    ///
    /// `InvalidInput` with the [column](Error::column) for text that is no such curve, or that divides by zero.
    /// `LimitExceeded` if expanding it would pass the [limits](crate::Limits).
    pub fn parse(text: &str, options: &Options) -> Result<Self> {
        let budget = options.start()?;
        Self::from_quotients(&parse_parametric(text, None, &budget)?, &budget)
    }

    /// Reads the right sides alone, as in `["t^2", "t^3"]`.
    ///
    /// # Errors
    ///
    /// Those of [`parse`](Self::parse), with the coordinate's name and the column within it, and
    /// `InvalidInput` unless there are two or three coordinates.
    pub fn from_coordinates(coordinates: &[&str], options: &Options) -> Result<Self> {
        let budget = options.start()?;
        Self::from_quotients(&parse_coordinates(coordinates, &budget)?, &budget)
    }

    /// From a coprime numerator and denominator for each axis.
    pub(crate) fn from_quotients(quotients: &[[IntPoly; 2]], budget: &Budget) -> Result<Self> {
        let mut common = IntPoly::one();
        for [_, denominator] in quotients {
            let missing = denominator.cofactor_within(&common.gcd(denominator, budget)?, budget)?;
            budget.check_degree(common.degree() + missing.degree())?;
            common = common.times_within(&missing, budget)?;
        }
        let numerators = quotients.iter().map(|[numerator, denominator]| {
            budget.check()?;
            budget.check_degree(numerator.degree() + common.degree() - denominator.degree())?;
            numerator.times_within(&common.cofactor_within(denominator, budget)?, budget)
        });
        Ok(Self {
            map: RationalMap::new(numerators.collect::<Result<_>>()?, common, budget)?,
            coordinates: quotients.iter().map(|quotient| RationalFunction::from_nested(quotient, &["t"])).collect(),
        })
    }

    /// With the parameter printed as `name`.
    pub(crate) fn from_map(map: RationalMap, name: &str, budget: &Budget) -> Result<Self> {
        let coordinate = |axis: usize| RationalFunction::reduced(map.coordinate(axis), &[name], budget);
        Ok(Self { coordinates: (0..map.dimension()).map(coordinate).collect::<Result<_>>()?, map })
    }

    /// Finds every singular point and every real inflection of the whole plane curve, in the complex
    /// projective plane. Parameters are values of this `t`, however often it traces the curve.
    ///
    /// ```
    /// use crunode::{Options, ParametricCurve, SingularityKind};
    ///
    /// let curve: ParametricCurve = "x = t^2 - 1, y = t^3 - t".parse()?;
    /// let analysis = curve.analyze(&Options::new())?;
    /// assert_eq!(analysis.singular_points()[0].kind(), SingularityKind::Crunode);
    /// # Ok::<(), crunode::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`implicitize`](Self::implicitize), and `Internal` if the deltas of the points found do not
    /// add up to (n - 1)(n - 2)/2.
    pub fn analyze(&self, options: &Options) -> Result<Analysis> {
        let budget = options.start()?;
        Implicitization::new(&self.map, &budget)?.analysis(options.accuracy(), &budget)
    }

    /// The implicit equation and the algebra behind it: a proper parametrization, its μ-basis and its inverse.
    ///
    /// # Errors
    ///
    /// `InvalidInput` for a space curve or a constant one, and an error if a limit or the deadline is passed.
    pub fn implicitize(&self, options: &Options) -> Result<Implicitization> {
        Implicitization::new(&self.map, &options.start()?)
    }

    /// 2 in the plane, 3 in space.
    pub fn dimension(&self) -> usize {
        self.map.dimension()
    }

    /// The coordinates as functions of `t`, each in lowest terms.
    pub fn coordinates(&self) -> &[RationalFunction] {
        &self.coordinates
    }

    pub(crate) fn map(&self) -> &RationalMap {
        &self.map
    }
}

impl FromStr for ParametricCurve {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse(text, &Options::new())
    }
}

impl fmt::Display for ParametricCurve {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        for ((coordinate, axis), joint) in self.coordinates.iter().zip(AXES).zip(["", ", ", ", "]) {
            write!(out, "{joint}{axis} = {coordinate}")?;
        }
        Ok(())
    }
}

impl fmt::Debug for ParametricCurve {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "ParametricCurve({self})")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shown(text: &str) -> String {
        text.parse::<ParametricCurve>().map_or_else(|error| error.to_string(), |curve| curve.to_string())
    }

    #[test]
    fn layouts_of_papers_are_read() {
        for text in [
            "x = t^2 - 1, y = t^3/2",
            "y=0.5t³;x=t²−1.",
            "x(t) = t^2\n  - 1\r\ny(t) = t^3/2\n",
            "X(θ) = θ² − 1,\nY(θ) = θ·θ·θ/2,",
            "𝑥 = (𝑡^4 - 1)/(𝑡^2 + 1), 𝑦 = 1/(2𝑡^-3)",
        ] {
            assert_eq!(shown(text), "x = t^2 - 1, y = t^3/2", "{text}");
        }
        assert_eq!(shown("x = 1/(-2t), y = 1/t^2, z = 0"), "x = -1/(2*t), y = 1/t^2, z = 0");
    }

    #[test]
    fn coordinates_share_the_least_denominator() {
        let curve = ParametricCurve::from_coordinates(&["1/(2t)", "1/t - 1/(t + 1)"], &Options::new()).unwrap();
        let expected = [&[1, 1][..], &[2], &[0, 2, 2]].map(IntPoly::from_small);
        assert!(curve.map().homogeneous().eq(&expected));
    }

    #[test]
    fn errors_name_the_cause_and_the_column() {
        for (text, start) in [
            ("x = t, y = 1/(t - t)", "column 13: division by zero"),
            ("x = cos(t), y = sin(t)", "column 5: the function cos"),
            ("x = cost, y = t", "column 5: the function cos"),
            ("x = t, y = k t", "column 12: unknown variable 'k'"),
            ("x = t2, y = t2", "column 5: unknown variable 't2': a power needs '^'"),
            ("x = at, y = at^2", "column 5: unknown variable 'at'"),
            ("x = t, x = t", "column 8: x is given twice"),
            ("x = t", "column 6: the equation for y is missing"),
            ("x = , y = t", "column 5: expected a number"),
            ("x = 1,5t, y = t", "column 6: a decimal comma"),
            ("y^2 = x^3", "column 1: expected an equation"),
            ("x = t, w = t", "column 8: expected x, y or z"),
            ("", "column 1: the equation for x is missing"),
        ] {
            assert!(shown(text).starts_with(start), "{text}: {}", shown(text));
        }
        let error = ParametricCurve::from_coordinates(&["t", "t +"], &Options::new()).unwrap_err();
        assert!(error.to_string().starts_with("y: column 4") && error.column() == Some(4));
    }
}
