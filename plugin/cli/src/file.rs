//! A file of curves, and what its reader has to say about it.

use std::collections::BTreeMap;
use std::io::{self, Write};

use crunode_formats::{Document, Entry, Format};
use serde::Serialize;

use crate::failure::{Failure, Result};
use crate::input::Origin;
use crate::terminal::{counted, escaped};

/// The report for a person gives this many different notes on curves.
const MOST_NOTES: usize = 10;

pub struct File {
    pub document: Document,
    pub origin: Origin,
}

/// What stands beside the results for the curves of an input.
#[derive(Serialize)]
pub struct Facts<'a> {
    /// `None` for a typed curve, and for a curve file about which there is nothing to say.
    #[serde(flatten)]
    keys: Option<Keys<'a>>,
    #[serde(skip)]
    entries: Vec<&'a Entry>,
}

#[derive(Serialize)]
struct Keys<'a> {
    file_format: &'static str,
    unit: Option<&'a str>,
    notes: &'a [String],
    errors: Vec<String>,
}

impl File {
    /// Passes `read` the curve that --curve names, or else the only one, and names it in a failure.
    pub fn pick<'a, T>(&'a self, id: Option<&String>, read: impl FnOnce(&'a Entry) -> Result<T>) -> Result<T> {
        let entries = self.document.entries();
        let mut named = entries.iter().filter(|entry| id.is_none_or(|id| id == entry.id()));
        let outcome = match (named.next(), named.next()) {
            (Some(entry), None) => read(entry).map_err(|error| error.inside(format_args!("curve \"{}\"", entry.id()))),
            _ => Err(self.no_single_curve(id)),
        };
        outcome.map_err(|failure| self.origin.blame(failure))
    }

    fn no_single_curve(&self, id: Option<&String>) -> Failure {
        let count = self.document.entries().len();
        let cause = match id {
            _ if count == 0 => "the file has no curves".to_owned(),
            Some(id) => format!("no single curve has the id \"{id}\"; the ids are {}", self.first_ids()),
            None => {
                format!("the file has {}: pick one of {} with --curve ID", counted(count, "curve"), self.first_ids())
            }
        };
        let damage = self.document.errors().first().map(|error| format!("; the file is damaged: {error}"));
        Failure::bad_input(cause + &damage.unwrap_or_default())
    }

    pub fn first_ids(&self) -> String {
        let entries = self.document.entries();
        let mut ids: Vec<_> = entries.iter().take(5).map(|entry| format!("\"{}\"", entry.id())).collect();
        ids.extend((entries.len() > ids.len()).then(|| "…".to_owned()));
        ids.join(", ")
    }
}

impl<'a> Facts<'a> {
    pub fn new(document: Option<&'a Document>, entries: Vec<&'a Entry>) -> Self {
        let name = |document: &Document| match document.format() {
            Format::Json => "json",
            Format::Step => "step",
            Format::Dxf => "dxf",
            Format::Svg => "svg",
            Format::Font => "font",
            _ => "other",
        };
        let document = document.filter(|document| document.format() != Format::Json || !document.notes().is_empty());
        let keys = document.map(|document| Keys {
            file_format: name(document),
            unit: document.unit(),
            notes: document.notes(),
            errors: document.errors().iter().map(ToString::to_string).collect(),
        });
        Self { keys, entries }
    }

    pub fn fault_count(&self) -> usize {
        self.keys.as_ref().map_or(0, |keys| keys.errors.len())
    }

    /// The unit, the notes on the file, and those on its curves, each once.
    pub fn summary(&self) -> Vec<String> {
        let Some(keys) = &self.keys else { return Vec::new() };
        let mut curves: BTreeMap<&str, (usize, &str)> = BTreeMap::new();
        for entry in &self.entries {
            entry.notes().for_each(|note| curves.entry(note).or_insert((0, entry.id())).0 += 1);
        }
        let mut lines = Vec::from_iter(keys.unit.map(|unit| format!("unit: {unit}")));
        lines.extend_from_slice(keys.notes);
        lines.extend(curves.iter().take(MOST_NOTES).map(|(note, (count, first))| match count - 1 {
            0 => format!("{first}: {note}"),
            more => format!("{first} and {}: {note}", counted(more, "more curve")),
        }));
        let more = curves.len().saturating_sub(MOST_NOTES);
        lines.extend((more > 0).then(|| format!("{} on curves; check --json lists all", counted(more, "more note"))));
        lines
    }

    /// The end of a report for a person.
    pub fn describe(&self, tolerance: f64, out: &mut impl Write) -> io::Result<()> {
        let mut lines = self.summary();
        if tolerance > 0.0 && self.keys.is_some() {
            lines.insert(0, format!("tolerance: {tolerance:.3e}"));
        }
        if !lines.is_empty() {
            writeln!(out, "\nNotes:")?;
        }
        lines.iter().try_for_each(|line| writeln!(out, "  {}", escaped(line)))
    }
}
