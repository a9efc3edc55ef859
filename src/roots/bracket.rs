//! An interval around one simple root, and its refinement.

use crate::budget::Budget;
use crate::error::Result;
use crate::number::{Ball, Dyadic, Int, IntExt, Sign};
use crate::poly::IntPoly;

/// An open interval on one side of zero that holds exactly one root, a simple one, and whose ends
/// are not roots. Or, once the root is hit exactly, that number twice.
#[derive(Clone, Debug)]
pub(super) struct Bracket {
    pub lower: Dyadic,
    pub upper: Dyadic,
    /// The polynomial's sign between `lower` and the root.
    pub sign_below: Sign,
    /// The next step tries to gain this many bits.
    ambition: usize,
    /// The bits that evaluation near the root has been seen to lose.
    guard: usize,
}

impl Bracket {
    pub fn new(lower: Dyadic, upper: Dyadic, sign_below: Sign) -> Self {
        Self { lower, upper, sign_below, ambition: 2, guard: 32 }
    }

    pub fn is_exact(&self) -> bool {
        self.lower == self.upper
    }

    /// The width is below 2^-(this) of the root's absolute value, if this is positive.
    pub fn relative_bits(&self) -> i64 {
        let nearer = if self.lower.sign() == Sign::Negative { &self.upper } else { &self.lower };
        match &self.upper - &self.lower {
            width if width.is_zero() => i64::MAX,
            _ if nearer.is_zero() => 0,
            width => nearer.top_bit() - 1 - width.top_bit(),
        }
    }

    /// Narrows the interval to `bits` [relative bits](Self::relative_bits).
    ///
    /// This is Abbott's quadratic interval refinement: the secant form of Newton's step picks one of
    /// `2^ambition` parts, and two proved signs confirm it. A hit squares the number of parts, and a
    /// miss falls back towards bisection. At high precision the interval Newton operator takes over.
    pub fn refine(&mut self, polynomial: &IntPoly, bits: usize, budget: &Budget) -> Result<()> {
        let missing = |bracket: &Self| (bits as i64).saturating_sub(bracket.relative_bits());
        let mut ends: Option<[Ball; 2]> = None;
        while missing(self) > 0 {
            budget.check()?;
            if self.relative_bits() >= 256 && self.newton_step(polynomial, bits) {
                ends = None;
                continue;
            }
            let gain =
                if self.relative_bits() > 0 { self.ambition.min(missing(self) as usize + 1) } else { self.ambition };
            let [low, high] = match ends.take() {
                Some(ends) => ends,
                None => [self.lower.clone(), self.upper.clone()].map(|end| self.value(polynomial, &end, gain)),
            };
            ends = Some(self.secant_step(polynomial, [low, high], gain));
        }
        Ok(())
    }

    /// Cuts at the grid point nearest the secant's zero, and then at its neighbour on the root's side.
    /// Takes and returns the values at the two ends.
    fn secant_step(&mut self, polynomial: &IntPoly, mut ends: [Ball; 2], gain: usize) -> [Ball; 2] {
        let part = (&self.upper - &self.lower).scaled(-(gain as i64));
        let [low, high] = ends.each_ref().map(|value| value.centre().abs().with_precision(gain + 8));
        let share = (&low / (&low + high)).scaled(gain as i64 + 1);
        let nearest = (share.midpoint().mantissa.shifted(share.midpoint().exponent) + 1u8) >> 1;
        let index = nearest.clamp(Int::ONE, (Int::ONE << gain) - 1u8);
        let mut cut = &self.lower + &part * Dyadic::from(index);
        for _ in 0..2 {
            if cut <= self.lower || cut >= self.upper {
                break;
            }
            let value = self.value(polynomial, &cut, gain);
            let side = self.cut(&cut, value.midpoint().sign());
            ends[side] = value;
            cut = if side == 0 { cut + &part } else { cut - &part };
        }
        self.ambition = if &self.upper - &self.lower <= part { 2 * gain } else { (gain / 2).max(1) };
        ends
    }

    /// Intersects with `m - f(m) / f'(interval)`, which holds the root by the mean value theorem.
    /// Returns whether that gained half as many bits again, or reached `bits`.
    fn newton_step(&mut self, polynomial: &IntPoly, bits: usize) -> bool {
        let known = self.relative_bits();
        let aim = (2 * known as usize).min(bits + 8);
        let whole = Ball::spanning(&self.lower, &self.upper, aim - known as usize + self.guard + 32);
        let middle = Ball::exact((&self.lower + &self.upper).scaled(-1)).with_precision(aim + self.guard + 32);
        let image = &middle - polynomial.on_ball(&middle) / polynomial.derivative().on_ball(&whole);
        if let Some((lower, upper)) = image.bounds() {
            // One more unit on each side keeps the root strictly inside.
            let unit = Dyadic::new(1, self.upper.top_bit() - aim as i64);
            self.lower = (lower.floor_at(unit.exponent) - &unit).max(self.lower.clone());
            self.upper = (upper.ceil_at(unit.exponent) + &unit).min(self.upper.clone());
        }
        self.relative_bits() >= (known + known / 2).min(bits as i64)
    }

    /// Moves one end to `at`, where the polynomial has `sign`, and returns which end that was.
    pub fn cut(&mut self, at: &Dyadic, sign: Sign) -> usize {
        if sign != -self.sign_below {
            self.lower = at.clone().reduced();
        }
        if sign != self.sign_below {
            self.upper = at.clone().reduced();
        }
        usize::from(sign != self.sign_below)
    }

    /// A ball around the value whose sign is certain, and that is accurate enough for the step after
    /// one of `gain` bits. Once the precision covers every bit, the ball is exact.
    fn value(&mut self, polynomial: &IntPoly, at: &Dyadic, gain: usize) -> Ball {
        let wanted = 2 * gain + 4;
        let exact_bits =
            polynomial.height() + polynomial.degree() * at.mantissa.bits().max(at.exponent.unsigned_abs() as usize);
        let mut guard = self.guard;
        loop {
            let precision = at.mantissa.bits() + wanted + guard;
            let value = polynomial.on_ball(&Ball::exact(at.clone()).with_precision(if precision < exact_bits {
                precision
            } else {
                0
            }));
            if value.midpoint().is_zero() && value.sign().is_some() {
                return value;
            }
            if value.sign().is_some() && value.radius_bit() <= value.midpoint().top_bit() - wanted as i64 {
                self.guard = guard;
                return value;
            }
            guard *= 2;
        }
    }
}
