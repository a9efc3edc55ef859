//! The hardware and the tools of this run.

use std::process::Command;

use super::output_of;
use super::table::Table;

/// The value on the first line of a file that reads `key`, then `:` or `=`.
pub fn field(path: &str, key: &str) -> Option<String> {
    let text = std::fs::read_to_string(path).ok()?;
    let (_, value) =
        text.lines().filter_map(|line| line.split_once([':', '='])).find(|(name, _)| name.trim() == key)?;
    Some(value.trim().trim_matches('"').to_owned())
}

/// A field that Linux gives in kB, as bytes.
pub fn bytes_field(path: &str, key: &str) -> Option<f64> {
    Some(1024.0 * field(path, key)?.strip_suffix(" kB")?.parse::<f64>().ok()?)
}

pub fn describe() -> Table {
    let known = |text: Option<String>| text.unwrap_or_else(|| "unknown".into());
    let version = |program: &str| {
        known(output_of(Command::new(program).arg("--version")).ok().and_then(|it| Some(it.lines().next()?.into())))
    };
    let [name, family, model] = ["model name", "cpu family", "model"].map(|key| known(field("/proc/cpuinfo", key)));
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let profile = if cfg!(debug_assertions) { "development profile" } else { "release profile" };
    let flags = if cfg!(target_feature = "avx2") { "x86-64-v3" } else { "no CPU flags" };
    let mut table = Table::new("Hardware and tools", &["", ""]);
    for (label, value) in [
        ("Processor", format!("{name} (family {family}, model {model}), {cores} cores")),
        ("Memory", known(bytes_field("/proc/meminfo", "MemTotal").map(|bytes| format!("{:.0} GB", bytes / 1e9)))),
        ("System", known(field("/etc/os-release", "PRETTY_NAME"))),
        ("crunode", format!("{}, {profile}, {flags}", version("rustc"))),
        (
            "C++ peers",
            format!("Debian's packages; the drivers built by {} with `-O2 -DNDEBUG`, {flags}", version("g++")),
        ),
    ] {
        table.push([label.into(), value]);
    }
    table
}
