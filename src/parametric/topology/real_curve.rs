//! The real singular points of a plane curve whose coefficients are rational or real algebraic numbers.

use super::parameters::SingularParameters;
use super::skeleton::{Mark, Singular, SingularType, Skeleton};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::number::{Ball, ComplexBall};
use crate::parametric::domain::{Domain, Over, degree_of};
use crate::poly::{BiPoly, IntPoly, Poly, Ring};
use crate::roots::{Algebraic, RealAlgebraic, all_roots_of, real_roots_of};

/// The precision up to which balls are tried before values are counted exactly. It affects only the time.
const BITS_BEFORE_EXACT_TEST: usize = 256;

/// A proper curve in lowest terms that is not constant.
pub(crate) struct RealCurve<D: Domain> {
    pub domain: D,
    /// The value of the domain's generator. Its polynomial is irreducible.
    pub generator: RealAlgebraic,
    /// `x`, `y` and the denominator.
    pub parts: [Over<D>; 3],
}

/// A branch through a finite singular point.
struct Branch {
    /// `None` is ∞.
    parameter: Option<Algebraic>,
    /// In the conductor. It is 1 exactly at a node.
    order: usize,
    multiplicity: usize,
}

impl Branch {
    fn is_real(&self) -> bool {
        self.parameter.as_ref().is_none_or(|root| root.as_real().is_some())
    }

    fn is_cusp(&self) -> bool {
        self.is_real() && self.multiplicity.is_multiple_of(2)
    }
}

impl<D: Domain> RealCurve<D> {
    /// The value at a ball of a polynomial with the generator as its outer variable.
    fn value(&self, polynomial: &BiPoly, at: &ComplexBall, bits: usize, budget: &Budget) -> Result<ComplexBall> {
        if let [only] = polynomial.coefficients() {
            return at.horner(only.coefficients(), budget);
        }
        let generator = ComplexBall::from(self.generator.ball(bits, budget)?);
        let step = |sum: ComplexBall, row: &IntPoly| Ok(sum * &generator + at.horner(row.coefficients(), budget)?);
        polynomial.coefficients().iter().rev().try_fold(ComplexBall::ZERO, step)
    }

    /// The roots of a square-free polynomial. They are among those of its norm, and as many as its degree.
    fn roots(&self, squarefree: &Over<D>, budget: &Budget) -> Result<Vec<Algebraic>> {
        let [written] = self.domain.written([squarefree]).map(|written| written.transposed());
        if written.is_constant() {
            return all_roots_of(&written.coefficient(0), budget);
        }
        let norm = self.generator.polynomial().lifted().resultant(&written, budget)?;
        let (mut roots, mut bits) = (all_roots_of(&norm, budget)?, 64);
        while roots.len() > squarefree.degree() {
            budget.check_bits(bits)?;
            for root in std::mem::take(&mut roots) {
                if self.value(&written, &root.ball(bits, budget)?, bits, budget)?.contains_zero() {
                    roots.push(root);
                }
            }
            bits *= 2;
        }
        Ok(roots)
    }

    /// The real roots of a non-zero polynomial, with their multiplicities.
    pub fn real_roots(&self, polynomial: &Over<D>, budget: &Budget) -> Result<Vec<(RealAlgebraic, usize)>> {
        let mut found = Vec::new();
        for (factor, multiplicity) in self.domain.squarefree_factors(polynomial, budget)? {
            let [written] = self.domain.written([&factor]);
            let roots = match written.inner_degree() {
                0 => real_roots_of(&written.map(|row| row.coefficient(0)), budget)?,
                _ => self.roots(&factor, budget)?.iter().filter_map(Algebraic::as_real).cloned().collect(),
            };
            found.extend(roots.into_iter().map(|root| (root, multiplicity)));
        }
        Ok(found)
    }

    /// The real ones; `None` is ∞.
    pub fn poles(&self, budget: &Budget) -> Result<Vec<Option<RealAlgebraic>>> {
        let finite = self.real_roots(&self.parts[2], budget)?.into_iter().map(|(root, _)| Some(root));
        Ok(finite.chain(self.has_pole_at_infinity().then_some(None)).collect())
    }

    fn has_pole_at_infinity(&self) -> bool {
        self.parts[2].degree() < degree_of(&self.parts)
    }

    /// Every branch through a finite singular point, and the polynomial of the finite ones that are not at nodes.
    fn branches(&self, budget: &Budget) -> Result<(Vec<Branch>, Over<D>)> {
        let domain = &self.domain;
        let singular = SingularParameters::new(domain, &self.parts, budget)?;
        let (mut branches, mut higher, mut stationary) = (Vec::new(), Over::<D>::one(), None);
        for (factor, order) in domain.squarefree_factors(&singular.polynomial, budget)? {
            let mut rest = factor.cofactor_within(&domain.gcd(&factor, &self.parts[2], budget)?, budget)?;
            let mut pieces = Vec::new();
            if order > 1 && !rest.is_constant() {
                higher = higher * &rest;
                if stationary.is_none() {
                    let common = domain.gcd_of(&singular.velocity(), budget)?;
                    stationary = Some(domain.squarefree_factors(&common, budget)?);
                }
                for (slow, exponent) in stationary.iter().flatten() {
                    let piece = domain.gcd(&rest, slow, budget)?;
                    rest = rest.cofactor_within(&piece, budget)?;
                    pieces.push((piece, exponent + 1));
                }
            }
            for (piece, multiplicity) in pieces.into_iter().chain([(rest, 1)]).filter(|(it, _)| !it.is_constant()) {
                let branch = |root| Branch { parameter: Some(root), order, multiplicity };
                branches.extend(self.roots(&piece, budget)?.into_iter().map(branch));
            }
        }
        if singular.order_at_infinity > 0 && !self.has_pole_at_infinity() {
            let (order, multiplicity) = (singular.order_at_infinity, singular.multiplicity_at_infinity());
            branches.push(Branch { parameter: None, order, multiplicity });
        }
        Ok((branches, higher))
    }

    fn positions(&self, branches: &[Branch], bits: usize, budget: &Budget) -> Result<Vec<[ComplexBall; 2]>> {
        let finite = self.domain.written(self.parts.each_ref());
        let leading = finite.each_ref().map(|part| BiPoly::constant(part.coefficient(degree_of(&self.parts))));
        let [finite, leading] = [finite, leading].map(|parts| parts.map(|part| part.transposed()));
        let position = |branch: &Branch| {
            let (parts, at) = match &branch.parameter {
                Some(root) => (&finite, root.ball(bits, budget)?),
                None => (&leading, RealAlgebraic::ONE.ball(bits, budget)?.into()),
            };
            let [x, y, w] = parts.each_ref().map(|part| self.value(part, &at, bits, budget));
            // Constants come out exact, and a quotient is rounded to the precision of its operands.
            let w = w? * ComplexBall::from(Ball::ONE.with_precision(bits));
            Ok([x? / &w, y? / &w])
        };
        branches.iter().map(position).collect()
    }

    /// How many values a coordinate takes at the roots of `polynomial`, and at ∞ if that is wanted. None is a pole.
    fn count_values(&self, axis: usize, polynomial: &Over<D>, with_infinity: bool, budget: &Budget) -> Result<usize> {
        let (domain, degree) = (&self.domain, degree_of(&self.parts));
        let ([top, bottom], [roots]) =
            (domain.written([&self.parts[axis], &self.parts[2]]), domain.written([polynomial]));
        let line = |power: usize| BiPoly::new(vec![-&top.coefficient(power), bottom.coefficient(power)]);
        let mut values = roots.lifted().resultant(&(0..=degree).map(line).collect::<Poly<_>>(), budget)?;
        if with_infinity {
            values = values * line(degree);
        }
        let factors = domain.squarefree_factors(&domain.read(&values, budget)?, budget)?;
        Ok(factors.iter().map(|(factor, _)| factor.degree()).sum())
    }

    /// The branches at each real point, as indices.
    ///
    /// Those of one point always lie in one cluster of overlapping balls, and include a real or two conjugate
    /// parameters if the point is real. A smooth branch is not alone at its point, so a cluster is one point if it has
    /// too few branches for two. Otherwise it is one point if it has no node, and the balls of each coordinate of all
    /// such branches form as many clusters as that coordinate has values.
    fn real_points(&self, branches: &[Branch], higher: &Over<D>, budget: &Budget) -> Result<Vec<Vec<usize>>> {
        let beyond_nodes: Vec<usize> = (0..branches.len()).filter(|&index| branches[index].order > 1).collect();
        let with_infinity = beyond_nodes.iter().any(|&index| branches[index].parameter.is_none());
        let (mut bits, mut value_counts) = (64, None);
        loop {
            budget.check_bits(bits)?;
            let positions = self.positions(branches, bits, budget)?;
            let overlap = |axis: usize, a: usize, b: usize| positions[a][axis].overlaps(&positions[b][axis]);
            let mut points = Vec::new();
            for cluster in clusters((0..branches.len()).collect(), |a, b| overlap(0, a, b) && overlap(1, a, b), budget)?
            {
                if may_be_real(cluster.iter().map(|&index| &branches[index]), budget)? {
                    points.push(cluster);
                }
            }
            let room = |point: &[usize]| -> usize {
                point.iter().map(|&index| if branches[index].multiplicity == 1 { 1 } else { 2 }).sum()
            };
            let mut crowded = points.iter().filter(|point| room(point) > 3).flatten().peekable();
            if crowded.peek().is_none() {
                return Ok(points);
            }
            if bits >= BITS_BEFORE_EXACT_TEST && crowded.all(|&index| branches[index].order > 1) {
                let count = |axis| self.count_values(axis, higher, with_infinity, budget);
                let counts = match value_counts {
                    Some(known) => known,
                    None => *value_counts.insert([count(0)?, count(1)?]),
                };
                let seen = |axis| clusters(beyond_nodes.clone(), |a, b| overlap(axis, a, b), budget);
                if [seen(0)?.len(), seen(1)?.len()] == counts {
                    return Ok(points);
                }
            }
            bits *= 2;
        }
    }

    pub fn skeleton(&self, budget: &Budget) -> Result<Skeleton> {
        let (branches, higher) = self.branches(budget)?;
        let pole = |parameter| Mark { parameter, point: None, is_cusp: false };
        let (mut marks, mut points) = (Vec::from_iter(self.poles(budget)?.into_iter().map(pole)), Vec::new());
        for point in self.real_points(&branches, &higher, budget)? {
            let through = || point.iter().map(|&index| &branches[index]);
            for branch in through().filter(|branch| branch.is_real()) {
                let parameter = branch.parameter.as_ref().and_then(Algebraic::as_real).cloned();
                marks.push(Mark { parameter, point: Some(points.len()), is_cusp: branch.is_cusp() });
            }
            let orders: usize = through().map(|branch| branch.order).sum();
            if orders % 2 == 1 {
                return Err(Error::internal("a singular point does not match its parameters"));
            }
            let kind = SingularType {
                branches: point.len(),
                real_branches: through().filter(|branch| branch.is_real()).count(),
                singular_branches: through().filter(|branch| branch.multiplicity > 1).count(),
                cusps: through().filter(|branch| branch.is_cusp()).count(),
                delta: orders / 2,
            };
            points.push(Singular { kind, parameter: through().find_map(|branch| branch.parameter.clone()) });
        }
        Skeleton::new(marks, points, budget)
    }
}

/// Whether there is a real parameter or a conjugate pair.
fn may_be_real<'a>(branches: impl Iterator<Item = &'a Branch> + Clone, budget: &Budget) -> Result<bool> {
    if branches.clone().any(Branch::is_real) {
        return Ok(true);
    }
    let roots: Vec<&Algebraic> = branches.filter_map(|branch| branch.parameter.as_ref()).collect();
    for (index, root) in roots.iter().enumerate() {
        for other in &roots[..index] {
            if root.is_conjugate_of(other, budget)? {
                return Ok(true);
            }
        }
    }
    Ok(false)
}

/// The connected components of a symmetric relation.
fn clusters(mut items: Vec<usize>, joins: impl Fn(usize, usize) -> bool, budget: &Budget) -> Result<Vec<Vec<usize>>> {
    let mut found = Vec::new();
    while let Some(first) = items.pop() {
        let (mut cluster, mut visited) = (vec![first], 0);
        while let Some(&member) = cluster.get(visited) {
            budget.check()?;
            cluster.extend(items.extract_if(.., |&mut other| joins(member, other)));
            visited += 1;
        }
        found.push(cluster);
    }
    Ok(found)
}
