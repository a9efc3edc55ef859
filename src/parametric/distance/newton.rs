//! Interval Newton steps, in balls, for a simple critical point of the distance between two arcs without poles.

use crate::budget::Budget;
use crate::error::Result;
use crate::number::{Ball, Sign};
use crate::parametric::RationalMap;
use crate::parametric::crossing::prove_near;
use crate::poly::IntPoly;

/// Half the gradient of the squared distance.
pub(crate) struct Gradient {
    /// For each arc, its homogeneous coordinates with their first three derivatives.
    arcs: [Vec<[IntPoly; 4]>; 2],
}

/// What a box of parameters is proved to hold.
pub(crate) enum Critical {
    NoMinimum,
    /// Just one critical point, a strict minimum within these balls.
    Minimum([Ball; 2]),
}

/// For each coordinate, its value and its first two derivatives.
type Jet = Vec<[Ball; 3]>;

fn sum(terms: impl Iterator<Item = Ball>) -> Ball {
    terms.fold(Ball::ZERO, |sum, term| sum + term)
}

impl Gradient {
    pub fn new(maps: [&RationalMap; 2]) -> Self {
        let derived =
            |part: &IntPoly| [0, 1, 2, 3].map(|order| (0..order).fold(part.clone(), |part, _| part.derivative()));
        Self { arcs: maps.map(|map| map.homogeneous().map(derived).collect()) }
    }

    fn jets(&self, at: &[Ball; 2]) -> [Jet; 2] {
        [0, 1].map(|side| {
            // The mean value form, since large coefficients that cancel would widen a plain evaluation.
            let (whole, centre) = (&at[side], at[side].centre());
            let on = |part: &[IntPoly; 4]| {
                [0, 1, 2].map(|order| part[order].on_ball(&centre) + part[order + 1].on_ball(whole) * (whole - &centre))
            };
            let (weight, numerators) =
                self.arcs[side].split_last().map_or(([Ball::UNBOUNDED; 3], &[][..]), |(last, rest)| (on(last), rest));
            let quotient = |[top, first, second]: [Ball; 3]| {
                let value = top / &weight[0];
                let rate = (first - &value * &weight[1]) / &weight[0];
                let bend = (second - (&rate * &weight[1]).scaled(1) - &value * &weight[2]) / &weight[0];
                [value, rate, bend]
            };
            numerators.iter().map(on).map(quotient).collect()
        })
    }

    /// The entries by s twice, by s and t, and by t twice, and the determinant.
    fn hessian(&self, at: &[Ball; 2]) -> [Ball; 4] {
        let [first, second] = self.jets(at);
        let axes = || first.iter().zip(&second);
        let by_s = sum(axes().map(|(a, b)| a[1].square() + (&a[0] - &b[0]) * &a[2]));
        let by_t = sum(axes().map(|(a, b)| b[1].square() + (&b[0] - &a[0]) * &b[2]));
        let mixed = Ball::ZERO - sum(axes().map(|(a, b)| &a[1] * &b[1]));
        let determinant = &by_s * &by_t - mixed.square();
        [by_s, mixed, by_t, determinant]
    }

    fn value(&self, at: &[Ball; 2]) -> [Ball; 2] {
        let [first, second] = self.jets(at);
        let axes = || first.iter().zip(&second);
        [sum(axes().map(|(a, b)| (&a[0] - &b[0]) * &a[1])), sum(axes().map(|(a, b)| (&b[0] - &a[0]) * &b[1]))]
    }

    fn step(&self, centre: &[Ball; 2], region: &[Ball; 2]) -> [Ball; 2] {
        let ([along_s, along_t], [by_s, mixed, by_t, determinant]) = (self.value(centre), self.hessian(region));
        [
            &centre[0] - (&by_t * &along_s - &mixed * &along_t) / &determinant,
            &centre[1] - (&by_s * &along_t - &mixed * &along_s) / &determinant,
        ]
    }

    /// `None` if undecided. Every critical point of the region lies in its Newton image.
    pub fn examine(&self, region: &[Ball; 2]) -> Option<Critical> {
        if !self.value(region).iter().all(Ball::contains_zero) {
            return Some(Critical::NoMinimum);
        }
        let [by_s, _, _, determinant] = self.hessian(region);
        let image = self.step(&region.each_ref().map(Ball::centre), region);
        let is_impossible = [&by_s, &determinant].iter().any(|value| value.sign() == Some(Sign::Negative));
        if is_impossible || (0..2).any(|side| !image[side].overlaps(&region[side])) {
            return Some(Critical::NoMinimum);
        }
        let is_convex = [&by_s, &determinant].iter().all(|value| value.sign() == Some(Sign::Positive));
        (is_convex && (0..2).all(|side| region[side].surrounds(&image[side]))).then_some(Critical::Minimum(image))
    }

    /// Balls about 2^-`bits` wide around the one critical point of a region, or else the known ones.
    pub fn narrow(&self, region: &[Ball; 2], known: &mut [Ball; 2], bits: usize, budget: &Budget) -> Result<[Ball; 2]> {
        budget.check()?;
        let found = prove_near(|centre, region| self.step(centre, region), known, bits);
        if let Some(found) = found.filter(|found| (0..2).all(|side| region[side].surrounds(&found[side]))) {
            *known = found;
        }
        Ok(known.clone().map(|ball| ball.with_precision(2 * bits)))
    }

    pub fn distance(&self, at: &[Ball; 2]) -> Ball {
        let [first, second] = self.jets(at);
        sum(first.iter().zip(&second).map(|(a, b)| (&a[0] - &b[0]).square())).sqrt()
    }
}
