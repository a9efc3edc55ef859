//! The long differential run: `cargo test --release --test differential [-- CURVES [FIRST_SEED]]`.
//!
//! Seeded curves, most of them degenerate or one ulp from it, go through the filter and through the exact step alone.
//! A sample of plain ones checks the exact step in turn. Each failure prints its curve as an entry of a curve file.

mod second_opinion;
#[expect(dead_code, unused_imports, reason = "the run needs only the generators")]
#[path = "../api/support/mod.rs"]
mod support;

use std::collections::BTreeMap;
use std::process::ExitCode;

use crunode::{CurveQueries, Options, Step};
use rayon::prelude::*;
use support::{Findings, Nurbs, Random, assert_same, checked};

fn planted(random: &mut Random) -> Nurbs {
    match random.below(8) {
        0..3 => random.cusp().0,
        3 => random.stop().0,
        4 => random.tacnode().0,
        5 => random.triple_point().0,
        _ => random.overlap().0,
    }
}

fn curve(seed: u64) -> (&'static str, Nurbs) {
    let random = &mut Random::new(seed);
    let nudged = |make: fn(&mut Random) -> Nurbs, random: &mut Random| {
        let curve = make(random);
        random.nudged(&curve, 3)
    };
    match seed % 100 {
        0..50 => ("on a small grid", random.grid_curve()),
        50..65 => ("planted degeneracy", planted(random)),
        65..73 => ("planted, one ulp away", nudged(planted, random)),
        73..83 => ("grid, rounded", random.disturbed_grid_curve()),
        83..88 => ("straight up to rounding", random.noisy_line()),
        88 => ("near the ends of the doubles", random.extreme_curve()),
        _ => ("random doubles", random.generic_curve(3)),
    }
}

/// Returns whether doubles alone settled the curve. Panics on a difference.
fn compare(nurbs: &Nurbs) -> bool {
    let report = nurbs.curve().check(&Options::new()).unwrap_or_else(|error| panic!("{error}: {nurbs}"));
    assert_same(&Findings::from(&report), &checked(nurbs, &Options::new().with_exact_only(true)), nurbs);
    report.step() == Step::Filter
}

fn main() -> ExitCode {
    let mut numbers = std::env::args().skip(1).filter_map(|word| word.parse::<u64>().ok());
    let (count, first) = (numbers.next().unwrap_or(1_000_000), numbers.next().unwrap_or(0));
    let outcome = |seed| {
        let (kind, nurbs) = curve(seed);
        (kind, std::panic::catch_unwind(|| compare(&nurbs)).inspect_err(|_| eprintln!("seed {seed} failed")).ok())
    };
    let mut table = BTreeMap::<&str, [usize; 3]>::new();
    for (kind, outcome) in (first..first + count).into_par_iter().map(outcome).collect::<Vec<_>>() {
        let row = table.entry(kind).or_default();
        *row = [row[0] + 1, row[1] + usize::from(outcome == Some(true)), row[2] + usize::from(outcome.is_none())];
    }
    println!("| Curves | Count | Settled by the filter alone | Differences |\n|---|--:|--:|--:|");
    table.iter().for_each(|(kind, [all, filtered, failed])| println!("| {kind} | {all} | {filtered} | {failed} |"));
    second_opinion::run(first..first + count.div_ceil(500));
    if table.values().all(|row| row[2] == 0) { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
