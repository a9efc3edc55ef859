//! The analysis of whole rational curves.

use crunode::{Options, ParametricCurve};
use proptest::prelude::Rng;

use crate::support::table::{Table, bytes_text, duration_text};
use crate::support::targets::Amount;
use crate::support::{Bench, Result, memory, seeded};

const LIMITS: [(&str, Amount); 5] = [
    ("Example 4", Amount::Seconds(0.02)),
    ("Example 6", Amount::Seconds(0.5)),
    ("random 10", Amount::Seconds(0.05)),
    ("random 20", Amount::Seconds(3.0)),
    ("random 20", Amount::Bytes(200e6)),
];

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
    let mut random = seeded(degree as u8);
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

fn curve([x, y, w]: &[String; 3]) -> crunode::Result<ParametricCurve> {
    format!("x = ({x})/({w}), y = ({y})/({w})").parse()
}

pub fn run_once(case: &str) -> Result<()> {
    let (_, parts) = cases().into_iter().find(|(name, _)| name == case).ok_or("there is no such curve")?;
    Ok(curve(&parts)?.analyze(&Options::new()).map(drop)?)
}

pub fn run(bench: &mut Bench) -> Result<()> {
    let Bench { arguments, targets, tables, .. } = bench;
    let headings =
        &["Curve", "Degree", "Singular points", "Peak memory", "Analysis", "Equation", "Factors", "Segment test"];
    let mut table = Table::new("Whole rational curves", headings);
    let (options, effort) = (Options::new(), arguments.effort(1, 0.3));
    for (name, parts) in cases().into_iter().filter(|(name, _)| arguments.wants(name)) {
        let curve = curve(&parts)?;
        let (seconds, analysis) = effort.least(|| curve.analyze(&options))?;
        let peak = memory::measure(arguments, "analyze", &name)?.peak;
        let times = [
            seconds,
            effort.least(|| curve.implicitize(&options))?.0,
            effort.least(|| curve.implicitize(&options)?.singularity_factors(&options))?.0,
            effort.least(|| curve.implicitize(&options)?.singular_points_on(0, 1, &options))?.0,
        ];
        for (_, most) in LIMITS.into_iter().filter(|(case, _)| *case == name) {
            match most {
                Amount::Bytes(_) => targets.limit(&format!("analyze, {name}: peak memory"), Amount::Bytes(peak), most),
                _ => targets.limit(&format!("analyze, {name}"), Amount::Seconds(seconds), most),
            }
        }
        let facts =
            [name, analysis.degree().to_string(), analysis.singular_points().len().to_string(), bytes_text(peak)];
        table.push(facts.into_iter().chain(times.map(duration_text)));
    }
    tables.push(table);
    Ok(())
}
