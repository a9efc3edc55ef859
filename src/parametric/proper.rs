//! A parametrization that traces its curve once, by Lüroth's theorem.

use std::sync::Arc;

use super::RationalMap;
use super::coincidence::{Coincidence, diagonal};
use crate::branch::{Parameter, PointClass};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::number::{Accuracy, Int, Rat, common_denominator};
use crate::poly::{IntPoly, Poly, Ring};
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
        let shared = Coincidence::within(map, budget)?.shared;
        if shared.is_constant() {
            return Ok(Self { map: map.clone(), substitution: [IntPoly::variable(), IntPoly::one()] });
        }
        // With the diagonal this is A(s)B(t) - A(t)B(s), so its coefficients span A and B. The top one
        // is a multiple of the member of lower degree.
        let relation = shared * diagonal();
        let bottom = relation.leading().primitive(budget)?;
        let top = relation.coefficients().iter().max_by_key(|row| row.degree()).cloned().unwrap_or(IntPoly::ZERO);
        let top = (top.scale(&bottom.leading()) - bottom.scale(&top.coefficient(bottom.degree()))).primitive(budget)?;
        let substitution = [top, bottom];
        let degree = map.degree() / substitution[0].degree().max(1);
        let forms =
            map.homogeneous().map(|part| as_form(part, degree, &substitution, budget)).collect::<Result<Vec<_>>>()?;
        let integers = common_denominator(&forms.concat()).0;
        let mut parts: Vec<IntPoly> = integers.chunks(degree + 1).map(|part| IntPoly::new(part.to_vec())).collect();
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
        for root in all_roots_of(&polynomial.lifted().evaluate_form(polynomial.degree(), top, bottom), budget)? {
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

/// The `c` with `part = Σ c[i] · top^i · bottom^(degree - i)`. The terms have distinct degrees.
fn as_form(part: &IntPoly, degree: usize, [top, bottom]: &[IntPoly; 2], budget: &Budget) -> Result<Vec<Rat>> {
    let rational = |polynomial: &IntPoly| -> Poly<Rat> { polynomial.map(|c: &Int| c.clone().into()) };
    let (mut rest, mut form) = (rational(part), vec![Rat::ZERO; degree + 1]);
    for power in (0..=degree).rev() {
        budget.check()?;
        let term = rational(&(top.power(power) * bottom.power(degree - power)));
        form[power] = rest.coefficient(term.degree()) / term.leading();
        rest = rest - term.scale(&form[power]);
    }
    if rest.is_zero() { Ok(form) } else { Err(Error::internal("a curve was not a function of its proper parameter")) }
}
