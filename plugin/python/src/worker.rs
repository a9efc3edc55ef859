//! Runs a call on other threads, while the caller's thread has released the GIL and watches for Ctrl-C.

use std::collections::HashMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use crunode::{CancelToken, ErrorKind, Limits, Options, with_default_floats};
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::raised;

const SIGNAL_INTERVAL: Duration = Duration::from_millis(20);
/// What the main thread of a process usually has.
const STACK_BYTES: usize = 8 << 20;
/// More threads than this only cost memory.
const MOST_THREADS: usize = 1024;

/// The pool of the last call, since starting threads takes longer than a small query. A call has its pool to
/// itself, so it never waits behind another.
static IDLE: Mutex<Option<Pool>> = Mutex::new(None);

struct Pool {
    process: u32,
    /// 0 stands for one on each core.
    size: usize,
    threads: ThreadPool,
}

impl Pool {
    /// The GIL is held whenever the lock is, so no fork finds it locked.
    fn exchange(_: Python<'_>, pool: Option<Self>) -> Option<Self> {
        let idle = std::mem::replace(&mut *IDLE.lock().unwrap_or_else(PoisonError::into_inner), pool)?;
        if idle.process == std::process::id() {
            return Some(idle);
        }
        // A forked child has none of these threads, and must not touch their locks.
        std::mem::forget(idle);
        None
    }

    fn take(py: Python<'_>, size: usize) -> PyResult<Self> {
        if let Some(idle) = Self::exchange(py, None).filter(|idle| idle.size == size) {
            return Ok(idle);
        }
        // New threads inherit the floating-point settings, which another extension module may have changed.
        let threads =
            with_default_floats(|| ThreadPoolBuilder::new().num_threads(size).stack_size(STACK_BYTES).build());
        let refused = |error| raised(py, ErrorKind::LimitExceeded, format_args!("cannot start a thread: {error}"));
        Ok(Self { process: std::process::id(), size, threads: threads.map_err(refused)? })
    }
}

/// What a call may spend.
#[derive(FromPyObject)]
pub struct Budget {
    timeout: Option<f64>,
    threads: Option<usize>,
    limits: HashMap<String, usize>,
}

impl Budget {
    fn options(&self, py: Python<'_>) -> PyResult<Options> {
        let mut limits = Limits::default();
        for (name, &value) in &self.limits {
            *match name.as_str() {
                "degree" => &mut limits.degree,
                "curve_degree" => &mut limits.curve_degree,
                "coefficient_bits" => &mut limits.coefficient_bits,
                "nesting" => &mut limits.nesting,
                "spans" => &mut limits.spans,
                "digits" => &mut limits.digits,
                "file_size" => &mut limits.file_size,
                "factoring" => &mut limits.factoring,
                _ => return Err(raised(py, ErrorKind::InvalidInput, format_args!("there is no limit {name:?}"))),
            } = value;
        }
        let deadline = |seconds| Instant::now().checked_add(Duration::try_from_secs_f64(seconds).ok()?);
        Ok(self.timeout.and_then(deadline).into_iter().fold(Options::new().with_limits(limits), Options::with_deadline))
    }

    /// If a signal handler raises, as that of Ctrl-C does, this cancels the work and returns without waiting for it.
    pub fn run<T: Send + 'static>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(Options) -> T + Send + 'static,
    ) -> PyResult<T> {
        let token = CancelToken::new();
        let options = self.options(py)?.with_cancel_token(token.clone());
        let pool = Pool::take(py, self.threads.unwrap_or(0).min(MOST_THREADS))?;
        let (sender, mut receiver) = channel();
        pool.threads.spawn(move || {
            if let Ok(answer) = catch_unwind(AssertUnwindSafe(|| with_default_floats(|| work(options)))) {
                // After an interrupt nobody is waiting.
                let _ = sender.send(answer);
            }
        });
        loop {
            let receiver = &mut receiver;
            match py.detach(move || receiver.recv_timeout(SIGNAL_INTERVAL)) {
                Ok(answer) => {
                    Pool::exchange(py, Some(pool));
                    return Ok(answer);
                }
                Err(RecvTimeoutError::Timeout) => py.check_signals().inspect_err(|_| token.cancel())?,
                Err(RecvTimeoutError::Disconnected) => {
                    return Err(raised(py, ErrorKind::Internal, "internal error, please report it: a panic"));
                }
            }
        }
    }
}
