//! An interval around one simple root, and its refinement.

use super::guess::guess_bounds;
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
    has_guessed: bool,
}

impl Bracket {
    pub fn new(lower: Dyadic, upper: Dyadic, sign_below: Sign) -> Self {
        Self { lower, upper, sign_below, ambition: 2, guard: 24, has_guessed: false }
    }

    /// The bracket of the opposite root of an even or an odd polynomial.
    pub fn mirrored(&self, is_odd: bool) -> Self {
        let sign_below = if is_odd { self.sign_below } else { -self.sign_below };
        Self { lower: -&self.upper, upper: -&self.lower, sign_below, ..*self }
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
    /// A guess in doubles, confirmed by two proved signs, comes first. The rest is Abbott's quadratic
    /// interval refinement: the secant form of Newton's step picks one of `2^ambition` parts, and two
    /// proved signs confirm it. A hit squares the number of parts, and a miss falls back towards
    /// bisection. At high precision the interval Newton operator takes over.
    pub fn refine(&mut self, polynomial: &IntPoly, bits: usize, budget: &Budget) -> Result<()> {
        let mut ends: [Option<Dyadic>; 2] = [None, None];
        loop {
            let known = self.relative_bits();
            if known >= bits as i64 {
                return Ok(());
            }
            budget.check()?;
            let missing = (bits as i64 - known) as usize;
            if !std::mem::replace(&mut self.has_guessed, true) {
                let guess = guess_bounds(polynomial, [&self.lower, &self.upper], self.sign_below);
                for cut in guess.iter().flatten() {
                    self.cut_by_value(polynomial, cut, bits.saturating_sub(36).min(44), &mut ends, budget)?;
                }
                if ends.iter().all(Option::is_some) {
                    self.ambition = (self.relative_bits().min(64) - 6).max(2) as usize;
                }
            } else if known >= 256 && self.newton_step(polynomial, bits, budget)? {
                ends = [None, None];
            } else {
                let gain = if known > 0 { self.ambition.min(missing + 1) } else { self.ambition };
                let next_gain = if known > 0 { (2 * gain).min(missing + 2 - gain) } else { 2 * gain };
                self.secant_step(polynomial, &mut ends, [gain, next_gain], budget)?;
            }
        }
    }

    /// Cuts at the grid point nearest the secant's zero, and then at its neighbour on the root's side.
    /// `ends` keeps the values at the two ends, accurate enough for a step of the next gain.
    fn secant_step(
        &mut self,
        polynomial: &IntPoly,
        ends: &mut [Option<Dyadic>; 2],
        [gain, next_gain]: [usize; 2],
        budget: &Budget,
    ) -> Result<()> {
        let (lower, upper) = (self.lower.clone(), self.upper.clone());
        let mut size = |side: usize, at: Dyadic| -> Result<Dyadic> {
            let value = ends[side].take().map_or_else(|| self.value(polynomial, &at, gain, budget), Ok)?;
            Ok(ends[side].insert(value).abs())
        };
        let (low, high) = (size(0, lower)?, size(1, upper)?);
        let last_bit = low.top_bit().max(high.top_bit()) - gain as i64 - 8;
        let [low, high] = [low, high].map(|size| size.mantissa.shifted(size.exponent - last_bit));
        let nearest = ((&low << (gain + 1)) / (low + high) + 1u8) >> 1;
        let index = nearest.clamp(Int::ONE, (Int::ONE << gain) - 1u8);
        let part = (&self.upper - &self.lower).scaled(-(gain as i64));
        let first = &self.lower + &part * Dyadic::from(index);
        self.cut_by_value(polynomial, &first, next_gain, ends, budget)?;
        let second = if first == self.lower { first + &part } else { first - &part };
        self.cut_by_value(polynomial, &second, next_gain, ends, budget)?;
        let is_hit = &self.upper - &self.lower <= part;
        self.ambition = if is_hit { self.ambition.max(2 * gain) } else { (gain / 2).max(1) };
        Ok(())
    }

    /// Cuts at a point, unless it is outside, and records the value there.
    fn cut_by_value(
        &mut self,
        polynomial: &IntPoly,
        at: &Dyadic,
        gain: usize,
        ends: &mut [Option<Dyadic>; 2],
        budget: &Budget,
    ) -> Result<()> {
        if self.lower < *at && *at < self.upper {
            let value = self.value(polynomial, at, gain, budget)?;
            let side = self.cut(at, value.sign());
            ends[side] = Some(value);
        }
        Ok(())
    }

    /// Intersects with `m - f(m) / f'(interval)`, which holds the root by the mean value theorem.
    /// Returns whether that gained half as many bits again, or reached `bits`.
    fn newton_step(&mut self, polynomial: &IntPoly, bits: usize, budget: &Budget) -> Result<bool> {
        let known = self.relative_bits();
        let aim = (2 * known as usize).min(bits + 8);
        let whole = Ball::spanning(&self.lower, &self.upper, aim - known as usize + self.guard + 32);
        let middle = Ball::exact((&self.lower + &self.upper).scaled(-1)).with_precision(aim + self.guard + 32);
        let slope = whole.horner(polynomial.derivative().coefficients(), budget)?;
        let image = &middle - middle.horner(polynomial.coefficients(), budget)? / slope;
        if let Some((lower, upper)) = image.bounds() {
            // One more unit on each side keeps the root strictly inside.
            let unit = Dyadic::new(1, self.upper.top_bit() - aim as i64);
            self.lower = (lower.floor_at(unit.exponent) - &unit).max(self.lower.clone());
            self.upper = (upper.ceil_at(unit.exponent) + &unit).min(self.upper.clone());
        }
        Ok(self.relative_bits() >= (known + known / 2).min(bits as i64))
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

    /// The value with its true sign, and with enough correct bits for a step of `gain`. Once the precision
    /// covers every bit, it is exact.
    fn value(&mut self, polynomial: &IntPoly, at: &Dyadic, gain: usize, budget: &Budget) -> Result<Dyadic> {
        let wanted = gain + 4;
        let mut guard = self.guard;
        let mut precision = at.mantissa.bits() + wanted + guard;
        loop {
            let ball = Ball::exact(at.clone()).with_precision(precision).horner(polynomial.coefficients(), budget)?;
            let missing = ball.radius_bit().saturating_sub(ball.midpoint().top_bit() - wanted as i64);
            if ball.sign().is_some() && missing <= 0 {
                self.guard = if precision == 0 { self.guard } else { guard };
                return Ok(ball.midpoint().clone());
            }
            budget.check()?;
            guard += if ball.sign().is_some() { missing as usize + 8 } else { (guard / 2).max(64) };
            let size = at.mantissa.bits() + at.exponent.unsigned_abs() as usize;
            let exact_bits = polynomial.height() + polynomial.degree() * size;
            precision = Some(at.mantissa.bits() + wanted + guard).filter(|&bits| bits < exact_bits).unwrap_or(0);
        }
    }
}
