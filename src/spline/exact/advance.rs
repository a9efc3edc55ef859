//! Exact tests that spare an elimination: spans that only advance.

use crate::budget::Budget;
use crate::error::Result;
use crate::number::{Int, IntExt, Rat, common_denominator};
use crate::parametric::RationalMap;
use crate::poly::{IntPoly, Ring};
use crate::roots::{sign_changes_in_unit, unit_bernstein, unit_roots};

/// Whether spans that are not constant, in this order, advance strictly along the chord from the first
/// point to the last, each starting no earlier than the one before it ends. They then meet at most
/// where one ends and the next starts.
pub(crate) fn advance_together(maps: &[&RationalMap], budget: &Budget) -> Result<bool> {
    let ends = maps.iter().flat_map(|map| [Rat::ZERO, Rat::ONE].map(|at| map.rational_point(&at)));
    let Some(ends) = ends.collect::<Option<Vec<_>>>() else { return Ok(false) };
    let chord: Vec<Rat> = ends[ends.len() - 1].iter().zip(&ends[0]).map(|(to, from)| to - from).collect();
    // Any direction is sound, so a short one near the chord will do.
    let chord = common_denominator(&chord).0;
    let excess = chord.iter().map(Int::bits).max().unwrap_or(0).saturating_sub(32);
    let direction: Vec<Int> = chord.iter().map(|part| part / (Int::ONE << excess)).collect();
    let heights: Vec<Rat> =
        ends.iter().map(|end| end.iter().zip(&direction).fold(Rat::ZERO, |sum, (x, d)| sum + x * d)).collect();
    if !heights.is_sorted() {
        return Ok(false);
    }
    for map in maps {
        let rate = map
            .velocity(budget)?
            .iter()
            .zip(&direction)
            .fold(IntPoly::ZERO, |sum, (part, factor)| sum + part.scale(factor));
        if rate.is_zero()
            || !unit_roots(map.denominator(), budget)?.is_empty()
            || !sign_changes_in_unit(&rate, budget)?.is_empty()
        {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Whether any two directions of two spans without poles are proved to be at most a right angle apart.
pub(crate) fn keeps_direction(maps: [&RationalMap; 2], budget: &Budget) -> Result<bool> {
    let mut directions = Vec::new();
    for map in maps {
        if !unit_roots(map.denominator(), budget)?.is_empty() {
            return Ok(false);
        }
        directions.extend(hodograph(&map.velocity(budget)?, budget)?);
    }
    Ok(!any_obtuse([&directions; 2], budget)?)
}

/// The Bernstein coefficients of a span's velocity, of which each of its directions is a positive combination.
pub(crate) fn hodograph(velocity: &[IntPoly], budget: &Budget) -> Result<Vec<Vec<Int>>> {
    let degree = velocity.iter().map(IntPoly::degree).max().unwrap_or(0);
    let lanes = velocity.iter().map(|part| unit_bernstein(part, degree, budget)).collect::<Result<Vec<_>>>()?;
    Ok((0..=degree).map(|index| lanes.iter().map(|lane| lane[index].clone()).collect()).collect())
}

/// Whether a vector of the first list is more than a right angle from one of the second.
pub(crate) fn any_obtuse([first, second]: [&[Vec<Int>]; 2], budget: &Budget) -> Result<bool> {
    for a in first {
        budget.check()?;
        if second.iter().any(|b| a.iter().zip(b).map(|(a, b)| a * b).sum::<Int>() < Int::ZERO) {
            return Ok(true);
        }
    }
    Ok(false)
}
