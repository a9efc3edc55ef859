//! How often the gradient turns around one of its isolated zeros.

use super::{Distance, Factored, Pair, along, sorted_unit_roots};
use crate::error::{Error, Result};
use crate::number::{Rat, RatExt, Sign, common_denominator};
use crate::poly::{BiPoly, IntPoly};

/// Replaces parameter `side` by a polynomial in itself.
fn substituted(polynomial: &BiPoly, side: usize, by: &IntPoly) -> BiPoly {
    let compose = |row: &IntPoly| row.lifted().evaluate(by);
    if side == 0 { polynomial.map(compose) } else { polynomial.transposed().map(compose).transposed() }
}

/// Which of the four axes and four quadrants a non-zero vector lies in, counter-clockwise from 0 to 7.
fn octant(signs: [Sign; 2]) -> Option<isize> {
    use Sign::{Negative as N, Positive as P, Zero as Z};
    let order = [[P, Z], [P, P], [Z, P], [N, P], [N, Z], [N, N], [Z, N], [P, N]];
    order.iter().position(|known| *known == signs).map(|index| index as isize)
}

impl Distance<'_> {
    /// The winding number of the cofactors on a box that holds no other zero; 0 if the pair is no zero.
    ///
    /// A parameter at an end is first unfolded, as `σ²` or `1 - σ²`, which turns a minimum on a side of the
    /// square into a free one.
    pub(super) fn winding(&self, factored: &Factored, pair: &Pair, ends: [Option<usize>; 2]) -> Result<isize> {
        let budget = self.budget;
        let (mut field, mut walls) = (factored.cofactors.clone(), [[Rat::ZERO, Rat::ZERO], [Rat::ZERO, Rat::ZERO]]);
        for side in 0..2 {
            for cut in &factored.cuts[side] {
                match cut.compare(&pair[side], budget)? {
                    std::cmp::Ordering::Less => walls[side][0] = cut.rational_below(&pair[side], budget)?,
                    std::cmp::Ordering::Equal => {}
                    std::cmp::Ordering::Greater => {
                        walls[side][1] = pair[side].rational_below(cut, budget)?;
                        break;
                    }
                }
            }
            if let Some(end) = ends[side] {
                let reach = if end == 0 { walls[side][1].clone() } else { Rat::ONE - &walls[side][0] };
                walls[side] = [-&reach, reach];
                let unfolding = IntPoly::from_small(if end == 0 { &[0, 0, 1] } else { &[1, 0, -1] });
                field = field.map(|part| substituted(&part, side, &unfolding));
                field[side] = &field[side] * super::in_parameter(&unfolding.derivative(), side);
            }
        }
        // Between two samples at most one component changes sign, or a corner is passed.
        let mut octants = Vec::new();
        for (side, fixed, from) in [(0, 0, 0), (1, 1, 0), (0, 1, 1), (1, 0, 1)] {
            let (start, end) = (&walls[side][from], &walls[side][1 - from]);
            let (line, scale) = common_denominator(&[start.clone(), end - start]);
            let (line, scale) = (IntPoly::new(line), IntPoly::constant(scale));
            let parts = field.each_ref().map(|part| along(part, side, &walls[1 - side][fixed]));
            let parts = parts.map(|part| part.lifted().evaluate_form(part.degree(), &line, &scale));
            octants
                .push(octant(parts.each_ref().map(|part| part.coefficient(0)).map(|value| Rat::from(value).signum3())));
            for gap in sorted_unit_roots(&parts, budget)?.windows(2) {
                let sample = gap[0].rational_below(&gap[1], budget)?;
                octants.push(octant(parts.each_ref().map(|part| part.sign_at(&sample))));
            }
        }
        let octants: Vec<isize> = octants
            .into_iter()
            .collect::<Option<_>>()
            .ok_or_else(|| Error::internal("the gradient vanished on a wall"))?;
        let steps =
            octants.iter().zip(octants.iter().cycle().skip(1)).map(|(from, to)| (to - from + 4).rem_euclid(8) - 4);
        Ok(steps.sum::<isize>() / 8)
    }
}
