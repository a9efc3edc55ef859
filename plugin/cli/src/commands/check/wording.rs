//! The findings on one curve, for a person.

use std::io::{self, Write};

use crunode::{CurvePoint, Enclosure, Report, Stretch};

use super::file::Examined;
use crate::terminal::counted;

/// The report lists this many findings of one kind on one curve or face.
const MOST_LISTED: usize = 10;

/// One kind of finding, as the report for a person words it.
pub struct Kind {
    pub noun: &'static str,
    is_defect: bool,
    pub count: fn(&Report) -> usize,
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

pub const KINDS: [Kind; 11] = [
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

/// One line for each of the first findings of a kind.
pub fn list(noun: &str, count: usize, line: impl Fn(usize) -> String, out: &mut impl Write) -> io::Result<()> {
    (0..count.min(MOST_LISTED)).try_for_each(|index| writeln!(out, "  {}", line(index)))?;
    match count.saturating_sub(MOST_LISTED) {
        0 => Ok(()),
        more => writeln!(out, "  and {}; --json lists all", counted(more, &format!("more {noun}"))),
    }
}

/// The defects, and the other findings too if `in_full`. Each line starts with `lead`.
pub fn describe_findings(lead: &str, report: &Report, in_full: bool, out: &mut impl Write) -> io::Result<()> {
    KINDS.iter().filter(|kind| in_full || kind.is_defect).try_for_each(|kind| {
        let line = |index| format!("{lead}{} {}", kind.noun, (kind.place)(report, index));
        list(kind.noun, (kind.count)(report), line, out)
    })
}

pub fn describe_extras(examined: &Examined, out: &mut impl Write) -> io::Result<()> {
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
