//! The public family of curves.

use std::fmt;

use num_rational::BigRational;

use crate::budget::{Budget, within};
use crate::error::{Error, Result};
use crate::number::{Int, Rat, RatExt};
use crate::options::Options;
use crate::parametric::{Domain, Parameters, ParametricCurve, RationalMap, degree_of, exact};
use crate::poly::text::{Coefficient, RationalFunction, parse_parametric};
use crate::poly::{BiPoly, Gcd, IntPoly, Ring};

/// Plane curves `x(t, k)`, `y(t, k)`: one *member* for each real value of the parameter `k`.
///
/// Each coordinate is brought to lowest terms before a value is put in. A value that makes a denominator zero for all
/// `t` has no member.
#[derive(Clone, Debug, PartialEq)]
pub struct Family {
    /// `x`, `y` and the denominator, without a common factor. The outer variable is `t`, which occurs.
    pub(super) parts: [BiPoly; 3],
    coordinates: [RationalFunction; 2],
    parameter: String,
}

impl Family {
    /// Reads `x = …, y = …` in `t` and the named parameter, in the syntax of [`ParametricCurve::parse`].
    ///
    /// # Errors
    /// `InvalidInput` if the text is no plane curve in these two variables, or one of them does not occur.
    /// `LimitExceeded` if it passes the [limits](crate::Limits).
    pub fn parse(text: &str, parameter: &str, options: &Options) -> Result<Self> {
        let budget = options.start()?;
        check_name(parameter)?;
        let quotients = parse_parametric::<BiPoly>(text, Some(&[parameter, "t"]), &budget)?;
        let [[x, below_x], [y, below_y]] = &quotients[..] else {
            return Err(Error::invalid("a family needs plane curves, but there is a z coordinate"));
        };
        if quotients.iter().flatten().all(|part| part.inner_degree() == 0) {
            return Err(Error::invalid(format!("the curve does not depend on the parameter '{parameter}'")));
        }
        let shared = below_x.gcd(below_y, &budget)?;
        let [only_x, only_y] = [below_x.cofactor_within(&shared, &budget)?, below_y.cofactor_within(&shared, &budget)?];
        let times = |a, b| Parameters.product(a, b, &budget);
        Self::new([times(x, &only_y)?, times(y, &only_x)?, times(below_x, &only_y)?], parameter, &budget)
    }

    /// From `x`, `y` and the denominator, which may have a common factor.
    pub(super) fn new(parts: [BiPoly; 3], parameter: &str, budget: &Budget) -> Result<Self> {
        if parts[2].is_zero() {
            return Err(Error::invalid("the denominator is zero for every parameter"));
        }
        let parts = Parameters.cancelled(parts, budget)?;
        if degree_of(&parts) == 0 {
            return Err(Error::invalid("every member is a single point: x and y do not depend on t"));
        }
        within("the curve's degree", degree_of(&parts), budget.limits.curve_degree)?;
        Ok(Self { coordinates: coordinates(&parts, [parameter, "t"], budget)?, parts, parameter: parameter.into() })
    }

    /// The same family with another name for its parameter.
    ///
    /// # Errors
    /// `InvalidInput` for a name that [`parse`](Self::parse) does not take, and an error if the deadline is passed.
    pub fn renamed(&self, parameter: &str, options: &Options) -> Result<Self> {
        check_name(parameter)?;
        Self::new(self.parts.clone(), parameter, &options.start()?)
    }

    /// The name of the parameter.
    pub fn parameter(&self) -> &str {
        &self.parameter
    }

    /// `x` and `y` as functions of `t` and the parameter, each in lowest terms.
    pub fn coordinates(&self) -> &[RationalFunction; 2] {
        &self.coordinates
    }

    /// The curve at one value of the parameter; `None` if a denominator is zero there for all `t`.
    ///
    /// # Errors
    /// `InvalidInput` for a value that is not finite, and an error if the deadline is passed.
    pub fn member(&self, value: impl Coefficient, options: &Options) -> Result<Option<ParametricCurve>> {
        let budget = options.start()?;
        let map = self.map_at(&exact(value, "the parameter's value")?, &budget)?;
        map.map(|map| ParametricCurve::from_map(map, "t", &budget)).transpose()
    }

    pub(super) fn map_at(&self, value: &Rat, budget: &Budget) -> Result<Option<RationalMap>> {
        let degree = self.parts.iter().map(BiPoly::inner_degree).max().unwrap_or(0);
        let at = |row: &IntPoly| -> Result<Int> {
            budget.check().map(|()| row.evaluate_form(degree, value.numerator(), value.denom()))
        };
        let [x, y, w] = self.parts.each_ref().map(|part| part.coefficients().iter().map(at).collect::<Result<_>>());
        let (numerators, w): (_, IntPoly) = (vec![x?, y?], w?);
        (!w.is_zero()).then(|| RationalMap::new(numerators, w, budget)).transpose()
    }
}

fn check_name(name: &str) -> Result<()> {
    if !name.starts_with(char::is_alphabetic) || !name.chars().all(|letter| letter.is_alphanumeric() || letter == '_') {
        return Err(Error::invalid(format!("the parameter needs a name such as k, not '{name}'")));
    }
    if ["t", "x", "y", "z"].contains(&name) {
        return Err(Error::invalid(format!(
            "the parameter cannot be called '{name}': t runs along each curve, and x, y and z are coordinates"
        )));
    }
    Ok(())
}

/// `names` are those of the family's parameter and of the curves'.
pub(super) fn coordinates([x, y, w]: &[BiPoly; 3], names: [&str; 2], budget: &Budget) -> Result<[RationalFunction; 2]> {
    Ok([RationalFunction::reduced([x, w], &names, budget)?, RationalFunction::reduced([y, w], &names, budget)?])
}

/// Two bounds that the caller gave, which must increase.
pub(super) fn interval([from, to]: &[BigRational; 2], what: &str) -> Result<[Rat; 2]> {
    match [from, to].map(Rat::from_public) {
        [Some(from), Some(to)] if from < to => Ok([from, to]),
        _ => Err(Error::invalid(format!("the {what} [{from}, {to}] must be finite and increase"))),
    }
}

impl fmt::Display for Family {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "x = {}, y = {}", self.coordinates[0], self.coordinates[1])
    }
}
