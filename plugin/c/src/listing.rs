//! Turns the library's results into findings.

use std::ffi::CString;

use crunode::{
    Between, Closest, CurvatureProfile, CurvePoint, Enclosure, ExtendedReal, FaceReport, Intersection, Intersections,
    LocalCurve, NearContact, Number, Offset, Overlap, RationalSpan, Report, SafeDistances, SelfIntersection, Stretch,
};
use num_traits::ToPrimitive;

use crate::boundary::{Status, c_string};
use crate::finding::{Continuity, Finding, Interval, Kind, Obstacle, Side};

const INFINITE: Interval = Interval { lo: f64::INFINITY, hi: f64::INFINITY };

impl From<&Enclosure> for Interval {
    fn from(value: &Enclosure) -> Self {
        Self { lo: value.lo(), hi: value.hi() }
    }
}

impl From<&ExtendedReal> for Interval {
    fn from(value: &ExtendedReal) -> Self {
        match value {
            ExtendedReal::Finite(value) => value.into(),
            ExtendedReal::Infinity => INFINITE,
            ExtendedReal::NegativeInfinity => Self { lo: f64::NEG_INFINITY, hi: f64::NEG_INFINITY },
        }
    }
}

/// What the next findings are on.
#[derive(Clone, Copy, Default)]
pub struct Place {
    pub curves: [i64; 2],
    pub face: Option<i64>,
    pub trims: [usize; 2],
}

impl Place {
    pub const NOWHERE: Self = Self { curves: [-1; 2], face: None, trims: [0; 2] };

    pub fn of_curves(positions: [usize; 2]) -> Self {
        Self { curves: positions.map(|position| position as i64), ..Self::default() }
    }

    pub fn of_trims(face: i64, report: &FaceReport<i64>, trims: [usize; 2]) -> Self {
        Self { curves: trims.map(|trim| *report.trims()[trim].edge()), face: Some(face), trims }
    }
}

/// Findings, and the memory that they point to.
#[derive(Default)]
pub struct Listing {
    pub place: Place,
    findings: Vec<Finding>,
    parameters: Vec<Interval>,
    texts: Vec<CString>,
}

// SAFETY: the pointers in the findings lead only to the listing's own memory, which is never written through them.
unsafe impl Send for Listing {}
// SAFETY: as above.
unsafe impl Sync for Listing {}

impl Finding {
    fn at<'a>(&mut self, point: impl IntoIterator<Item = &'a Enclosure>) -> &mut Self {
        for (slot, coordinate) in self.point.iter_mut().zip(point) {
            *slot = coordinate.into();
            self.dimension += 1;
        }
        self
    }
}

fn ends(stretch: &Stretch) -> [&Enclosure; 2] {
    [stretch.from(), stretch.to()]
}

impl Listing {
    /// Points each finding at its parameters, which move no more.
    pub fn finished(mut self) -> Self {
        let mut rest = self.parameters.as_slice();
        for finding in self.findings.iter_mut().filter(|finding| finding.parameter_count > 0) {
            finding.parameters = rest.as_ptr();
            rest = &rest[finding.parameter_count..];
        }
        self
    }

    pub fn findings(&self) -> &[Finding] {
        &self.findings
    }

    pub fn reserve(&mut self, count: usize) {
        self.findings.reserve(count);
        self.parameters.reserve(count);
    }

    pub fn add(&mut self, kind: Kind, parameters: impl IntoIterator<Item: Into<Interval>>) -> &mut Finding {
        use Kind::{Cusp, Gap, LoopGap, NearContact, NearCusp, Overlap, Pole, Retraced, SelfIntersection};
        let (earlier, Place { curves, face, trims }) = (self.parameters.len(), self.place);
        self.parameters.extend(parameters.into_iter().map(Into::into));
        let is_defect = match kind {
            SelfIntersection | Cusp | Pole | Gap | NearCusp | LoopGap | Retraced => true,
            // Distinct curves are free to meet, unless they bound one face.
            Overlap | NearContact | Kind::Intersection => curves[0] == curves[1] || face.is_some(),
            _ => false,
        };
        self.findings.push_mut(Finding {
            kind,
            detail: 0,
            is_defect,
            is_tangential: false,
            is_crossing: false,
            is_on_face: face.is_some(),
            dimension: 0,
            curves,
            face: face.unwrap_or(0),
            trims,
            parameter_count: self.parameters.len() - earlier,
            parameters: std::ptr::null(),
            point: Default::default(),
            value: Interval::default(),
            text: c"".as_ptr(),
        })
    }

    pub fn add_plain(&mut self, kind: Kind) -> &mut Finding {
        self.add(kind, None::<Interval>)
    }

    fn add_if(&mut self, kind: Kind, holds: bool) {
        if holds {
            self.add_plain(kind);
        }
    }

    fn add_text(&mut self, kind: Kind, parameters: &[Interval], text: &str) -> &mut Finding {
        let text = self.texts.push_mut(c_string(text)).as_ptr();
        let finding = self.add(kind, parameters.iter().copied());
        finding.text = text;
        finding
    }

    fn add_points(&mut self, kind: Kind, points: &[CurvePoint]) {
        for at in points {
            self.add(kind, [at.t()]).at(at.point().coordinates());
        }
    }

    fn add_stretches(&mut self, kind: Kind, stretches: &[Stretch]) {
        for stretch in stretches {
            self.add(kind, ends(stretch));
        }
    }

    pub fn add_parameters(&mut self, kind: Kind, parameters: &[Enclosure]) {
        for t in parameters {
            self.add(kind, [t]);
        }
    }

    pub fn failure(&mut self, status: Status, message: &str) {
        self.add_text(Kind::Failure, &[], message).detail = status as i32;
    }

    fn self_intersections(&mut self, meetings: &[SelfIntersection]) {
        for meeting in meetings {
            self.add(Kind::SelfIntersection, meeting.parameters()).at(meeting.point().coordinates()).is_tangential =
                meeting.is_tangential();
        }
    }

    fn overlap(&mut self, overlap: &Overlap) {
        self.add(Kind::Overlap, [overlap.first(), overlap.second()].into_iter().flat_map(ends));
    }

    fn near_contact(&mut self, near: &NearContact) {
        self.add(Kind::NearContact, near.parameters()).value = near.distance().into();
    }

    fn intersection(&mut self, meeting: &Intersection) {
        let finding = self.add(Kind::Intersection, [meeting.s(), meeting.t()]).at(meeting.point().coordinates());
        (finding.is_tangential, finding.is_crossing) = (meeting.is_tangential(), meeting.is_crossing() == Some(true));
    }

    fn between<T>(&mut self, all: &[Between<T>], place: impl Fn([usize; 2]) -> Place, add: fn(&mut Self, &T)) {
        for between in all {
            self.place = place(between.curves());
            add(self, between.found());
        }
    }

    pub fn report(&mut self, report: &Report) {
        self.add_if(Kind::Closed, report.is_closed());
        self.self_intersections(report.self_intersections());
        report.overlaps().iter().for_each(|overlap| self.overlap(overlap));
        self.add_points(Kind::Cusp, report.cusps());
        self.add_points(Kind::Stop, report.stops());
        for corner in report.corners() {
            self.add(Kind::Corner, [corner.t()]).at(corner.point().coordinates()).value = corner.angle().into();
        }
        self.add_points(Kind::Inflection, report.inflections());
        self.add_parameters(Kind::Pole, report.poles());
        self.add_parameters(Kind::Gap, report.gaps());
        self.add_stretches(Kind::Collapsed, report.collapsed());
        report.near_contacts().iter().for_each(|near| self.near_contact(near));
        for near in report.near_cusps() {
            self.add(Kind::NearCusp, [near.t()]).at(near.point().coordinates()).value = near.radius().into();
        }
    }

    pub fn intersections(&mut self, found: &Intersections) {
        self.between(found.points(), Place::of_curves, Self::intersection);
        self.between(found.overlaps(), Place::of_curves, Self::overlap);
        self.between(found.near_contacts(), Place::of_curves, Self::near_contact);
    }

    pub fn face(&mut self, id: i64, face: &FaceReport<i64>) {
        let place = |trims| Place::of_trims(id, face, trims);
        for (index, trim) in face.trims().iter().enumerate() {
            self.place = place([index; 2]);
            trim.report().iter().for_each(|report| self.report(report));
        }
        for gap in face.gaps() {
            self.place = place([gap.after(), gap.before()]);
            self.add_plain(Kind::LoopGap).at(gap.point().coordinates()).value = gap.distance().into();
        }
        self.between(face.crossings(), place, Self::intersection);
        self.between(face.overlaps(), place, Self::overlap);
    }

    pub fn profile(&mut self, profile: &CurvatureProfile) {
        let extrema = profile.extrema().iter().map(|at| (Kind::CurvatureExtremum, at));
        for (kind, at) in extrema.chain(profile.largest().map(|at| (Kind::LargestCurvature, at))) {
            self.add(kind, [at.t()]).value = at.curvature().map_or(INFINITE, Into::into);
        }
        for knot in profile.knots() {
            self.add(Kind::Knot, [knot.t()]).detail = match knot.continuity() {
                crunode::Continuity::Broken => Continuity::Broken,
                crunode::Continuity::G0 => Continuity::G0,
                crunode::Continuity::G1 => Continuity::G1,
                _ => Continuity::G2,
            } as i32;
        }
        self.add_if(Kind::Convex, profile.is_convex());
        self.add_if(Kind::Spiral, profile.is_spiral());
    }

    pub fn safe_distances(&mut self, safe: &SafeDistances) {
        for (kind, limit) in [(Kind::SafeLeft, safe.left()), (Kind::SafeRight, safe.right())] {
            let finding = self.add(kind, limit.iter().flat_map(|limit| limit.parameters()));
            finding.value = limit.map_or(INFINITE, |limit| limit.distance().into());
            finding.detail = limit.map_or(Obstacle::None, |limit| match limit.obstacle() {
                crunode::Obstacle::Curvature => Obstacle::Curvature,
                crunode::Obstacle::Neck => Obstacle::Neck,
                crunode::Obstacle::End => Obstacle::End,
                crunode::Obstacle::Corner => Obstacle::Corner,
                crunode::Obstacle::Cusp => Obstacle::Cusp,
                crunode::Obstacle::SelfIntersection => Obstacle::SelfIntersection,
                _ => Obstacle::Other,
            }) as i32;
        }
    }

    pub fn offset(&mut self, offset: &Offset) {
        self.self_intersections(offset.self_intersections());
        self.add_points(Kind::Cusp, offset.cusps());
        self.add_stretches(Kind::Collapsed, offset.collapsed());
        self.add_stretches(Kind::Retraced, offset.retraced());
    }

    pub fn closest(&mut self, closest: &Closest) {
        for at in closest.nearest() {
            self.add(Kind::Nearest, [at.t()]).at(at.point().coordinates()).value = closest.distance().into();
        }
        for stretch in closest.stretches() {
            self.add(Kind::NearestStretch, ends(stretch)).value = closest.distance().into();
        }
    }

    /// At a real parameter, the point and the branch are real.
    pub fn local(&mut self, local: &LocalCurve) {
        let side = match local.side() {
            Some(crunode::Side::Before) => Side::Before,
            Some(crunode::Side::After) => Side::After,
            None => Side::Both,
        } as i32;
        for branch in local.branches() {
            self.add_plain(Kind::Tangent).at(branch.tangent().iter().map(Number::re)).detail = side;
            for (kind, value) in [(Kind::Curvature, branch.curvature()), (Kind::Torsion, branch.torsion())] {
                if let Some(value) = value {
                    let finding = self.add_plain(kind).at(local.point().iter().map(Number::re));
                    (finding.detail, finding.value) = (side, value.into());
                }
            }
        }
    }

    /// The ends are knots or bounds of the caller's range, and so doubles.
    pub fn span(&mut self, span: &RationalSpan) {
        let ends = span.range().map(|end| end.to_f64().unwrap_or(f64::NAN)).map(|end| Interval { lo: end, hi: end });
        self.add_text(Kind::Span, &ends, &span.curve().to_string());
    }
}
