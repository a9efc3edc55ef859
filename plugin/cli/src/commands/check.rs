//! `crunode check`: the shape of bounded curves.

use std::io::{self, Write};

use crunode::{CurvatureProfile, Curve, CurvePoint, CurveQueries, Enclosure, Options, Report, Stretch};
use rayon::prelude::*;

use crate::curves::{CurveArguments, Outcome, report_failures};
use crate::failure::{Result, Status};
use crate::flags::Context;
use crate::input::length;
use crate::output::Answer;
use crate::terminal::{counted, escaped};

const AFTER_HELP: &str = r#"Self-intersections, overlaps, cusps, poles, gaps, near contacts and near cusps are defects, and give
exit status 1.

A curve file:
  {"curves": [
    {"id": "a", "type": "bezier", "points": [[0, 0], [3, 2], [-1, 2], [2, "1/3"]]},
    {"id": "b", "type": "nurbs", "degree": 2, "knots": [0, 0, 0, 1, 1, 1],
     "points": [[1, 0, 0], [1, 1, 0], [0, 1, 0]], "weights": [1, 1, 2]},
    {"id": "c", "type": "rational", "x": "t^2 - 1", "y": "t^3 - t", "range": [-2, 2]}
  ]}
  A JSON number means the nearest double, and a string is exact.

Examples:
  crunode check examples/curves.json
  crunode check examples/curves.json --json --digits 30
  crunode check examples/curves.json --tolerance 1e-7
  crunode check 'x = t^2 - 1, y = t^3 - t' --segment -2,2"#;

/// The report for a person describes every curve of a file up to this size, and beyond it only the defects.
const SMALL_FILE: usize = 20;
/// It lists this many findings of one kind on one curve.
const MOST_LISTED: usize = 10;

/// Find the self-intersections, overlaps, cusps, corners, inflections and poles of bounded curves
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Check {
    #[command(flatten)]
    curves: CurveArguments,
    /// Leave out what is smaller than this length, and report near contacts and near cusps
    #[arg(long, value_name = "E", allow_hyphen_values = true)]
    tolerance: Option<String>,
    /// The least turn that is a corner; by default 1e-9 with a tolerance, and otherwise any
    #[arg(long, value_name = "RADIANS", allow_hyphen_values = true)]
    angle: Option<String>,
    /// Add the curvature's extrema and largest value, convexity, and the continuity at each knot
    #[arg(long)]
    curvature: bool,
    /// Add parameters that cut each curve into regular, simple pieces without inflections
    #[arg(long)]
    split: bool,
    /// Add how far the control points may move before a self-intersection or a cusp can appear
    #[arg(long)]
    margin: bool,
    /// Skip the floating-point filter; the findings are the same
    #[arg(long)]
    exact: bool,
}

impl Check {
    pub fn run(&self, context: &Context) -> Result<Status> {
        let tolerance = length("--tolerance", self.tolerance.as_deref(), &context.options)?.unwrap_or(0.0);
        let options = context.options.clone().with_exact_only(self.exact).with_tolerance(tolerance);
        let options =
            length("--angle", self.angle.as_deref(), &options)?.into_iter().fold(options, Options::with_corner_angle);
        let curves = self.curves.read(context.inputs, &options)?;
        let check =
            || Ok(Checked { tolerance, curves: curves.answer(&options, |curves| self.examine(curves, &options))? });
        let checked = context.output.present(check)?;
        context.draw_each("Findings", (&curves, &checked.curves), |scene, id, curve, examined| {
            scene.add_checked_curve(id, curve, &examined.report, &options)?;
            examined.curvature.iter().try_for_each(|profile| scene.add_curvature_profile(curve, profile, &options))
        })?;
        let verdict = if checked.reports().any(Report::has_defects) { Status::Defect } else { Status::Done };
        Ok(report_failures(&checked.curves, &context.output).max(verdict))
    }

    fn examine(&self, curves: &[Curve], options: &Options) -> Vec<crunode::Result<Examined>> {
        let one = |curve: &Curve| {
            let curvature = self.curvature.then(|| curve.curvature_profile(options).map(Box::new)).transpose()?;
            let split = self.split.then(|| curve.split_parameters(options)).transpose()?;
            let margin = self.margin.then(|| curve.margin(options)).transpose()?;
            Ok(Examined { report: curve.check(options)?, curvature, split, margin })
        };
        curves.par_iter().map(one).collect()
    }
}

#[derive(serde::Serialize)]
struct Checked<'a> {
    tolerance: f64,
    curves: Vec<Outcome<'a, Examined>>,
}

#[derive(serde::Serialize)]
struct Examined {
    #[serde(flatten)]
    report: Report,
    #[serde(flatten)]
    curvature: Option<Box<CurvatureProfile>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    split: Option<Vec<Enclosure>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    margin: Option<crunode::Margin>,
}

/// One kind of finding, as the report for a person words it.
struct Kind {
    noun: &'static str,
    is_defect: bool,
    count: fn(&Report) -> usize,
    /// Where the finding of an index is.
    place: fn(&Report, usize) -> String,
}

macro_rules! kind {
    ($noun:literal, $is_defect:literal, $list:ident, $place:expr) => {
        Kind {
            noun: $noun,
            is_defect: $is_defect,
            count: |report| report.$list().len(),
            place: |report, index| $place(&report.$list()[index]),
        }
    };
}

const KINDS: [Kind; 11] = [
    kind!("self-intersection", true, self_intersections, meeting),
    kind!("overlap", true, overlaps, overlap),
    kind!("cusp", true, cusps, on_curve),
    kind!("pole", true, poles, parameter),
    kind!("gap", true, gaps, parameter),
    kind!("near contact", true, near_contacts, near_contact),
    kind!("near cusp", true, near_cusps, near_cusp),
    kind!("collapsed span", false, collapsed, stretch),
    kind!("stop", false, stops, on_curve),
    kind!("corner", false, corners, corner),
    kind!("inflection", false, inflections, on_curve),
];

fn meeting(meeting: &crunode::SelfIntersection) -> String {
    let parameters: Vec<_> = meeting.parameters().iter().map(Enclosure::to_string).collect();
    let manner = if meeting.is_tangential() { ", tangential" } else { "" };
    format!("at t = {}, point {}{manner}", parameters.join(" and "), meeting.point())
}

fn overlap(overlap: &crunode::Overlap) -> String {
    format!("{}, again {}", stretch(overlap.first()), stretch(overlap.second()))
}

fn near_contact(near: &crunode::NearContact) -> String {
    format!("at t = {} and {}, {} apart", near.parameters()[0], near.parameters()[1], near.distance())
}

fn near_cusp(near: &crunode::NearCusp) -> String {
    format!("at t = {}, point {}, with radius {}", near.t(), near.point(), near.radius())
}

fn corner(corner: &crunode::Corner) -> String {
    format!("at t = {}, point {}, turning by {} rad", corner.t(), corner.point(), corner.angle())
}

fn on_curve(at: &CurvePoint) -> String {
    format!("at t = {}, point {}", at.t(), at.point())
}

fn parameter(t: &Enclosure) -> String {
    format!("at t = {t}")
}

fn stretch(stretch: &Stretch) -> String {
    format!("from t = {} to {}", stretch.from(), stretch.to())
}

impl Checked<'_> {
    fn reports(&self) -> impl Iterator<Item = &Report> {
        self.curves.iter().filter_map(|outcome| outcome.result.as_ref().ok()).map(|examined| &examined.report)
    }

    fn verdict(&self) -> String {
        let checked = self.reports().count();
        let defective = self.reports().filter(|report| report.has_defects()).count();
        let failed = self.curves.len() - checked;
        let curves = counted(checked, if failed == 0 { "curve" } else { "other curve" });
        let found = match (defective, checked) {
            (_, 0) if failed == 0 => "The file has no curves.".to_owned(),
            (_, 0) => String::new(),
            (0, 1) if failed == 0 => "The curve has no defects.".to_owned(),
            (_, 1) if failed == 0 => "The curve has defects.".to_owned(),
            (0, _) => format!("No defects in {curves}."),
            _ => format!("Defects in {defective} of {curves}."),
        };
        match failed {
            0 => found,
            _ => format!("{} could not be checked. {found}", counted(failed, "curve")).trim_end().to_owned(),
        }
    }

    fn summarize(&self, out: &mut impl Write) -> io::Result<()> {
        for kind in &KINDS {
            let counts = || self.reports().map(kind.count).filter(|&count| count > 0);
            if counts().next().is_some() {
                writeln!(out, "  {} on {}", counted(counts().sum(), kind.noun), counted(counts().count(), "curve"))?;
            }
        }
        match self.reports().filter(|report| report.is_closed()).count() {
            0 => Ok(()),
            closed => writeln!(out, "  {}", counted(closed, "closed curve")),
        }
    }
}

impl Answer for Checked<'_> {
    fn describe(&self, out: &mut impl Write) -> io::Result<()> {
        writeln!(out, "{}", self.verdict())?;
        let is_small = self.curves.len() <= SMALL_FILE;
        if !is_small {
            self.summarize(out)?;
        }
        let is_listed = |outcome: &&Outcome<Examined>| {
            is_small || outcome.result.as_ref().is_ok_and(|examined| examined.report.has_defects())
        };
        for (index, outcome) in self.curves.iter().filter(is_listed).enumerate() {
            write!(out, "{}{}", if index == 0 { "\n" } else { "" }, escaped(outcome.id))?;
            if let Some(type_name) = outcome.type_name {
                write!(out, " ({type_name})")?;
            }
            match &outcome.result {
                Ok(examined) => {
                    describe_curve(&examined.report, is_small, out).and_then(|()| describe_extras(examined, out))?
                }
                Err(_) => writeln!(out, ": not checked")?,
            }
        }
        Ok(())
    }
}

fn describe_curve(report: &Report, in_full: bool, out: &mut impl Write) -> io::Result<()> {
    let verdict = if report.has_defects() { "defective" } else { "no defects" };
    writeln!(out, ": {verdict}{}", if report.is_closed() { ", closed" } else { "" })?;
    for kind in KINDS.iter().filter(|kind| in_full || kind.is_defect) {
        let count = (kind.count)(report);
        for index in 0..count.min(MOST_LISTED) {
            writeln!(out, "  {} {}", kind.noun, (kind.place)(report, index))?;
        }
        if count > MOST_LISTED {
            let more = counted(count - MOST_LISTED, &format!("more {}", kind.noun));
            writeln!(out, "  and {more}; --json lists all")?;
        }
    }
    Ok(())
}

fn describe_extras(examined: &Examined, out: &mut impl Write) -> io::Result<()> {
    let mut list = |name: &str, items: Vec<String>| match items.len().saturating_sub(MOST_LISTED) {
        _ if items.is_empty() => Ok(()),
        0 => writeln!(out, "  {name}: {}", items.join(", ")),
        more => writeln!(out, "  {name}: {}, and {more} more; --json lists all", items[..MOST_LISTED].join(", ")),
    };
    if let Some(profile) = &examined.curvature {
        let value = |at: &crunode::CurvatureAt| {
            format!("{} at t = {}", at.curvature().map_or("inf".into(), Enclosure::to_string), at.t())
        };
        list("largest curvature", profile.largest().into_iter().map(value).collect())?;
        list("curvature extrema", profile.extrema().iter().map(value).collect())?;
        list(
            "continuity",
            profile.knots().iter().map(|knot| format!("{} at t = {}", knot.continuity(), knot.t())).collect(),
        )?;
        let words = [
            ["not convex", "convex"][usize::from(profile.is_convex())],
            ["no spiral", "a spiral"][usize::from(profile.is_spiral())],
        ];
        list("shape", words.map(String::from).into())?;
    }
    // Four digits of each bound, after a step away from the other that is larger than their rounding.
    let bounds = |margin: &crunode::Margin| {
        format!("{:.3e} is safe, {:.3e} is not", margin.radius() * 0.9994, margin.limit() * 1.0006)
    };
    list("margin", examined.margin.iter().map(bounds).collect())?;
    list("split at t", examined.split.iter().flatten().map(Enclosure::to_string).collect())
}
