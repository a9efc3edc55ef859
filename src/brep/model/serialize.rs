//! The JSON form of a face's report, in which findings name the edges.

use serde::{Serialize, Serializer};

use super::FaceReport;
use crate::number::{Enclosure, Point};
use crate::spline::{Between, Report, Stretch};

#[derive(Serialize)]
struct Face<'a, Id> {
    tolerance: f64,
    trims: Vec<Trim<'a, Id>>,
    gaps: Vec<OfTwo<'a, Id, Gap<'a>>>,
    crossings: Vec<OfTwo<'a, Id, &'a crate::Intersection>>,
    overlaps: Vec<OfTwo<'a, Id, Shared<'a>>>,
}

#[derive(Serialize)]
struct Trim<'a, Id> {
    edge: &'a Id,
    r#loop: usize,
    #[serde(flatten)]
    report: Option<&'a Report>,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<String>,
}

#[derive(Serialize)]
struct OfTwo<'a, Id, T> {
    first: &'a Id,
    second: &'a Id,
    trims: [usize; 2],
    #[serde(flatten)]
    found: T,
}

#[derive(Serialize)]
struct Gap<'a> {
    point: &'a Point,
    distance: &'a Enclosure,
}

#[derive(Serialize)]
struct Shared<'a> {
    s: &'a Stretch,
    t: &'a Stretch,
}

impl<Id> FaceReport<Id> {
    fn of_two<T>(&self, trims: [usize; 2], found: T) -> OfTwo<'_, Id, T> {
        OfTwo { first: self.trims[trims[0]].edge(), second: self.trims[trims[1]].edge(), trims, found }
    }

    fn named<'a, T, U>(&'a self, list: &'a [Between<T>], convert: impl Fn(&'a T) -> U) -> Vec<OfTwo<'a, Id, U>> {
        list.iter().map(|between| self.of_two(between.curves(), convert(between.found()))).collect()
    }
}

/// An object with the keys `tolerance`, `trims`, `gaps`, `crossings` and `overlaps`. Each entry of the last three
/// has the edges `first` and `second`, and their positions in `trims`.
impl<Id: Serialize> Serialize for FaceReport<Id> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let trims = self.trims.iter().map(|trim| {
            let error = trim.report.as_ref().err().map(ToString::to_string);
            Trim { edge: &trim.edge, r#loop: trim.loop_index, report: trim.report.as_ref().ok(), error }
        });
        let gaps = self
            .gaps
            .iter()
            .map(|gap| self.of_two([gap.after(), gap.before()], Gap { point: gap.point(), distance: gap.distance() }));
        Face {
            tolerance: self.tolerance,
            trims: trims.collect(),
            gaps: gaps.collect(),
            crossings: self.named(self.crossings(), |crossing| crossing),
            overlaps: self.named(self.overlaps(), |overlap| Shared { s: overlap.first(), t: overlap.second() }),
        }
        .serialize(serializer)
    }
}
