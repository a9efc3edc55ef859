//! From factors modulo a prime power to factors over the integers.

use super::finite::DivisorDegrees;
use super::hensel::{Divisor, Lifted, reduced};
use super::knapsack::Knapsack;
use crate::budget::Budget;
use crate::error::Result;
use crate::number::{Int, IntExt};
use crate::poly::modular::{PrimeField, balanced};
use crate::poly::{IntPoly, Ring};

/// Bits of the modulus beyond the bound on a divisor, so that few false candidates look small.
const SPARE_BITS: usize = 24;

/// The subsets of one size are tried while there are at most this many.
const SUBSET_LIMIT: usize = 500;

/// The irreducible factors of a primitive, square-free polynomial with a non-zero constant term, from those of a
/// square-free image of full degree.
pub(super) fn recombine(
    whole: IntPoly,
    field: PrimeField,
    images: &[Vec<u64>],
    degrees: &DivisorDegrees,
    budget: &Budget,
) -> Result<Vec<IntPoly>> {
    // Mignotte: a divisor scaled to the whole's leading coefficient has coefficients up to 2^degree times the
    // whole's Euclidean norm. Both sides of that comparison are Mahler measures, so it covers divisors of divisors.
    let bound_bits = whole.degree() + whole.height() + (whole.degree() + 1).ilog2() as usize / 2 + 1;
    let lifted = Lifted::new(&whole, field, images, bound_bits + SPARE_BITS, budget)?;
    let mut search = Search { rest: whole, lifted, bound_bits, found: Vec::new() };
    if !search.try_subsets(degrees, budget)? {
        return search.solve_knapsack(field, budget);
    }
    search.found.push(search.rest);
    Ok(search.found)
}

struct Search {
    /// What the factors found so far leave.
    rest: IntPoly,
    /// The factors of `rest`.
    lifted: Lifted,
    bound_bits: usize,
    found: Vec<IntPoly>,
}

impl Search {
    /// Zassenhaus's search. Smaller subsets come first, so each divisor is irreducible. True if the rest is too.
    fn try_subsets(&mut self, degrees: &DivisorDegrees, budget: &Budget) -> Result<bool> {
        for size in 1.. {
            let count = self.lifted.factors.len();
            if 2 * size > count {
                break;
            }
            if size > 1 && (0..size).fold(1, |subsets, k| subsets * (count - k) / (k + 1)) > SUBSET_LIMIT {
                return Ok(false);
            }
            let mut subset: Vec<usize> = (0..size).collect();
            while subset[size - 1] < self.lifted.factors.len() && 2 * size <= self.lifted.factors.len() {
                if degrees.allows(self.degree_of(&subset))
                    && let Some((divisor, cofactor)) = self.split(&self.rest, &subset, budget)?
                {
                    self.found.push(divisor);
                    self.rest = cofactor;
                    subset.iter().rev().for_each(|&index| drop(self.lifted.factors.remove(index)));
                    // Every subset that starts earlier has failed.
                    subset = (subset[0]..subset[0] + size).collect();
                    continue;
                }
                let last_start = self.lifted.factors.len() - size;
                let Some(place) = (0..size).rfind(|&place| subset[place] < last_start + place) else { break };
                let first = subset[place] + 1;
                subset[place..].iter_mut().zip(first..).for_each(|(index, next)| *index = next);
            }
        }
        Ok(true)
    }

    /// Van Hoeij's method. For a true factor `g`, the polynomial `rest · g' / g` has small integer coefficients, and
    /// it is the sum of the same expression over the lifted factors of `g`.
    fn solve_knapsack(mut self, field: PrimeField, budget: &Budget) -> Result<Vec<IntPoly>> {
        let images: Vec<Vec<u64>> = self.lifted.factors.iter().map(|factor| field.image(factor)).collect();
        let bound = |power| budget.check().map(|()| (derivative_bound_bits(&self.rest, power), power));
        let mut bounds = (0..self.rest.degree() - 1).map(bound).collect::<Result<Vec<_>>>()?;
        bounds.sort_unstable();
        let mut knapsack = Knapsack::new(images.len());
        loop {
            let modulus = &self.lifted.modulus;
            let derivative = |factor: &IntPoly| {
                let cofactor = Divisor::new(factor, self.rest.degree(), modulus).div_rem(&self.rest, budget)?.0;
                Ok(reduced(&(cofactor * factor.derivative()), modulus))
            };
            let derivatives = self.lifted.factors.iter().map(derivative).collect::<Result<Vec<_>>>()?;
            for &(bits, power) in &bounds {
                let residues: Vec<Int> = derivatives.iter().map(|derivative| derivative.coefficient(power)).collect();
                let attempt = |classes: Vec<Vec<usize>>| self.split_all(classes, budget);
                if let Some(factors) = knapsack.constrain(&residues, modulus, bits, attempt, budget)? {
                    self.found.extend(factors);
                    return Ok(self.found);
                }
            }
            self.lifted = Lifted::new(&self.rest, field, &images, 2 * modulus.bits(), budget)?;
        }
    }

    /// The divisors of the rest that these classes of factors give, if each gives one.
    fn split_all(&self, mut classes: Vec<Vec<usize>>, budget: &Budget) -> Result<Option<Vec<IntPoly>>> {
        classes.sort_by_key(|class| self.degree_of(class));
        classes.pop();
        let (mut divisors, mut rest) = (Vec::new(), self.rest.clone());
        for class in classes {
            let Some((divisor, cofactor)) = self.split(&rest, &class, budget)? else { return Ok(None) };
            divisors.push(divisor);
            rest = cofactor;
        }
        divisors.push(rest);
        Ok(Some(divisors))
    }

    fn degree_of(&self, subset: &[usize]) -> usize {
        subset.iter().map(|&index| self.lifted.factors[index].degree()).sum()
    }

    /// The divisor of `multiple` that is the product of these lifted factors, and its cofactor, if there is one.
    fn split(&self, multiple: &IntPoly, subset: &[usize], budget: &Budget) -> Result<Option<(IntPoly, IntPoly)>> {
        let (modulus, leading) = (&self.lifted.modulus, multiple.leading());
        let factors = || subset.iter().map(|&index| &self.lifted.factors[index]);
        budget.check()?;
        let constant = factors().fold(leading.clone(), |all, factor| balanced(&(all * factor.coefficient(0)), modulus));
        if constant.bits() > self.bound_bits || (multiple.coefficient(0) * &leading).divide(&constant).is_none() {
            return Ok(None);
        }
        let mut product = IntPoly::constant(leading);
        for factor in factors() {
            budget.check()?;
            product = (product * factor).map(|coefficient| balanced(coefficient, modulus));
        }
        if product.height() > self.bound_bits {
            return Ok(None);
        }
        let divisor = product.primitive(budget)?;
        Ok(multiple.divide_within(&divisor, budget)?.map(|cofactor| (divisor, cofactor)))
    }
}

/// Bits that bound the coefficient of `x^power` in `f · g' / g`, for every divisor `g` of `f`.
///
/// That is a sum of at most `n` quotients `f / (x - z)` over roots `z`, and the coefficient of each is both
/// `Σ a[i]·z^(i-power-1)` over `i > power` and minus that sum over the other `i`. For any radius, the first sum
/// bounds the roots inside it and the second those outside.
fn derivative_bound_bits(f: &IntPoly, power: usize) -> usize {
    const STEPS: i64 = 64;
    // The logarithms of the largest term of each sum at the radius 2^(slope / STEPS), times STEPS.
    let largest_terms = |slope: i64| {
        let mut largest = [i64::MIN; 2];
        for (index, coefficient) in f.coefficients().iter().enumerate().filter(|(_, c)| !c.is_zero()) {
            let side = &mut largest[usize::from(index <= power)];
            *side = (*side).max(STEPS * coefficient.bits() as i64 + slope * (index as i64 - power as i64 - 1));
        }
        largest
    };
    let (mut low, mut high) = (-STEPS * f.height() as i64, STEPS * f.height() as i64);
    while low < high {
        let middle = (low + high).div_euclid(2);
        let [inside, outside] = largest_terms(middle);
        if inside < outside { low = middle + 1 } else { high = middle }
    }
    let [inside, outside] = largest_terms(low);
    (inside.max(outside).max(0) / STEPS) as usize + 1 + 2 * (f.degree().ilog2() as usize + 1)
}
