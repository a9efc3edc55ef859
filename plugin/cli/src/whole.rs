//! The whole curve that a command works on: typed, or the one that a span in a curve file is part of.

use std::fmt;

use crunode::{Curve, CurveQueries, ErrorKind, ImplicitCurve, Options, ParametricCurve};
use crunode_formats::Entry;
use num_rational::BigRational;
use serde::Serialize;

use crate::failure::{Failure, Result};
use crate::input::{Content, Input, Inputs, Text};
use crate::terminal::{counted, escaped};

#[derive(clap::Args)]
pub struct WholeCurveArguments {
    /// A typed curve, a file that holds one, a STEP, DXF, SVG, font or curve file, or - for standard input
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
    /// What the reader approximated.
    notes: Vec<String>,
}

pub fn as_strings<S: serde::Serializer>(numbers: &[BigRational; 2], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(numbers.iter().map(ToString::to_string))
}

impl fmt::Display for Span {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { curve, index, range: [from, to], parametrization, notes } = self;
        write!(
            out,
            "Span {index} of curve \"{}\" is the part t in [{from}, {to}] of {parametrization}",
            escaped(curve)
        )?;
        notes.iter().try_for_each(|note| write!(out, "\nNote: {}", escaped(note)))
    }
}

impl WholeCurveArguments {
    pub fn read(&self, inputs: Inputs, options: &Options) -> Result<WholeCurve> {
        match self.input.load(inputs, options)? {
            Content::File(file) => file.pick(self.curve.as_ref(), |entry| self.pick_span(entry, options)),
            Content::Mathematics(text) => self.reject_picks().and_then(|()| parse(&text, options)),
        }
    }

    /// The curve of a file as it is, with its control points.
    pub fn bounded(&self, inputs: Inputs, options: &Options) -> Result<Curve> {
        match self.input.load(inputs, options)? {
            Content::File(file) => file.pick(self.curve.as_ref(), |entry| Ok(entry.to_curve(options)?)),
            Content::Mathematics(text) => {
                Err(text.origin.blame(Failure::bad_input("this needs a curve file, which has control points")))
            }
        }
    }

    /// Typed mathematics. A file of curves fails with the message `instead`.
    pub fn typed(&self, inputs: Inputs, instead: &str, options: &Options) -> Result<Text> {
        match self.input.load(inputs, options)? {
            Content::File(file) => Err(file.origin.blame(Failure::bad_input(instead))),
            Content::Mathematics(text) => self.reject_picks().map(|()| text),
        }
    }

    fn reject_picks(&self) -> Result<()> {
        if self.curve.is_some() || self.span.is_some() {
            return Err(Failure::bad_input("--curve and --span are for a curve file"));
        }
        Ok(())
    }

    fn pick_span(&self, entry: &Entry, options: &Options) -> Result<WholeCurve> {
        let spans = entry.to_curve(options)?.rational_spans(options)?;
        let Some(index) = self.span.or((spans.len() == 1).then_some(0)).filter(|&index| index < spans.len()) else {
            let (count, last) = (counted(spans.len(), "span"), spans.len().saturating_sub(1));
            return Err(Failure::bad_input(format!("it has {count}: pick one from 0 to {last} with --span N")));
        };
        let (curve, range) = (spans[index].curve().clone(), spans[index].range());
        let notes = entry.notes().map(String::from).collect();
        let span = Span { curve: entry.id().to_owned(), index, range, parametrization: curve.to_string(), notes };
        Ok(WholeCurve::Parametric(curve, Some(span.into())))
    }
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
    let name = left.split(['(', '[', ':']).next().unwrap_or(left).trim();
    right.trim_start_matches('=').contains('=')
        || ["x", "y", "X", "Y"].contains(&name) && !right.contains(['x', 'y', 'X', 'Y'])
}
