//! The families in the appendix of Alcázar's paper on the shapes in a family of rational curves.

use crunode::Options;
use crunode::family::Family;

use crate::support::arguments::Arguments;
use crate::support::table::{Table, duration_text};
use crate::support::targets::Amount;
use crate::support::{Bench, Result, memory};

/// The time of the paper's own route, programmed in FLINT. That program is not among the peers.
const FLINT: &str = "FLINT, not run: a quoted 2.2 s for the candidates alone";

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

fn families(arguments: &Arguments) -> impl Iterator<Item = (&'static str, &'static str)> {
    APPENDIX.into_iter().filter(|(name, _)| arguments.wants(name))
}

/// Goes from the text to the last cell's graph, and counts the candidates, critical values and confirmed ones.
fn solve(text: &str) -> crunode::Result<[usize; 3]> {
    let options = Options::new();
    let shapes = Family::parse(text, "k", &options)?.shapes(None, &options)?;
    let critical = shapes.critical_values();
    Ok([shapes.candidates().len(), critical.len(), critical.iter().filter(|it| it.is_confirmed()).count()])
}

pub fn run_once(arguments: &Arguments) -> Result<()> {
    Ok(families(arguments).try_for_each(|(_, text)| solve(text).map(drop))?)
}

pub fn run(bench: &mut Bench) -> Result<()> {
    let Bench { arguments, targets, tables, .. } = bench;
    let mut table = Table::new("Families", &["Family", "Candidates", "Critical values", "Confirmed", "Time"]);
    let row = |name: &str, counts: [usize; 3], seconds| {
        [name.to_owned()].into_iter().chain(counts.map(|count| count.to_string())).chain([duration_text(seconds)])
    };
    let (mut family_count, mut totals, mut total_time) = (0, [0; 3], 0.0);
    for (name, text) in families(arguments) {
        let (seconds, counts) = arguments.case_effort().least(|| solve(text))?;
        table.push(row(name, counts, seconds));
        totals = [0, 1, 2].map(|index| totals[index] + counts[index]);
        total_time += seconds;
        family_count += 1;
    }
    if family_count == 0 {
        return Ok(());
    }
    table.push(row("all", totals, total_time));
    tables.push(table);
    let work = format!("family, {family_count} families of the appendix with their cells");
    targets.limit_beside(&work, FLINT, Amount::Seconds(total_time), Amount::Seconds(2.0));
    let peak = memory::measure(arguments, "family", "")?.peak;
    targets.limit(&format!("{work}: peak memory"), Amount::Bytes(peak), Amount::Bytes(300e6));
    Ok(())
}
