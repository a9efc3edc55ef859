//! The ends of two spans, enlarged exactly so that doubles can tell them apart.

use crate::budget::Budget;
use crate::error::Result;
use crate::number::{Int, IntExt, Rat, RatExt};
use crate::parametric::RationalMap;
use crate::poly::IntPoly;

/// The parts of two spans without poles within `2^-bits` of their ends `sides`, each stretched to [0, 1].
///
/// Both pass through one invertible affine map, which keeps their meetings and whether those are
/// transversal. It takes the first one's end to the origin and its chord to the first axis, and gives
/// every coordinate a size near 1. `None` if the two ends are one point or that chord is zero.
pub(crate) fn magnified(
    maps: &[RationalMap; 2],
    sides: [usize; 2],
    bits: usize,
    budget: &Budget,
) -> Result<Option<[RationalMap; 2]>> {
    let part = |index: usize| {
        let start = if sides[index] == 0 { Int::ZERO } else { (Int::ONE << bits) - 1u8 };
        let [from, to] = [start.clone(), start + 1u8].map(|end| Rat::ratio(end, Int::ONE << bits));
        maps[index].restricted(&from, &to, budget)
    };
    let parts = [part(0)?, part(1)?];
    let (dimension, origin) = (parts[0].dimension(), parts[0].homogeneous_at(&sides[0].into()));
    let offsets = parts.each_ref().map(|part| {
        let offset =
            |(numerator, at): (&IntPoly, &Int)| numerator.scale(&origin[dimension]) - part.denominator().scale(at);
        part.numerators().iter().zip(&origin).map(offset).collect::<Vec<_>>()
    });
    let offset_at = |index: usize, side: usize| offsets[index].iter().map(move |offset| offset.evaluate(&side.into()));
    let chord: Vec<Int> = offset_at(0, 1 - sides[0]).collect();
    let along = (0..dimension).max_by_key(|&axis| chord[axis].bits()).unwrap_or(0);
    if chord[along].is_zero() || offset_at(1, sides[1]).all(|value| value.is_zero()) {
        return Ok(None);
    }
    // Any direction with a non-zero part along that axis is sound, so a short one will do.
    let excess = chord[along].bits().saturating_sub(120);
    let chord: Vec<Int> = chord.into_iter().map(|part| part >> excess).collect();
    let turned = offsets.map(|offsets| {
        let others = (0..dimension).filter(|&axis| axis != along);
        let across = others.map(|axis| offsets[axis].scale(&chord[along]) - offsets[along].scale(&chord[axis]));
        [offsets[along].clone()].into_iter().chain(across).collect::<Vec<_>>()
    });
    let size =
        |index: usize, axis: usize| turned[index][axis].height() as i64 - parts[index].denominator().height() as i64;
    let sizes: Vec<i64> = (0..dimension).map(|axis| size(0, axis).max(size(1, axis))).collect();
    let largest = sizes.iter().copied().fold(0, i64::max);
    let scaled = |index: usize| {
        let raised = |part: &IntPoly, shift: i64| part.map(|coefficient| coefficient.shifted(shift));
        let numerators = turned[index].iter().zip(&sizes).map(|(part, size)| raised(part, largest - size)).collect();
        RationalMap::new(numerators, raised(parts[index].denominator(), largest), budget)
    };
    Ok(Some([scaled(0)?, scaled(1)?]))
}
