//! A family in a parameter that traces almost every member once, and the members that degenerate.

use super::Family;
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::parametric::{Domain, Parameters, SingularParameters, decomposed, degree_of, proper_parameter};
use crate::poly::{BiPoly, Gcd, IntPoly, NumberField, Ring, TriPoly};

pub(super) struct Prepared {
    /// `x`, `y` and the denominator in the proper parameter, without a common factor.
    pub parts: [BiPoly; 3],
    /// The proper parameter as a quotient in `t`; `None` if it is `t`.
    pub substitution: Option<[BiPoly; 2]>,
    pub singular: SingularParameters<Parameters>,
    /// Non-zero polynomials in the parameter. Away from their roots `parts` is a proper curve in lowest terms and of
    /// full degree, and the member is that curve after a substitution of full degree.
    pub degenerate: Vec<IntPoly>,
}

impl Prepared {
    pub fn new(family: &Family, budget: &Budget) -> Result<Self> {
        let (mut parts, mut degenerate) = (family.parts.clone(), Vec::new());
        let substitution = proper_parameter(&Parameters, &parts, budget)?;
        let substitution = substitution.map(|pencil| saturated(pencil, budget)).transpose()?;
        if let Some(pencil @ [top, bottom]) = &substitution {
            let forms = decomposed(&Parameters, &parts, pencil, budget)?.try_into();
            parts = Parameters.cancelled(forms.map_err(|_| Error::internal("a curve lost a coordinate"))?, budget)?;
            degenerate.extend([top.resultant(bottom, budget)?, top.leading()]);
        }
        let singular = SingularParameters::new(&Parameters, &parts, budget)?;
        // A member that is traced twice makes the divided differences share a factor.
        degenerate.extend([singular.polynomial.content(budget)?, parts[2].content(budget)?]);
        degenerate.extend(base_points(&parts, budget)?);
        Ok(Self { parts, substitution, singular, degenerate })
    }
}

/// Polynomials in the parameter that vanish where the three forms have a common root: at ∞, or anywhere.
///
/// A root of the denominator is one of both numerators exactly if it is one of `x + z·y` for all `z`.
fn base_points(parts @ [x, y, w]: &[BiPoly; 3], budget: &Budget) -> Result<[IntPoly; 2]> {
    let degree = degree_of(parts);
    let at_infinity = IntPoly::gcd_of(&parts.each_ref().map(|part| part.coefficient(degree)), budget)?;
    if w.is_constant() {
        return Ok([at_infinity, IntPoly::one()]);
    }
    let line = |power: usize| BiPoly::new(vec![x.coefficient(power), y.coefficient(power)]);
    let resultant = w.lifted().resultant(&(0..=degree).map(line).collect::<TriPoly>(), budget)?;
    Ok([at_infinity, resultant.content(budget)?])
}

/// Another basis of a pencil of primitive polynomials, which no value of the parameter makes dependent. That keeps the
/// choice of the proper parameter from bringing in special values of its own.
fn saturated([mut top, bottom]: [BiPoly; 2], budget: &Budget) -> Result<[BiPoly; 2]> {
    loop {
        let minors = (0..=top.degree()).flat_map(|i| (0..i).map(move |j| (i, j)));
        let minor = |(i, j)| top.coefficient(i) * bottom.coefficient(j) - top.coefficient(j) * bottom.coefficient(i);
        let common = IntPoly::gcd_of(&minors.map(minor).collect::<Vec<_>>(), budget)?;
        let Some((factor, _)) = common.irreducible_factors(budget)?.pop() else { return Ok([top, bottom]) };
        // Modulo the factor `top` is a multiple of `bottom`, which is not zero there.
        let field = NumberField::new(factor);
        let [high, low] = [field.read(&top, budget)?, field.read(&bottom, budget)?];
        let ratio = high.coefficient(low.degree()).quotient(&low.leading(), budget)?;
        let scale = IntPoly::constant(ratio.denominator().clone());
        top = (top.scale(&scale) - bottom.scale(ratio.numerator())).primitive(budget)?;
    }
}
