//! Least wall times, which a busy machine disturbs least.

use std::hint::black_box;
use std::time::Instant;

/// Work is repeated at least this often, and for at least this long. Peers do the same.
#[derive(Clone, Copy)]
pub struct Effort {
    pub rounds: usize,
    pub seconds: f64,
}

impl Effort {
    fn repeat(self) -> impl Iterator<Item = usize> {
        let began = Instant::now();
        (0..).take_while(move |&round| round < self.rounds || began.elapsed().as_secs_f64() < self.seconds)
    }

    /// The least seconds that `work` takes to give its result, and the last result.
    pub fn least<T, E>(self, mut work: impl FnMut() -> Result<T, E>) -> Result<(f64, T), E> {
        let rounds = self.repeat().skip(1);
        let (mut least, mut result) = timed(&mut work);
        for _ in rounds {
            drop(result?);
            let seconds;
            (seconds, result) = timed(&mut work);
            least = least.min(seconds);
        }
        Ok((least, result?))
    }
}

fn timed<T>(work: impl FnOnce() -> T) -> (f64, T) {
    let start = Instant::now();
    let result = black_box(work());
    (start.elapsed().as_secs_f64(), result)
}

/// Seconds for each of one or more items.
pub struct Times(pub Vec<f64>);

impl Times {
    /// Each item's least time, with dropping the result and without reading the clock.
    ///
    /// Every round passes over all items, so the branch predictor cannot learn one of them.
    pub fn measure<T, R>(effort: Effort, items: &[T], mut work: impl FnMut(&T) -> R) -> Self {
        let mut best = vec![f64::INFINITY; items.len()];
        for _ in effort.repeat() {
            for (item, best) in items.iter().zip(&mut best) {
                *best = best.min(timed(|| drop(black_box(work(black_box(item))))).0);
            }
        }
        let clock = (0..1000).map(|_| timed(|| ()).0).fold(f64::INFINITY, f64::min);
        Self(best.into_iter().map(|seconds| (seconds - clock).max(0.0)).collect())
    }

    pub fn mean(&self) -> f64 {
        self.0.iter().sum::<f64>() / self.0.len() as f64
    }

    /// The index and the time of the item that `percent` of the items are at least as fast as.
    pub fn percentile(&self, percent: usize) -> (usize, f64) {
        let mut order: Vec<(usize, f64)> = self.0.iter().copied().enumerate().collect();
        order.sort_by(|a, b| a.1.total_cmp(&b.1));
        order[(order.len() * percent).div_ceil(100).saturating_sub(1)]
    }

    pub fn slowest(&self) -> (usize, f64) {
        self.percentile(100)
    }
}
