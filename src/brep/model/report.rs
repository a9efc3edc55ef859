//! What the check of a model finds.

use crate::error::Result;
use crate::spline::{Between, Intersection, Intersections, LoopGap, Overlap, Report};

/// The result of each edge and each face, under the model's ids and in its order.
#[derive(Clone, Debug, PartialEq)]
pub struct ModelReport<EdgeId, FaceId> {
    pub(super) edges: Vec<(EdgeId, Result<Report>)>,
    pub(super) faces: Vec<(FaceId, Result<FaceReport<EdgeId>>)>,
}

impl<EdgeId, FaceId> ModelReport<EdgeId, FaceId> {
    /// Each edge with its report, or the reason why it has none.
    pub fn edges(&self) -> &[(EdgeId, Result<Report>)] {
        &self.edges
    }

    /// Each face with its report, or the reason why it has none.
    pub fn faces(&self) -> &[(FaceId, Result<FaceReport<EdgeId>>)] {
        &self.faces
    }

    /// The edges that [have defects](Report::has_defects).
    pub fn defective_edges(&self) -> impl Iterator<Item = &EdgeId> {
        self.edges.iter().filter(|(_, report)| report.as_ref().is_ok_and(Report::has_defects)).map(|(id, _)| id)
    }

    /// The faces that [have defects](FaceReport::has_defects).
    pub fn defective_faces(&self) -> impl Iterator<Item = &FaceId> {
        self.faces.iter().filter(|(_, report)| report.as_ref().is_ok_and(FaceReport::has_defects)).map(|(id, _)| id)
    }

    /// Whether a defect was found. The model is proved free of them only if the report
    /// [is complete](Self::is_complete) too.
    pub fn has_defects(&self) -> bool {
        self.defective_edges().next().is_some() || self.defective_faces().next().is_some()
    }

    /// Whether every edge, face and trim has a report.
    pub fn is_complete(&self) -> bool {
        self.edges.iter().all(|(_, report)| report.is_ok())
            && self.faces.iter().all(|(_, report)| report.as_ref().is_ok_and(FaceReport::is_complete))
    }
}

/// The findings on the trim loops of one face, in the plane of its trims.
#[derive(Clone, Debug, PartialEq)]
pub struct FaceReport<EdgeId> {
    pub(super) tolerance: f64,
    pub(super) trims: Vec<CheckedTrim<EdgeId>>,
    pub(super) gaps: Vec<LoopGap>,
    pub(super) meetings: Intersections,
}

impl<EdgeId> FaceReport<EdgeId> {
    /// The tolerance that the face was checked with.
    pub fn tolerance(&self) -> f64 {
        self.tolerance
    }

    /// The trims, loop after loop. The other findings name trims by their positions here.
    pub fn trims(&self) -> &[CheckedTrim<EdgeId>] {
        &self.trims
    }

    /// Where a trim does not start at the end of the one before it.
    pub fn gaps(&self) -> &[LoopGap] {
        &self.gaps
    }

    /// Where two trims cross or touch away from a vertex that they share.
    pub fn crossings(&self) -> &[Between<Intersection>] {
        self.meetings.points()
    }

    /// The stretches that trims of two edges share, other than within the tolerance of a shared vertex.
    pub fn overlaps(&self) -> &[Between<Overlap>] {
        self.meetings.overlaps()
    }

    /// Whether there is a gap, a crossing, an overlap or a trim with defects of its own.
    pub fn has_defects(&self) -> bool {
        [self.gaps.len(), self.crossings().len(), self.overlaps().len()] != [0; 3]
            || self.trims.iter().any(|trim| trim.report.as_ref().is_ok_and(Report::has_defects))
    }

    /// Whether every trim has a report. One that has none is left out of the other findings too.
    pub fn is_complete(&self) -> bool {
        self.trims.iter().all(|trim| trim.report.is_ok())
    }
}

/// The shape of one trim.
#[derive(Clone, Debug, PartialEq)]
pub struct CheckedTrim<EdgeId> {
    pub(super) edge: EdgeId,
    pub(super) loop_index: usize,
    pub(super) report: Result<Report>,
}

impl<EdgeId> CheckedTrim<EdgeId> {
    /// The edge that it is a use of.
    pub fn edge(&self) -> &EdgeId {
        &self.edge
    }

    /// The position of its loop in the face.
    pub fn loop_index(&self) -> usize {
        self.loop_index
    }

    /// Its report, or the reason why it has none.
    pub fn report(&self) -> &Result<Report> {
        &self.report
    }
}
