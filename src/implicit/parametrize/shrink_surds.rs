//! A greedy search for a short parametrization over a quadratic field. Nothing here affects its truth.

use super::surd::Surds;
use crate::budget::Budget;
use crate::error::Result;
use crate::number::{Int, IntExt, Rat, RatExt};
use crate::poly::{FieldElement, FieldPoly, Gcd, IntPoly, Ring};

/// A numerator and a denominator.
type Quotient = [FieldPoly; 2];

enum Move {
    Translate(FieldElement),
    Scale(FieldElement),
}

fn inverted(pair: &Quotient) -> Quotient {
    pair.each_ref().map(|part| part.reversed(pair[0].degree().max(pair[1].degree())))
}

/// The multiple with coprime integers, whose denominator leads with a positive one.
fn primitive(pair: &Quotient, budget: &Budget) -> Result<Quotient> {
    let (integral, denominator) = (pair[0].shifted_up(pair[1].degree() + 1) + &pair[1]).cleared();
    let content = Int::gcd_of(integral.coefficients().iter().flat_map(IntPoly::coefficients), budget)?;
    let factor = Rat::ratio(denominator * pair[1].leading().numerator().leading().signum(), content).into();
    Ok(pair.each_ref().map(|part| part.scale(&factor)))
}

impl Surds {
    /// About the printed length of an integral quotient, in bits of a number.
    fn length(&self, pair: &Quotient) -> usize {
        let terms = pair.iter().flat_map(FieldPoly::coefficients);
        let terms = terms.flat_map(|value| value.numerator().coefficients().iter().zip([0, 25 + self.radicand.bits()]));
        terms.filter(|(number, _)| !number.is_zero()).map(|(number, root)| 16 + number.bits() + root).sum()
    }

    /// The shortest of a few multiples.
    fn tidied(&self, pair: &Quotient, budget: &Budget) -> Result<Quotient> {
        let mut best = primitive(pair, budget)?;
        for value in [pair[1].leading(), self.element([Int::ZERO, Int::ONE])] {
            let conjugate = self.element([value.numerator().coefficient(0), -value.numerator().coefficient(1)]);
            let other = primitive(&pair.each_ref().map(|part| part.scale(&conjugate)), budget)?;
            if self.length(&other) < self.length(&best) {
                best = other;
            }
        }
        Ok(best)
    }

    /// `x` and `y` in lowest terms from `(X : Y : W)`, after a change of parameter.
    pub fn shortened(&self, [x, y, w]: &[FieldPoly; 3], budget: &Budget) -> Result<[Quotient; 2]> {
        let lowest = |top: &FieldPoly| {
            let common = top.gcd(w, budget)?;
            self.tidied(&[top.cofactor_within(&common, budget)?, w.cofactor_within(&common, budget)?], budget)
        };
        let element = |parts: [i8; 2]| self.element(parts.map(Int::from));
        let shifts = [[1, 0], [-1, 0], [0, 1], [0, -1]].map(element).map(Move::Translate);
        let scalings = [[2, 0], [0, 1], [1, 1]].map(element).map(Move::Scale);
        let moved = |pair: &Quotient, step: &Move, is_inverted: bool| {
            let [top, bottom] = (if is_inverted { inverted(pair) } else { pair.clone() }).map(|part| match step {
                Move::Translate(offset) => part.translated(offset, budget),
                Move::Scale(factor) => {
                    let powers = std::iter::successors(Some(FieldElement::one()), |power| Some(power * factor));
                    Ok(part.coefficients().iter().zip(powers).map(|(value, power)| value * power).collect())
                }
            });
            self.tidied(&[top?, bottom?], budget)
        };
        let length = |[x, y]: &[Quotient; 2]| self.length(x) + self.length(y);
        let mut best = [lowest(x)?, lowest(y)?];
        loop {
            let (start, before) = (best.clone(), length(&best));
            for (step, is_inverted) in shifts.iter().chain(&scalings).flat_map(|step| [(step, false), (step, true)]) {
                budget.check()?;
                let next = [moved(&start[0], step, is_inverted)?, moved(&start[1], step, is_inverted)?];
                if length(&next) < length(&best) {
                    best = next;
                }
            }
            if length(&best) == before {
                return Ok(best);
            }
        }
    }
}
