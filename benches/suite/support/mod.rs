//! What the sections share: workloads, timing, peers and tables.

pub mod arguments;
pub mod machine;
pub mod memory;
pub mod peer;
pub mod table;
pub mod targets;
pub mod timing;
pub mod workload;

use std::process::Command;

use arguments::Arguments;
use proptest::test_runner::{RngAlgorithm, TestRng};
use table::Table;
use targets::Targets;

pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error + Send + Sync>>;

/// One run, and what it has found so far.
pub struct Bench {
    pub arguments: Arguments,
    pub targets: Targets,
    pub tables: Vec<Table>,
    pub failures: Vec<String>,
}

impl Bench {
    pub fn new(arguments: Arguments) -> Self {
        Self { arguments, targets: Targets::new(), tables: Vec::new(), failures: Vec::new() }
    }

    /// Runs a peer, unless peers are turned off. One that cannot run costs only its own figures.
    pub fn peer<T>(&mut self, run: impl FnOnce(&Arguments) -> Result<T>) -> Option<T> {
        let outcome = self.arguments.with_peers.then(|| run(&self.arguments))?;
        let failure = outcome.as_ref().err().map(ToString::to_string);
        self.failures.extend(failure.filter(|it| !self.failures.contains(it)));
        outcome.ok()
    }
}

/// The same numbers in every run.
pub fn seeded(seed: u8) -> TestRng {
    TestRng::from_seed(RngAlgorithm::ChaCha, &[seed; 32])
}

/// What a program prints, if it succeeds.
pub fn output_of(command: &mut Command) -> Result<String> {
    let program = command.get_program().display().to_string();
    let output = command.output().map_err(|error| format!("cannot run {program}: {error}"))?;
    if !output.status.success() {
        let complaint = String::from_utf8_lossy(&output.stderr);
        return Err(format!("{program} ended with {}\n{}", output.status, complaint.trim_end()).into());
    }
    Ok(String::from_utf8(output.stdout)?)
}
