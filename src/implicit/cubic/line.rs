//! The real line through the inflections of an irreducible cubic.
//!
//! For the least real root `α` of the characteristic polynomial, `g = α·f + 6·H` is this line times two conjugate
//! lines, or for a cusp times a double line. So every simple real point of `g` is on it, and the tangent of `g`
//! there is the line itself. One cut through `g` finds such a point.

use std::array::from_fn;

use super::enclosed::simple_roots;
use super::form::{Form, Scalar, Vector, cross, moved, unit};
use super::kind::Invariants;
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::number::{Ball, Int, Rat, RatExt};
use crate::poly::{Gcd, IntPoly};
use crate::roots::{RealAlgebraic, real_roots_of};

/// The member `g` of the pencil of a cubic and its Hessian.
#[derive(Clone, Debug)]
pub(super) struct Member {
    root: RealAlgebraic,
    /// The coefficients of `g`, as linear polynomials in the root.
    form: Form<IntPoly>,
}

/// Lines `start + u·direction` of which one has a simple real point of `g`, at a finite `u`.
///
/// The points are on a conic, which has at most four real points of `g`. Of two lines through a fifth, one misses
/// the point where all three lines of `g` may meet.
fn cuts<T: Scalar>() -> impl Iterator<Item = [Vector<T>; 2]> {
    let point = |k: usize| [1, k, k * k].map(T::whole);
    (0..5).flat_map(move |k| [1, 2].map(|step| [point(k + step), point(k)]))
}

/// The product of the simple factors of a non-zero polynomial.
pub(super) fn simple_part(polynomial: &IntPoly, budget: &Budget) -> Result<IntPoly> {
    let simple = polynomial.squarefree_factors(budget)?.into_iter().find(|(_, order)| *order == 1);
    Ok(simple.map_or_else(|| IntPoly::constant(Int::ONE), |(factor, _)| factor))
}

impl Member {
    pub fn of(invariants: &Invariants, budget: &Budget) -> Result<Self> {
        let roots = real_roots_of(&invariants.characteristic(), budget)?;
        let root = roots.first().ok_or_else(|| Error::internal("a characteristic polynomial had no real root"))?;
        let coefficient =
            |place: usize| IntPoly::new(vec![&invariants.hessian.0[place] * 6, invariants.form.0[place].clone()]);
        Ok(Self { root: root.simplified(budget)?, form: Form(from_fn(coefficient)) })
    }

    /// The polynomial is monic, so a rational root is an integer.
    fn integer_form(&self) -> Option<Form<Int>> {
        self.root.rational().map(|root| self.form.map(|linear| linear.evaluate(root.numerator())))
    }

    /// The line, if it is rational, as it is for a singular cubic. Only one member holds it, so then the root is too.
    pub fn rational_line(&self, budget: &Budget) -> Result<Option<Vector<Int>>> {
        let Some(form) = self.integer_form() else { return Ok(None) };
        for cut in cuts() {
            let section = IntPoly::new(form.along(&cut).into());
            if section.degree() == 3
                && let Some(root) = real_roots_of(&simple_part(&section, budget)?, budget)?.pop()
            {
                let Some(at) = root.simplified(budget)?.rational() else { return Ok(None) };
                let line = form.tangent(&moved(&cut[0].clone().map(|c| c * at.denom()), at.numerator(), &cut[1]));
                let content = Int::gcd_of(&line, budget)?;
                return Ok(Some(line.map(|c| c / &content)));
            }
        }
        Err(Error::internal("no cut met the line of inflections"))
    }

    /// For a singular cubic: the point where the other two lines of `g` meet each other and, for a cusp, this line.
    pub fn vertex(&self, line: &Vector<Int>) -> Option<Vector<Int>> {
        // For g = l·q and l(e) ≠ 0, the second derivatives at e are l(e)·q'' + l ⊗ q'(e) + q'(e) ⊗ l. The
        // derivatives of g at e give q(e) and q'(e), and so the matrix q'' up to the factor 6·l(e)³.
        let (form, axis) = (self.integer_form()?, line.iter().position(|c| !c.is_zero())?);
        let (second, pivot) = (form.matrix_at(&unit(axis)), &line[axis]);
        let slope: Vector<Int> = from_fn(|i| &second[axis][i] * pivot * 3 - &second[axis][axis] * &line[i]);
        let entry = |i: usize, j: usize| &second[i][j] * pivot.pow(2) * 6 - &line[i] * &slope[j] - &line[j] * &slope[i];
        let rows: [Vector<Int>; 3] = from_fn(|i| from_fn(|j| entry(i, j)));
        let meetings = (0..3).map(|i| cross(&rows[i], &rows[(i + 1) % 3]));
        meetings.chain(rows.iter().map(|row| cross(row, line))).find(|point| !point.iter().all(Int::is_zero))
    }

    /// Which coefficients of the line are zero, for a smooth cubic. One is if its unit point is a simple point of `g`.
    pub fn zero_coefficients(&self, budget: &Budget) -> Result<[bool; 3]> {
        let mut zeros = [false; 3];
        for (axis, zero) in zeros.iter_mut().enumerate() {
            let vanishes =
                |other: usize| Ok(self.root.sign_of(self.form.entry([axis, axis, other]), budget)?.is_zero());
            *zero = vanishes(axis)? && !(vanishes((axis + 1) % 3)? && vanishes((axis + 2) % 3)?);
        }
        Ok(zeros)
    }

    /// Balls around a multiple of the line. `None` if the precision is too low.
    pub fn enclosed_line(&self, bits: usize, budget: &Budget) -> Result<Option<Vector<Ball>>> {
        let root = self.root.ball(bits, budget)?;
        let form = self.form.map(|linear| linear.on_ball(&root));
        for cut in cuts() {
            if let Some(at) = simple_roots(&form.along(&cut), bits, budget)?.pop() {
                return Ok(Some(form.tangent(&moved(&cut[0], &at, &cut[1]))));
            }
        }
        Ok(None)
    }
}

/// Scaled so that the first non-zero coordinate is 1.
pub(super) fn normalized(line: &Vector<Int>) -> Vector<Rat> {
    let first = line.iter().find(|c| !c.is_zero()).cloned().unwrap_or(Int::ONE);
    line.clone().map(|c| Rat::ratio(c, first.clone()))
}
