//! Lines through the real points of an implicit curve, for drawing it.

use super::ImplicitCurve;
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::number::{Interval, Rat, RatExt};
use crate::options::Options;
use crate::poly::{BiPoly, IntPoly};
use crate::roots::{RealAlgebraic, real_roots_of};

/// Samples across the whole range, and the fewest between two critical values.
const SAMPLES: f64 = 240.0;
const FEWEST_SAMPLES: usize = 16;

fn near(value: &RealAlgebraic, budget: &Budget) -> Result<f64> {
    Ok(Interval::from(&value.ball(53, budget)?).midpoint())
}

/// The values of the inner variable over which branches can begin, end or meet.
fn critical_values(curve: &BiPoly, budget: &Budget) -> Result<Vec<RealAlgebraic>> {
    let polynomial =
        if curve.is_constant() { curve.leading() } else { curve.resultant(&curve.derivative(), budget)? };
    real_roots_of(&polynomial, budget)
}

/// The real values of the outer variable over one of the inner, increasing.
fn fibre(curve: &BiPoly, at: &Rat, budget: &Budget) -> Result<Vec<f64>> {
    let values: IntPoly = curve.map(|row| row.evaluate_form(curve.inner_degree(), at.numerator(), at.denom()));
    if values.is_constant() {
        Ok(Vec::new())
    } else {
        real_roots_of(&values, budget)?.iter().map(|root| near(root, budget)).collect()
    }
}

impl ImplicitCurve {
    /// Ranges of `x` and `y`, up to rounding, that hold every bounded real component and every singular point, and
    /// some of each branch that runs to infinity.
    ///
    /// # Errors
    /// If a limit or the deadline is passed.
    pub fn extent(&self, options: &Options) -> Result<[[f64; 2]; 2]> {
        let budget = options.start()?;
        let curve = self.reduced(&budget)?.equation;
        let views = [curve.clone(), curve.transposed()];
        let mut values = [Vec::new(), Vec::new()];
        for (values, view) in values.iter_mut().zip(&views) {
            *values =
                critical_values(view, &budget)?.iter().map(|value| near(value, &budget)).collect::<Result<_>>()?;
        }
        let hull = |values: &Vec<f64>| {
            [f64::min, f64::max]
                .map(|pick| values.iter().copied().filter(|value| value.is_finite()).reduce(pick).unwrap_or(0.0))
        };
        let [x, y] = values.each_ref().map(hull);
        let size = Some((x[1] - x[0]).max(y[1] - y[0])).filter(|&size| size > 0.0).unwrap_or(4.0);
        let ranges = [x, y].map(|[low, high]| [low - 0.25 * size, high + 0.25 * size]);
        // A branch without any critical point, such as a line, may pass elsewhere.
        let centre = Rat::from_double(0.5 * x[0] + 0.5 * x[1]).unwrap_or_default();
        Ok([ranges[0], hull(&[fibre(&curve, &centre, &budget)?, ranges[1].into()].concat())])
    }

    /// Lines through points of the curve, rounded to doubles, for the values of `x` in a range.
    ///
    /// The range is cut exactly wherever branches begin, end or meet, and each branch over each part gets a line, so
    /// no component is lost, however small. Isolated points get none: [`analyze`](Self::analyze) lists them.
    ///
    /// # Errors
    /// `InvalidInput` unless the range is finite and increases, and an error if a limit or the deadline is passed.
    pub fn sketch(&self, [from, to]: [f64; 2], options: &Options) -> Result<Vec<Vec<[f64; 2]>>> {
        let budget = options.start()?;
        let range = Rat::from_double(from).zip(Rat::from_double(to)).filter(|(from, to)| from < to);
        let (start, end) =
            range.ok_or_else(|| Error::invalid(format!("the range [{from:?}, {to:?}] must be finite and increase")))?;
        let curve = self.reduced(&budget)?.equation;
        let is_inside =
            |value: &RealAlgebraic| value.compare_rational(&start).is_gt() && value.compare_rational(&end).is_lt();
        let mut lines = Vec::new();
        for vertical in real_roots_of(&curve.content(&budget)?, &budget)?.into_iter().filter(is_inside) {
            let (x, reach) = (near(&vertical, &budget)?, 1e6 * (to - from).max(1.0));
            lines.push(vec![[x, -reach], [x, reach]]);
        }
        let inner = critical_values(&curve, &budget)?.into_iter().filter(is_inside);
        let cuts: Vec<RealAlgebraic> =
            [start.clone().into()].into_iter().chain(inner).chain([end.clone().into()]).collect();
        for part in cuts.windows(2) {
            let [left, right] = inner_bounds([&part[0], &part[1]], &budget)?;
            let share = (near(&part[1], &budget)? - near(&part[0], &budget)?) / (to - from);
            let count = FEWEST_SAMPLES.max((SAMPLES * share.sqrt()) as usize);
            let mut branches: Vec<Vec<[f64; 2]>> = Vec::new();
            for step in 0..=count {
                // Denser at the ends, where a branch can turn vertical.
                let x = &left + (&right - &left) * Rat::ratio(step * step * (3 * count - 2 * step), count.pow(3));
                let heights = fibre(&curve, &x, &budget)?;
                branches.resize(heights.len(), Vec::new());
                branches.iter_mut().zip(heights).for_each(|(branch, y)| branch.push([x.to_f64_fast(), y]));
            }
            lines.extend(branches);
        }
        Ok(lines)
    }
}

/// Rationals strictly between two numbers, each nearer to its own than a billionth of their distance.
fn inner_bounds([low, high]: [&RealAlgebraic; 2], budget: &Budget) -> Result<[Rat; 2]> {
    let (mut bits, billion) = (32, Rat::from(1_000_000_000));
    loop {
        let ([a, b], [c, d]) = (low.bounds(), high.bounds());
        let margin = (&c - &b) / &billion;
        if b < c && (&b - a) + (d - &c) < margin {
            return Ok([(&b + &margin / Rat::from(2), b + &margin), (&c - &margin, c - margin / Rat::from(2))]
                .map(|(from, to)| Rat::simplest_in(from, to)));
        }
        low.ball(bits, budget)?;
        high.ball(bits, budget)?;
        bits *= 2;
    }
}
