//! The cells and critical values of a family, for a person.

use std::io::{self, Write};

use crunode::family::{Cell, CriticalValue};
use crunode::{Report, Topology};
use serde::Serialize;

use super::Found;
use crate::output::Answer;
use crate::terminal::{counted, joined};

/// What a line of the report says of a member.
pub trait Summary {
    fn summary(&self) -> String;
}

fn listed(counts: &[(usize, &str)], nothing: &str) -> String {
    let present: Vec<_> = counts.iter().filter(|(count, _)| *count > 0).map(|&(n, noun)| counted(n, noun)).collect();
    if present.is_empty() { nothing.to_owned() } else { present.join(", ") }
}

impl Summary for Topology {
    fn summary(&self) -> String {
        let points =
            [(self.crossings(), "crossing"), (self.isolated_points(), "isolated point"), (self.cusps(), "cusp")];
        match self.ends() {
            _ if self.arcs().is_empty() => "one point".to_owned(),
            0 => format!("{}; closed", listed(&points, "simple")),
            ends => format!("{}; {ends} ends at infinity", listed(&points, "simple")),
        }
    }
}

impl Summary for Report {
    fn summary(&self) -> String {
        let counts = [
            (self.self_intersections().len(), "self-intersection"),
            (self.overlaps().len(), "overlap"),
            (self.cusps().len(), "cusp"),
            (self.poles().len(), "pole"),
            (self.inflections().len(), "inflection"),
        ];
        if self.collapsed().is_empty() { listed(&counts, "no defects or inflections") } else { "one point".to_owned() }
    }
}

fn describe_cell(out: &mut impl Write, name: &str, cell: &Cell<impl Summary>) -> io::Result<()> {
    let interval = match (cell.from(), cell.to()) {
        (Some(from), Some(to)) => format!("{from} < {name} < {to}"),
        (Some(from), None) => format!("{name} > {from}"),
        (None, Some(to)) => format!("{name} < {to}"),
        (None, None) => format!("every {name}"),
    };
    writeln!(out, "  {interval}, as at {}: {}", cell.sample(), cell.shape().summary())
}

fn describe_value(out: &mut impl Write, name: &str, critical: &CriticalValue<impl Summary>) -> io::Result<()> {
    let verdict = match (critical.is_confirmed(), critical.events()) {
        (true, []) => "the shape changes".to_owned(),
        (true, events) => joined(events, "; "),
        (false, []) => "undecided".to_owned(),
        (false, events) => format!("undecided; {}", joined(events, "; ")),
    };
    let member = critical.member().map(|member| format!(" ({})", member.summary())).unwrap_or_default();
    writeln!(out, "{name} = {}: {verdict}{member}", critical.value())
}

impl<Shape: Summary> Answer for Found<Shape>
where
    Self: Serialize,
{
    fn describe(&self, out: &mut impl Write) -> io::Result<()> {
        let Self { subject, partition, hypotheses } = self;
        let (name, critical) = (&subject.parameter, partition.critical_values());
        let candidates = counted(partition.candidates().len(), "candidate");
        match critical.len() {
            0 => writeln!(out, "The shape does not change with {name} ({candidates}).")?,
            count => writeln!(out, "{} of {name} ({candidates}).", counted(count, "critical value"))?,
        }
        writeln!(out, "A general member has degree {}.", hypotheses.degree())?;
        if hypotheses.tracing_index() > 1 {
            writeln!(out, "It is traced {} times.", hypotheses.tracing_index())?;
        }
        if let Some(square) = &subject.squared_unit {
            writeln!(out, "The offset's distance is {name} * sqrt({square}).")?;
        }
        writeln!(out)?;
        let mut critical = critical.iter().peekable();
        for cell in partition.cells() {
            if let Some(value) = critical.next_if(|next| Some(next.value()) == cell.from()) {
                describe_value(out, name, value)?;
            }
            describe_cell(out, name, cell)?;
        }
        critical.try_for_each(|value| describe_value(out, name, value))
    }
}
