//! The whole curve that a command works on: typed, or the one that a span in a curve file is part of.

use std::fmt;

use crunode::{Curve, CurveQueries, ErrorKind, ImplicitCurve, Options, ParametricCurve};
use crunode_formats::Entry;
use num_rational::BigRational;
use serde::Serialize;

use crate::failure::{Failure, Result};
use crate::input::{Input, Inputs, Text};
use crate::terminal::{counted, escaped};

#[derive(clap::Args)]
pub struct WholeCurveArguments {
    /// A typed curve, a file that holds one, a curve file, or - for standard input
    #[arg(allow_hyphen_values = true)]
    input: Input,
    /// The curve of a curve file that holds several
    #[arg(long, value_name = "ID", allow_hyphen_values = true)]
    curve: Option<String>,
    /// The span of a NURBS that has several, counted from 0
    #[arg(long, value_name = "N", allow_hyphen_values = true)]
    span: Option<usize>,
}

pub enum WholeCurve {
    Implicit(ImplicitCurve),
    Parametric(ParametricCurve, Option<Box<Span>>),
}

/// Where in a curve file a whole curve comes from.
#[derive(Clone, Serialize)]
pub struct Span {
    curve: String,
    index: usize,
    #[serde(serialize_with = "as_strings")]
    pub range: [BigRational; 2],
    parametrization: String,
}

pub fn as_strings<S: serde::Serializer>(numbers: &[BigRational; 2], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(numbers.iter().map(ToString::to_string))
}

impl fmt::Display for Span {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { curve, index, range: [from, to], parametrization } = self;
        write!(out, "Span {index} of curve \"{}\" is the part t in [{from}, {to}] of {parametrization}", escaped(curve))
    }
}

impl WholeCurveArguments {
    pub fn read(&self, inputs: Inputs, options: &Options) -> Result<WholeCurve> {
        let text = self.input.read(inputs)?;
        if is_json(&text.content) {
            let entries = crunode_formats::read_json(&text.content).map_err(Failure::from);
            let picked = entries.and_then(|entries| self.pick(&entries, |entry| self.pick_span(entry, options)));
            return picked.map_err(|failure| text.blame(failure));
        }
        self.reject_picks()?;
        parse(&text, options)
    }

    /// The curve of a curve file as it is, with its control points.
    pub fn bounded(&self, inputs: Inputs, options: &Options) -> Result<Curve> {
        let text = self.input.read(inputs)?;
        if !is_json(&text.content) {
            return Err(text.blame(Failure::bad_input("this needs a curve file, which has control points")));
        }
        let entries = crunode_formats::read_json(&text.content).map_err(Failure::from);
        let picked = entries.and_then(|entries| self.pick(&entries, |entry| Ok(entry.to_curve(options)?)));
        picked.map_err(|failure| text.blame(failure))
    }

    /// Typed mathematics. A curve file fails with the message `instead`.
    pub fn typed(&self, inputs: Inputs, instead: &str) -> Result<Text> {
        let text = self.input.read(inputs)?;
        if is_json(&text.content) {
            return Err(text.blame(Failure::bad_input(instead)));
        }
        self.reject_picks().map(|()| text)
    }

    fn reject_picks(&self) -> Result<()> {
        if self.curve.is_some() || self.span.is_some() {
            return Err(Failure::bad_input("--curve and --span are for a curve file"));
        }
        Ok(())
    }

    fn pick<T>(&self, entries: &[Entry], read: impl FnOnce(&Entry) -> Result<T>) -> Result<T> {
        let entry = pick_entry(entries, self.curve.as_ref())?;
        read(entry).map_err(|failure| failure.inside(format_args!("curve \"{}\"", entry.id())))
    }

    fn pick_span(&self, entry: &Entry, options: &Options) -> Result<WholeCurve> {
        let spans = entry.to_curve(options)?.rational_spans(options)?;
        let Some(index) = self.span.or((spans.len() == 1).then_some(0)).filter(|&index| index < spans.len()) else {
            let (count, last) = (counted(spans.len(), "span"), spans.len().saturating_sub(1));
            return Err(Failure::bad_input(format!("it has {count}: pick one from 0 to {last} with --span N")));
        };
        let (curve, range) = (spans[index].curve().clone(), spans[index].range());
        let span = Span { curve: entry.id().to_owned(), index, range, parametrization: curve.to_string() };
        Ok(WholeCurve::Parametric(curve, Some(span.into())))
    }
}

/// The curve that --curve names, or else the only one.
pub fn pick_entry<'a>(entries: &'a [Entry], id: Option<&String>) -> Result<&'a Entry> {
    let mut named = entries.iter().filter(|entry| id.is_none_or(|id| id == entry.id()));
    let (Some(entry), None) = (named.next(), named.next()) else {
        let mut ids: Vec<_> = entries.iter().take(5).map(|entry| format!("\"{}\"", entry.id())).collect();
        ids.extend((entries.len() > ids.len()).then(|| "…".to_owned()));
        let (ids, count) = (ids.join(", "), counted(entries.len(), "curve"));
        return Err(Failure::bad_input(match id {
            _ if entries.is_empty() => "the file has no curves".to_owned(),
            Some(id) => format!("no single curve has the id \"{id}\"; the ids are {ids}"),
            None => format!("the file has {count}: pick one of {ids} with --curve ID"),
        }));
    };
    Ok(entry)
}

/// A formula may start with a bracket too, but has no quotation marks and no empty brackets.
pub fn is_json(text: &str) -> bool {
    let Some(rest) = text.trim_start().strip_prefix(['{', '[']) else { return false };
    rest.contains('"') || rest.trim_start().starts_with(['}', ']'])
}

/// No text is a curve of both kinds, so its look only decides which error is shown for one that is neither.
pub fn parse(text: &Text, options: &Options) -> Result<WholeCurve> {
    let parametric = || text.parse(|text| Ok(WholeCurve::Parametric(ParametricCurve::parse(text, options)?, None)));
    let implicit = || text.parse(|text| ImplicitCurve::parse(text, options).map(WholeCurve::Implicit));
    let readers: [&dyn Fn() -> Result<WholeCurve>; 2] = [&implicit, &parametric];
    let likely = usize::from(looks_parametric(&text.content));
    readers[likely]().or_else(|failure| match failure.kind {
        ErrorKind::InvalidInput => readers[1 - likely]().map_err(|_| failure),
        _ => Err(failure),
    })
}

/// Several equations, or one that gives a coordinate in terms of something else.
fn looks_parametric(text: &str) -> bool {
    let Some((left, right)) = text.split_once('=') else { return false };
    let name = left.split('(').next().unwrap_or(left).trim();
    right.trim_start_matches('=').contains('=')
        || ["x", "y", "X", "Y"].contains(&name) && !right.contains(['x', 'y', 'X', 'Y'])
}
