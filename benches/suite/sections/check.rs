//! `check` on every workload, beside Open CASCADE, and beside kurbo with flo_curves.

use crunode::{CurveQueries, Options, Report, Step};

use crate::support::arguments::Arguments;
use crate::support::peer::{self, OCCT_TOLERANCE, Outcome};
use crate::support::table::{Table, duration_text};
use crate::support::targets::{Amount, Goal};
use crate::support::timing::Times;
use crate::support::workload::{self, RANDOM, REAL, Sample};
use crate::support::{Bench, Result};

const TOLERANCE: f64 = 1e-7;

/// The accuracy in flo_curves' own examples. A finer one makes it slower.
const FLO_ACCURACY: &str = "0.01";

/// A workload and the tolerance at which to check it.
#[derive(Clone, Copy)]
pub struct Job {
    pub workload: &'static str,
    pub tolerance: f64,
}

impl Job {
    pub fn all() -> impl Iterator<Item = Self> {
        RANDOM
            .into_iter()
            .chain(REAL)
            .flat_map(|workload| [0.0, TOLERANCE].map(|tolerance| Self { workload, tolerance }))
    }

    pub fn name(self) -> String {
        let mode = if self.tolerance > 0.0 { format!("tolerance {:e}", self.tolerance) } else { "exact".into() };
        format!("{}, {mode}", self.workload)
    }

    pub fn is_real(self) -> bool {
        REAL.contains(&self.workload)
    }

    /// The report and the time of each curve.
    pub fn measure(self, arguments: &Arguments, curves: &[Sample]) -> Result<(Vec<Report>, Times)> {
        let options = Options::new().with_tolerance(self.tolerance);
        let reports = workload::answers(curves, |_, curve| curve.check(&options))?;
        Ok((reports, Times::measure(arguments.workload_effort(), curves, |curve| curve.check(&options))))
    }

    /// The speed to reach over Open CASCADE, which has these queries only in the plane.
    fn goal(self) -> Option<Goal> {
        Some(Goal::Faster(match (self.workload, self.tolerance > 0.0) {
            ("cubics", false) => 20.0,
            ("degree-5" | "degree-7" | "degree-10", false) => 5.0,
            ("cad-trim", false) => 2.0,
            ("cad-trim", true) => 10.0,
            _ => return None,
        }))
    }
}

/// The places where a curve meets itself, and its inflections. To a peer, a near contact is a meeting.
pub fn counts(report: &Report) -> [f64; 2] {
    let meetings = report.self_intersections().len() + report.overlaps().len() + report.near_contacts().len();
    [meetings as f64, report.inflections().len() as f64]
}

pub fn run(bench: &mut Bench) -> Result<()> {
    let headings = &["Workload", "Library", "Mean", "99th percentile", "Slowest", "Slowest curve"];
    let mut timings = Table::new("The time of `check` on one curve", headings);
    let mut steps =
        Table::new("The step that settles each curve", &["Workload", "Curves", "Filter", "Enclosure", "Exact"]);
    let mut slowest_real = Vec::new();
    for job in Job::all() {
        if !bench.arguments.wants(&job.name()) {
            continue;
        }
        let curves = workload::read(&bench.arguments, job.workload)?;
        let (reports, times) = job.measure(&bench.arguments, &curves)?;
        let peers = [
            beside_open_cascade(bench, job, &curves, &reports, &times)?,
            beside_kurbo(bench, job, &curves, &reports, &times),
        ];
        timings.push(timing_row(job, "crunode", &times, &curves));
        peers.iter().flatten().for_each(|peer| timings.push(timing_row(job, &peer.name, &peer.times, &curves)));
        steps.push(step_row(job, &reports));
        if job.is_real() {
            let (index, seconds) = times.slowest();
            slowest_real.push((seconds, format!("{} in {}", curves[index].id, job.name())));
        }
    }
    if let Some((seconds, name)) = slowest_real.into_iter().max_by(|a, b| a.0.total_cmp(&b.0)) {
        let work = format!("check, the slowest real curve: {name}");
        bench.targets.limit(&work, Amount::Seconds(seconds), Amount::Seconds(0.02));
    }
    bench.tables.extend([timings, steps]);
    Ok(())
}

fn beside_open_cascade(
    bench: &mut Bench,
    job: Job,
    curves: &[Sample],
    reports: &[Report],
    times: &Times,
) -> Result<Option<Outcome>> {
    let Some(goal) = job.goal() else { return Ok(None) };
    let tolerance = if job.tolerance > 0.0 { job.tolerance } else { OCCT_TOLERANCE };
    // Most exact findings on a real curve are rounding noise, which the peer may see or not.
    let other = Options::new().with_tolerance(if job.is_real() && job.tolerance == 0.0 { tolerance } else { 0.0 });
    let others = workload::answers(curves, |_, curve| curve.check(&other))?;
    let is_right = |index: usize, answer: &[f64]| {
        let allowed = [&reports[index], &others[index]].map(counts);
        answer.iter().enumerate().all(|(kind, &count)| allowed.iter().any(|it| it[kind] == count))
    };
    let outcome = bench.peer(|arguments| peer::open_cascade(arguments, "check", tolerance, curves));
    bench.targets.compare(&format!("check, {}", job.name()), peer::beside(outcome.as_ref(), times, is_right), goal);
    Ok(outcome)
}

fn beside_kurbo(bench: &mut Bench, job: Job, curves: &[Sample], reports: &[Report], times: &Times) -> Option<Outcome> {
    if job.workload != "cubics" || job.tolerance > 0.0 {
        return None;
    }
    let outcome = bench.peer(|it| peer::run(it, "kurbo", it.workload_effort(), &[FLO_ACCURACY], curves));
    let sides = peer::beside(outcome.as_ref(), times, |index, answer| answer == counts(&reports[index]));
    bench.targets.compare(&format!("check, {}", job.name()), sides, Goal::Within(2.0));
    outcome
}

fn timing_row(job: Job, library: &str, times: &Times, curves: &[Sample]) -> [String; 6] {
    let (slowest, seconds) = times.slowest();
    let [mean, tail, worst] = [times.mean(), times.percentile(99).1, seconds].map(duration_text);
    [job.name(), library.into(), mean, tail, worst, curves[slowest].id.clone()]
}

fn step_row(job: Job, reports: &[Report]) -> [String; 5] {
    let [filter, enclosure, exact] = [Step::Filter, Step::Enclosure, Step::Exact].map(|step| {
        let settled = reports.iter().filter(|report| report.step() == step).count();
        format!("{:.2}%", 100.0 * settled as f64 / reports.len() as f64)
    });
    [job.name(), reports.len().to_string(), filter, enclosure, exact]
}
