//! A curve that is traced several times, as a curve that is traced once after a substitution.

use super::domain::{Domain, Over, degree_of};
use crate::budget::Budget;
use crate::error::{Error, ErrorKind, Result};
use crate::poly::{Poly, Ring};

/// The numerator and the denominator of a proper parameter, the first of higher degree. `None` if the curve, which
/// is in lowest terms and not constant, is proper already.
///
/// No point has fewer parameters than the tracing index, and a curve that is a function of a substitution is traced
/// at least as often as its degree says. By Lüroth's theorem, the fibres of any two general points give one.
pub(crate) fn proper_parameter<D: Domain>(
    domain: &D,
    parts: &[Over<D>],
    budget: &Budget,
) -> Result<Option<[Over<D>; 2]>> {
    let mut least: Option<Over<D>> = None;
    for at in 2i64.. {
        budget.check()?;
        let Some(fibre) = fibre(domain, parts, &Ring::from_integer(at.into()), budget)? else { continue };
        if fibre.degree() == 1 {
            break;
        }
        match &least {
            Some(top) if top.degree() < fibre.degree() => {}
            Some(top) if top.degree() == fibre.degree() => {
                let bottom = domain.primitive(&(fibre.scale(&top.leading()) - top.scale(&fibre.leading())), budget)?;
                let substitution = [top.clone(), bottom];
                if substitution[1].is_zero() {
                    continue;
                }
                match decomposed(domain, parts, &substitution, budget) {
                    Err(error) if error.kind() == ErrorKind::Internal => {}
                    result => return result.map(|_| Some(substitution)),
                }
            }
            _ => least = Some(fibre),
        }
    }
    Ok(None)
}

/// The polynomial of the parameters that reach the same point as `at`; `None` if ∞ is among them.
fn fibre<D: Domain>(domain: &D, parts: &[Over<D>], at: &D::Element, budget: &Budget) -> Result<Option<Over<D>>> {
    let point: Vec<_> = parts.iter().map(|part| part.evaluate(at)).collect();
    let Some(pivot) = point.iter().rposition(|value| !value.is_zero()) else { return Ok(None) };
    let equation = |axis: usize| parts[axis].scale(&point[pivot]) - parts[pivot].scale(&point[axis]);
    let equations: Vec<_> = (0..parts.len()).filter(|&axis| axis != pivot).map(equation).collect();
    if degree_of(&equations) < degree_of(parts) {
        return Ok(None);
    }
    domain.primitive(&domain.gcd_of(&equations, budget)?, budget).map(Some)
}

/// The curve in the parameter `top / bottom`, up to a common factor of degree 0. `Internal` if there is none.
///
/// The terms `top^i · bottom^(degree - i)` have distinct degrees, so they are peeled off from the highest.
pub(crate) fn decomposed<D: Domain>(
    domain: &D,
    parts: &[Over<D>],
    [top, bottom]: &[Over<D>; 2],
    budget: &Budget,
) -> Result<Vec<Over<D>>> {
    let degree = degree_of(parts) / top.degree();
    let (mut rests, mut forms) = (parts.to_vec(), vec![Poly::ZERO; parts.len()]);
    let times = |form: &Over<D>, factor: &D::Element| domain.product(form, &Poly::constant(factor.clone()), budget);
    let mut term = (0..degree).try_fold(Poly::one(), |power, _| domain.product(&power, top, budget))?;
    for power in (0..=degree).rev() {
        let tops: Vec<_> = rests.iter().map(|rest| rest.coefficient(term.degree())).collect();
        let (weights, scale) = match tops.iter().map(|top| top.divide(&term.leading())).collect() {
            Some(quotients) => (quotients, Ring::one()),
            None => (tops, term.leading()),
        };
        for ((rest, form), weight) in rests.iter_mut().zip(&mut forms).zip(weights) {
            *rest = times(rest, &scale)? - times(&term, &weight)?;
            *form = times(form, &scale)? + Poly::monomial(weight, power);
        }
        if power > 0 {
            term = domain.product(&term.cofactor_within(top, budget)?, bottom, budget)?;
        }
    }
    let is_exact = rests.iter().all(Poly::is_zero) && degree * top.degree() == degree_of(parts);
    if is_exact { Ok(forms) } else { Err(Error::internal("a curve was not a function of its proper parameter")) }
}
