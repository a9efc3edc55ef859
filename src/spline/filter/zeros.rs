//! The simple zeros in [0, 1] of a polynomial given by Bernstein coefficients with an error bound.

use smallvec::SmallVec;

use super::binomial::binomials;
use super::{CUT, ROUNDING};
use crate::number::{Interval, Sign};

pub(super) type Coefficients = SmallVec<[f64; INLINE]>;
pub(super) type Brackets = SmallVec<[Interval; 6]>;

const INLINE: usize = 28;
const MAX_DEPTH: usize = 40;

/// Clears a whole inline buffer, which is faster than a fill of variable length.
#[inline]
pub(super) fn zeros(count: usize) -> Coefficients {
    if count <= INLINE { Coefficients::from_buf_and_len([0.0; INLINE], count) } else { vec![0.0; count].into() }
}

pub(super) struct Bernstein {
    /// The coefficients, each multiplied by its binomial.
    scaled: Coefficients,
    plain: Coefficients,
    /// Bounds the error of each coefficient, in either form after division by the binomial.
    error: f64,
    size: f64,
}

#[inline]
fn largest(values: &[f64]) -> f64 {
    values.iter().fold(0.0, |size, value| if value.abs() > size { value.abs() } else { size })
}

impl Bernstein {
    /// `error` bounds the error of each scaled coefficient over its binomial.
    pub fn from_scaled(scaled: Coefficients, error: f64) -> Self {
        let degree = scaled.len() - 1;
        let mut plain = zeros(scaled.len());
        for ((plain, scaled), binomial) in plain.iter_mut().zip(&scaled).zip(binomials(degree).iter()) {
            *plain = scaled / binomial;
        }
        let size = largest(&plain);
        Self { scaled, plain, error: error + (degree + 1) as f64 * ROUNDING * size, size }
    }

    /// The signs at 0 and 1, if both are certain.
    pub fn end_signs(&self) -> Option<[Sign; 2]> {
        Some([certain_sign(self.plain[0], self.error)?, certain_sign(self.plain[self.plain.len() - 1], self.error)?])
    }

    /// Disjoint, increasing brackets inside (0, 1). Each holds one zero, a simple one, and no zero lies
    /// outside them in [0, 1]. `None` if that could not be proved.
    pub fn simple_zeros(&self) -> Option<Brackets> {
        self.end_signs()?;
        let mut brackets = Brackets::new();
        self.search(&mut Coefficients::from_slice(&self.plain), self.error, [0.0, 1.0], 0, &mut brackets)?;
        Some(brackets)
    }

    /// `piece` holds the coefficients on `range`, and its two ends have certain signs.
    fn search(&self, piece: &mut [f64], error: f64, range: [f64; 2], depth: usize, found: &mut Brackets) -> Option<()> {
        let degree = piece.len() - 1;
        // Descartes: an uncertain coefficient adds the most variations by opposing the one before it.
        let (mut positive, mut variations, mut last_change) = (piece[0] > 0.0, 0, 0);
        for (index, &value) in piece.iter().enumerate().skip(1) {
            let changes = !((positive & (value > error)) | (!positive & (value < -error)));
            variations += usize::from(changes);
            last_change = std::hint::select_unpredictable(changes, index, last_change);
            positive ^= changes;
        }
        if variations == 0 {
            return Some(());
        }
        let width = range[1] - range[0];
        if variations == 1 {
            let (before, after) = (piece[last_change - 1], piece[last_change]);
            let guess = range[0] + width * (last_change as f64 - after / (after - before)) / degree as f64;
            // Each cut was rounded three times, by less than this in all.
            let margin = 3.0 * depth as f64 * ROUNDING;
            found.push(self.bracket([range[0] + margin, range[1] - margin], guess, piece[0] > 0.0)?);
            return Some(());
        }
        if depth == MAX_DEPTH {
            return None;
        }
        // Each level of de Casteljau's algorithm rounds a product and a sum.
        let error = error + 2.0 * degree as f64 * ROUNDING * largest(piece);
        let mut left = zeros(piece.len());
        split(&mut left, piece);
        certain_sign(piece[0], error)?;
        let cut = range[0] + CUT * width;
        self.search(&mut left, error, [range[0], cut], depth + 1, found)?;
        self.search(piece, error, [cut, range[1]], depth + 1, found)
    }

    /// A narrow bracket, proved by two signs, around the one zero of a range.
    fn bracket(&self, range: [f64; 2], guess: f64, starts_positive: bool) -> Option<Interval> {
        let ([mut low, mut high], mut at) = (range, guess);
        let noise = self.evaluation_error();
        for _ in 0..64 {
            if !(low < at && at < high) {
                at = 0.5 * (low + high);
            }
            let (value, slope) = self.evaluate(at);
            let step = value / slope;
            if step.abs() < 1e-8 * (range[1] - range[0]) || value.abs() <= noise {
                let (centre, reach) = (at - step, 1.5 * noise / slope.abs() + ROUNDING);
                let ends = [centre - reach, centre + reach];
                if range[0] < ends[0] && ends[1] < range[1] {
                    let [before, after] = ends.map(|end| certain_sign(self.evaluate(end).0, noise));
                    if before.zip(after).is_some_and(|(before, after)| before.opposes(after)) {
                        return Some(Interval::new(ends[0], ends[1]));
                    }
                }
                if value.abs() <= noise {
                    return None;
                }
            }
            *(if (value > 0.0) == starts_positive { &mut low } else { &mut high }) = at;
            at -= step;
        }
        None
    }

    /// Each term of the convex combination passes through at most `3n + 1` roundings.
    fn evaluation_error(&self) -> f64 {
        self.error + 3.0 * self.plain.len() as f64 * ROUNDING * self.size
    }

    /// The value, and an estimate of the derivative, at a parameter in [0, 1].
    #[inline]
    fn evaluate(&self, at: f64) -> (f64, f64) {
        let rest = 1.0 - at;
        let (mut value, mut slope, mut power, mut order) = (self.scaled[0], 0.0, 1.0, 0.0);
        for coefficient in &self.scaled[1..] {
            order += 1.0;
            slope = slope * rest + (order * coefficient * power - value);
            power *= at;
            value = value * rest + coefficient * power;
        }
        (value, slope)
    }

    /// Whether the polynomial is proved to have no zero in an interval inside [0, 1]. Its derivative
    /// is at most `2n` times its largest coefficient.
    pub fn avoids(&self, interval: Interval) -> bool {
        let drift = 4.0 * self.plain.len() as f64 * (self.size + self.error) * interval.radius();
        certain_sign(self.evaluate(interval.midpoint()).0, self.evaluation_error() + drift).is_some()
    }
}

/// De Casteljau's algorithm at [`CUT`], from the coefficients in `right` to those of both parts. Each pass does two levels,
/// which halves the traffic to memory.
#[inline]
fn split(left: &mut [f64], right: &mut [f64]) {
    let blend = |a: f64, b: f64| (1.0 - CUT) * a + CUT * b;
    let (mut last, mut level) = (right.len() - 1, 0);
    left[0] = right[0];
    while last >= 2 {
        let mut next = right[last - 1];
        let mut next_blend = blend(next, right[last]);
        right[last - 1] = next_blend;
        for value in right[..last - 1].iter_mut().rev() {
            let own_blend = blend(*value, next);
            next = std::mem::replace(value, blend(own_blend, next_blend));
            next_blend = own_blend;
        }
        (left[level + 1], left[level + 2]) = (next_blend, right[0]);
        (last, level) = (last - 2, level + 2);
    }
    if last == 1 {
        right[0] = blend(right[0], right[1]);
        left[level + 1] = right[0];
    }
}

#[inline]
fn certain_sign(value: f64, error: f64) -> Option<Sign> {
    (value.abs() > error).then_some(if value > 0.0 { Sign::Positive } else { Sign::Negative })
}
