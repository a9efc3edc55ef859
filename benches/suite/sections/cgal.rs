//! `check` on polynomial Bézier curves, beside CGAL, which finds only the self-intersections.

use crunode::SplineCurve;

use super::check::{Job, counts};
use crate::support::targets::Goal;
use crate::support::workload::{self, RANDOM};
use crate::support::{Bench, Result, peer};

/// CGAL is slow, so both sides get only so many polynomial curves from the start of each workload.
const MOST_CURVES: usize = 2000;

/// The CPU seconds that CGAL may spend on one run of one curve.
const LIMIT: &str = "1";

pub fn run(bench: &mut Bench) -> Result<()> {
    for workload in RANDOM {
        let job = Job { workload, tolerance: 0.0 };
        if !bench.arguments.wants(&job.name()) {
            continue;
        }
        let mut curves = workload::read(&bench.arguments, workload)?;
        curves.retain(|curve| curve.weights().is_none());
        curves.truncate(MOST_CURVES);
        if curves.is_empty() {
            continue;
        }
        let (reports, times) = job.measure(&bench.arguments, &curves)?;
        let outcome = bench.peer(|it| peer::run(it, "cgal", it.effort(3, 0.0), &[LIMIT], &curves));
        let sides = peer::beside(outcome.as_ref(), &times, |index, answer| answer == &counts(&reports[index])[..1]);
        let work = format!("check, the first {} polynomial curves of {workload}", curves.len());
        bench.targets.compare(&work, sides, Goal::Faster(300.0));
    }
    Ok(())
}
