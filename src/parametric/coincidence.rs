//! The equations that say that two parameters reach the same point, and their elimination.

use super::RationalMap;
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::poly::{BiPoly, Gcd, IntPoly, Ring};

/// The pairs `(s, t)` with `a(s) = b(t)`, for two maps that are not constant. `t` is the outer variable.
///
/// Away from poles they are the zeros of `shared` and the finitely many common zeros of `isolated`.
pub(crate) struct Coincidence {
    /// Constant unless the two trace the same curve. It has no factor in one variable alone.
    pub shared: BiPoly,
    /// Non-zero, without a common factor.
    isolated: Vec<BiPoly>,
}

/// For each coordinate, `a(s) - b(t)` with the denominators cleared.
pub(super) fn differences(a: &RationalMap, b: &RationalMap, budget: &Budget) -> Result<Vec<BiPoly>> {
    let difference = |(x, y): (&IntPoly, &IntPoly)| {
        let row = |power| x.scale(&b.denominator().coefficient(power)) - a.denominator().scale(&y.coefficient(power));
        (0..=b.degree()).map(|power| budget.check().map(|()| row(power))).collect()
    };
    a.numerators().iter().zip(b.numerators()).map(difference).collect()
}

/// `t - s`.
pub(crate) fn diagonal() -> BiPoly {
    BiPoly::new(vec![-&IntPoly::variable(), IntPoly::one()])
}

/// For each coordinate, `(map(s) - map(t)) / (t - s)` with the denominators cleared.
fn divided_differences(map: &RationalMap, budget: &Budget) -> Result<Vec<BiPoly>> {
    differences(map, map, budget)?.iter().map(|difference| difference.cofactor_within(&diagonal(), budget)).collect()
}

/// Vanishes where a map that is not constant traces its curve a second time. Constant if it never does.
pub(super) fn retracing(map: &RationalMap, budget: &Budget) -> Result<BiPoly> {
    BiPoly::gcd_of(&divided_differences(map, budget)?, budget)
}

impl Coincidence {
    pub fn between(a: &RationalMap, b: &RationalMap, budget: &Budget) -> Result<Self> {
        Self::new(differences(a, b, budget)?, budget)
    }

    /// For one map with itself, without the trivial pairs `s = t`.
    pub fn within(map: &RationalMap, budget: &Budget) -> Result<Self> {
        Self::new(divided_differences(map, budget)?, budget)
    }

    fn new(mut equations: Vec<BiPoly>, budget: &Budget) -> Result<Self> {
        equations.retain(|equation| !equation.is_zero());
        let shared = BiPoly::gcd_of(&equations, budget)?;
        let reduce = |equation: &BiPoly| equation.cofactor_within(&shared, budget)?.without_integer_content(budget);
        Ok(Self { isolated: equations.iter().map(reduce).collect::<Result<_>>()?, shared })
    }

    /// The same pairs with `s` and `t` exchanged.
    pub fn transposed(&self) -> Self {
        Self { shared: self.shared.transposed(), isolated: self.isolated.iter().map(BiPoly::transposed).collect() }
    }

    /// For a proper plane curve with itself, with μ above 2: the quadratic in `t` whose roots are `s` and its one
    /// partner. That holds where the partner is finite and `s` is no pole.
    pub fn pair_formula(&self, budget: &Budget) -> Result<BiPoly> {
        let [first, second] = &self.isolated[..] else { return Err(Error::internal("a curve was not plane")) };
        Ok(first.subresultant(second, 1, budget)? * diagonal())
    }

    /// A non-zero polynomial in `s` that vanishes at every isolated pair. It may have other roots.
    pub fn eliminant(&self, budget: &Budget) -> Result<IntPoly> {
        if let Some(free_of_t) = self.isolated.iter().find(|equation| equation.is_constant()) {
            return Ok(free_of_t.coefficient(0));
        }
        let [first, second, third] = match &self.isolated[..] {
            [first, second] => return first.resultant(second, budget),
            [first, second, third] => [first, second, third],
            _ => return Err(Error::internal("a lone equation was not constant")),
        };
        // Each factor of the first divides at most one of the combinations, so this ends. The gcd of
        // two resultants drops most of the roots that belong to one projection only.
        let mut resultants = Vec::new();
        for multiplier in 0..first.degree() + 2 {
            let combination = second + third * BiPoly::from_integer(multiplier.into());
            resultants.extend(Some(first.resultant(&combination, budget)?).filter(|resultant| !resultant.is_zero()));
            if resultants.len() == 2 {
                break;
            }
        }
        IntPoly::gcd_of(&resultants, budget)
    }
}
