//! Descartes' method on the open unit interval.
//!
//! The sign variations of the Bernstein coefficients on an interval bound the roots inside it and
//! have their parity. Bisection runs on truncated coefficients, and returns to exact ones only where
//! a hidden sign matters. For a square-free polynomial every short interval has at most one
//! variation, so the search ends.

use super::taylor::unit_bernstein;
use super::truncated::Truncated;
use crate::budget::Budget;
use crate::error::Result;
use crate::number::{Ball, Dyadic, Int, IntExt, Rat, Sign};
use crate::poly::IntPoly;

/// Where one root lies.
pub(super) enum Location {
    At(Rat),
    /// The only root of the open interval. The ends may be roots too.
    Between(Dyadic, Dyadic),
}

/// The interval `[index, index + 1] / 2^depth`.
#[derive(Clone)]
struct Cell {
    index: Int,
    depth: usize,
}

impl Cell {
    fn point(&self, offset: u8) -> Dyadic {
        Dyadic::new(&self.index + offset, -(self.depth as i64))
    }

    fn half(&self, side: u8) -> Self {
        Self { index: (&self.index << 1) + side, depth: self.depth + 1 }
    }
}

struct Node {
    cell: Cell,
    coefficients: Truncated,
    /// The exact signs at the two ends.
    ends: [Sign; 2],
    spare_bits: usize,
    /// The variations of the parent, and for how many levels they have not changed.
    cluster: (usize, usize),
}

impl Node {
    /// The fewest and the most variations that the hidden signs allow.
    fn variations(&self) -> (usize, usize) {
        let mut signs: Vec<Option<Sign>> = self.coefficients.signs().collect();
        let last = signs.len() - 1;
        (signs[0], signs[last]) = (Some(self.ends[0]), Some(self.ends[1]));
        let fewest = Sign::variations(signs.iter().flatten().copied());
        // A hidden sign adds the most by opposing the one before it.
        let most = |start: Sign| {
            Sign::variations(signs.iter().scan(start, |before, sign| {
                let sign = sign.unwrap_or(-*before);
                *before = if sign.is_zero() { *before } else { sign };
                Some(sign)
            }))
        };
        (fewest, most(Sign::Positive).max(most(Sign::Negative)))
    }
}

struct Search<'a> {
    polynomial: &'a IntPoly,
    budget: &'a Budget,
}

/// The roots in (0, 1) of a square-free polynomial, in no particular order.
pub(super) fn locate_in_unit(polynomial: &IntPoly, budget: &Budget) -> Result<Vec<Location>> {
    let search = Search { polynomial, budget };
    let mut found = Vec::new();
    let mut pending = Vec::new();
    search.enter_exactly(Cell { index: Int::ZERO, depth: 0 }, 56, (0, 0), &mut pending, &mut found)?;
    while let Some((node, variations)) = pending.pop() {
        budget.check()?;
        let streak = if variations == node.cluster.0 { node.cluster.1 + 1 } else { 0 };
        if let Some(jumped) = search.jump(&node, variations, streak)? {
            pending.push((Node { cluster: (variations, 2 * streak - 1), ..jumped }, variations));
            continue;
        }
        let (left, right) = node.coefficients.bisect(budget)?;
        let halves = [node.cell.half(0), node.cell.half(1)];
        let middle = halves[1].point(0);
        let middle_sign = right.signs().next().flatten().unwrap_or_else(|| polynomial.sign_at_dyadic(&middle));
        if middle_sign.is_zero() {
            found.push(Location::At(middle.to_rational()));
        }
        let ends = [[node.ends[0], middle_sign], [middle_sign, node.ends[1]]];
        for ((cell, coefficients), ends) in halves.into_iter().zip([left, right]).zip(ends) {
            let child = Node { cell, coefficients, ends, spare_bits: node.spare_bits, cluster: (variations, streak) };
            match child.variations() {
                (_, 0) => {}
                (1, 1) => found.push(Location::Between(child.cell.point(0), child.cell.point(1))),
                (fewest, _) if fewest >= 2 => pending.push((child, fewest)),
                _ => {
                    let spare_bits = (2 * child.spare_bits).min(64 + child.cell.depth * polynomial.degree());
                    search.enter_exactly(child.cell, spare_bits, child.cluster, &mut pending, &mut found)?;
                }
            }
        }
    }
    Ok(found)
}

impl Search<'_> {
    /// The Bernstein coefficients on a cell, times their binomials and a positive factor.
    fn exact_coefficients(&self, cell: &Cell) -> Result<Vec<Int>> {
        let degree = self.polynomial.degree();
        if cell.depth == 0 {
            return unit_bernstein(self.polynomial, degree, self.budget);
        }
        self.budget
            .check_size((self.polynomial.height() + cell.depth * degree).div_ceil(64).saturating_mul(degree + 1))?;
        let scaled = self.polynomial.coefficients().iter().enumerate().map(|(i, c)| c << (cell.depth * (degree - i)));
        unit_bernstein(&scaled.collect::<IntPoly>().translated(&cell.index, self.budget)?, degree, self.budget)
    }

    fn node(&self, cell: Cell, exact: &[Int], spare_bits: usize, cluster: (usize, usize)) -> Result<Node> {
        let ends = [exact[0].signum3(), exact[exact.len() - 1].signum3()];
        Ok(Node { cell, coefficients: Truncated::new(exact, spare_bits, self.budget)?, ends, spare_bits, cluster })
    }

    fn enter_exactly(
        &self,
        cell: Cell,
        spare_bits: usize,
        cluster: (usize, usize),
        pending: &mut Vec<(Node, usize)>,
        found: &mut Vec<Location>,
    ) -> Result<()> {
        let exact = self.exact_coefficients(&cell)?;
        match Sign::variations(exact.iter().map(Int::signum3)) {
            0 => {}
            1 => found.push(Location::Between(cell.point(0), cell.point(1))),
            variations => pending.push((self.node(cell, &exact, spare_bits, cluster)?, variations)),
        }
        Ok(())
    }

    /// Follows Newton's step for a cluster of `variations` roots down about `streak` levels at once.
    ///
    /// The variations of disjoint parts, plus the simple roots at the cuts between them, add up to at
    /// most those of the whole. So a part that keeps all of them holds every root.
    fn jump(&self, node: &Node, variations: usize, streak: usize) -> Result<Option<Node>> {
        if streak < 16 || !streak.is_power_of_two() || node.variations() != (variations, variations) {
            return Ok(None);
        }
        let levels = streak.min(node.cell.depth) - 4;
        let depth = node.cell.depth + levels;
        let precision = (variations + 1) * depth + self.polynomial.degree() + 64;
        let start = Ball::exact(node.cell.half(1).point(0)).with_precision(precision);
        let step = start.horner(self.polynomial.coefficients(), self.budget)?
            / start.horner(self.polynomial.derivative().coefficients(), self.budget)?;
        let guess = start - step * Ball::from_integer(variations);
        let index = guess.midpoint().mantissa.shifted(guess.midpoint().exponent + depth as i64);
        if &index >> levels != node.cell.index {
            return Ok(None);
        }
        let cell = Cell { index, depth };
        let exact = self.exact_coefficients(&cell)?;
        let keeps_all = Sign::variations(exact.iter().map(Int::signum3)) == variations;
        keeps_all.then(|| self.node(cell, &exact, node.spare_bits, node.cluster)).transpose()
    }
}
