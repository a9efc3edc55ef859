//! Where curves meet one another.

use crate::error::Error;
use crate::number::{Enclosure, Point};
use crate::spline::{NearContact, Overlap};

/// Something found between two curves.
#[derive(Clone, Debug, PartialEq)]
pub struct Between<T> {
    pub(crate) curves: [usize; 2],
    pub(crate) found: T,
}

impl<T> Between<T> {
    /// The positions of the two curves in the call, the smaller first.
    pub fn curves(&self) -> [usize; 2] {
        self.curves
    }

    /// What was found. Its first parameter or pass is on the first curve.
    pub fn found(&self) -> &T {
        &self.found
    }
}

/// A parameter on each of two curves that reach one point.
#[derive(Clone, Debug, PartialEq)]
pub struct Intersection {
    pub(crate) parameters: [Enclosure; 2],
    pub(crate) point: Point,
    pub(crate) tangential: bool,
    pub(crate) crossing: Option<bool>,
}

impl Intersection {
    /// The parameter on the first curve. The seam of a closed curve counts once, as its start.
    pub fn s(&self) -> &Enclosure {
        &self.parameters[0]
    }

    /// The parameter on the second curve.
    pub fn t(&self) -> &Enclosure {
        &self.parameters[1]
    }

    /// The point.
    pub fn point(&self) -> &Point {
        &self.point
    }

    /// Whether the curves have parallel tangent lines, one-sided or limiting ones at a corner or cusp.
    pub fn is_tangential(&self) -> bool {
        self.tangential
    }

    /// Whether one curve passes from one side of the other to the opposite side, which it cannot where
    /// either ends. `None` for curves in space.
    pub fn is_crossing(&self) -> Option<bool> {
        self.crossing
    }
}

/// All meetings of distinct curves, ordered by the two curves and then along the first.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Intersections {
    pub(crate) points: Vec<Between<Intersection>>,
    pub(crate) overlaps: Vec<Between<Overlap>>,
    pub(crate) near_contacts: Vec<Between<NearContact>>,
    pub(crate) failed_curves: Vec<(usize, Error)>,
    pub(crate) failed_pairs: Vec<Between<Error>>,
}

impl Intersections {
    /// Every meeting once, except the points of the overlaps and their ends.
    pub fn points(&self) -> &[Between<Intersection>] {
        &self.points
    }

    /// The stretches that two curves share, each as long as both continue.
    pub fn overlaps(&self) -> &[Between<Overlap>] {
        &self.overlaps
    }

    /// With a [tolerance](crate::Options::with_tolerance): where two curves come that close without meeting.
    pub fn near_contacts(&self) -> &[Between<NearContact>] {
        &self.near_contacts
    }

    /// The positions of the curves that were left out, each with the reason. The lists are complete for the rest.
    pub fn failed_curves(&self) -> &[(usize, Error)] {
        &self.failed_curves
    }

    /// The pairs that passed a limit, and so are missing from the lists.
    pub fn failed_pairs(&self) -> &[Between<Error>] {
        &self.failed_pairs
    }
}
