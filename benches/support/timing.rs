//! The time of each item of a workload, on a machine that may be busy.

use std::hint::black_box;
use std::time::Instant;

/// A workload is run through at least this often, and for at least this long. Peers do the same.
pub const ROUNDS: usize = 15;
pub const SECONDS: f64 = 4.0;

/// Seconds for each of one or more items.
pub struct Times(pub Vec<f64>);

impl Times {
    /// Each item's best time, with dropping the result and one reading of the clock.
    ///
    /// Every round passes over all items, so the branch predictor cannot learn one of them.
    pub fn measure<T, R>(items: &[T], mut work: impl FnMut(&T) -> R) -> Self {
        let mut best = vec![f64::INFINITY; items.len()];
        let began = Instant::now();
        for _ in (0..).take_while(|&round| round < ROUNDS || began.elapsed().as_secs_f64() < SECONDS) {
            for (item, best) in items.iter().zip(&mut best) {
                let start = Instant::now();
                black_box(work(black_box(item)));
                *best = best.min(start.elapsed().as_secs_f64());
            }
        }
        Self(best)
    }

    pub fn mean(&self) -> f64 {
        self.0.iter().sum::<f64>() / self.0.len() as f64
    }

    /// The index of the item that `percent` of the items are at least as fast as.
    pub fn percentile(&self, percent: usize) -> usize {
        let mut order: Vec<usize> = (0..self.0.len()).collect();
        order.sort_by(|&a, &b| self.0[a].total_cmp(&self.0[b]));
        order[(order.len() * percent).div_ceil(100).saturating_sub(1)]
    }
}

/// A time to three digits, with its unit.
pub fn duration_text(seconds: f64) -> String {
    let (scale, unit) = [(1.0, "s"), (1e3, "ms"), (1e6, "µs")]
        .into_iter()
        .find(|(scale, _)| seconds * scale >= 1.0)
        .unwrap_or((1e9, "ns"));
    let value = seconds * scale;
    format!("{value:.0$} {unit}", usize::from(value < 100.0) + usize::from(value < 10.0))
}
