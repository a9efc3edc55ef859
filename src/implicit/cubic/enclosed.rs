//! Real roots of polynomials whose coefficients are balls. Every answer holds for each polynomial in the balls.

use crate::budget::Budget;
use crate::error::Result;
use crate::number::{Ball, Sign};
use crate::poly::IntPoly;
use crate::roots::real_roots_of;

fn value(coefficients: &[Ball], at: &Ball) -> Ball {
    coefficients.iter().rev().fold(Ball::ZERO, |sum, coefficient| sum * at + coefficient)
}

fn derivative(coefficients: &[Ball]) -> Vec<Ball> {
    coefficients.iter().enumerate().skip(1).map(|(power, c)| c * Ball::from_integer(power)).collect()
}

/// Disjoint balls, increasing, that each hold a simple real root. All such roots appear once the coefficients are
/// narrow enough.
///
/// The roots of the midpoints' polynomial are guesses. An interval Newton step that lands inside its start proves one.
pub(super) fn simple_roots(coefficients: &[Ball], bits: usize, budget: &Budget) -> Result<Vec<Ball>> {
    let midpoints = coefficients.iter().map(Ball::midpoint);
    let Some(top) = midpoints.clone().filter(|c| !c.is_zero()).map(|c| c.top_bit()).max() else {
        return Ok(Vec::new());
    };
    let rounded: IntPoly = midpoints.map(|c| c.clone().scaled(bits as i64 - top).to_rational().trunc()).collect();
    let (slope, mut roots) = (derivative(coefficients), Vec::<Ball>::new());
    for guess in real_roots_of(&rounded, budget)? {
        let centre = guess.ball(bits, budget)?.centre();
        let residual = value(coefficients, &centre);
        let start =
            centre.widened(&(&residual / value(&slope, &centre)).scaled(2)).widened(&Ball::ONE.scaled(-(bits as i64)));
        let start = start.widened(&centre.scaled(-(bits as i64)));
        let root = centre - residual / value(&slope, &start);
        if start.surrounds(&root) && roots.last().is_none_or(|last| (&root - last).sign() == Some(Sign::Positive)) {
            roots.push(root);
        }
    }
    Ok(roots)
}

/// The Sturm sequence of a polynomial whose roots are all real and simple, so that each degree occurs.
pub(super) struct SturmSequence(Vec<Vec<Ball>>);

impl SturmSequence {
    pub fn of(coefficients: &[Ball]) -> Self {
        let mut rows = vec![coefficients.to_vec(), derivative(coefficients)];
        while let [.., dividend, divisor] = rows.as_slice()
            && let [lower @ .., leading] = divisor.as_slice()
            && !lower.is_empty()
        {
            let mut rest: Vec<Ball> = dividend.iter().map(|c| -c).collect();
            while rest.len() > lower.len()
                && let Some(top) = rest.pop()
            {
                let factor = top / leading;
                rest.iter_mut().rev().zip(lower.iter().rev()).for_each(|(c, d)| *c = &*c - &factor * d);
            }
            rows.push(rest);
        }
        Self(rows)
    }

    /// The number of roots above a number that is no root. `None` if the balls do not show it.
    ///
    /// Where an inner member vanishes its neighbours have opposite signs, so its own sign is not needed between them.
    pub fn roots_above(&self, at: &Ball) -> Option<usize> {
        let signs: Vec<Sign> = self.0.iter().map(|row| value(row, at).sign().unwrap_or(Sign::Zero)).collect();
        let is_known = !signs.first()?.is_zero()
            && !signs.last()?.is_zero()
            && signs.windows(3).all(|three| !three[1].is_zero() || three[0].opposes(three[2]));
        is_known.then(|| Sign::variations(signs))
    }
}
