//! Other libraries, each run as a program of its own so that none is linked with crunode.
//!
//! A peer takes the least rounds and seconds as arguments and reads [one line](Sample::to_line) for
//! each curve. It prints its name and version, and then for each curve its best time in seconds and its
//! counts. A curve on which it fails has no counts.

use std::fs::File;
use std::path::{Path, PathBuf};
use std::process::Command;

use super::Result;
use super::timing::{ROUNDS, SECONDS, Times};
use super::workload::Sample;

pub struct Peer {
    program: PathBuf,
}

/// What a peer made of a workload.
pub struct Outcome {
    pub name: String,
    pub times: Times,
    pub counts: Vec<Vec<usize>>,
}

fn output_of(command: &mut Command) -> Result<String> {
    let program = command.get_program().display().to_string();
    let output = command.output().map_err(|error| format!("cannot run {program}: {error}"))?;
    if !output.status.success() {
        return Err(
            format!("{program} ended with {}\n{}", output.status, String::from_utf8_lossy(&output.stderr)).into()
        );
    }
    Ok(String::from_utf8(output.stdout)?)
}

impl Peer {
    /// Compiles `benches/peers/NAME.cpp`, for the same processors as this benchmark.
    pub fn compile(name: &str, headers: &Path, libraries: &[&str]) -> Result<Self> {
        let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/peers").join(name).with_extension("cpp");
        let program = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
        let mut compiler = Command::new(std::env::var_os("CXX").unwrap_or_else(|| "c++".into()));
        compiler
            .args(["-O2", "-std=c++17", "-DNDEBUG"])
            .args(cfg!(target_feature = "avx2").then_some("-march=x86-64-v3"));
        compiler.arg("-isystem").arg(headers).arg(source).arg("-o").arg(&program);
        output_of(compiler.args(libraries.iter().map(|library| format!("-l{library}"))))?;
        Ok(Self { program })
    }

    pub fn run(&self, curves: &[Sample]) -> Result<Outcome> {
        let input = self.program.with_extension("input");
        std::fs::write(&input, curves.iter().map(Sample::to_line).collect::<String>())?;
        let output = output_of(
            Command::new(&self.program).args([ROUNDS.to_string(), SECONDS.to_string()]).stdin(File::open(input)?),
        )?;
        let mut lines = output.lines();
        let name = lines.next().unwrap_or_default().into();
        let (mut times, mut counts) = (Vec::new(), Vec::new());
        for mut words in lines.map(str::split_whitespace) {
            times.push(words.next().unwrap_or_default().parse()?);
            counts.push(words.map(|word| Ok(word.parse()?)).collect::<Result<_>>()?);
        }
        if times.len() != curves.len() {
            return Err(format!("{name} answered for {} of {} curves", times.len(), curves.len()).into());
        }
        Ok(Outcome { name, times: Times(times), counts })
    }
}
