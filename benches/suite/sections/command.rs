//! The whole `crunode check`, from the start of its process to the last byte of its output.

use std::fs::File;
use std::process::Command;

use crate::support::targets::Amount;
use crate::support::{Bench, Result};

pub fn run(bench: &mut Bench) -> Result<()> {
    let Bench { arguments, targets, .. } = bench;
    let (program, printed) = (arguments.programs.join("crunode"), arguments.programs.join("output"));
    for flags in ["--threads 1", "--threads 1 --json"] {
        let once = || -> Result<()> {
            let mut command = Command::new(&program);
            command.arg("check").arg(arguments.folder.join("cubics.json")).args(flags.split(' '));
            let output = command.stdout(File::create(&printed)?).output();
            std::fs::remove_file(&printed)?;
            let output = output.map_err(|error| format!("cannot run the command that benches/run builds: {error}"))?;
            // Status 1 says that some curve has a defect.
            match output.status.code() {
                Some(0 | 1) => Ok(()),
                _ => Err(format!("{}: {}", output.status, String::from_utf8_lossy(&output.stderr).trim_end()).into()),
            }
        };
        let (seconds, ()) = arguments.workload_effort().least(once)?;
        let work = format!("`crunode check cubics.json {flags}`, into a file");
        targets.limit(&work, Amount::Seconds(seconds), Amount::Seconds(0.1));
    }
    Ok(())
}
