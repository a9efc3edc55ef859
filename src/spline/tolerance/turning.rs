//! Whether two directions of a tight stretch are more than a right angle apart.

use super::near_cusps::Piece;
use crate::error::Result;
use crate::number::{Int, RatExt, Sign};
use crate::parametric::{along, in_parameter, sorted_unit_roots};
use crate::poly::{BiPoly, IntPoly, Ring};
use crate::roots::{RealAlgebraic, sign_changes_in_unit, unit_roots};
use crate::spline::exact::{any_obtuse, hodograph};
use crate::spline::spans::Spline;

impl Spline<'_> {
    /// For pieces with rational ends.
    ///
    /// Where the radius is small the curve changes side only at a knot or a stop. So in a plane the leftmost and the
    /// rightmost direction are among those at the pieces' ends and stops. In space they may lie anywhere.
    pub(super) fn turns_far(&self, pieces: &[Piece]) -> Result<bool> {
        let (mut directions, mut velocities) = (Vec::new(), Vec::new());
        for piece in pieces {
            self.add_landmark_directions(piece, &mut directions)?;
            velocities.push(self.exact(piece.span)?.map.velocity(self.budget)?);
        }
        if !self.axes.planar {
            return Ok(any_obtuse([&directions; 2], self.budget)? || self.turns_far_in_space(pieces, &velocities)?);
        }
        // This is an order if all are within a right angle of the first, and otherwise that one settles it.
        let [x, y] = self.axes.first_two();
        let order = |a: &&Vec<Int>, b: &&Vec<Int>| (&a[y] * &b[x]).cmp(&(&a[x] * &b[y]));
        let outermost = [directions.first(), directions.iter().min_by(order), directions.iter().max_by(order)];
        let outermost: Vec<Vec<Int>> = outermost.into_iter().flatten().cloned().collect();
        if any_obtuse([&outermost; 2], self.budget)? {
            return Ok(true);
        }
        // A piece can turn all the way round between its landmarks.
        for direction in &outermost {
            for (piece, rates) in pieces.iter().zip(&velocities) {
                let rate = rates.iter().zip(direction).fold(IntPoly::ZERO, |sum, (rate, part)| sum + rate.scale(part));
                if self.falls_below_zero(&rate, &piece.range)? {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    fn turns_far_in_space(&self, pieces: &[Piece], velocities: &[Vec<IntPoly>]) -> Result<bool> {
        // A tight piece is a tiny part of its span, and has a far narrower cone of directions.
        let cone = |(piece, rates): (&Piece, &Vec<IntPoly>)| match piece.range.each_ref().map(RealAlgebraic::rational) {
            [Some(from), Some(to)] if from < to => {
                let part = self.exact(piece.span)?.map.restricted(&from, &to, self.budget)?;
                hodograph(&part.velocity(self.budget)?, self.budget)
            }
            _ => hodograph(rates, self.budget),
        };
        let cones = pieces.iter().zip(velocities).map(cone).collect::<Result<Vec<_>>>()?;
        for (a, b) in (0..pieces.len()).flat_map(|b| (0..=b).map(move |a| (a, b))) {
            if any_obtuse([&cones[a], &cones[b]], self.budget)? {
                let terms = velocities[a].iter().zip(&velocities[b]);
                let cosine = terms.fold(BiPoly::ZERO, |sum, (s, t)| sum + in_parameter(s, 0) * in_parameter(t, 1));
                if self.falls_below_zero_on_box(&cosine, [&pieces[a].range, &pieces[b].range])? {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    /// Between the cuts in the first parameter, no zero in the second meets another or a side of the box. So the
    /// signs along one sample line are those of its whole strip.
    fn falls_below_zero_on_box(&self, polynomial: &BiPoly, [own, other]: [&[RealAlgebraic; 2]; 2]) -> Result<bool> {
        let (budget, curve) = (self.budget, polynomial.squarefree_part(self.budget)?);
        let mut events = vec![polynomial.content(budget)?, curve.resultant(&curve.derivative(), budget)?];
        events.extend(other.iter().filter_map(RealAlgebraic::rational).map(|end| along(&curve, 0, &end)));
        events.extend(own.iter().map(|end| IntPoly::clone(&end.polynomial())));
        for strip in sorted_unit_roots(&events, budget)?.windows(2) {
            if strip[0].compare(&own[0], budget)?.is_ge()
                && strip[1].compare(&own[1], budget)?.is_le()
                && self.falls_below_zero(&along(polynomial, 1, &strip[0].rational_below(&strip[1], budget)?), other)?
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn falls_below_zero(&self, polynomial: &IntPoly, range: &[RealAlgebraic; 2]) -> Result<bool> {
        Ok(range[0].signs_around(polynomial, self.budget)?[1] == Sign::Negative
            || self.changes_sign(polynomial, range)?)
    }

    /// The directions at a piece's ends, which are rational, and at its stops, or within 2^-64 of those.
    fn add_landmark_directions(&self, Piece { span, range }: &Piece, directions: &mut Vec<Vec<Int>>) -> Result<()> {
        let (motion, budget) = (self.exact(*span)?.motion(self.budget)?, self.budget);
        let mut landmarks = vec![(range[0].clone(), 1)];
        for stop in unit_roots(&motion.speed, budget)? {
            if stop.compare(&range[0], budget)?.is_gt() && stop.compare(&range[1], budget)?.is_lt() {
                landmarks.push((stop, 1));
            }
        }
        landmarks.push((range[1].clone(), 0));
        let degree = motion.tangent.iter().map(IntPoly::degree).max().unwrap_or(0);
        for (landmark, side) in landmarks {
            let backwards = landmark.signs_around(&motion.speed, budget)?[side] == Sign::Negative;
            let at = match landmark.rational() {
                Some(at) => at,
                None => landmark.ball(64, budget)?.midpoint().to_rational(),
            };
            let heading = |part: &IntPoly| {
                part.evaluate_form(degree, at.numerator(), at.denom()) * Int::from(if backwards { -1 } else { 1 })
            };
            directions.push(motion.tangent.iter().map(heading).collect());
        }
        Ok(())
    }

    pub(super) fn changes_sign(&self, polynomial: &IntPoly, [from, to]: &[RealAlgebraic; 2]) -> Result<bool> {
        for root in if polynomial.is_zero() { Vec::new() } else { sign_changes_in_unit(polynomial, self.budget)? } {
            if root.compare(from, self.budget)?.is_gt() && root.compare(to, self.budget)?.is_lt() {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
