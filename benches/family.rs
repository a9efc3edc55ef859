//! Times the families in the appendix of Alcázar's paper on the shapes in a family of rational curves.
//!
//! `cargo bench --bench family [-- NUMBER]` prints the least time of several runs on one thread, from the text to the
//! last cell's graph.

#[allow(dead_code)]
mod support;

use std::time::Instant;

use crunode::Options;
use crunode::family::Family;
use support::Result;
use support::table::Table;
use support::timing::duration_text;

const RUNS: usize = 7;

#[rustfmt::skip]
const APPENDIX: [(&str, &str); 11] = [
    ("1", "x = -78t^4+62t^3+11t^2+88t+1+k(30t^4+81t^3-5t^2-28t+4), \
        y = -11t^4+10t^3+57t^2-82t-48+k(-11t^4+38t^3-7t^2+58t-94)"),
    ("2 and 5", "x = 50-85t^5-55t^4-37t^3-35t^2+97t+k(-59+79t^5+56t^4+49t^3+63t^2+57t), \
        y = -62+45t^5-8t^4-93t^3+92t^2+43t+k(-61+77t^5+66t^4+54t^3-5t^2+99t)"),
    ("3", "x = (2t^7+t^5k+k^2t^4-3t^3k^2+3k^3t^2-t^3+3tk-2k^2-2t^4k+t^6k-t^4)/((t^4-2tk+k^2)(t^3-tk+k^2)), \
        y = (t^3+kt^2-1)/(t^3-tk+k^2)"),
    ("4", "x = (-35-85t^3-55t^2-37t)/(56+97t^3+50t^2+79t)+k(66+43t^3-62t^2+77t)/(-61+54t^3-5t^2+99t), \
        y = (31-50t^3-12t^2-18t)/(56+97t^3+50t^2+79t)+k(-59+49t^3+63t^2+57t)/(-61+54t^3-5t^2+99t)"),
    ("6", "x = -47t-91k^2-47t^3-61k^4+41t^5-58t^2k^3, \
        y = 23t^2-84t^3k+19t^2k^2-50tk^3+88t^5k-53t^2k^4"),
    ("7", "x = (t^5-t^2k^2-t-2k+1)/(t^3-t^2+tk-k^2), \
        y = (t^5+t^2k-t-2k^2+1)/(t^3-t^2+tk-k^2)"),
    ("8", "x = (-7t+58t^2-94tk-68t^3+14t^2k-35k^3)/(-14-9t-51k-73t^2-73tk-91k^2), \
        y = (-50+50k+67t^2-39tk+8k^2-49tk^2)/(-14-9t-51k-73t^2-73tk-91k^2)"),
    ("9", "x = (-5+99t-61k-50k^3-12t^6-18k^6)/(31-26t-62k+t^2-47tk-91k^2), \
        y = -1+94t^2+83k^2-86tk^2+23k^3-84t^3k"),
    ("10", "x = (-85-55t-37k-35t^2+97tk+50k^2)/(79+56t+49k+63t^2+57tk-59k^2), \
        y = (45-8t-93k+92t^2+43tk-62k^2)/(79+56t+49k+63t^2+57tk-59k^2)"),
    ("11", "x = (97k+50tk+79k^2+56t^3+49tk^2+63k^3)/(-93t+92k+43tk-62t^3+77tk^2+66k^3), \
        y = (-12-18t+31k-26tk-62k^2+t^2k)/(-93t+92k+43tk-62t^3+77tk^2+66k^3)"),
    ("12", "x = (57t-59tk+45k^2-8t^3-93tk^2+92t^2k^2)/(-18t+31t^2-26tk-62t^3+t^2k^2-47k^4), \
        y = (-1+94t^2+83k^2-86tk^2+23k^3-84t^3k)/(-18t+31t^2-26tk-62t^3+t^2k^2-47k^4)"),
];

/// The most memory that the process has held, where the system tells.
fn peak_memory() -> Option<String> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    status.lines().find_map(|line| Some(line.strip_prefix("VmHWM:")?.trim().to_owned()))
}

fn main() -> Result<()> {
    let wanted = std::env::args().skip(1).find(|word| !word.starts_with("--"));
    let mut table = Table::new(&["Family", "Candidates", "Critical values", "Confirmed", "Time"]);
    let (options, mut totals, mut total_time) = (Options::new(), [0; 3], 0.0);
    let row = |name: &str, counts: [usize; 3], seconds| {
        [name.to_owned()].into_iter().chain(counts.map(|count| count.to_string())).chain([duration_text(seconds)])
    };
    for (name, text) in APPENDIX.into_iter().filter(|(name, _)| wanted.as_deref().is_none_or(|it| it == *name)) {
        let (mut least, mut counts) = (f64::INFINITY, [0; 3]);
        for _ in 0..RUNS {
            let start = Instant::now();
            let shapes = Family::parse(text, "k", &options)?.shapes(None, &options)?;
            least = least.min(start.elapsed().as_secs_f64());
            let critical = shapes.critical_values();
            counts =
                [shapes.candidates().len(), critical.len(), critical.iter().filter(|it| it.is_confirmed()).count()];
        }
        (totals, total_time) = ([0, 1, 2].map(|index| totals[index] + counts[index]), total_time + least);
        table.push(row(name, counts, least));
    }
    table.push(row("all", totals, total_time));
    table.print();
    peak_memory().into_iter().for_each(|memory| println!("Peak memory: {memory}"));
    Ok(())
}
