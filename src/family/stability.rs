//! A proof in balls that a candidate changes nothing on a bounded piece.

use super::candidates::{Factor, Loci, Role};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::number::{Ball, Dyadic, Int, IntExt, Rat, Sign, common_denominator};
use crate::parametric::{Domain, Parameters, degree_of};
use crate::poly::{BiPoly, IntPoly, Ring};
use crate::roots::{RealAlgebraic, unit_roots};

/// The precision of the attempt. Failing decides nothing.
const BITS: usize = 128;

/// The piece of a member that does not degenerate, in a family that is proper in `t`.
pub(super) struct Stability<'a> {
    /// `x`, `y` and the denominator.
    parts: &'a [BiPoly; 3],
    segment: &'a [Rat; 2],
    value: Ball,
    budget: &'a Budget,
}

/// The curve on a short range of parameters.
struct Spot {
    point: [Ball; 2],
    velocity: [Ball; 2],
}

impl<'a> Stability<'a> {
    pub fn new(
        parts: &'a [BiPoly; 3],
        segment: &'a [Rat; 2],
        value: &RealAlgebraic,
        budget: &'a Budget,
    ) -> Result<Self> {
        Ok(Self { parts, segment, value: value.ball(4 * BITS, budget)?, budget })
    }

    /// True only if the piece has the same numbers of defects and inflections at all values near this one.
    ///
    /// A contact that is not on the piece changes nothing on it. Nor does a node that passes an end, if no other parameter
    /// of the piece reaches that end's point. Where nodes merge, a meeting of two passes of the piece has both its
    /// parameters among the collisions, and it persists if it is transversal and no third pass is near.
    pub fn holds(&self, loci: &Loci, factor: &Factor) -> Result<bool> {
        let mut collisions = Vec::new();
        for contact in &factor.contacts {
            let [first, second] = contact.loci.map(|index| &loci.0[index]);
            let (a, b) = (&first.polynomial, &second.polynomial);
            if a.is_constant() || b.is_constant() {
                continue;
            }
            let places = match [first.role, second.role] {
                [Role::Node, Role::Wall] => self.partners(b)?,
                _ if a == b => self.common_roots([a, &a.derivative()])?,
                _ => self.common_roots([a, b])?,
            };
            if !places.is_empty() && [first.role, second.role] != [Role::Node; 2] {
                return Ok(false);
            }
            collisions.extend(places);
        }
        let spots = collisions.iter().map(|place| self.spot(place)).collect::<Result<Option<Vec<_>>>>()?;
        let Some(spots) = spots else { return Ok(false) };
        Ok(spots.iter().enumerate().all(|(index, spot)| {
            let meets = |other: &Spot| (0..2).all(|axis| spot.point[axis].overlaps(&other.point[axis]));
            let mut others = spots[..index].iter().chain(&spots[index + 1..]).filter(|other| meets(other));
            let crosses = |other: &Spot| {
                !(&spot.velocity[0] * &other.velocity[1] - &spot.velocity[1] * &other.velocity[0]).contains_zero()
            };
            others.next().is_none_or(crosses) && others.next().is_none()
        }))
    }

    /// The coefficients of a form of a degree at the value, in the parameter that takes the piece to [0, 1].
    fn on_unit(&self, form: &BiPoly, degree: usize) -> Result<Vec<Ball>> {
        let [from, to] = self.segment;
        let (line, scale) = common_denominator(&[from.clone(), to - from]);
        let moved = Parameters.substituted(
            form,
            degree,
            [&IntPoly::new(line).lifted(), &BiPoly::from_integer(scale)],
            self.budget,
        )?;
        moved.coefficients().iter().map(|row| self.value.horner(row.coefficients(), self.budget)).collect()
    }

    /// Balls in [0, 1] that hold every common root on the piece. At one, the squares of the two approximations add up
    /// to less than those of their errors plus 1.
    fn common_roots(&self, [first, second]: [&BiPoly; 2]) -> Result<Vec<Ball>> {
        let approximation = |polynomial: &BiPoly| rounded(&self.on_unit(polynomial, polynomial.degree())?);
        let ((a, a_error), (b, b_error)) = (approximation(first)?, approximation(second)?);
        let excess = &a * &a + &b * &b - IntPoly::constant(a_error.pow(2) + b_error.pow(2) + Int::ONE);
        if excess.is_zero() {
            return Err(Error::internal("an approximation was its own error"));
        }
        let mut cuts = unit_roots(&excess, self.budget)?;
        cuts.retain(|cut| cut.compare_rational(&Rat::ZERO).is_gt() && cut.compare_rational(&Rat::ONE).is_lt());
        let cuts: Vec<_> = [RealAlgebraic::ZERO].into_iter().chain(cuts).chain([RealAlgebraic::ONE]).collect();
        let mut places = Vec::new();
        for range in cuts.windows(2) {
            if excess.sign_at(&range[0].rational_below(&range[1], self.budget)?) == Sign::Negative {
                let [from, to] = [0, 1].map(|end| range[end].ball(BITS, self.budget).and_then(|ball| bounds(&ball)));
                places.push(Ball::spanning(&from?.0, &to?.1, 2 * BITS));
            }
        }
        Ok(places)
    }

    /// Balls that hold the other parameters of the piece that reach the point of an end, which is given as a linear form.
    fn partners(&self, end: &BiPoly) -> Result<Vec<Ball>> {
        let (degree, [x, y, w]) = (degree_of(self.parts), self.parts);
        let at_end = |part: &BiPoly| part.evaluate_form(degree, &-&end.coefficient(0), &end.coefficient(1));
        let equation =
            |part: &BiPoly| (part.scale(&at_end(w)) - w.scale(&at_end(part))).cofactor_within(end, self.budget);
        self.common_roots([&equation(x)?, &equation(y)?])
    }

    /// `None` unless the ball is interior and one coordinate is monotonic on it, so that it holds one pass.
    fn spot(&self, place: &Ball) -> Result<Option<Spot>> {
        let jet = |part: &BiPoly| -> Result<[Ball; 2]> {
            let step =
                |[value, slope]: [Ball; 2], coefficient: &Ball| [&value * place + coefficient, slope * place + value];
            Ok(self.on_unit(part, degree_of(self.parts))?.iter().rev().fold([Ball::ZERO, Ball::ZERO], step))
        };
        let [x, y, w] = self.parts.each_ref().map(jet);
        let (coordinates, [w, w_slope]) = ([x?, y?], w?);
        let velocity = coordinates.each_ref().map(|[value, slope]| slope * &w - value * &w_slope);
        let is_interior = [place.clone(), Ball::ONE - place].iter().all(|gap| gap.sign() == Some(Sign::Positive));
        let is_one_pass = is_interior && !w.contains_zero() && !velocity.iter().all(Ball::contains_zero);
        Ok(is_one_pass.then(|| Spot { point: coordinates.map(|[value, _]| value / &w), velocity }))
    }
}

/// An integer polynomial, and a bound on its distance on [0, 1] from a multiple of one with coefficients in these balls.
pub(super) fn rounded(balls: &[Ball]) -> Result<(IntPoly, Int)> {
    let sizes = balls.iter().map(Ball::midpoint).filter(|midpoint| !midpoint.is_zero());
    let shift = BITS as i64 - sizes.map(Dyadic::top_bit).max().unwrap_or(0);
    let (mut coefficients, mut error) = (Vec::new(), Int::ZERO);
    for ball in balls {
        let (low, high) = bounds(&ball.scaled(shift))?;
        let low = low.to_rational().floor();
        error += (high.to_rational().ceil() - &low).magnitude();
        coefficients.push(low);
    }
    Ok((IntPoly::new(coefficients), error))
}

fn bounds(ball: &Ball) -> Result<(Dyadic, Dyadic)> {
    ball.bounds().ok_or_else(|| Error::internal("a value had no bounds"))
}
