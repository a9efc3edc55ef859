//! Writes an answer as JSON or as a report for a person.

use std::io::{self, BufWriter, Write};
use std::time::{Duration, Instant};

use serde::Serialize;

use crate::failure::{Failure, Result};

/// The result of a command. It serializes to the keys of the JSON document.
pub trait Answer: Serialize {
    /// The report for a person, the verdict first.
    fn describe(&self, out: &mut impl Write) -> io::Result<()>;
}

pub struct Output {
    pub json: bool,
    pub timing: bool,
}

#[derive(Serialize)]
struct Document<'a, A> {
    format: u32,
    #[serde(flatten)]
    answer: &'a A,
    #[serde(skip_serializing_if = "Option::is_none")]
    timing: Option<Timing>,
}

#[derive(Serialize)]
struct Timing {
    seconds: f64,
}

impl Output {
    /// Computes the answer under the clock of `--timing`, and prints it.
    pub fn present<A: Answer>(&self, compute: impl FnOnce() -> Result<A>) -> Result<A> {
        let start = Instant::now();
        let answer = compute()?;
        match self.write(&answer, start.elapsed()) {
            // A reader that has seen enough, as `head` has, changes nothing about the verdict.
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                Err(Failure::bad_input(format!("cannot write the output: {error}")))
            }
            _ => Ok(answer),
        }
    }

    fn write(&self, answer: &impl Answer, elapsed: Duration) -> io::Result<()> {
        let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
        let timing = self.timing.then_some(Timing { seconds: elapsed.as_secs_f64() });
        if self.json {
            serde_json::to_writer(&mut out, &Document { format: 1, answer, timing })?;
            writeln!(out)?;
        } else {
            answer.describe(&mut out)?;
            if self.timing {
                writeln!(out, "\nComputed in {elapsed:.2?}.")?;
            }
        }
        out.flush()
    }
}
