//! Descartes' method on the open unit interval.
//!
//! The sign variations of the Bernstein coefficients on an interval bound the roots inside it and
//! have their parity. Bisection runs on truncated coefficients, and returns to the polynomial only where
//! a hidden sign matters. For a square-free polynomial every short interval has at most one
//! variation, so the search ends.

use smallvec::SmallVec;

use super::taylor::{leading_terms, unit_bernstein};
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
    /// The fewest and the most variations that the hidden signs allow.
    variations: (usize, usize),
    plan: Plan,
}

/// What the way down to a cell suggests for the next steps. It affects only the time.
#[derive(Clone, Copy)]
struct Plan {
    spare_bits: usize,
    /// The bisections since the variations last changed.
    streak: usize,
    /// The streak after which jumps are tried.
    patience: usize,
    /// The levels that the next jump tries to descend.
    reach: usize,
}

/// The shortest jump, and the least patience.
const LEAST_JUMP: usize = 12;

impl Node {
    fn new(cell: Cell, coefficients: Truncated, ends: [Sign; 2], plan: Plan) -> Self {
        let mut signs: SmallVec<[Option<Sign>; 64]> = coefficients.signs().collect();
        let last = signs.len() - 1;
        (signs[0], signs[last]) = (Some(ends[0]), Some(ends[1]));
        let fewest = Sign::variations(signs.iter().flatten().copied());
        // A hidden sign adds the most by opposing the one before it.
        let most = |start: Sign| {
            Sign::variations(signs.iter().scan(start, |before, sign| {
                let sign = sign.unwrap_or(-*before);
                *before = if sign.is_zero() { *before } else { sign };
                Some(sign)
            }))
        };
        let most = if signs.contains(&None) { most(Sign::Positive).max(most(Sign::Negative)) } else { fewest };
        Self { cell, coefficients, ends, variations: (fewest, most), plan }
    }

    /// Whether the variations are known to be none, one or several.
    fn is_clear(&self) -> bool {
        self.variations.0 >= self.variations.1.min(2)
    }
}

struct Search<'a> {
    polynomial: &'a IntPoly,
    budget: &'a Budget,
    /// The cells with several variations.
    pending: Vec<Node>,
    found: Vec<Location>,
}

/// The roots in (0, 1) of a square-free polynomial, in no particular order.
pub(super) fn locate_in_unit(polynomial: &IntPoly, budget: &Budget) -> Result<Vec<Location>> {
    let mut search = Search { polynomial, budget, pending: Vec::new(), found: Vec::new() };
    search.enter_exactly(
        Cell { index: Int::ZERO, depth: 0 },
        Plan { spare_bits: 56, streak: 0, patience: LEAST_JUMP, reach: LEAST_JUMP },
    )?;
    while let Some(mut node) = search.pending.pop() {
        budget.check()?;
        match search.jump(&mut node)? {
            Some(jumped) => search.pending.push(jumped),
            None => search.bisect(node)?,
        }
    }
    Ok(search.found)
}

impl Search<'_> {
    fn sign_at(&self, at: &Dyadic) -> Result<Sign> {
        self.polynomial.sign_at_dyadic_within(at, self.budget)
    }

    fn bisect(&mut self, node: Node) -> Result<()> {
        let (left, right) = node.coefficients.bisect(self.budget)?;
        let halves = [node.cell.half(0), node.cell.half(1)];
        let middle = halves[1].point(0);
        let middle_sign = right.signs().next().flatten().map_or_else(|| self.sign_at(&middle), Ok)?;
        if middle_sign.is_zero() {
            self.found.push(Location::At(middle.to_rational()));
        }
        let ends = [[node.ends[0], middle_sign], [middle_sign, node.ends[1]]];
        for ((cell, coefficients), ends) in halves.into_iter().zip([left, right]).zip(ends) {
            let mut child = Node::new(cell, coefficients, ends, node.plan);
            let is_cluster = child.variations.1 >= node.variations.0;
            child.plan.streak = if is_cluster { node.plan.streak + 1 } else { 0 };
            self.enter(child, node.variations.0)?;
        }
        Ok(())
    }

    /// Files a node by its variations, with more precision while hidden signs matter.
    fn enter(&mut self, mut node: Node, cluster: usize) -> Result<()> {
        while !node.is_clear() {
            let spare_bits = (2 * node.plan.spare_bits).min(64 + node.cell.depth * self.polynomial.degree());
            let plan = Plan { spare_bits, ..node.plan };
            match self.approximate_node(&node.cell, plan, cluster)? {
                Some(sharper) => node = sharper,
                None => return self.enter_exactly(node.cell, plan),
            }
        }
        match node.variations.0 {
            0 => {}
            1 => self.found.push(Location::Between(node.cell.point(0), node.cell.point(1))),
            _ => self.pending.push(node),
        }
        Ok(())
    }

    fn enter_exactly(&mut self, cell: Cell, plan: Plan) -> Result<()> {
        let exact = self.exact_coefficients(&cell)?;
        match Sign::variations(exact.iter().map(Int::signum3)) {
            0 => {}
            1 => self.found.push(Location::Between(cell.point(0), cell.point(1))),
            _ => self.pending.push(self.exact_node(cell, &exact, plan)?),
        }
        Ok(())
    }

    /// The Bernstein coefficients on a cell, times their binomials and a positive factor.
    fn exact_coefficients(&self, cell: &Cell) -> Result<Vec<Int>> {
        let degree = self.polynomial.degree();
        if cell.depth == 0 {
            return unit_bernstein(self.polynomial, degree, self.budget);
        }
        let words = (self.polynomial.height() + cell.depth * degree).div_ceil(64);
        self.budget.check_size(words.saturating_mul(degree + 1))?;
        let scaled = self.polynomial.coefficients().iter().enumerate().map(|(i, c)| c << (cell.depth * (degree - i)));
        unit_bernstein(&scaled.collect::<IntPoly>().translated(&cell.index, self.budget)?, degree, self.budget)
    }

    fn exact_node(&self, cell: Cell, exact: &[Int], plan: Plan) -> Result<Node> {
        let ends = [exact[0].signum3(), exact[exact.len() - 1].signum3()];
        let variations = Sign::variations(exact.iter().map(Int::signum3));
        let coefficients = Truncated::new(exact, plan.spare_bits, self.budget)?;
        Ok(Node { cell, coefficients, ends, variations: (variations, variations), plan })
    }

    /// A deep cell near `cluster` roots, from a few Taylor terms. `None` where exact coefficients are about
    /// as cheap, as they are once the spare bits reach their length. The Bernstein coefficients of a power
    /// lie in [0, 1], so each is off by at most the sum of the terms' errors.
    fn approximate_node(&self, cell: &Cell, plan: Plan, cluster: usize) -> Result<Option<Node>> {
        let mut bits = plan.spare_bits + cluster * cell.depth + 32;
        let (start, height) = (cell.point(0), self.polynomial.height() as i64);
        while let Some((terms, error)) =
            leading_terms(self.polynomial, &start, cell.depth, height - bits as i64, self.budget)?
        {
            if terms.height() >= plan.spare_bits {
                let scaled = unit_bernstein(&terms, self.polynomial.degree(), self.budget)?;
                let ends = [self.sign_at(&cell.point(0))?, self.sign_at(&cell.point(1))?];
                return Ok(Some(Node::new(cell.clone(), Truncated::inexact(&scaled, error, self.budget)?, ends, plan)));
            }
            bits += bits / 2;
        }
        Ok(None)
    }

    /// A guess, to about `depth` bits, by Newton's step on `f/f'`. That needs no count of the cluster, which
    /// may have more roots than the `cluster` that the cell sees.
    fn cluster_centre(&self, start: Dyadic, cluster: usize, depth: usize) -> Result<Dyadic> {
        let slope = self.polynomial.derivative();
        let bend = slope.derivative();
        let (mut precision, most) = ((cluster + 1) * depth / 2 + 128, self.polynomial.degree() * depth);
        loop {
            let at = Ball::exact(start.clone()).with_precision(precision);
            let value = |polynomial: &IntPoly| at.horner(polynomial.coefficients(), self.budget);
            let (value, slope, bend) = (value(self.polynomial)?, value(&slope)?, value(&bend)?);
            let guess = &at - &value * &slope / (slope.square() - value * bend);
            if guess.radius_bit() < -(depth as i64) - 2 || precision > most {
                return Ok(guess.midpoint().clone());
            }
            precision *= 2;
        }
    }

    /// Follows Newton's step for a cluster of roots down many levels at once. A hit doubles the reach of the
    /// next jump, and a miss halves it.
    ///
    /// The variations of disjoint parts, plus the simple roots at the cuts between them, add up to at
    /// most those of the whole. So a part that keeps all of them holds every root.
    fn jump(&self, node: &mut Node) -> Result<Option<Node>> {
        if node.plan.streak < node.plan.patience {
            return Ok(None);
        }
        let (cluster, levels) = (node.variations.0, node.plan.reach.min(node.cell.depth) - 2);
        let depth = node.cell.depth + levels;
        let guess = self.cluster_centre(node.cell.half(1).point(0), cluster, depth)?;
        let index = guess.mantissa.shifted(guess.exponent + depth as i64);
        let first = &node.cell.index << levels;
        let cell = Cell { index: index.clamp(first.clone(), first + (Int::ONE << levels) - 1u8), depth };
        let plan = Plan { patience: LEAST_JUMP, reach: 2 * (levels + 2), ..node.plan };
        let part = match self.approximate_node(&cell, plan, cluster)? {
            Some(part) => part,
            None => self.exact_node(cell.clone(), &self.exact_coefficients(&cell)?, plan)?,
        };
        if part.variations.0 >= node.variations.1 {
            return Ok(Some(part));
        }
        node.plan.reach = (levels / 2).max(LEAST_JUMP);
        if levels < 2 * LEAST_JUMP {
            (node.plan.streak, node.plan.patience) = (0, 2 * node.plan.patience);
        }
        Ok(None)
    }
}
