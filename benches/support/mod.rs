//! What the benchmarks share: workloads, timing, peers and tables.

pub mod peer;
pub mod table;
pub mod timing;
pub mod workload;

use std::path::PathBuf;

pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// The command line of a benchmark: `[WORKLOAD_DIR [NAME...]] [--no-peers]`.
pub struct Arguments {
    pub folder: PathBuf,
    pub with_peers: bool,
    names: Vec<String>,
}

impl Arguments {
    pub fn read() -> Self {
        // Cargo adds the flag `--bench`.
        let (flags, words): (Vec<_>, Vec<_>) = std::env::args().skip(1).partition(|word| word.starts_with("--"));
        let mut words = words.into_iter();
        let folder = words.next().unwrap_or_else(|| "../shared/workloads".into()).into();
        Self { folder, with_peers: !flags.iter().any(|flag| flag == "--no-peers"), names: words.collect() }
    }

    /// The workloads that were named, or else `all`.
    pub fn workloads<'a>(&'a self, all: &[&'a str]) -> Vec<&'a str> {
        if self.names.is_empty() { all.to_vec() } else { self.names.iter().map(String::as_str).collect() }
    }
}
