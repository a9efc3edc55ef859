//! Changes of parameter that take whole primes out of the coefficients, found without factoring.
//!
//! `t ↦ r + m·t` multiplies the invariants of a quotient of degree `d` as if its coefficients had grown by
//! `m^(d/2)`. It pays if the contents that appear are larger, which needs a common root of multiplicity above `d/2`
//! modulo `m`. Such an `m` divides the resultant, and Euclid's algorithm splits it off.

use std::collections::BTreeSet;

use dashu_base::ExtendedGcd;

use super::shrink::Quotients;
use crate::budget::Budget;
use crate::error::Result;
use crate::number::{Int, IntExt, binomials, remainder, without_powers};
use crate::poly::{IntPoly, Ring};

/// A result modulo a number, or a proper divisor of it.
type Lazy<T> = std::result::Result<T, Int>;

pub(super) fn minimize(mut curve: Quotients, budget: &Budget) -> Result<Quotients> {
    let mut moduli = BTreeSet::new();
    for (pair, degree) in curve.pairs() {
        let [top, bottom] = pair.each_ref().map(IntPoly::lifted);
        // The resultant of the binary forms has the other leading coefficient where a degree falls short.
        let full = pair.iter().find(|part| part.degree() == degree).map_or(Int::ONE, IntPoly::leading);
        moduli.insert((top.resultant(&bottom, budget)?.coefficient(0) * full).magnitude());
    }
    while let Some(modulus) = moduli.pop_first() {
        if modulus.bits() <= 1 {
            continue;
        }
        match improve(&curve, &modulus, budget)? {
            Ok(Some(better)) => {
                curve = better;
                moduli.insert(modulus);
            }
            Ok(None) => {}
            Err(divisor) => moduli.extend([without_powers(&modulus, &divisor, budget)?, divisor]),
        }
    }
    Ok(curve)
}

fn improve(curve: &Quotients, modulus: &Int, budget: &Budget) -> Result<Lazy<Option<Quotients>>> {
    let mut centred = vec![curve.inverted()];
    for (pair, degree) in curve.pairs() {
        match deep_roots(pair, degree, modulus, budget)? {
            Ok(roots) => {
                roots.iter().try_for_each(|root| curve.translated(root, budget).map(|moved| centred.push(moved)))?
            }
            Err(divisor) => return Ok(Err(divisor)),
        }
    }
    let total: usize = curve.pairs().map(|(_, degree)| degree).sum();
    for candidate in centred {
        // Afterwards the modulus acts on the lower coefficients as one prime does.
        for (pair, degree) in candidate.pairs() {
            let lower = pair.iter().flat_map(|part| part.coefficients().iter().take(degree / 2 + 1));
            let common = lower.fold(modulus.clone(), |common, coefficient| common.gcd_with(coefficient));
            if common.is_one() {
                continue;
            }
            for coefficient in pair.iter().flat_map(IntPoly::coefficients).filter(|entry| !entry.is_zero()) {
                let shared = without_powers(coefficient, modulus, budget)?.gcd_with(modulus);
                if !shared.is_one() {
                    return Ok(Err(shared));
                }
            }
            let (scaled, content) = candidate.scaled(modulus, budget)?;
            if content.pow(2) > modulus.pow(total) {
                return Ok(Ok(Some(scaled)));
            }
        }
    }
    Ok(Ok(None))
}

/// Residues among which is any common root of multiplicity above half the degree.
fn deep_roots(pair: &[IntPoly; 2], degree: usize, modulus: &Int, budget: &Budget) -> Result<Lazy<Vec<Int>>> {
    let mut common = IntPoly::ZERO;
    let rows: Vec<Vec<Int>> = (0..=degree).map(binomials).collect();
    for (order, part) in (0..=degree / 2).flat_map(|order| pair.iter().map(move |part| (order, part))) {
        let terms = part.coefficients().iter().zip(&rows).skip(order);
        match gcd_modulo(common, terms.map(|(coefficient, row)| coefficient * &row[order]).collect(), modulus, budget)?
        {
            Ok(next) if next.degree() == 0 && !next.is_zero() => return Ok(Ok(Vec::new())),
            Ok(next) => common = next,
            Err(divisor) => return Ok(Err(divisor)),
        }
    }
    if *modulus <= degree.into() {
        let is_root = |value: &Int| (common.evaluate(value) % modulus).is_zero();
        return Ok(Ok((0..degree).map(Int::from).filter(|value| value < modulus && is_root(value)).collect()));
    }
    // There is only one such root, so the gcd is a power of `t - root`.
    let Some(below) = common.degree().checked_sub(1) else { return Ok(Ok(Vec::new())) };
    let root = |inverse: Int| vec![remainder(&(-inverse * common.coefficient(below)), modulus)];
    Ok(inverse(&common.degree().into(), modulus).map(root))
}

/// For a value that the modulus does not divide.
fn inverse(value: &Int, modulus: &Int) -> Lazy<Int> {
    let (common, inverse, _) = value.gcd_ext(modulus);
    if common.is_one() { Ok(inverse) } else { Err(common.into()) }
}

/// The monic gcd, for a first polynomial that is monic or zero.
fn gcd_modulo(mut monic: IntPoly, mut other: IntPoly, modulus: &Int, budget: &Budget) -> Result<Lazy<IntPoly>> {
    loop {
        other = other.pseudo_remainder_within(&monic, budget)?.map(|entry| remainder(entry, modulus));
        if other.is_zero() {
            return Ok(Ok(monic));
        }
        match inverse(&other.leading(), modulus) {
            Ok(unit) => (monic, other) = (other.map(|entry| remainder(&entry.times(&unit), modulus)), monic),
            Err(divisor) => return Ok(Err(divisor)),
        }
    }
}
