//! A parametrization that traces its curve once, by Lüroth's theorem.

use std::sync::Arc;

use super::RationalMap;
use super::domain::{Domain, Integers};
use super::luroth::{decomposed, proper_parameter};
use crate::branch::{Parameter, PointClass};
use crate::budget::Budget;
use crate::error::Result;
use crate::number::Accuracy;
use crate::poly::{IntPoly, Ring};
use crate::roots::{Algebraic, all_roots_of};

/// A curve as `map(u)` after `u = substitution[0](t) / substitution[1](t)`.
///
/// The substitution is `t` itself for a proper curve. Its numerator has the higher degree, so it fixes ∞.
#[derive(Clone, Debug)]
pub(crate) struct Proper {
    pub map: RationalMap,
    pub substitution: [IntPoly; 2],
}

/// A value of the proper parameter; `None` is ∞.
pub(super) type ProperParameter = Option<Algebraic>;

impl Proper {
    /// For a map that is not constant.
    pub fn of(map: &RationalMap, budget: &Budget) -> Result<Self> {
        let parts: Vec<IntPoly> = map.homogeneous().cloned().collect();
        let Some([top, bottom]) = proper_parameter(&Integers, &parts, budget)? else {
            return Ok(Self { map: map.clone(), substitution: [IntPoly::variable(), IntPoly::one()] });
        };
        let top = (top.scale(&bottom.leading()) - bottom.scale(&top.coefficient(bottom.degree()))).primitive(budget)?;
        let substitution = [top, bottom];
        let mut parts = decomposed(&Integers, &parts, &substitution, budget)?;
        let denominator = parts.pop().unwrap_or(IntPoly::ZERO);
        Ok(Self { map: RationalMap::new(parts, denominator, budget)?, substitution })
    }

    pub fn tracing_index(&self) -> usize {
        self.substitution[0].degree()
    }

    /// The name under which the proper parameter is printed.
    pub fn name(&self) -> &'static str {
        if self.tracing_index() == 1 { "t" } else { "u" }
    }

    /// The points at the roots of a square-free polynomial in the proper parameter.
    pub(super) fn points_at(&self, polynomial: IntPoly) -> PointClass {
        let [x, y] = [0, 1].map(|axis| self.map.numerators()[axis].clone());
        PointClass { polynomial, coordinates: [x, y, self.map.denominator().clone()] }
    }

    /// The same curve in the reciprocal of the proper parameter, whose 0 is our ∞.
    pub(super) fn reciprocal(&self, budget: &Budget) -> Result<Self> {
        let map = self.map.composed([&IntPoly::one(), &IntPoly::variable()], budget)?;
        Ok(Self { map, substitution: self.substitution.clone() })
    }
}

/// The caller's parameters that give values of the proper one. Conjugate values share one root isolation.
pub(super) struct Preimages<'a> {
    curve: &'a Proper,
    known: Vec<Fibres>,
}

/// The roots of one polynomial, each with its preimages.
struct Fibres {
    polynomial: Arc<IntPoly>,
    values: Vec<Algebraic>,
    preimages: Vec<Vec<Algebraic>>,
}

impl Fibres {
    fn new(polynomial: Arc<IntPoly>, [top, bottom]: &[IntPoly; 2], budget: &Budget) -> Result<Self> {
        let values = all_roots_of(&polynomial, budget)?;
        let mut preimages = vec![Vec::new(); values.len()];
        for root in
            all_roots_of(&Integers.substituted(&polynomial, polynomial.degree(), [top, bottom], budget)?, budget)?
        {
            let image = Algebraic::select(&values, budget, |bits| root.value(top, bottom).ball(bits, budget))?;
            preimages[image].push(root);
        }
        Ok(Self { polynomial, values, preimages })
    }
}

impl<'a> Preimages<'a> {
    pub fn new(curve: &'a Proper) -> Self {
        Self { curve, known: Vec::new() }
    }

    /// The distinct finite ones.
    pub fn of(&mut self, value: &ProperParameter, budget: &Budget) -> Result<Vec<Algebraic>> {
        let Some(value) = value else { return all_roots_of(&self.curve.substitution[1], budget) };
        if self.curve.tracing_index() == 1 {
            return Ok(vec![value.clone()]);
        }
        let polynomial = value.polynomial();
        let index = self.known.iter().position(|known| known.polynomial == polynomial).unwrap_or(self.known.len());
        if index == self.known.len() {
            self.known.push(Fibres::new(polynomial, &self.curve.substitution, budget)?);
        }
        let Fibres { values, preimages, .. } = &self.known[index];
        Ok(preimages[Algebraic::select(values, budget, |bits| value.ball(bits, budget))?].clone())
    }

    /// Those of several values: real, then complex, then ∞.
    pub fn parameters(
        &mut self,
        values: impl IntoIterator<Item = ProperParameter>,
        accuracy: Accuracy,
        budget: &Budget,
    ) -> Result<Vec<Parameter>> {
        let (mut roots, mut infinite) = (Vec::new(), None);
        for value in values {
            roots.extend(self.of(&value, budget)?);
            infinite = infinite.or(value.is_none().then_some(Parameter::Infinite));
        }
        let number = |root: Algebraic| match root {
            Algebraic::Real(real) => Algebraic::Real(real.simplified_if_small(budget)?).number(accuracy, budget),
            other => other.number(accuracy, budget),
        };
        let mut numbers = roots.into_iter().map(number).collect::<Result<Vec<_>>>()?;
        numbers.sort_by(|a, b| b.is_real().cmp(&a.is_real()).then(a.re().lo().total_cmp(&b.re().lo())));
        Ok(numbers.into_iter().map(Parameter::Finite).chain(infinite).collect())
    }
}
