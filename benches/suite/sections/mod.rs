//! The sections, each with its own cases and targets.

mod analyze;
mod cgal;
mod check;
mod command;
mod curvature;
mod family;
mod growth;
mod implicit;
mod parametrize;
mod portable;
mod queries;
mod roots;
mod singular;
mod threads;

use crate::support::arguments::Arguments;
use crate::support::{Bench, Result, memory};

pub type Section = (&'static str, fn(&mut Bench) -> Result<()>);

const ALL: [Section; 13] = [
    ("check", check::run),
    ("cgal", cgal::run),
    ("portable", portable::run),
    ("threads", threads::run),
    ("command", command::run),
    ("growth", growth::run),
    ("queries", queries::run),
    ("roots", roots::run),
    ("parametrize", parametrize::run),
    ("family", family::run),
    ("analyze", analyze::run),
    ("implicit", implicit::run),
    ("curvature", curvature::run),
];

/// The sections with these names, or all for no name.
pub fn choose(names: &[String]) -> Result<Vec<Section>> {
    let known = ALL.map(|(name, _)| name);
    if let Some(name) = names.iter().find(|name| !known.contains(&name.as_str())) {
        return Err(format!("there is no section `{name}`; the sections are {}", known.join(", ")).into());
    }
    Ok(ALL.into_iter().filter(|(name, _)| names.is_empty() || names.iter().any(|it| it == name)).collect())
}

/// The part of a section that needs [a process of its own](Arguments::child_output).
pub fn run_child(section: &str, case: &str, arguments: &Arguments) -> Result<()> {
    match section {
        "portable" => portable::serve(case, arguments),
        "growth" => memory::serve(|| growth::run_once(case)),
        "parametrize" => memory::serve(|| parametrize::run_once(arguments)),
        "family" => memory::serve(|| family::run_once(arguments)),
        "analyze" => memory::serve(|| analyze::run_once(case)),
        _ => Err(format!("the section `{section}` has no child process").into()),
    }
}
