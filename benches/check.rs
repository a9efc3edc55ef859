//! Times `check` on one thread, beside Open CASCADE.
//!
//! `cargo bench --bench check -- [WORKLOAD_DIR [NAME...]] [--no-peers]`

mod support;

use std::path::Path;
use std::process::ExitCode;

use crunode::{CurveQueries, Options, Report, SplineCurve, Step};
use support::peer::{Outcome, Peer};
use support::table::Table;
use support::timing::{Times, duration_text};
use support::workload::{self, Sample};
use support::{Arguments, Result};

const WORKLOADS: [&str; 6] = ["cubics", "degree-5", "degree-7", "degree-10", "cad-trim", "cad-edges"];

fn main() -> ExitCode {
    run(&Arguments::read())
        .inspect_err(|error| eprintln!("error: {error}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

fn run(arguments: &Arguments) -> Result<()> {
    let (options, mut peer) = (Options::new(), None);
    let mut timings = Table::new(&["Workload", "Library", "Mean", "99th percentile", "Slowest", "Slowest curve"]);
    let mut steps = Table::new(&["Workload", "Curves", "Filter", "Enclosure", "Exact"]);
    let mut ratios = Table::new(&[
        "Workload",
        "Speed over the peer's",
        "Self-intersection count differs",
        "Inflection count differs",
        "Peer fails",
    ]);
    for name in arguments.workloads(&WORKLOADS) {
        let curves = workload::read(&arguments.folder, name)?;
        let check = |curve: &Sample| curve.check(&options).map_err(|error| format!("curve {}: {error}", curve.id));
        let reports = curves.iter().map(check).collect::<std::result::Result<Vec<_>, _>>()?;
        let times = Times::measure(&curves, |curve| curve.check(&options));
        timings.push(timing_row(name, "crunode", &times, &curves));
        steps.push(step_row(name, &reports));
        // Open CASCADE has these two queries only in the plane.
        if arguments.with_peers && curves.iter().all(|curve| curve.dimension() == 2) {
            let Some(peer) = peer.get_or_insert_with(open_cascade) else { continue };
            let outcome = peer.run(&curves)?;
            timings.push(timing_row(name, &outcome.name, &outcome.times, &curves));
            ratios.push(ratio_row(name, &times, &reports, &outcome));
        }
    }
    [ratios, timings, steps].iter().for_each(Table::print);
    Ok(())
}

/// Says why, if the peer is left out.
fn open_cascade() -> Option<Peer> {
    let headers = Path::new("/usr/include/opencascade");
    let peer = match headers.join("Geom2dAPI_InterCurveCurve.hxx").exists() {
        true => Peer::compile("occt_check", headers, &["TKGeomAlgo", "TKGeomBase", "TKG2d", "TKMath", "TKernel"]),
        false => Err("install libocct-modeling-algorithms-dev".into()),
    };
    peer.inspect_err(|error| eprintln!("Open CASCADE is left out: {error}")).ok()
}

fn timing_row(name: &str, library: &str, times: &Times, curves: &[Sample]) -> [String; 6] {
    let slowest = times.percentile(100);
    let [mean, tail, worst] = [times.mean(), times.0[times.percentile(99)], times.0[slowest]].map(duration_text);
    [name.into(), library.into(), mean, tail, worst, curves[slowest].id.clone()]
}

fn step_row(name: &str, reports: &[Report]) -> [String; 5] {
    let [filter, enclosure, exact] = [Step::Filter, Step::Enclosure, Step::Exact].map(|step| {
        let settled = reports.iter().filter(|report| report.step() == step).count();
        format!("{:.2}%", 100.0 * settled as f64 / reports.len() as f64)
    });
    [name.into(), reports.len().to_string(), filter, enclosure, exact]
}

fn ratio_row(name: &str, times: &Times, reports: &[Report], peer: &Outcome) -> [String; 5] {
    let ours =
        |report: &Report| [report.self_intersections().len() + report.overlaps().len(), report.inflections().len()];
    let [meetings, inflections] = [0, 1].map(|kind| {
        let pairs = reports.iter().zip(&peer.counts);
        pairs
            .filter(|(report, theirs)| theirs.get(kind).is_some_and(|&count| count != ours(report)[kind]))
            .count()
            .to_string()
    });
    let failures = peer.counts.iter().filter(|counts| counts.is_empty()).count();
    [name.into(), format!("{:.1}", peer.times.mean() / times.mean()), meetings, inflections, failures.to_string()]
}
