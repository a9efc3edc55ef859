//! Reads and checks generated STEP files: `cargo bench -p crunode-formats --bench step [-- MEGABYTES...]`.

#[allow(dead_code)]
#[path = "../tests/step/writer.rs"]
mod writer;

use std::time::Instant;

use crunode::{Options, check_model};

/// A grid of parts, no two alike.
fn generate(megabytes: usize) -> String {
    let mut file = writer::Writer::default();
    for index in 0_u32.. {
        if file.data.len() >= megabytes * 1_000_000 {
            break;
        }
        file.part([f64::from(index % 100) * 13.7, f64::from(index / 100) * 12.3], f64::from(index));
    }
    file.finish()
}

/// The most memory that the process has held, where the system tells.
fn peak_megabytes() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    line.split_whitespace().next()?.parse::<u64>().ok().map(|kibibytes| kibibytes * 1024 / 1_000_000)
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let given: Vec<usize> = std::env::args().filter_map(|argument| argument.parse().ok()).collect();
    println!("| File (MB) | Edges | Faces | Read (s) | Check (s) | Peak memory (MB) |\n|---|---|---|---|---|---|");
    for megabytes in if given.is_empty() { vec![10, 100] } else { given } {
        let text = generate(megabytes);
        let start = Instant::now();
        let document = crunode_formats::read(text.as_bytes(), &Options::new())?;
        let read = start.elapsed().as_secs_f64();
        let model = document.model().ok_or("not read as STEP")?;
        let report = check_model(model, &Options::new().with_tolerance(document.tolerance()))?;
        let check = start.elapsed().as_secs_f64() - read;
        assert!(document.errors().is_empty() && report.is_complete() && !report.has_defects());
        let (edges, faces) = (report.edges().len(), report.faces().len());
        let memory = peak_megabytes().map_or("unknown".into(), |peak| peak.to_string());
        println!("| {megabytes} | {edges} | {faces} | {read:.2} | {check:.2} | {memory} |");
    }
    Ok(())
}
