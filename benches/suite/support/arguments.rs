//! The command line of the suite.

use std::fs::File;
use std::path::{Path, PathBuf};
use std::process::Command;

use super::timing::Effort;
use super::{Result, output_of};

pub const USAGE: &str = "usage: benches/run [WORKLOAD_DIR] [OPTION...]; benches/run --help lists the options";

pub struct Arguments {
    pub folder: PathBuf,
    /// The curves to parametrize.
    pub cases: PathBuf,
    /// Holds the programs that `benches/run` builds, and scratch files.
    pub programs: PathBuf,
    pub only: Vec<String>,
    pub filter: String,
    pub with_peers: bool,
    pub is_quick: bool,
    /// The section and the case, in a process that the suite started.
    pub child: Option<(String, String)>,
}

impl Arguments {
    pub fn read() -> Result<Self> {
        let (mut folder, mut cases) = (None, None);
        let (mut only, mut filter, mut child) = (Vec::new(), String::new(), None);
        let (mut with_peers, mut is_quick) = (true, false);
        let mut words = std::env::args().skip(1);
        while let Some(word) = words.next() {
            let mut value = || words.next().ok_or_else(|| format!("{word} needs a value"));
            match word.as_str() {
                "--only" => only.extend(value()?.split(',').map(String::from)),
                "--filter" => filter = value()?,
                "--cases" => cases = Some(value()?.into()),
                "--child" => child = Some((value()?, value()?)),
                "--no-peers" => with_peers = false,
                "--quick" => is_quick = true,
                // Cargo adds this one.
                "--bench" => {}
                _ if word.starts_with('-') || folder.is_some() => return Err(format!("unexpected `{word}`").into()),
                _ => folder = Some(PathBuf::from(word)),
            }
        }
        let folder = folder.unwrap_or_else(|| Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/workloads"));
        let cases = cases.unwrap_or_else(|| folder.join("../cases/parametrize.jsonl"));
        let programs = Path::new(env!("CARGO_TARGET_TMPDIR")).join("benches");
        std::fs::create_dir_all(&programs)?;
        Ok(Self { folder, cases, programs, only, filter, with_peers, is_quick, child })
    }

    pub fn wants(&self, case: &str) -> bool {
        case.contains(&self.filter)
    }

    /// For a pass over many curves.
    pub fn workload_effort(&self) -> Effort {
        self.effort(10, 1.0)
    }

    /// For one call that is slow beside a reading of the clock.
    pub fn case_effort(&self) -> Effort {
        self.effort(2, 0.3)
    }

    pub fn effort(&self, rounds: usize, seconds: f64) -> Effort {
        if self.is_quick { Effort { rounds: 1, seconds: 0.0 } } else { Effort { rounds, seconds } }
    }

    /// How many of `count` curves or spans to take.
    pub fn share(&self, count: usize) -> usize {
        if self.is_quick { count.div_ceil(50) } else { count }
    }

    /// A file to give to a program as its standard input.
    pub fn input(&self, text: &str) -> Result<File> {
        let path = self.programs.join(format!("input-{}", std::process::id()));
        std::fs::write(&path, text)?;
        let file = File::open(&path)?;
        std::fs::remove_file(path)?;
        Ok(file)
    }

    /// Runs one case in a new process of `suite`, which is this program or another build of it.
    pub fn child_output(&self, suite: &Path, section: &str, case: &str) -> Result<String> {
        output_of(Command::new(suite).args(std::env::args_os().skip(1)).args(["--child", section, case]))
    }
}
