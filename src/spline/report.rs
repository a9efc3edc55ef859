//! What a shape check finds.

use smallvec::SmallVec;

use crate::number::{Enclosure, Point};

/// The highest step of the ladder that an answer needed. All three give proofs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Deserialize), serde(rename_all = "lowercase"))]
pub enum Step {
    /// Doubles with proved error bounds settled everything.
    #[default]
    Filter,
    /// Some numbers needed enclosures of more than double precision.
    Enclosure,
    /// Some question was decided with integer polynomials.
    Exact,
}

/// The shape of one bounded curve. Every list is complete and ordered by parameter.
///
/// A stretch on which the curve stays at one point counts, in all other lists, as one parameter: its start.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Report {
    pub(super) closed: bool,
    pub(super) step: Step,
    pub(super) self_intersections: Vec<SelfIntersection>,
    /// Room for those of a cubic, which keeps a clean one off the heap.
    pub(super) inflections: SmallVec<[CurvePoint; 2]>,
    pub(super) corners: Vec<Corner>,
    /// Boxed, since most curves have none of these.
    rare: Option<Box<Rare>>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Rare {
    pub overlaps: Vec<Overlap>,
    pub cusps: Vec<CurvePoint>,
    pub stops: Vec<CurvePoint>,
    pub poles: Vec<Enclosure>,
    pub gaps: Vec<Enclosure>,
    pub collapsed: Vec<Stretch>,
    pub near_contacts: Vec<NearContact>,
    pub near_cusps: Vec<NearCusp>,
}

impl Report {
    pub(super) fn rare(&mut self) -> &mut Rare {
        self.rare.get_or_insert_default()
    }

    fn list<T>(&self, select: impl Fn(&Rare) -> &[T]) -> &[T] {
        self.rare.as_deref().map_or(&[], select)
    }

    /// Whether there is a self-intersection, an overlap, a cusp, a pole, a gap, a near contact or a near cusp.
    pub fn has_defects(&self) -> bool {
        let counts =
            [self.self_intersections.len(), self.overlaps().len(), self.cusps().len(), self.near_contacts().len()];
        counts != [0; 4] || !self.near_cusps().is_empty() || !self.poles().is_empty() || !self.gaps().is_empty()
    }

    /// Whether the two ends are exactly the same point, or within the [tolerance](crate::Options::with_tolerance).
    pub fn is_closed(&self) -> bool {
        self.closed
    }

    /// The points that two or more parameters reach, except those of an overlap. The meeting of a
    /// closed curve's ends is one only if a third parameter reaches it.
    pub fn self_intersections(&self) -> &[SelfIntersection] {
        &self.self_intersections
    }

    /// The pairs of passes over the same stretch.
    pub fn overlaps(&self) -> &[Overlap] {
        self.list(|rare| &rare.overlaps)
    }

    /// The interior parameters where the direction of travel reverses exactly.
    pub fn cusps(&self) -> &[CurvePoint] {
        self.list(|rare| &rare.cusps)
    }

    /// The other parameters, ends included, where the first derivative is zero, on either side at a knot.
    pub fn stops(&self) -> &[CurvePoint] {
        self.list(|rare| &rare.stops)
    }

    /// The interior knots where the direction turns by an angle strictly between 0 and π.
    pub fn corners(&self) -> &[Corner] {
        &self.corners
    }

    /// The interior parameters, other than cusps, corners and poles, where the signed curvature is
    /// positive just on one side and negative just on the other.
    ///
    /// For a space curve that is not exactly planar: the isolated interior parameters where the
    /// curvature is zero and the derivative is not.
    pub fn inflections(&self) -> &[CurvePoint] {
        &self.inflections
    }

    /// The parameters where the curve runs to infinity.
    pub fn poles(&self) -> &[Enclosure] {
        self.list(|rare| &rare.poles)
    }

    /// The knots where the curve jumps from one point to another.
    pub fn gaps(&self) -> &[Enclosure] {
        self.list(|rare| &rare.gaps)
    }

    /// The stretches on which the curve stays at one point.
    pub fn collapsed(&self) -> &[Stretch] {
        self.list(|rare| &rare.collapsed)
    }

    /// With a [tolerance](crate::Options::with_tolerance): where two parts that leave each other by more
    /// than it come that close again without meeting.
    pub fn near_contacts(&self) -> &[NearContact] {
        self.list(|rare| &rare.near_contacts)
    }

    /// With a [tolerance](crate::Options::with_tolerance): each longest stretch, without a cusp or a corner, whose
    /// radius of curvature is below it and whose direction turns by more than a right angle. A loop smaller than
    /// the tolerance is reported here, and not as a self-intersection.
    pub fn near_cusps(&self) -> &[NearCusp] {
        self.list(|rare| &rare.near_cusps)
    }

    /// The highest step of the ladder that this report needed.
    pub fn step(&self) -> Step {
        self.step
    }
}

/// A parameter and the curve's point there.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Deserialize))]
pub struct CurvePoint {
    pub(super) t: Enclosure,
    pub(super) point: Point,
}

impl CurvePoint {
    /// The parameter.
    pub fn t(&self) -> &Enclosure {
        &self.t
    }

    /// The point.
    pub fn point(&self) -> &Point {
        &self.point
    }
}

/// A knot where the direction turns.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Deserialize))]
pub struct Corner {
    #[cfg_attr(feature = "serde", serde(flatten))]
    pub(super) at: CurvePoint,
    pub(super) angle: Enclosure,
}

impl Corner {
    /// The knot.
    pub fn t(&self) -> &Enclosure {
        &self.at.t
    }

    /// The point.
    pub fn point(&self) -> &Point {
        &self.at.point
    }

    /// The turn in radians, strictly between 0 and π.
    pub fn angle(&self) -> &Enclosure {
        &self.angle
    }
}

/// A point that several parameters reach.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Deserialize))]
pub struct SelfIntersection {
    pub(super) point: Point,
    pub(super) parameters: SmallVec<[Enclosure; 2]>,
    pub(super) tangential: bool,
}

impl SelfIntersection {
    /// The point.
    pub fn point(&self) -> &Point {
        &self.point
    }

    /// All its parameters, increasing.
    pub fn parameters(&self) -> &[Enclosure] {
        &self.parameters
    }

    /// Whether two of the passes have parallel tangent lines, one-sided or limiting ones at a corner
    /// or cusp. The two ends of a closed curve are one pass.
    pub fn is_tangential(&self) -> bool {
        self.tangential
    }
}

/// The parameters between two bounds.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Deserialize))]
pub struct Stretch {
    pub(super) from: Enclosure,
    pub(super) to: Enclosure,
}

impl Stretch {
    /// Where it starts.
    pub fn from(&self) -> &Enclosure {
        &self.from
    }

    /// Where it ends.
    pub fn to(&self) -> &Enclosure {
        &self.to
    }
}

/// Two passes over the same points.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Deserialize))]
pub struct Overlap {
    pub(crate) first: Stretch,
    pub(crate) second: Stretch,
}

impl Overlap {
    /// The earlier pass. Its parameters increase.
    pub fn first(&self) -> &Stretch {
        &self.first
    }

    /// The later pass. Its start meets the start of the first, so it decreases if it runs backwards.
    pub fn second(&self) -> &Stretch {
        &self.second
    }
}

/// A local minimum of the distance that is positive and within the tolerance. Where a connected set of
/// pairs has the same least distance, as between parallel lines, one of them stands for all.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Deserialize))]
pub struct NearContact {
    pub(super) parameters: [Enclosure; 2],
    pub(super) distance: Enclosure,
}

impl NearContact {
    /// The two parameters: increasing on one curve, or one on each of two curves.
    pub fn parameters(&self) -> &[Enclosure; 2] {
        &self.parameters
    }

    /// The distance between their points.
    pub fn distance(&self) -> &Enclosure {
        &self.distance
    }
}

/// A turn that is too tight for the tolerance.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Deserialize))]
pub struct NearCusp {
    #[cfg_attr(feature = "serde", serde(flatten))]
    pub(super) at: CurvePoint,
    pub(super) radius: Enclosure,
}

impl NearCusp {
    /// The first parameter of the stretch at which the radius of curvature is least.
    pub fn t(&self) -> &Enclosure {
        &self.at.t
    }

    /// The point there.
    pub fn point(&self) -> &Point {
        &self.at.point
    }

    /// That least radius; zero at a corner of a tiny loop.
    pub fn radius(&self) -> &Enclosure {
        &self.radius
    }
}
