//! The flags of every command.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use crunode::{ErrorKind, Options};

use crate::failure::{Failure, Result};
use crate::output::Output;

/// How long the library gets to notice the deadline and report what it has finished.
const GRACE: Duration = Duration::from_millis(150);
/// More threads than this only cost memory.
const MOST_THREADS: usize = 1024;

#[derive(clap::Args)]
#[command(next_help_heading = "Options of every command", next_display_order = 100)]
pub struct Flags {
    /// Print JSON in place of the report for a person
    #[arg(long, global = true)]
    json: bool,
    /// Enclose every number to N digits
    #[arg(long, global = true, value_name = "N", allow_hyphen_values = true)]
    digits: Option<usize>,
    /// Stop with status 3 after this time
    #[arg(long, global = true, value_name = "SECONDS", allow_hyphen_values = true, value_parser = seconds)]
    timeout: Option<Duration>,
    /// Use N threads, by default one for each core; the output does not depend on it
    #[arg(long, global = true, value_name = "N", allow_hyphen_values = true)]
    threads: Option<NonZeroUsize>,
    /// Add the time of the computation, without reading and printing
    #[arg(long, global = true)]
    timing: bool,
    /// Draw the result, where there is something to draw
    #[arg(long, global = true, value_name = "FILE")]
    svg: Option<PathBuf>,
}

/// What the flags mean to a command.
pub struct Context {
    pub options: Options,
    pub output: Output,
    pub svg: Option<PathBuf>,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|&seconds: &f64| seconds >= 0.0);
    let seconds = seconds.ok_or("expected a number of seconds, such as 2 or 0.5")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

impl Flags {
    /// Starts the clock and sizes the thread pool.
    pub fn apply(&self) -> Result<Context> {
        let mut options = Options::new();
        if let Some(timeout) = self.timeout
            && let Some(deadline) = Instant::now().checked_add(timeout)
        {
            options = options.with_deadline(deadline);
            exit_after(timeout)?;
        }
        if let Some(digits) = self.digits {
            let most = options.limits().digits;
            if digits > most {
                let message = format!("--digits is {digits}, above the limit of {most}");
                return Err(Failure::new(ErrorKind::LimitExceeded, message));
            }
            options = options.with_digits(digits);
        }
        if let Some(threads) = self.threads {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.get().min(MOST_THREADS));
            pool.build_global().map_err(no_thread)?;
        }
        Ok(Context { options, output: Output { json: self.json, timing: self.timing }, svg: self.svg.clone() })
    }
}

/// Ends the process even while it waits for its input, or for the reader of its output.
fn exit_after(timeout: Duration) -> Result<()> {
    let watch = move || {
        std::thread::sleep(timeout.saturating_add(GRACE));
        let failure = Failure::new(ErrorKind::TimedOut, format!("the time limit of {timeout:?} passed"));
        std::process::exit(failure.report() as i32)
    };
    std::thread::Builder::new().spawn(watch).map(drop).map_err(no_thread)
}

fn no_thread(error: impl std::fmt::Display) -> Failure {
    Failure::new(ErrorKind::LimitExceeded, format!("cannot start a thread: {error}"))
}
