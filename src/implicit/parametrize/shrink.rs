//! A change of parameter that makes a parametrization over the rationals short. Nothing here affects its truth.

use std::collections::{BTreeSet, HashSet};

use dashu_base::ExtendedGcd;

use super::minimize::minimize;
use crate::budget::Budget;
use crate::error::Result;
use crate::number::{Int, IntExt, binomials};
use crate::poly::{Gcd, IntPoly, Ring};

/// How many parametrizations have their neighbours tried after the last improvement.
const PATIENCE: usize = 8;
/// How many rational zeros and poles are tried at `t = 0` and `t = ∞`.
const SPECIAL_POINTS: usize = 5;

/// The numerator and denominator of `x` and of `y`, each pair without a common factor and not constant.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Quotients(pub [[IntPoly; 2]; 2]);

fn degree_of(pair: &[IntPoly; 2]) -> usize {
    pair[0].degree().max(pair[1].degree())
}

impl Quotients {
    pub fn new([x, y, w]: &[IntPoly; 3], budget: &Budget) -> Result<Self> {
        let pair = |top: &IntPoly| {
            let common = top.gcd(w, budget)?;
            Ok([top.cofactor(&common)?, w.cofactor(&common)?])
        };
        Ok(Self([pair(x)?, pair(y)?]))
    }

    /// Each with its degree.
    pub fn pairs(&self) -> impl Iterator<Item = (&[IntPoly; 2], usize)> {
        self.0.iter().map(|pair| (pair, degree_of(pair)))
    }

    fn try_map(&self, change: impl Fn(&IntPoly, usize) -> Result<IntPoly>) -> Result<Self> {
        let pair = |pair: &[IntPoly; 2]| Ok([change(&pair[0], degree_of(pair))?, change(&pair[1], degree_of(pair))?]);
        Ok(Self([pair(&self.0[0])?, pair(&self.0[1])?]))
    }

    /// `t ↦ 1/t`.
    pub fn inverted(&self) -> Self {
        Self(self.0.each_ref().map(|pair| pair.each_ref().map(|part| part.reversed(degree_of(pair)))))
    }

    /// `t ↦ t + offset`.
    pub fn translated(&self, offset: &Int, budget: &Budget) -> Result<Self> {
        self.try_map(|part, _| part.translated(offset, budget))
    }

    /// `t ↦ factor·t`, with the product of the contents that it removes.
    pub fn scaled(&self, factor: &Int, budget: &Budget) -> Result<(Self, Int)> {
        let scale = |(power, coefficient): (usize, &Int)| budget.check().map(|()| coefficient * factor.pow(power));
        self.try_map(|part, _| part.coefficients().iter().enumerate().map(scale).collect())?.primitive(budget)
    }

    /// `t ↦ top(t)/bottom(t)`.
    fn composed(&self, [top, bottom]: &[IntPoly; 2], budget: &Budget) -> Result<Self> {
        let substitute =
            |part: &IntPoly, degree| budget.check().map(|()| part.lifted().evaluate_form(degree, top, bottom));
        Ok(self.try_map(substitute)?.primitive(budget)?.0)
    }

    /// Also makes the denominators lead with a positive number.
    fn primitive(mut self, budget: &Budget) -> Result<(Self, Int)> {
        let mut removed = Int::ONE;
        for pair in &mut self.0 {
            let content = Int::gcd_of(pair.iter().flat_map(IntPoly::coefficients), budget)?;
            let divisor = &content * pair[1].leading().signum();
            if !divisor.is_one() {
                *pair = pair.each_ref().map(|part| part.map(|entry| entry / &divisor));
            }
            removed *= content;
        }
        Ok((self, removed))
    }

    /// The product of the squared Bombieri norms, up to a constant. Rotations of the parameter keep it, and its
    /// logarithm is convex on the hyperbolic plane.
    fn norm(&self) -> Int {
        let norm = |(pair, degree): (&[IntPoly; 2], usize)| {
            let row = binomials(degree);
            let scale = row.iter().fold(Int::ONE, |all, entry| all.lcm_with(entry));
            let terms = pair.iter().flat_map(|part| part.coefficients().iter().zip(&row));
            terms.map(|(coefficient, binomial)| coefficient.pow(2) * (&scale / binomial)).sum::<Int>()
        };
        self.pairs().map(norm).product()
    }

    /// Translates while the norm falls, by steps that double and then halve.
    fn centred(mut self, budget: &Budget) -> Result<Self> {
        let (mut norm, mut step) = (self.norm(), Int::ONE);
        while !step.is_zero() {
            let mut next = &step >> 1;
            for offset in [step.clone(), -&step] {
                budget.check()?;
                let moved = self.translated(&offset, budget)?;
                let lower = moved.norm();
                if lower < norm {
                    (self, norm, next) = (moved, lower, &step << 1);
                    break;
                }
            }
            step = next;
        }
        Ok(self)
    }

    /// As Gauss reduces a quadratic form.
    fn reduced(self, budget: &Budget) -> Result<Self> {
        let mut curve = self.centred(budget)?;
        loop {
            let next = curve.inverted().centred(budget)?;
            if next.norm() >= curve.norm() {
                return Ok(curve);
            }
            curve = next;
        }
    }

    /// About the number of characters that it prints as, without spaces.
    fn length(&self) -> usize {
        let part = |part: &IntPoly| {
            let terms = part.coefficients().iter().enumerate().filter(|(_, coefficient)| !coefficient.is_zero());
            let term = |(power, coefficient): (usize, &Int)| {
                let digits = u128::try_from(coefficient.magnitude())
                    .map_or(coefficient.bits() * 3 / 10 + 1, |small| small.ilog10() as usize + 1);
                let number = if power == 0 {
                    digits
                } else if coefficient.bits() == 1 {
                    0
                } else {
                    digits + 1
                };
                1 + number + [0, 1, 3][power.min(2)]
            };
            let brackets = if terms.clone().count() > 1 { 2 } else { 0 };
            terms.map(term).sum::<usize>() + brackets + usize::from(part.leading() < Int::ZERO)
        };
        self.0.iter().map(|[top, bottom]| part(top) + if *bottom == IntPoly::one() { 0 } else { part(bottom) }).sum()
    }

    /// With rational zeros and poles at `t = ∞`, and at `t = 0` too, where they make terms vanish.
    fn anchored(&self, budget: &Budget) -> Result<Vec<Self>> {
        let mut points = Vec::new();
        for (part, degree) in self.pairs().flat_map(|(pair, degree)| pair.iter().map(move |part| (part, degree))) {
            points.push((degree - part.degree(), [Int::ONE, Int::ZERO]));
            let linear = part.irreducible_factors(budget)?.into_iter().filter(|(factor, _)| factor.degree() == 1);
            points.extend(linear.map(|(factor, count)| (count, [-factor.coefficient(0), factor.coefficient(1)])));
        }
        points.sort_by_key(|(count, _)| std::cmp::Reverse(*count));
        let mut seen = HashSet::new();
        points.retain(|(count, point)| *count > 0 && seen.insert(point.clone()));
        points.truncate(SPECIAL_POINTS);
        let moved = |infinity: &[Int; 2], zero: &[Int; 2]| {
            self.composed(&[0, 1].map(|axis| IntPoly::new(vec![zero[axis].clone(), infinity[axis].clone()])), budget)
        };
        let mut found = Vec::new();
        for (index, (_, point)) in points.iter().enumerate() {
            let (_, s, t) = (&point[0]).gcd_ext(&point[1]);
            found.push(moved(point, &[-t, s])?.centred(budget)?);
            for (_, other) in &points[..index] {
                found.push(moved(other, point)?);
            }
        }
        Ok(found)
    }

    fn neighbours(&self, budget: &Budget) -> Result<Vec<Self>> {
        let mut found = vec![self.inverted(), self.scaled(&Int::NEG_ONE, budget)?.0];
        for side in [self.clone(), self.inverted()] {
            for offset in [Int::ONE, Int::NEG_ONE] {
                found.push(side.translated(&offset, budget)?);
            }
            for factor in [2, 3, 5] {
                found.push(side.scaled(&factor.into(), budget)?.0);
            }
        }
        Ok(found)
    }

    /// Minimizes, reduces, and then searches the neighbourhood, the shortest first.
    pub fn shrunk(self, budget: &Budget) -> Result<Self> {
        let start = minimize(self.reduced(budget)?, budget)?.reduced(budget)?;
        let mut fresh = start.anchored(budget)?;
        let mut best = start.clone().primitive(budget)?.0;
        fresh.push(start);
        let (mut known, mut waiting, mut idle) = (Vec::new(), BTreeSet::new(), 0);
        while idle < PATIENCE {
            for curve in fresh {
                let curve = curve.primitive(budget)?.0;
                if !known.contains(&curve) {
                    waiting.insert((curve.length(), known.len()));
                    known.push(curve);
                }
            }
            let Some((length, index)) = waiting.pop_first() else { break };
            idle += 1;
            if length < best.length() {
                (best, idle) = (known[index].clone(), 0);
            }
            fresh = known[index].neighbours(budget)?;
        }
        Ok(best)
    }
}
