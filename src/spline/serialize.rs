//! The JSON form of a shape report.

use serde::ser::{Serialize, Serializer};

use super::{Corner, CurvePoint, Overlap, Report, Scalar, SelfIntersection, Step, Stretch};
use crate::number::Enclosure;
use crate::serialize::serialize_as_object;

serialize_as_object!(Report, |report| {
    closed: report.is_closed(),
    self_intersections: report.self_intersections(),
    overlaps: report.overlaps(),
    cusps: report.cusps(),
    stops: report.stops(),
    corners: report.corners(),
    inflections: report.inflections(),
    poles: Parameters(report.poles()),
    gaps: Parameters(report.gaps()),
    collapsed: report.collapsed(),
    step: report.step(),
});
serialize_as_object!(SelfIntersection, |meeting| {
    point: meeting.point(),
    parameters: meeting.parameters(),
    tangential: meeting.is_tangential(),
});
serialize_as_object!(Overlap, |overlap| { first: overlap.first(), second: overlap.second() });
serialize_as_object!(Stretch, |stretch| { from: stretch.from(), to: stretch.to() });
serialize_as_object!(CurvePoint, |at| { t: at.t(), point: at.point() });
serialize_as_object!(Corner, |corner| { t: corner.t(), point: corner.point(), angle: corner.angle() });

/// A list of `{"t": …}`.
struct Parameters<'a>(&'a [Enclosure]);

impl Serialize for Parameters<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(serde::Serialize)]
        struct Parameter<'a> {
            t: &'a Enclosure,
        }
        serializer.collect_seq(self.0.iter().map(|t| Parameter { t }))
    }
}

/// `"filter"`, `"enclosure"` or `"exact"`.
impl Serialize for Step {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(match self {
            Self::Filter => "filter",
            Self::Enclosure => "enclosure",
            Self::Exact => "exact",
        })
    }
}

/// As in a curve file: a double is a number, and any other rational a string such as `"1/3"`.
impl Serialize for Scalar {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.double() {
            Some(value) => serializer.serialize_f64(value),
            None => serializer.collect_str(self),
        }
    }
}
