//! Times the analysis of whole rational curves on one thread, and measures its memory.
//!
//! `cargo bench --bench analyze [-- FILTER]` prints the least time of several runs, and the peak of the heap.

#[allow(dead_code, reason = "each benchmark uses a part")]
mod support;

use std::hint::black_box;
use std::time::{Duration, Instant};

use crunode::{Implicitization, Options, ParametricCurve};
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};
use support::Result;
use support::table::Table;
use support::timing::duration_text;

const TIME_PER_CELL: Duration = Duration::from_millis(400);

/// Examples 4 and 6 of Chen, Wang and Liu, in homogeneous coordinates.
const EXAMPLE_4: [&str; 3] = [
    "3t^8 - 4t^7 + 5t^6 - 4t^5 + 4t^4 - 4t^3 - 3t^2 + 5t - 1",
    "-t^8 - 4t^7 + 4t^6 + 3t^5 - 5t^4 + 9t^2 - 10t + 3",
    "2t^8 - t^5 - t^2 + 1",
];
const EXAMPLE_6: [&str; 3] = [
    "t^7 (5t - 1)^2 (2t - 1)^2 (4t - 1)^3 (t - 1)^3",
    "-(3t - 1)(1048t^6 - 3384t^5 + 3912t^4 - 2196t^3 + 633t^2 - 90t + 5)(2t - 1)^2 (4t - 1)^3 (5t - 1)^2 (t - 1)^3",
    "t^17",
];

/// With 16-bit coefficients. A symmetric curve has only even powers in x and w, and only odd ones in y.
fn random_curve(degree: usize, is_symmetric: bool) -> [String; 3] {
    let mut random = TestRng::from_seed(RngAlgorithm::ChaCha, &[degree as u8; 32]);
    [0, 1, 0].map(|parity| {
        let powers = (0..=degree).filter(|power| !is_symmetric || power % 2 == parity);
        powers.map(|power| format!("{:+}t^{power}", random.next_u32() as i16)).collect()
    })
}

fn cases() -> Vec<(String, [String; 3])> {
    let examples = [("Example 4", EXAMPLE_4), ("Example 6", EXAMPLE_6)];
    let examples = examples.map(|(name, parts)| (name.to_owned(), parts.map(String::from)));
    let random = [3, 4, 6, 10, 15, 20, 25].map(|degree| (format!("random {degree}"), random_curve(degree, false)));
    let others = [
        ("symmetric 14".to_owned(), random_curve(14, true)),
        ("random 10, traced twice".to_owned(), random_curve(10, false).map(|part| part.replace('t', "(t^2 + t)"))),
    ];
    examples.into_iter().chain(random).chain(others).collect()
}

fn least_time<T>(work: impl Fn() -> crunode::Result<T>) -> Result<String> {
    let (first, mut least) = (Instant::now(), Duration::MAX);
    for round in 0.. {
        if round >= 2 && first.elapsed() > TIME_PER_CELL {
            break;
        }
        let start = Instant::now();
        black_box(work()?);
        least = least.min(start.elapsed());
    }
    Ok(duration_text(least.as_secs_f64()))
}

fn row(name: String, [x, y, w]: [String; 3], options: &Options) -> Result<[String; 8]> {
    let curve: ParametricCurve = format!("x = ({x})/({w}), y = ({y})/({w})").parse()?;
    let fresh = || -> crunode::Result<Implicitization> { curve.implicitize(options) };
    let mut result = None;
    let memory = allocation_counter::measure(|| result = Some(curve.analyze(options)));
    let analysis = result.ok_or("the analysis did not run")??;
    Ok([
        name,
        analysis.degree().to_string(),
        analysis.singular_points().len().to_string(),
        least_time(|| curve.analyze(options))?,
        format!("{:.2} MB", memory.bytes_max as f64 / 1e6),
        least_time(fresh)?,
        least_time(|| fresh()?.singularity_factors(options))?,
        least_time(|| fresh()?.singular_points_on(0, 1, options))?,
    ])
}

fn main() -> Result<()> {
    let filter = std::env::args().skip(1).find(|word| !word.starts_with("--")).unwrap_or_default();
    let headings =
        ["Curve", "Degree", "Singular points", "Analysis", "Peak heap", "Equation", "Factors", "Segment test"];
    let mut table = Table::new(&headings);
    for (name, parts) in cases().into_iter().filter(|(name, _)| name.contains(&filter)) {
        table.push(row(name, parts, &Options::new())?);
    }
    table.print();
    Ok(())
}
