//! Irreducible factors in two variables, from those at one large value of the inner variable.

use crate::budget::Budget;
use crate::error::Result;
use crate::number::Int;
use crate::poly::modular::balanced;
use crate::poly::{BiPoly, Gcd, IntPoly, Ring};

impl BiPoly {
    /// The factors of positive total degree that are irreducible over the rationals, with their multiplicities, by
    /// ascending total degree.
    ///
    /// Each is primitive with a positive leading sign. Constants, zero too, have none.
    pub fn irreducible_factors(&self, budget: &Budget) -> Result<Vec<(Self, usize)>> {
        let inner = self.content(budget)?.irreducible_factors(budget)?;
        let mut factors: Vec<_> = inner.into_iter().map(|(factor, count)| (Self::constant(factor), count)).collect();
        for (part, multiplicity) in self.squarefree_factors(budget)? {
            factors.extend(split_squarefree(part, budget)?.into_iter().map(|factor| (factor, multiplicity)));
        }
        factors.sort_by_key(|(factor, _)| factor.total_degree());
        Ok(factors)
    }
}

/// For a primitive, square-free polynomial of positive outer degree.
///
/// A primitive polynomial is irreducible if one specialization of the same degree is. By Hilbert's irreducibility
/// theorem, the factors stay irreducible at almost all integers, and a large one shows their coefficients as digits.
fn split_squarefree(mut rest: BiPoly, budget: &Budget) -> Result<Vec<BiPoly>> {
    let mut found = Vec::new();
    // A divisor scaled to the leading coefficient has no larger Mahler measure, so its coefficients are at most
    // 2^degrees times the Euclidean norm, which is below 2^(height + degrees).
    let enough_bits = rest.coefficient_bits() + 2 * (rest.degree() + rest.inner_degree()) + 2;
    for attempt in 0usize.. {
        if rest.degree() <= 1 {
            break;
        }
        // A small point comes first, as it mostly proves irreducibility.
        let bits = if attempt == 0 { 3 } else { enough_bits.min(rest.coefficient_bits() + 8 * attempt) };
        budget.check_bits(bits.saturating_mul(rest.inner_degree()))?;
        let point = (Int::ONE << bits) + Int::from(2 * attempt + 3);
        let special = rest.coefficients().iter().map(|row| budget.check().map(|()| row.evaluate(&point)));
        let special = special.collect::<Result<IntPoly>>()?;
        if special.degree() < rest.degree() {
            continue;
        }
        for (factor, _) in special.irreducible_factors(budget)? {
            if factor.degree() == rest.degree() {
                found.push(rest);
                return Ok(found);
            }
            let Some(scale) = rest.leading().evaluate(&point).divide(&factor.leading()) else { continue };
            let rows = factor.coefficients().iter().map(|c| budget.check().map(|()| digits(c * &scale, &point)));
            let candidate = rows.collect::<Result<BiPoly>>()?;
            if candidate.leading() != rest.leading() || candidate.inner_degree() > rest.inner_degree() {
                continue;
            }
            let candidate = candidate.primitive(budget)?;
            if let Some(cofactor) = rest.divide_within(&candidate, budget)? {
                found.push(candidate);
                rest = cofactor;
            }
        }
    }
    found.push(rest);
    Ok(found)
}

/// The polynomial with the smallest coefficients that takes this value at `base`, which is above 2.
fn digits(mut value: Int, base: &Int) -> IntPoly {
    let mut digits = Vec::new();
    while !value.is_zero() {
        let digit = balanced(&value, base);
        value = (value - &digit) / base;
        digits.push(digit);
    }
    IntPoly::new(digits)
}
