//! Threads that end with their owner, so that a host can unload the library or fork once it holds no options.

use std::thread::JoinHandle;

use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::boundary::{Failure, Result, Status};

/// What the main thread of a process usually has.
const STACK_BYTES: usize = 8 << 20;

/// The fields are dropped in order: the pool tells the threads to end, and then they are awaited.
pub struct Workers {
    pub pool: ThreadPool,
    _threads: Joined,
}

struct Joined(Vec<JoinHandle<()>>);

impl Drop for Joined {
    fn drop(&mut self) {
        self.0.drain(..).for_each(|thread| drop(thread.join()));
        // Rayon's queues leave a record of each ended thread until the next collection, and valgrind reports those.
        crossbeam_epoch::default_collector().register().pin().flush();
    }
}

impl Workers {
    /// One for each core if `count` is 0.
    pub fn start(count: usize) -> Result<Self> {
        let mut threads = Joined(Vec::new());
        let spawn = |worker: rayon::ThreadBuilder| {
            let builder = std::thread::Builder::new().name("crunode".into()).stack_size(STACK_BYTES);
            builder.spawn(|| crunode::with_default_floats(|| worker.run())).map(|thread| threads.0.push(thread))
        };
        match ThreadPoolBuilder::new().num_threads(count).spawn_handler(spawn).build() {
            Ok(pool) => Ok(Self { pool, _threads: threads }),
            Err(error) => {
                Err(Failure { status: Status::LimitExceeded, message: format!("cannot start a thread: {error}") })
            }
        }
    }
}
