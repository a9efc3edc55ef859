//! The real roots of a polynomial, as algebraic numbers.

use std::sync::Arc;

use super::RealAlgebraic;
use super::descartes::{Location, locate_in_unit};
use super::taylor::unit_bernstein;
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::number::{Dyadic, Int, IntExt, Rat, Sign};
use crate::poly::{IntPoly, Ring};

/// The distinct real roots of a non-zero polynomial, increasing.
pub(crate) fn real_roots_of(polynomial: &IntPoly, budget: &Budget) -> Result<Vec<RealAlgebraic>> {
    squarefree_real_roots(&Arc::new(squarefree(polynomial, budget)?), 0, budget)
}

/// [`real_roots_of`] a square-free polynomial. A caller that will refine them all says to how many `bits`,
/// so that opposite roots share that work.
pub(super) fn squarefree_real_roots(
    squarefree: &Arc<IntPoly>,
    bits: usize,
    budget: &Budget,
) -> Result<Vec<RealAlgebraic>> {
    let positive =
        positive_locations(squarefree, budget)?.into_iter().map(|location| number(squarefree, location, budget));
    let positive = positive.collect::<Result<Vec<_>>>()?;
    let is_symmetric = squarefree.coefficients().iter().rev().skip(1).step_by(2).all(Int::is_zero);
    let negative: Result<Vec<_>> = if is_symmetric {
        positive.iter().rev().map(|root| root.ball(bits, budget).map(|_| root.mirror_image())).collect()
    } else {
        let opposite = |location| match location {
            Location::At(root) => Location::At(-root),
            Location::Between(lower, upper) => Location::Between(-&upper, -&lower),
        };
        let mirrored = positive_locations(&squarefree.mirrored(), budget)?;
        mirrored.into_iter().rev().map(|location| number(squarefree, opposite(location), budget)).collect()
    };
    let zero = squarefree.coefficient(0).is_zero().then_some(RealAlgebraic::ZERO);
    Ok(negative?.into_iter().chain(zero).chain(positive).collect())
}

/// The distinct roots in the closed interval [0, 1] of a non-zero polynomial, increasing.
pub(crate) fn unit_roots(polynomial: &IntPoly, budget: &Budget) -> Result<Vec<RealAlgebraic>> {
    let signs = bernstein_signs(polynomial, budget)?;
    let mut roots = Vec::from_iter(signs[0].is_zero().then_some(RealAlgebraic::ZERO));
    roots.extend(match at_most_one_root(polynomial, &signs, budget)? {
        Some(interior) => interior,
        None => interior_roots(squarefree(polynomial, budget)?, budget)?,
    });
    roots.extend(signs[signs.len() - 1].is_zero().then_some(RealAlgebraic::ONE));
    Ok(roots)
}

/// The roots of odd multiplicity in the open interval (0, 1) of a non-zero polynomial, increasing.
pub(crate) fn sign_changes_in_unit(polynomial: &IntPoly, budget: &Budget) -> Result<Vec<RealAlgebraic>> {
    if let Some(roots) = at_most_one_root(polynomial, &bernstein_signs(polynomial, budget)?, budget)? {
        return Ok(roots);
    }
    let odd = polynomial.squarefree_factors(budget)?.into_iter().filter(|(_, multiplicity)| multiplicity % 2 == 1);
    interior_roots(odd.fold(IntPoly::one(), |product, (factor, _)| product * factor), budget)
}

/// The roots in (0, 1), where the Bernstein `signs` alone show that there is none or one simple one.
fn at_most_one_root(polynomial: &IntPoly, signs: &[Sign], budget: &Budget) -> Result<Option<Vec<RealAlgebraic>>> {
    Ok(match Sign::variations(signs.iter().copied()) {
        0 => Some(Vec::new()),
        1 if signs[0].opposes(signs[signs.len() - 1]) => {
            let primitive = Arc::new(polynomial.primitive(budget)?);
            Some(vec![RealAlgebraic::isolated(&primitive, Dyadic::ZERO, Dyadic::ONE, budget)?])
        }
        _ => None,
    })
}

fn zero_polynomial() -> Error {
    Error::internal("the roots of the zero polynomial were asked for")
}

fn bernstein_signs(polynomial: &IntPoly, budget: &Budget) -> Result<Vec<Sign>> {
    if polynomial.is_zero() {
        return Err(zero_polynomial());
    }
    Ok(unit_bernstein(polynomial, polynomial.degree(), budget)?.iter().map(Int::signum3).collect())
}

pub(super) fn squarefree(polynomial: &IntPoly, budget: &Budget) -> Result<IntPoly> {
    if polynomial.is_zero() { Err(zero_polynomial()) } else { polynomial.squarefree_part(budget) }
}

fn interior_roots(squarefree: IntPoly, budget: &Budget) -> Result<Vec<RealAlgebraic>> {
    let squarefree = Arc::new(squarefree);
    sorted_in_unit(&squarefree, budget)?.into_iter().map(|location| number(&squarefree, location, budget)).collect()
}

fn number(polynomial: &Arc<IntPoly>, location: Location, budget: &Budget) -> Result<RealAlgebraic> {
    match location {
        Location::At(root) => Ok(root.into()),
        Location::Between(lower, upper) => RealAlgebraic::isolated(polynomial, lower, upper, budget),
    }
}

fn sorted_in_unit(squarefree: &IntPoly, budget: &Budget) -> Result<Vec<Location>> {
    let mut locations = locate_in_unit(squarefree, budget)?;
    locations.sort_by_cached_key(|location| match location {
        Location::At(root) => root.clone(),
        Location::Between(lower, upper) => (lower + upper).scaled(-1).to_rational(),
    });
    Ok(locations)
}

/// The positive roots, increasing. Those above 1 are the reciprocals of the reversed polynomial's
/// roots below 1, which keeps the coefficients small whatever the root bound.
fn positive_locations(squarefree: &IntPoly, budget: &Budget) -> Result<Vec<Location>> {
    if Sign::variations(squarefree.coefficients().iter().map(Int::signum3)) == 0 {
        return Ok(Vec::new());
    }
    let mut locations = sorted_in_unit(squarefree, budget)?;
    locations.extend(squarefree.sign_at(&Rat::ONE).is_zero().then_some(Location::At(Rat::ONE)));
    let reversed = squarefree.reversed(squarefree.degree());
    for location in sorted_in_unit(&reversed, budget)?.into_iter().rev() {
        locations.push(reciprocal(squarefree, location, budget)?);
    }
    Ok(locations)
}

/// Turns the location of `1/x` into one of `x`.
fn reciprocal(squarefree: &IntPoly, location: Location, budget: &Budget) -> Result<Location> {
    let (lower, upper) = match location {
        Location::Between(lower, upper) => (lower, upper),
        Location::At(inverse) => return Ok(Location::At(Rat::ONE / inverse)),
    };
    // Bounds rounded inward hold no other root, and hold this one once the signs at them differ.
    let mut precision = lower.mantissa.bits().max(upper.mantissa.bits()) + 4;
    loop {
        budget.check()?;
        let inside = |end: &Dyadic, step: i8| {
            let floor = Dyadic::floor_of(&(Rat::ONE / end.to_rational()), -end.top_bit() - precision as i64);
            Dyadic::new(floor.mantissa + step, floor.exponent)
        };
        let start = inside(&upper, 1);
        let end = if lower.is_zero() { Dyadic::new(1, squarefree.root_bound_bits()) } else { inside(&lower, -1) };
        let sign_at = |at| squarefree.sign_at_dyadic_within(at, budget);
        if start < end && sign_at(&start)?.opposes(sign_at(&end)?) {
            return Ok(Location::Between(start, end));
        }
        precision *= 2;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::RatExt;
    use crate::testing::Random;

    #[test]
    fn finds_planted_roots_at_every_scale() {
        let (mut random, budget) = (Random::new(7), Budget::default());
        for round in 0..300 {
            let mut planted: Vec<Rat> = Vec::new();
            for _ in 0..1 + round % 9 {
                let bits = [2, 4, 30, 200][random.below(4)];
                let fresh = Rat::ratio(random.integer(bits), random.integer(bits / 2).magnitude() + 1u8);
                let close = planted.last().map(|last| last + Rat::ratio(1, Int::ONE << random.below(400)));
                planted.push(close.filter(|_| random.below(3) == 0).unwrap_or(fresh));
            }
            let product = planted.iter().fold(IntPoly::from_small(&[1, -1, 1]), |p, root| p * IntPoly::with_root(root));
            planted.sort();
            planted.dedup();
            let exact = |roots: Vec<RealAlgebraic>| -> Vec<Rat> {
                roots.iter().map(|root| root.simplified(&budget).unwrap().rational().unwrap()).collect()
            };
            assert_eq!(exact(real_roots_of(&product, &budget).unwrap()), planted);
            planted.retain(|root| (Rat::ZERO..=Rat::ONE).contains(root));
            assert_eq!(exact(unit_roots(&product, &budget).unwrap()), planted);
        }
    }

    #[test]
    fn separates_deep_clusters_of_high_degree() {
        let (mut random, budget) = (Random::new(27), Budget::default());
        for round in 0..60 {
            let centre = [Rat::ZERO, Rat::ratio(1, 2), Rat::ratio(random.between(-99, 99), 37)][round % 3].clone();
            let gap = Rat::ratio(1, Int::from(1 + round % 2 * 2) << (40 + random.below(900)));
            let mut planted: Vec<Rat> =
                (0..2 + round % 3).map(|_| &centre + &gap * Rat::from(random.integer(5))).collect();
            let rootless = random.polynomial(10 + round % 9, 20).power(2) + IntPoly::one();
            let near_miss = IntPoly::with_root(&centre).power(2).scale(gap.denom()) + IntPoly::one();
            let rest = rootless * near_miss.power(round / 3 % 2);
            let roots =
                real_roots_of(&planted.iter().fold(rest, |p, root| p * IntPoly::with_root(root)), &budget).unwrap();
            planted.sort();
            planted.dedup();
            assert_eq!(roots.len(), planted.len());
            assert!(roots.iter().zip(&planted).all(|(root, value)| root.compare_rational(value).is_eq()));
        }
    }

    #[test]
    fn sign_changes_skip_even_roots_and_the_ends() {
        let [third, half, end] = [&[-1, 3][..], &[-1, 2], &[-1, 1]].map(IntPoly::from_small);
        let changes = sign_changes_in_unit(&(third.power(3) * half.power(2) * end), &Budget::default()).unwrap();
        assert!(changes.len() == 1 && changes[0].compare_rational(&Rat::ratio(1, 3)).is_eq());
    }
}
