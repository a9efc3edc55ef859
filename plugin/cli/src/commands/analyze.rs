//! `crunode analyze`: the singular points and inflections of a whole plane curve.

use std::io::{self, Write};

use crunode::{Analysis, ImplicitCurve, ParametricCurve, Region};
use serde::Serialize;

use crate::failure::{Result, Status};
use crate::flags::Context;
use crate::input::{Input, numbers};
use crate::output::Answer;
use crate::terminal::counted;

/// Find the singular points, inflections and genus of a whole plane curve
#[derive(clap::Args)]
pub struct Analyze {
    /// A parametric or implicit curve, a file that holds one, or - for standard input
    #[arg(allow_hyphen_values = true)]
    input: Input,
    /// List only the real finite points in this closed box
    #[arg(long, value_name = "X0,X1,Y0,Y1", allow_hyphen_values = true)]
    region: Option<String>,
}

impl Analyze {
    pub fn run(&self, Context { options, output }: &Context) -> Result<Status> {
        let bounds = self.region.as_ref().map(|text| numbers("--region", text, options)).transpose()?;
        let region = bounds.map(|[x0, x1, y0, y1]| Region::rectangle([x0, x1], [y0, y1])).transpose()?;
        let text = self.input.read()?;
        let restrict = |analysis: Analysis| region.iter().try_fold(analysis, |all, region| all.within(region, options));
        if text.content.matches('=').count() > 1 {
            let curve = text.parse(|text| ParametricCurve::parse(text, options))?;
            output.present(|| {
                let algebra = curve.implicitize(options)?;
                let (tracing_index, mu) = (Some(algebra.tracing_index()), Some(algebra.mu()));
                Ok(Found { analysis: restrict(algebra.analyze(options)?)?, tracing_index, mu })
            })?;
        } else {
            let curve = text.parse(|text| ImplicitCurve::parse(text, options))?;
            output.present(|| {
                Ok(Found { analysis: restrict(curve.analyze(options)?)?, tracing_index: None, mu: None })
            })?;
        }
        Ok(Status::Done)
    }
}

#[derive(Serialize)]
struct Found {
    #[serde(flatten)]
    analysis: Analysis,
    #[serde(skip_serializing_if = "Option::is_none")]
    tracing_index: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    mu: Option<usize>,
}

impl Answer for Found {
    fn describe(&self, out: &mut impl Write) -> io::Result<()> {
        writeln!(out, "{}.", counted(self.analysis.singular_points().len(), "singular point"))?;
        self.analysis
            .singular_points()
            .iter()
            .try_for_each(|found| writeln!(out, "  {} at {}", found.kind(), found.point()))
    }
}
