//! Reports in a form that can be transformed and compared.

use crunode::{CurvePoint, CurveQueries, Enclosure, Options, Point, Report};

use super::Nurbs;

type Bounds = [f64; 2];

#[derive(Clone, Debug)]
pub struct Entry {
    pub kind: &'static str,
    pub parameters: Vec<Bounds>,
    /// The coordinates of its point, and then a corner's angle.
    pub values: Vec<Bounds>,
    pub tangential: bool,
}

#[derive(Clone, Debug)]
pub struct Findings(pub Vec<Entry>);

/// Also holds the enclosure to the promised width.
fn bounds(enclosure: &Enclosure) -> Bounds {
    let (lo, hi) = (enclosure.lo(), enclosure.hi());
    assert!(lo <= hi && hi - lo <= 1e-10 * lo.abs().max(hi.abs()).max(1.0), "{enclosure:?}");
    [lo, hi]
}

impl Entry {
    fn new<'a>(kind: &'static str, parameters: impl IntoIterator<Item = &'a Enclosure>, point: Option<&Point>) -> Self {
        let values = point.iter().flat_map(|point| point.coordinates()).map(bounds).collect();
        Self { kind, parameters: parameters.into_iter().map(bounds).collect(), values, tangential: false }
    }

    fn agrees(&self, other: &Self) -> bool {
        let overlap = |a: &[Bounds], b: &[Bounds]| {
            a.len() == b.len() && a.iter().zip(b).all(|(a, b)| a[0] <= b[1] && b[0] <= a[1])
        };
        (self.kind, self.tangential) == (other.kind, other.tangential)
            && overlap(&self.parameters, &other.parameters)
            && overlap(&self.values, &other.values)
    }
}

impl From<&Report> for Findings {
    fn from(report: &Report) -> Self {
        let mut entries = Vec::from_iter(report.is_closed().then(|| Entry::new("closed", [], None)));
        for found in report.self_intersections() {
            let entry = Entry::new("self-intersection", found.parameters(), Some(found.point()));
            entries.push(Entry { tangential: found.is_tangential(), ..entry });
        }
        for (first, second) in report.overlaps().iter().map(|overlap| (overlap.first(), overlap.second())) {
            entries.push(Entry::new("overlap", [first.from(), first.to(), second.from(), second.to()], None));
        }
        for (kind, list) in [("cusp", report.cusps()), ("stop", report.stops()), ("inflection", report.inflections())] {
            entries.extend(list.iter().map(|at: &CurvePoint| Entry::new(kind, [at.t()], Some(at.point()))));
        }
        for corner in report.corners() {
            let mut entry = Entry::new("corner", [corner.t()], Some(corner.point()));
            entry.values.push(bounds(corner.angle()));
            entries.push(entry);
        }
        for (kind, list) in [("pole", report.poles()), ("gap", report.gaps())] {
            entries.extend(list.iter().map(|t| Entry::new(kind, [t], None)));
        }
        entries.extend(
            report.collapsed().iter().map(|stretch| Entry::new("collapsed", [stretch.from(), stretch.to()], None)),
        );
        Self(entries)
    }
}

impl Findings {
    /// Without points and angles.
    pub fn parameters_only(mut self) -> Self {
        self.0.iter_mut().for_each(|entry| entry.values.clear());
        self
    }
}

/// The findings of a valid curve.
pub fn checked(curve: &Nurbs, options: &Options) -> Findings {
    (&curve.curve().check(options).unwrap_or_else(|error| panic!("{error}: {curve}"))).into()
}

/// Asserts that the same findings come in the same order, with enclosures that overlap.
#[track_caller]
pub fn assert_same(Findings(a): &Findings, Findings(b): &Findings, curve: &Nurbs) {
    let same = a.iter().zip(b).take_while(|(a, b)| a.agrees(b)).count();
    assert!(same == a.len() && same == b.len(), "{:?}\nagainst {:?}\non {curve}", a.get(same), b.get(same));
}
