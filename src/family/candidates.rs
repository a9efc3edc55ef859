//! The values of the parameter at which special parameters of the members collide, or a member degenerates.

use super::prepared::Prepared;
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::parametric::degree_of;
use crate::poly::{BiPoly, IntPoly, Ring};
use crate::roots::{RealAlgebraic, real_roots_of};

/// What the roots of a locus are on a general member.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Pole,
    /// The parameters of finite nodes.
    Node,
    /// The parameters of other finite singular points, and on a piece those of nodes that have a further role.
    Singular,
    /// The other roots of the Wronskian.
    Flat,
    /// Where a piece starts, ends or turns back.
    Wall,
}

/// An irreducible binary form in the proper parameter, with coefficients in that of the family.
pub(super) struct Locus {
    /// A constant stands for the linear form whose root is ∞.
    pub polynomial: BiPoly,
    pub role: Role,
}

impl Locus {
    pub fn degree(&self) -> usize {
        self.polynomial.degree().max(1)
    }

    fn discriminant(&self, budget: &Budget) -> Result<IntPoly> {
        let polynomial = &self.polynomial;
        if polynomial.degree() <= 1 {
            return Ok(IntPoly::one());
        }
        polynomial.resultant(&polynomial.derivative(), budget)?.cofactor_within(&polynomial.leading(), budget)
    }

    fn resultant(&self, other: &Self, budget: &Budget) -> Result<IntPoly> {
        match (&self.polynomial, &other.polynomial) {
            (infinity, finite) | (finite, infinity) if infinity.is_constant() => Ok(finite.leading()),
            (first, second) => first.resultant(second, budget),
        }
    }
}

/// Distinct loci.
pub(super) struct Loci(pub Vec<Locus>);

impl Loci {
    /// Those of the poles and of the finite singular points.
    pub fn of(family: &Prepared, budget: &Budget) -> Result<Self> {
        let (mut loci, denominator) = (Self(Vec::new()), &family.parts[2]);
        loci.add(denominator, degree_of(&family.parts), |_| Role::Pole, budget)?;
        let singular = &family.singular;
        let role = |order| if order == 1 { Role::Node } else { Role::Singular };
        loci.add(&singular.polynomial, singular.polynomial.degree() + singular.order_at_infinity, role, budget)?;
        Ok(loci)
    }

    /// Adds the new factors of a non-zero form of a degree, with the role that their multiplicity gives them.
    pub fn add(&mut self, form: &BiPoly, degree: usize, role: impl Fn(usize) -> Role, budget: &Budget) -> Result<()> {
        let mut rest = form.primitive(budget)?;
        for known in self.0.iter().filter(|known| !known.polynomial.is_constant()) {
            while let Some(quotient) = rest.divide_within(&known.polynomial, budget)? {
                rest = quotient;
            }
        }
        let mut factors = rest.irreducible_factors(budget)?;
        if degree > form.degree() && !self.0.iter().any(|known| known.polynomial.is_constant()) {
            factors.push((BiPoly::one(), degree - form.degree()));
        }
        self.0.extend(factors.into_iter().map(|(polynomial, order)| Locus { polynomial, role: role(order) }));
        Ok(())
    }
}

/// Two loci, or one with itself, that have a common root at the roots of a factor.
pub(super) struct Contact {
    pub loci: [usize; 2],
    /// What it adds to the factor's multiplicity in the discriminant of the product of all loci.
    pub order: usize,
}

/// An irreducible polynomial whose real roots are candidates.
pub(super) struct Factor {
    pub polynomial: IntPoly,
    pub roots: Vec<RealAlgebraic>,
    pub is_degenerate: bool,
    pub contacts: Vec<Contact>,
}

/// Distinct factors.
#[derive(Default)]
pub(super) struct Candidates(pub Vec<Factor>);

impl Candidates {
    /// The degenerate members, and the contacts of each locus with itself and of the pairs that `matter`.
    pub fn new(family: &Prepared, loci: &Loci, matter: impl Fn([&Locus; 2]) -> bool, budget: &Budget) -> Result<Self> {
        let mut all = Self::default();
        for polynomial in &family.degenerate {
            for (index, _) in all.add(polynomial.clone(), budget)? {
                all.0[index].is_degenerate = true;
            }
        }
        // Small eliminants come first, since their factors often divide the large ones.
        let mut pairs: Vec<[usize; 2]> = (0..loci.0.len()).flat_map(|i| (0..=i).map(move |j| [j, i])).collect();
        pairs.sort_by_key(|pair| pair.map(|index| loci.0[index].degree()).iter().product::<usize>());
        for pair in pairs {
            let [first, second] = pair.map(|index| &loci.0[index]);
            let (eliminant, weight) = match pair[0] == pair[1] {
                _ if first.polynomial.inner_degree() + second.polynomial.inner_degree() == 0 => continue,
                true => (first.discriminant(budget)?, 1),
                false if matter([first, second]) => (first.resultant(second, budget)?, 2),
                false => continue,
            };
            for (index, order) in all.add(eliminant, budget)? {
                all.0[index].contacts.push(Contact { loci: pair, order: weight * order });
            }
        }
        Ok(all)
    }

    /// The indices and the multiplicities of the factors of a non-zero polynomial.
    pub fn add(&mut self, polynomial: IntPoly, budget: &Budget) -> Result<Vec<(usize, usize)>> {
        let (mut rest, mut found) = (polynomial.primitive(budget)?, Vec::new());
        if rest.is_zero() {
            return Err(Error::internal("two loci of a family had a common factor"));
        }
        for (index, known) in self.0.iter().enumerate() {
            let mut order = 0;
            while let Some(quotient) = rest.divide_within(&known.polynomial, budget)? {
                (rest, order) = (quotient, order + 1);
            }
            found.extend((order > 0).then_some((index, order)));
        }
        for (polynomial, order) in rest.irreducible_factors(budget)? {
            found.push((self.0.len(), order));
            let roots = real_roots_of(&polynomial, budget)?;
            self.0.push(Factor { polynomial, roots, is_degenerate: false, contacts: Vec::new() });
        }
        Ok(found)
    }

    /// Every real root with its factor, increasing.
    pub fn sorted(&self, budget: &Budget) -> Result<Vec<(RealAlgebraic, &Factor)>> {
        let mut all = Vec::new();
        for factor in &self.0 {
            all.extend(factor.roots.iter().map(|root| (root.clone(), factor)));
        }
        RealAlgebraic::sort_by_key(&mut all, |(root, _)| root, budget)?;
        Ok(all)
    }
}
