//! Isolation of the non-real roots, by Aberth's iteration on a secular equation (after Bini and Robol).
//!
//! Let `q` be the monic polynomial of the non-real roots, of degree `m`. For `m` distinct nodes `b`
//! with Weierstrass corrections `W(i) = q(b(i)) / ∏(b(i) - b(j))`,
//!
//! `q(x) / ∏(x - b(j)) = 1 + Σ W(j) / (x - b(j))`.
//!
//! Only the corrections need long numbers. The iteration solves the right side in doubles, and its
//! results are the next nodes, at which the equation is better conditioned. Nodes come in conjugate
//! pairs, so half of them are computed.
//!
//! The corrections are also the proof. The roots of `q` are the eigenvalues of a matrix whose
//! Gershgorin disks lie in `b(i) ± m·|W(i)|`, so disjoint disks hold one root each.

use num_complex::Complex64;

use super::disk::{Disk, margin_bits};
use super::node::Node;
use super::start::first_guesses;
use super::wide::Wide;
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::number::{Dyadic, Int};
use crate::poly::IntPoly;
use crate::roots::RealAlgebraic;

/// The relative accuracy of values and differences. Far fewer than 2^40 such factors make a
/// correction, so it is off by much less than a factor of 2.
const ACCURATE_BITS: i64 = 48;

/// The sweeps of the iteration between two sets of nodes. It affects only the time.
const SWEEPS: usize = 60;

/// A node above the real axis and its conjugate.
struct Pair {
    nodes: [Node; 2],
    /// The polynomial at the first node, and a `k` such that the error is below `2^k`.
    value: Option<(Wide, i64)>,
    precision: usize,
}

/// What one set of nodes says about one of them.
struct Estimate {
    correction: Wide,
    /// The node is within `2^radius_bit` of a root, if all the disks are disjoint.
    radius_bit: i64,
    /// All other nodes and the real roots are further than `2^gap_bit` away.
    gap_bit: i64,
}

struct RealRoot<'a> {
    root: &'a RealAlgebraic,
    node: Node,
    radius_bit: i64,
    bits: usize,
}

impl<'a> RealRoot<'a> {
    fn new(root: &'a RealAlgebraic, bits: usize, budget: &Budget) -> Result<Self> {
        let ball = root.ball(bits, budget)?;
        Ok(Self { root, node: Node::new(ball.midpoint().clone(), Dyadic::ZERO), radius_bit: ball.radius_bit(), bits })
    }

    /// `node - root`, to [`ACCURATE_BITS`], for a node off the real axis.
    fn difference(&mut self, node: &Node, budget: &Budget) -> Result<Wide> {
        loop {
            let difference = node.minus(&self.node);
            if self.radius_bit <= difference.top_bit() - 2 - ACCURATE_BITS {
                return Ok(difference);
            }
            *self = Self::new(self.root, 2 * self.bits, budget)?;
        }
    }
}

struct Solver<'a> {
    polynomial: &'a IntPoly,
    real: Vec<RealRoot<'a>>,
    pairs: Vec<Pair>,
    budget: &'a Budget,
}

/// A disk for each root above the real axis of a square-free polynomial with these real roots.
pub(super) fn isolate(polynomial: &IntPoly, real: &[RealAlgebraic], budget: &Budget) -> Result<Vec<Disk>> {
    if real.len() == polynomial.degree() {
        return Ok(Vec::new());
    }
    let real = real.iter().map(|root| RealRoot::new(root, 62, budget)).collect::<Result<Vec<_>>>()?;
    let guesses = first_guesses(polynomial, real.iter().map(|root| &root.node.re));
    if real.len() + 2 * guesses.len() != polynomial.degree() {
        return Err(Error::internal("the non-real roots did not pair up"));
    }
    let pairs = guesses.into_iter().map(|node| Pair::new(node, 96)).collect();
    let mut solver = Solver { polynomial, real, pairs, budget };
    // Each radius is a tiny part of the distance to any other node, so the disks are disjoint, miss the
    // real axis, and leave half of each gap between their roots.
    let margin = margin_bits(polynomial.degree());
    let is_settled = |estimate: &Estimate| estimate.radius_bit <= estimate.gap_bit - 1 - margin;
    loop {
        let estimates = solver.estimates()?;
        let moving: Vec<usize> = (0..estimates.len()).filter(|&index| !is_settled(&estimates[index])).collect();
        if moving.is_empty() {
            let disk = |(Pair { nodes: [centre, _], precision, .. }, estimate): (Pair, Estimate)| {
                Disk::new(centre, estimate.radius_bit, estimate.gap_bit - 1, precision)
            };
            return Ok(solver.pairs.into_iter().zip(estimates).map(disk).collect());
        }
        let offsets = solver.iterate(&estimates, moving.clone())?;
        for index in moving {
            solver.pairs[index].shift(offsets[index], estimates[index].gap_bit);
        }
    }
}

impl Pair {
    fn new(node: Node, precision: usize) -> Self {
        let conjugate = node.conjugate();
        Self { nodes: [node, conjugate], value: None, precision }
    }

    /// Moves by about `offset`, staying above the real axis. A node that would stay put moves by a small
    /// part of its gap instead.
    fn shift(&mut self, offset: Wide, gap_bit: i64) {
        let offset = if offset.is_zero() { Wide::new(Complex64::new(0.6, 0.8), gap_bit - 2) } else { offset };
        let last_bit = offset.top_bit().min(gap_bit) - 56;
        let [re, im] = offset.parts();
        let [re, im] = [&self.nodes[0].re + re, &self.nodes[0].im + im].map(|part| part.floor_at(last_bit));
        *self = Self::new(Node::new(re, im.abs().max(Dyadic::new(Int::ONE, last_bit))), self.precision);
    }

    /// The polynomial at the first node, to [`ACCURATE_BITS`] or with an error below `2^negligible_bit`.
    fn value(&mut self, polynomial: &IntPoly, negligible_bit: i64, budget: &Budget) -> Result<(Wide, i64)> {
        loop {
            if let Some((value, error_bit)) = self.value {
                let missing = error_bit.saturating_sub(negligible_bit.max(value.top_bit() - 2 - ACCURATE_BITS));
                if missing <= 0 {
                    return Ok((value, error_bit));
                }
                let is_noise = value.top_bit() <= error_bit + 2;
                let growth = if is_noise { self.precision.min(missing as usize) } else { missing as usize };
                self.precision += growth + 16;
            }
            budget.check()?;
            let ball = self.nodes[0].ball(self.precision).horner(polynomial.coefficients(), budget)?;
            let error_bit = ball.re.radius_bit().max(ball.im.radius_bit()).saturating_add(1);
            self.value = Some((Wide::near(ball.re.midpoint(), ball.im.midpoint()), error_bit));
        }
    }
}

impl Solver<'_> {
    fn estimates(&mut self) -> Result<Vec<Estimate>> {
        let mut estimates = Vec::with_capacity(self.pairs.len());
        while estimates.len() < self.pairs.len() {
            self.budget.check()?;
            let index = estimates.len();
            match self.estimate(index)? {
                Some(estimate) => estimates.push(estimate),
                None => {
                    let pair = &mut self.pairs[index];
                    pair.shift(Wide::ZERO, pair.nodes[0].im.top_bit() - 8);
                    estimates.clear();
                }
            }
        }
        Ok(estimates)
    }

    /// `None` if the node coincides with another.
    fn estimate(&mut self, index: usize) -> Result<Option<Estimate>> {
        let node = &self.pairs[index].nodes[0];
        let mut product = Wide::near(&self.polynomial.leading().into(), &Dyadic::ZERO);
        let mut nearest_bit = i64::MAX;
        let mut include = |difference: Wide| {
            product = product * difference;
            nearest_bit = nearest_bit.min(difference.top_bit());
        };
        for (other, pair) in self.pairs.iter().enumerate() {
            pair.nodes[usize::from(other == index)..].iter().for_each(|other| include(node.minus(other)));
        }
        for root in &mut self.real {
            include(root.difference(node, self.budget)?);
        }
        if product.is_zero() {
            return Ok(None);
        }
        let gap_bit = nearest_bit - 2;
        let negligible_bit = product.top_bit() + gap_bit - 64;
        let (value, error_bit) = self.pairs[index].value(self.polynomial, negligible_bit, self.budget)?;
        // |value| + error < 2^(max + 1) and |product| > 2^(top - 2). One more bit covers the roundings.
        let correction_bit = value.top_bit().max(error_bit) + 1 - (product.top_bit() - 2) + 1;
        let radius_bit = correction_bit.max(gap_bit - 200) + i64::from((2 * self.pairs.len()).ilog2()) + 1;
        Ok(Some(Estimate { correction: value * product.inverse(), radius_bit, gap_bit }))
    }

    /// Offsets from the `moving` nodes towards roots. They are guesses, and prove nothing.
    fn iterate(&self, estimates: &[Estimate], mut moving: Vec<usize>) -> Result<Vec<Wide>> {
        let mut offsets = vec![Wide::ZERO; estimates.len()];
        for _ in 0..SWEEPS {
            for index in std::mem::take(&mut moving) {
                self.budget.check()?;
                if let Some(step) = self.aberth_step(index, estimates, &offsets) {
                    offsets[index] = offsets[index] - step;
                    moving.extend((step.top_bit() > offsets[index].top_bit() - 44).then_some(index));
                }
            }
        }
        Ok(offsets)
    }

    /// `None` once rounding hides the equation's value.
    fn aberth_step(&self, index: usize, estimates: &[Estimate], offsets: &[Wide]) -> Option<Wide> {
        let (node, offset) = (&self.pairs[index].nodes[0], offsets[index]);
        let (mut sum, mut slope, mut repulsion, mut largest_bit) = (Wide::ONE, Wide::ZERO, Wide::ZERO, 0);
        let mut include = |other: &Node, correction: Wide, other_offset: Wide| {
            let distance = node.minus(other) + offset;
            let inverse = distance.inverse();
            let term = correction * inverse;
            (sum, slope, largest_bit) = (sum + term, slope + term * inverse, term.top_bit().max(largest_bit));
            if !other_offset.is_zero() {
                repulsion = repulsion + (inverse - (distance - other_offset).inverse());
            }
        };
        for (other, ((pair, estimate), &other_offset)) in self.pairs.iter().zip(estimates).zip(offsets).enumerate() {
            if other != index {
                include(&pair.nodes[0], estimate.correction, other_offset);
            }
            include(&pair.nodes[1], estimate.correction.conjugate(), other_offset.conjugate());
        }
        // The equation times the offset, which clears the pole at this node.
        let value = offset * sum + estimates[index].correction;
        let is_visible = value.top_bit() > offset.top_bit() + largest_bit - 46;
        is_visible.then(|| value * (sum - offset * slope + value * repulsion).inverse())
    }
}
