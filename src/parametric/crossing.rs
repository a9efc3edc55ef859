//! Interval Newton steps, in balls, for a transversal crossing of two plane curves.

use super::RationalMap;
use crate::number::{Ball, Dyadic};
use crate::poly::IntPoly;

/// The equations `a(s)·w_b(t) - b(t)·w_a(s) = 0` in the first two coordinates.
pub(crate) struct CrossingEquations {
    /// For each curve: `x`, `y` and `w`, and then their derivatives.
    curves: [[[IntPoly; 3]; 2]; 2],
}

impl CrossingEquations {
    pub fn new(maps: [&RationalMap; 2]) -> Self {
        let curves = maps.map(|map| {
            let parts = [&map.numerators()[0], &map.numerators()[1], map.denominator()];
            [parts.map(IntPoly::clone), parts.map(IntPoly::derivative)]
        });
        Self { curves }
    }

    /// `centre - J(region)^-1 · F(centre)`.
    fn step(&self, centre: &[Ball; 2], region: &[Ball; 2]) -> [Ball; 2] {
        let on = |side: usize, order: usize, at: &[Ball; 2]| {
            self.curves[side][order].each_ref().map(|part| part.on_ball(&at[side]))
        };
        let pair = |p: [Ball; 3], q: [Ball; 3]| [0, 1].map(|axis| &p[axis] * &q[2] - &q[axis] * &p[2]);
        let cross = |u: &[Ball; 2], v: &[Ball; 2]| &u[0] * &v[1] - &u[1] * &v[0];
        let residual = pair(on(0, 0, centre), on(1, 0, centre));
        let (by_s, by_t) = (pair(on(0, 1, region), on(1, 0, region)), pair(on(0, 0, region), on(1, 1, region)));
        let determinant = cross(&by_s, &by_t);
        [&centre[0] - cross(&residual, &by_t) / &determinant, &centre[1] - cross(&by_s, &residual) / &determinant]
    }

    /// Balls, about 2^-`bits` wide, that are proved to hold a solution near a guess in the unit
    /// square. `None` if the test fails, as it does for too few bits or a solution that is not transversal.
    pub fn prove_near(&self, guess: &[Ball; 2], bits: usize) -> Option<[Ball; 2]> {
        prove_near(|centre, region| self.step(centre, region), guess, bits)
    }
}

/// The same for any system, given its interval Newton step from a centre over a region.
pub(super) fn prove_near(
    step: impl Fn(&[Ball; 2], &[Ball; 2]) -> [Ball; 2],
    guess: &[Ball; 2],
    bits: usize,
) -> Option<[Ball; 2]> {
    let centre_of = |balls: &[Ball; 2]| balls.each_ref().map(|ball| ball.centre().with_precision(2 * bits).centre());
    let reach = Ball::exact(Dyadic::new(1, -(bits as i64)));
    let mut centre = centre_of(guess);
    for _ in 0..bits.ilog2() {
        let region = centre.each_ref().map(|ball| ball.widened(&reach));
        let image = step(&centre, &region);
        // A Newton image inside the region proves a zero there.
        if region[0].surrounds(&image[0]) && region[1].surrounds(&image[1]) {
            return Some(image);
        }
        if image.iter().any(|ball| ball.radius().is_none() || ball.midpoint().abs() > Dyadic::new(2, 0)) {
            return None;
        }
        centre = centre_of(&image);
    }
    None
}
