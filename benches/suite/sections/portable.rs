//! The build without CPU flags, beside the x86-64-v3 build. It is this same program, built again.

use std::path::Path;

use super::check::{Job, counts};
use crate::support::arguments::Arguments;
use crate::support::peer::Outcome;
use crate::support::targets::{Amount, Goal, Rival};
use crate::support::{Bench, Result, workload};

pub fn run(bench: &mut Bench) -> Result<()> {
    let Bench { arguments, targets, .. } = bench;
    let portable = arguments.programs.join("portable");
    if !cfg!(target_feature = "avx2") || !portable.exists() {
        return Err("it needs both builds, which benches/run makes on x86-64 if RUSTFLAGS is not set".into());
    }
    for job in Job::all().filter(|job| (job.is_real() || job.tolerance == 0.0) && arguments.wants(&job.name())) {
        let count = workload::read(arguments, job.workload)?.len();
        let measure = |suite: &Path| Outcome::parse(&arguments.child_output(suite, "portable", &job.name())?, count);
        let (plain, tuned) = (measure(&portable)?, measure(&std::env::current_exe()?)?);
        if plain.answers != tuned.answers {
            return Err(format!("the two builds give different counts on {}", job.name()).into());
        }
        let rival = Rival::new("the x86-64-v3 build", Amount::Seconds(tuned.times.mean()));
        let work = format!("check without CPU flags, {}", job.name());
        targets.compare(&work, (Amount::Seconds(plain.times.mean()), Some(rival)), Goal::Within(1.5));
    }
    Ok(())
}

/// Answers for one job as a peer does.
pub fn serve(name: &str, arguments: &Arguments) -> Result<()> {
    let job = Job::all().find(|job| job.name() == name).ok_or_else(|| format!("there is no job `{name}`"))?;
    let (reports, times) = job.measure(arguments, &workload::read(arguments, job.workload)?)?;
    println!("crunode");
    for ([meetings, inflections], seconds) in reports.iter().map(counts).zip(times.0) {
        println!("{seconds:e} {meetings} {inflections}");
    }
    Ok(())
}
