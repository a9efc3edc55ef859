//! `intersect` and `closest` beside Open CASCADE. Each cubic meets the next, and the next one's start.

use crunode::{CurveQueries, Options, SplineCurve};

use crate::support::peer::{self, OCCT_TOLERANCE};
use crate::support::table::{Table, duration_text};
use crate::support::targets::Goal;
use crate::support::timing::Times;
use crate::support::workload::{self, Sample};
use crate::support::{Bench, Result};

pub fn run(bench: &mut Bench) -> Result<()> {
    let (options, cubics) = (Options::new(), workload::read(&bench.arguments, "cubics")?);
    let mut table = Table::new("Queries on cubics", &["Query", "Library", "Mean", "99th percentile", "Slowest"]);
    let intersect = |curve: &Sample, next: &Sample| {
        curve.intersect(next, &options).map(|found| (found.points().len() + found.overlaps().len()) as f64)
    };
    let closest = |curve: &Sample, next: &Sample| {
        curve.closest(&next.control_point(0)[..2], &options).map(|found| found.distance().midpoint())
    };
    compare(bench, &mut table, "intersect", &cubics, intersect, Goal::Faster(5.0))?;
    compare(bench, &mut table, "closest", &cubics, closest, Goal::Faster(2.0))?;
    bench.tables.push(table);
    Ok(())
}

/// The answer of `query` is a count or a distance.
fn compare(
    bench: &mut Bench,
    table: &mut Table,
    name: &str,
    cubics: &[Sample],
    query: impl Fn(&Sample, &Sample) -> crunode::Result<f64>,
    goal: Goal,
) -> Result<()> {
    if !bench.arguments.wants(name) {
        return Ok(());
    }
    let pairs: Vec<(&Sample, &Sample)> = cubics.iter().zip(cubics.iter().cycle().skip(1)).collect();
    let answers = workload::answers(cubics, |index, curve| query(curve, pairs[index].1))?;
    let times = Times::measure(bench.arguments.workload_effort(), &pairs, |(curve, next)| query(curve, next));
    let outcome = bench.peer(|arguments| peer::open_cascade(arguments, name, OCCT_TOLERANCE, cubics));
    let is_right = |index: usize, answer: &[f64]| (answer[0] - answers[index]).abs() <= OCCT_TOLERANCE;
    bench.targets.compare(&format!("{name}, cubics"), peer::beside(outcome.as_ref(), &times, is_right), goal);
    let theirs = outcome.as_ref().map(|peer| (peer.name.as_str(), &peer.times));
    for (library, times) in [("crunode", &times)].into_iter().chain(theirs) {
        let cells = [times.mean(), times.percentile(99).1, times.slowest().1].map(duration_text);
        table.push([name.into(), library.into()].into_iter().chain(cells));
    }
    Ok(())
}
