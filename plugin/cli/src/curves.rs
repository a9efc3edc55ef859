//! The bounded curves that a command works on, and its outcome for each.

use crunode::{Curve, ErrorKind, Options, ParametricCurve};
use crunode_formats::Entry;
use rayon::prelude::*;
use serde::ser::{Serialize, Serializer};

use crate::failure::{Failure, Result, Status};
use crate::input::{Input, Inputs, Text, numbers, unreadable};
use crate::output::Output;
use crate::terminal::counted;

/// Standard error names this many faulty curves. The JSON has them all.
const MOST_MESSAGES: usize = 50;

#[derive(clap::Args)]
pub struct CurveArguments {
    /// A curve file, - for standard input, or a curve typed as 'x = t^2, y = t^3'
    #[arg(allow_hyphen_values = true)]
    input: Input,
    /// The range of the parameter of a typed curve
    #[arg(long, value_name = "A,B", allow_hyphen_values = true)]
    segment: Option<String>,
}

/// Curves that are read, but not yet validated.
pub enum Curves {
    File(Vec<Entry>),
    Typed(Box<Curve>),
}

/// What a command found for one curve.
pub struct Outcome<'a, T> {
    pub id: &'a str,
    pub type_name: Option<&'static str>,
    pub result: Result<T>,
}

impl CurveArguments {
    pub fn read(&self, inputs: Inputs, options: &Options) -> Result<Curves> {
        let text = self.input.read(inputs)?;
        if text.content.trim_start().starts_with(['{', '[']) {
            if self.segment.is_some() {
                return Err(Failure::bad_input(
                    "--segment is for a typed curve; in a file, give the curve a \"range\"",
                ));
            }
            return crunode_formats::read_json(&text.content).map(Curves::File).map_err(|e| text.blame(e.into()));
        }
        require_equations(&text, inputs)?;
        let curve = text.parse(|text| ParametricCurve::parse(text, options))?;
        let missing = || Failure::bad_input("a typed curve needs the range of its parameter: add --segment A,B");
        let [from, to] = numbers("--segment", self.segment.as_ref().ok_or_else(missing)?, options)?;
        Ok(Curves::Typed(Box::new(Curve::segment(curve, from, to))))
    }
}

/// Keeps a missing file, or a file of another format, from being reported as faulty mathematics.
fn require_equations(text: &Text, inputs: Inputs) -> Result<()> {
    let content = text.content.trim_start();
    let starts_as_curve = content.starts_with(|first: char| "xyzXYZ".contains(first) || !first.is_ascii());
    let is_name = content.chars().all(|c| c.is_alphanumeric() || "_-./\\:".contains(c));
    match text.origin {
        None if is_name && matches!(inputs, Inputs::CommandLine) => {
            Err(unreadable(&std::io::ErrorKind::NotFound.into()).inside(content))
        }
        Some(_) if !starts_as_curve => Err(text.blame(Failure::bad_input(
            r#"unknown format: expected JSON, {"curves": [...]}, or equations such as x = t^2, y = t^3"#,
        ))),
        _ => Ok(()),
    }
}

impl Curves {
    /// Validates the curves, and passes the sound ones to `query`, which returns one result for each.
    pub fn answer<T>(
        &self,
        options: &Options,
        query: impl FnOnce(&[Curve]) -> Vec<crunode::Result<T>>,
    ) -> Result<Vec<Outcome<'_, T>>> {
        let (labels, built): (Vec<_>, Vec<_>) = match self {
            Self::File(entries) => entries.par_iter().map(|e| ((e.id(), e.type_name()), e.to_curve(options))).unzip(),
            Self::Typed(curve) => (vec![("0", Some("rational"))], vec![Ok(Curve::clone(curve))]),
        };
        let mut sound = Vec::with_capacity(built.len());
        let validity: Vec<_> = built.into_iter().map(|curve| curve.map(|curve| sound.push(curve))).collect();
        let mut results = query(&sound).into_iter();
        let outcome = |((id, type_name), validity): (_, crunode_formats::Result<()>)| {
            let result = match validity {
                Ok(()) => results.next()?.map_err(Failure::from),
                Err(error) => Err(error.into()),
            };
            Some(Outcome { id, type_name, result })
        };
        let outcomes = labels.into_iter().zip(validity).map(outcome).collect::<Option<_>>();
        outcomes.ok_or_else(|| Failure::new(ErrorKind::Internal, "internal error: a curve has no result"))
    }
}

/// Names on standard error the curves that have no answer, and returns the status that they call for.
pub fn report_failures<T>(outcomes: &[Outcome<T>], output: &Output) -> Status {
    let failures = || outcomes.iter().filter_map(|outcome| Some((outcome.id, outcome.result.as_ref().err()?)));
    let (late, faulty): (Vec<_>, Vec<_>) = failures().partition(|(_, failure)| failure.kind == ErrorKind::TimedOut);
    for (group, shown) in [(faulty, MOST_MESSAGES), (late, 1)] {
        for (id, failure) in group.iter().take(shown) {
            output.report(Failure::clone(failure).inside(format_args!("curve \"{id}\"")));
        }
        if let Some((_, next)) = group.get(shown) {
            let rest = counted(group.len() - shown, "more curve");
            output.report(Failure::new(next.kind, format!("no answer for {rest}")));
        }
    }
    failures().map(|(_, failure)| failure.status()).max().unwrap_or(Status::Done)
}

/// The keys of the result after `id` and `type`, or `id` and `error`.
impl<T: Serialize> Serialize for Outcome<'_, T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(serde::Serialize)]
        #[serde(untagged)]
        enum Form<'a, T> {
            Answered {
                id: &'a str,
                r#type: Option<&'a str>,
                #[serde(flatten)]
                result: &'a T,
            },
            Failed {
                id: &'a str,
                error: &'a str,
            },
        }
        match &self.result {
            Ok(result) => Form::Answered { id: self.id, r#type: self.type_name, result },
            Err(failure) => Form::Failed { id: self.id, error: &failure.message },
        }
        .serialize(serializer)
    }
}
