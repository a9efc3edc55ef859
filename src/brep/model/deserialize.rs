//! A face's report from its JSON form.

use serde::Deserialize;
use serde::de::{Deserializer, Error as _};

use super::{CheckedTrim, FaceReport};
use crate::error::{Error, ErrorKind};
use crate::number::{Enclosure, Point};
use crate::spline::{Between, Intersection, Intersections, LoopGap, Overlap, Report, Stretch};

#[derive(Deserialize)]
struct Face<Id> {
    tolerance: f64,
    trims: Vec<Trim<Id>>,
    gaps: Vec<OfTwo<Gap>>,
    crossings: Vec<OfTwo<Intersection>>,
    overlaps: Vec<OfTwo<Shared>>,
}

#[derive(Deserialize)]
struct Trim<Id> {
    edge: Id,
    r#loop: usize,
    #[serde(flatten)]
    outcome: Outcome,
}

#[derive(Deserialize)]
#[serde(untagged)]
enum Outcome {
    Failed { error: String },
    Checked(Box<Report>),
}

#[derive(Deserialize)]
struct OfTwo<T> {
    trims: [usize; 2],
    #[serde(flatten)]
    found: T,
}

#[derive(Deserialize)]
struct Gap {
    point: Point,
    distance: Enclosure,
}

#[derive(Deserialize)]
struct Shared {
    s: Stretch,
    t: Stretch,
}

fn between<T, U>(list: Vec<OfTwo<T>>, convert: impl Fn(T) -> U) -> Vec<Between<U>> {
    list.into_iter().map(|entry| Between { curves: entry.trims, found: convert(entry.found) }).collect()
}

/// The error of a trim keeps its message, and reads back as [`InvalidInput`](ErrorKind::InvalidInput).
impl<'de, Id: Deserialize<'de>> Deserialize<'de> for FaceReport<Id> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Face { tolerance, trims, gaps, crossings, overlaps } = Face::deserialize(deserializer)?;
        let named = gaps.iter().map(|gap| gap.trims).chain(crossings.iter().map(|crossing| crossing.trims));
        if named.chain(overlaps.iter().map(|overlap| overlap.trims)).flatten().any(|trim| trim >= trims.len()) {
            return Err(D::Error::custom("a finding names a trim that the face does not have"));
        }
        let trim = |Trim { edge, r#loop, outcome }| {
            let report = match outcome {
                Outcome::Checked(report) => Ok(*report),
                Outcome::Failed { error } => Err(Error::new(ErrorKind::InvalidInput, error)),
            };
            CheckedTrim { edge, loop_index: r#loop, report }
        };
        let gap = |OfTwo { trims, found: Gap { point, distance } }| LoopGap { trims, point, distance };
        let meetings = Intersections {
            points: between(crossings, |crossing| crossing),
            overlaps: between(overlaps, |Shared { s, t }| Overlap { first: s, second: t }),
            ..Intersections::default()
        };
        Ok(Self {
            tolerance,
            trims: trims.into_iter().map(trim).collect(),
            gaps: gaps.into_iter().map(gap).collect(),
            meetings,
        })
    }
}
