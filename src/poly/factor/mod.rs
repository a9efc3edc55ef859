//! Irreducible factors over the rationals, and the number of factors over the complex numbers.

mod absolute;
mod bivariate;
mod finite;
mod hensel;
mod knapsack;
mod recombine;
#[cfg(test)]
mod tests;

use dashu_base::{SquareRootRem, UnsignedAbs};

use self::finite::{DivisorDegrees, Pattern};
use super::IntPoly;
use super::modular::small_primes;
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::number::Int;

impl IntPoly {
    /// The irreducible factors of positive degree with their multiplicities, by ascending degree.
    ///
    /// Each is primitive with a positive leading coefficient. Constants, zero too, have none.
    pub fn irreducible_factors(&self, budget: &Budget) -> Result<Vec<(Self, usize)>> {
        let order = self.order().unwrap_or(0);
        let mut factors = if order > 0 { vec![(Self::variable(), order)] } else { Vec::new() };
        for (part, multiplicity) in self.shifted_down(order).squarefree_factors(budget)? {
            factors.extend(split_squarefree(part, budget)?.into_iter().map(|factor| (factor, multiplicity)));
        }
        factors.sort_by(|(a, _), (b, _)| (a.degree(), a.coefficients()).cmp(&(b.degree(), b.coefficients())));
        Ok(factors)
    }
}

/// For a primitive, square-free polynomial with a non-zero constant term.
fn split_squarefree(whole: IntPoly, budget: &Budget) -> Result<Vec<IntPoly>> {
    match whole.coefficients() {
        [_, _] => return Ok(vec![whole]),
        [c, b, a] => {
            let discriminant = b * b - ((a * c) << 2usize);
            let (root, excess) = (&discriminant).unsigned_abs().sqrt_rem();
            if discriminant < Int::ZERO || !excess.is_zero() {
                return Ok(vec![whole]);
            }
            let linear = |constant: Int| IntPoly::new(vec![constant, a << 1usize]).primitive(budget);
            return Ok(vec![linear(b - &root)?, linear(b + &root)?]);
        }
        _ => {}
    }
    let mut degrees = DivisorDegrees::new(whole.degree());
    let mut best: Option<Pattern> = None;
    // Lifting costs more with size, so a larger polynomial is worth more primes that rule nothing out.
    let mut patience = 3 + (whole.degree() / 8).min(3) + (whole.height() / 256).min(4);
    for field in small_primes(3) {
        budget.check()?;
        let Some(limit) = degrees.limit() else { return Ok(vec![whole]) };
        if patience == 0 {
            break;
        }
        let image = field.image(&whole);
        if image.len() != whole.coefficients().len() || !field.is_squarefree(&image, budget)? {
            continue;
        }
        let pattern = Pattern::new(field, &image, limit, budget)?;
        if !degrees.restrict(&pattern) {
            patience -= 1;
        }
        if pattern.is_complete && best.as_ref().is_none_or(|best| pattern.degrees().count() < best.degrees().count()) {
            best = Some(pattern);
        }
    }
    let best = best.ok_or_else(|| Error::internal("the primes ran out"))?;
    recombine::recombine(whole, best.field, &best.factors(budget)?, &degrees, budget)
}
