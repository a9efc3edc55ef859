//! Other libraries, each run as a program of its own so that none is linked with crunode.
//!
//! A peer takes the rounds and seconds of an [`Effort`] and then its own settings as arguments, and reads
//! [one line](Sample::to_line) for each curve. It prints its name and version, and then for each curve its least time
//! in seconds and the numbers of its answer. A curve on which it fails has only a time.

use std::process::Command;

use super::arguments::Arguments;
use super::targets::{Amount, Rival};
use super::timing::{Effort, Times};
use super::workload::Sample;
use super::{Result, output_of};

/// The default of Open CASCADE's intersections.
pub const OCCT_TOLERANCE: f64 = 1e-6;

/// What a peer made of a workload.
pub struct Outcome {
    pub name: String,
    pub times: Times,
    pub answers: Vec<Vec<f64>>,
}

pub fn run(arguments: &Arguments, name: &str, effort: Effort, settings: &[&str], curves: &[Sample]) -> Result<Outcome> {
    let program = arguments.programs.join(name);
    if !program.exists() {
        return Err(format!("the peer `{name}` is not built; use benches/run, or --no-peers").into());
    }
    let input = arguments.input(&curves.iter().map(Sample::to_line).collect::<String>())?;
    let mut command = Command::new(program);
    command.args([effort.rounds.to_string(), effort.seconds.to_string()]).args(settings).stdin(input);
    Outcome::parse(&output_of(&mut command)?, curves.len())
}

pub fn open_cascade(arguments: &Arguments, query: &str, tolerance: f64, curves: &[Sample]) -> Result<Outcome> {
    run(arguments, "occt", arguments.workload_effort(), &[query, &tolerance.to_string()], curves)
}

impl Outcome {
    pub fn parse(output: &str, curve_count: usize) -> Result<Self> {
        let mut lines = output.lines();
        let name = lines.next().unwrap_or_default().into();
        let (mut times, mut answers) = (Vec::new(), Vec::new());
        for mut words in lines.map(str::split_whitespace) {
            times.push(words.next().unwrap_or_default().parse()?);
            answers.push(words.map(|word| Ok(word.parse()?)).collect::<Result<_>>()?);
        }
        if times.len() != curve_count {
            return Err(format!("{name} answered for {} of {curve_count} curves", times.len()).into());
        }
        Ok(Self { name, times: Times(times), answers })
    }
}

/// Our mean time, and that of the peer, if it ran. `is_right` takes a curve's index and the peer's answer.
///
/// A curve on which the peer fails is in neither mean, so that a time limit cannot raise the ratio.
pub fn beside(
    peer: Option<&Outcome>,
    ours: &Times,
    is_right: impl Fn(usize, &[f64]) -> bool,
) -> (Amount, Option<Rival>) {
    let Some(Outcome { name, times, answers }) = peer else { return (Amount::Seconds(ours.mean()), None) };
    let answered: Vec<usize> = (0..answers.len()).filter(|&index| !answers[index].is_empty()).collect();
    let mean = |times: &Times| Amount::Seconds(Times(answered.iter().map(|&index| times.0[index]).collect()).mean());
    let wrong = answered.iter().filter(|&&index| !is_right(index, &answers[index])).count();
    (mean(ours), Some(Rival::new(name, mean(times)).with_wrong(wrong, answers.len() - answered.len(), answers.len())))
}
