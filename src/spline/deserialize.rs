//! Reports from their JSON forms, where those do not mirror the fields. Unknown keys are ignored.

use serde::Deserialize;
use serde::de::{Deserializer, Error};

use super::report::Rare;
use super::{Corner, CurvePoint, NearContact, NearCusp, Overlap, Report, SelfIntersection, Step, Stretch};
use crate::number::Enclosure;

/// Reads an entry of `curves` as `crunode check --json` writes it.
impl<'de> Deserialize<'de> for Report {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        #[derive(Deserialize)]
        struct Form {
            closed: bool,
            self_intersections: Vec<SelfIntersection>,
            overlaps: Vec<Overlap>,
            cusps: Vec<CurvePoint>,
            stops: Vec<CurvePoint>,
            corners: Vec<Corner>,
            inflections: Vec<CurvePoint>,
            poles: Vec<Parameter>,
            gaps: Vec<Parameter>,
            collapsed: Vec<Stretch>,
            near_contacts: Vec<NearContact>,
            near_cusps: Vec<NearCusp>,
            step: Step,
        }
        #[derive(Deserialize)]
        struct Parameter {
            t: Enclosure,
        }
        let form = Form::deserialize(deserializer)?;
        let Form { overlaps, cusps, stops, collapsed, near_contacts, near_cusps, .. } = form;
        let [poles, gaps] = [form.poles, form.gaps].map(|list| list.into_iter().map(|entry| entry.t).collect());
        let rare = Rare { overlaps, cusps, stops, poles, gaps, collapsed, near_contacts, near_cusps };
        let mut report = Self::default();
        (report.closed, report.step, report.corners) = (form.closed, form.step, form.corners);
        (report.self_intersections, report.inflections) = (form.self_intersections, form.inflections.into());
        if rare != Rare::default() {
            *report.rare() = rare;
        }
        Ok(report)
    }
}

/// A real number, or `None` for `"inf"`.
pub(super) fn or_infinite<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<Enclosure>, D::Error> {
    #[derive(Deserialize)]
    #[serde(untagged)]
    enum Form {
        Finite(Enclosure),
        Name(String),
    }
    match Form::deserialize(deserializer)? {
        Form::Finite(value) => Ok(Some(value)),
        Form::Name(name) if name == "inf" => Ok(None),
        Form::Name(name) => Err(D::Error::custom(format_args!("{name:?} is not a number"))),
    }
}

impl<'de> Deserialize<'de> for super::Intersection {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        #[derive(Deserialize)]
        struct Form {
            s: Enclosure,
            t: Enclosure,
            point: crate::number::Point,
            tangential: bool,
            crossing: Option<bool>,
        }
        let Form { s, t, point, tangential, crossing } = Form::deserialize(deserializer)?;
        Ok(Self { parameters: [s, t], point, tangential, crossing })
    }
}
