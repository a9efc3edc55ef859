//! `crunode offset`: how far plane curves can be offset, and where one offset must be trimmed.

use std::io::{self, Write};

use crunode::{Curve, CurveQueries, Options, SafeDistances, Scalar};
use rayon::prelude::*;

use crate::curves::{CurveArguments, Outcome, report_failures};
use crate::failure::{Result, Status};
use crate::flags::Context;
use crate::input::{length, numbers};
use crate::output::Answer;
use crate::terminal::{counted, escaped, joined};

const AFTER_HELP: &str =
    "Left is the side of the counter-clockwise normal. Each smooth piece is offset by itself, without joins
or caps, so the safe distance on the inner side of a corner is 0.

Examples:
  crunode offset 'x = t, y = t^2' --segment -2,2
  crunode offset 'x = t, y = t^2' --segment -2,2 --distance 1
  crunode offset outline.json --tolerance 1e-7 --distance -1/4 --json";

/// Find the safe offset distance on each side of plane curves, and the cusps and self-intersections of an offset
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Offset {
    #[command(flatten)]
    curves: CurveArguments,
    /// Add the cusps and self-intersections of the offset at this distance; a positive one goes left
    #[arg(long, value_name = "D", allow_hyphen_values = true)]
    distance: Option<String>,
    /// Join ends that are closer than this length
    #[arg(long, value_name = "E", allow_hyphen_values = true)]
    tolerance: Option<String>,
    /// The least turn that is a corner; by default 1e-9 with a tolerance, and otherwise any
    #[arg(long, value_name = "RADIANS", allow_hyphen_values = true)]
    angle: Option<String>,
}

impl Offset {
    pub fn run(&self, context: &Context) -> Result<Status> {
        let tolerance = length("--tolerance", self.tolerance.as_deref(), &context.options)?.unwrap_or(0.0);
        let options = context.options.clone().with_tolerance(tolerance);
        let options =
            length("--angle", self.angle.as_deref(), &options)?.into_iter().fold(options, Options::with_corner_angle);
        let distance = self.distance.as_ref().map(|text| numbers("--distance", text, &options)).transpose()?;
        let distance = distance.map(|[distance]| Scalar::from(distance));
        let curves = self.curves.read(context.inputs, &options)?;
        let one = |curve: &Curve| {
            let safe = curve.safe_offsets(&options)?;
            Ok(Examined {
                safe,
                offset: distance.clone().map(|distance| curve.offset(distance, &options)).transpose()?,
            })
        };
        let all = |curves: &[Curve]| curves.par_iter().map(one).collect();
        let answer = context.output.present(|| Ok(Offsets { tolerance, curves: curves.answer(&options, all)? }))?;
        Ok(report_failures(&answer.curves, &context.output))
    }
}

#[derive(serde::Serialize)]
struct Offsets<'a> {
    tolerance: f64,
    curves: Vec<Outcome<'a, Examined>>,
}

#[derive(serde::Serialize)]
struct Examined {
    #[serde(flatten)]
    safe: SafeDistances,
    #[serde(flatten)]
    offset: Option<crunode::Offset>,
}

impl Answer for Offsets<'_> {
    fn describe(&self, out: &mut impl Write) -> io::Result<()> {
        for outcome in &self.curves {
            let Ok(Examined { safe, offset }) = &outcome.result else {
                writeln!(out, "{}: no answer", escaped(outcome.id))?;
                continue;
            };
            writeln!(out, "{}:", escaped(outcome.id))?;
            for (side, limit) in [("left", safe.left()), ("right", safe.right())] {
                match limit {
                    Some(limit) => {
                        let (distance, place) = (limit.distance(), joined(limit.parameters(), " and "));
                        writeln!(out, "  {side}: safe below {distance} ({} at t = {place})", limit.obstacle())?;
                    }
                    None => writeln!(out, "  {side}: safe at any distance")?,
                }
            }
            offset.iter().try_for_each(|offset| describe_offset(offset, out))?;
        }
        Ok(())
    }
}

fn describe_offset(offset: &crunode::Offset, out: &mut impl Write) -> io::Result<()> {
    let (cusps, meetings) = (offset.cusps(), offset.self_intersections());
    let counts = [counted(cusps.len(), "cusp"), counted(meetings.len(), "self-intersection")];
    writeln!(out, "  the offset has {}", counts.join(" and "))?;
    for cusp in cusps {
        writeln!(out, "    cusp at {}, t = {}", cusp.point(), cusp.t())?;
    }
    for meeting in meetings {
        writeln!(out, "    self-intersection at {}, t = {}", meeting.point(), joined(meeting.parameters(), " and "))?;
    }
    for (verb, stretches) in [("is retraced", offset.retraced()), ("collapses to a point", offset.collapsed())] {
        for stretch in stretches {
            writeln!(out, "  it {verb} from t = {} to {}", stretch.from(), stretch.to())?;
        }
    }
    Ok(())
}
