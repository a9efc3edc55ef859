//! The one form in which every query hands out what it found.

use std::ffi::c_char;

/// Proved bounds on a real number. An infinite value has both bounds infinite.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct Interval {
    /// At most the value.
    pub lo: f64,
    /// At least the value.
    pub hi: f64,
}

/// What a finding is, and which of its fields are set. Later versions may add kinds.
#[repr(u32)]
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// A curve, a pair or a face has no answer. `detail` is the `crunode_status`, and `text` the reason.
    Failure = 1,
    /// The two ends are the same point.
    Closed = 2,
    /// Two or more parameters reach `point`.
    SelfIntersection = 3,
    /// Four parameters: from and to of one pass, and those of another over the same points.
    Overlap = 4,
    /// The direction reverses at one parameter and `point`.
    Cusp = 5,
    /// The derivative is zero at one parameter and `point`, which is no cusp.
    Stop = 6,
    /// The direction turns by `value` radians at one parameter and `point`.
    Corner = 7,
    /// The curvature changes its sign at one parameter and `point`.
    Inflection = 8,
    /// The curve runs to infinity at one parameter.
    Pole = 9,
    /// The curve jumps at one parameter.
    Gap = 10,
    /// The curve or its offset stays at one point between two parameters.
    Collapsed = 11,
    /// The points of two parameters are only `value` apart.
    NearContact = 12,
    /// The radius of curvature is only `value` at one parameter and `point`.
    NearCusp = 13,
    /// Two curves meet at `point`, with one parameter each.
    Intersection = 14,
    /// A trim ends at `point`, and the next one starts `value` away.
    LoopGap = 15,
    /// The curvature has the local extremum `value` at one parameter.
    CurvatureExtremum = 16,
    /// The absolute curvature reaches its least upper bound `value` first at one parameter.
    LargestCurvature = 17,
    /// An interior knot at one parameter. `detail` is its `crunode_continuity`.
    Knot = 18,
    /// The curve runs once along the boundary of its convex hull.
    Convex = 19,
    /// The curvature keeps its sign, and only rises or only falls.
    Spiral = 20,
    /// Offsets to the left are safe below `value`. If that is finite, a `crunode_obstacle` in `detail` sets it, at
    /// the parameters.
    SafeLeft = 21,
    /// The same to the right.
    SafeRight = 22,
    /// Other parameters too trace the offset between two parameters.
    Retraced = 23,
    /// One parameter at which to cut.
    Split = 24,
    /// One parameter and `point` attain the least distance, `value`.
    Nearest = 25,
    /// All between two parameters attain the least distance, `value`.
    NearestStretch = 26,
    /// Each control point may move by `value.lo`, if that is positive, and not by more than `value.hi`.
    Margin = 27,
    /// The unsigned curvature at `point` tends to `value`, from the `crunode_side` in `detail`.
    Curvature = 28,
    /// `point` is the tangent's direction on that side, with 1 as its first coordinate that is not 0.
    Tangent = 29,
    /// The torsion at `point` tends to `value` on that side.
    Torsion = 30,
    /// The span between two parameters is part of the rational curve whose equations are `text`.
    Span = 31,
}

/// How smoothly two spans join.
#[repr(i32)]
pub enum Continuity {
    /// The curve jumps, or has a pole.
    Broken = -1,
    /// The points agree.
    G0 = 0,
    /// The directions agree too.
    G1 = 1,
    /// The curvature vectors agree too.
    G2 = 2,
}

/// What limits the offsets to one side.
#[repr(i32)]
pub enum Obstacle {
    /// Nothing does.
    None = 0,
    /// The least radius of curvature.
    Curvature = 1,
    /// Two parts that face each other.
    Neck = 2,
    /// The offset of an end lands on that of another parameter.
    End = 3,
    /// The inner side of a corner.
    Corner = 4,
    /// The curve reverses.
    Cusp = 5,
    /// The curve meets itself.
    SelfIntersection = 6,
    /// Another, which the JSON names.
    Other = 7,
}

/// The side from which a parameter is approached.
#[repr(i32)]
pub enum Side {
    /// Through smaller parameters.
    Before = -1,
    /// From both, inside a span.
    Both = 0,
    /// Through larger parameters.
    After = 1,
}

/// One thing that a query found. Fields that its kind does not use are zero.
///
/// Only the library makes these, and later versions may add fields at the end.
#[repr(C)]
pub struct Finding {
    /// What it is.
    pub kind: Kind,
    /// See the kind.
    pub detail: i32,
    /// Whether it is a defect of the curve, the offset or the face.
    pub is_defect: bool,
    /// For a meeting: whether two passes have parallel tangents.
    pub is_tangential: bool,
    /// For an intersection in the plane: whether one curve passes to the other side of the other.
    pub is_crossing: bool,
    /// Whether it is in the plane of the trims of `face`.
    pub is_on_face: bool,
    /// The number of coordinates of `point`: 2, 3, or 0 if there is none.
    pub dimension: u32,
    /// The positions of its curves in the call, or in a model the ids of their edges. The first half of the
    /// parameters is on the first. With one curve the two are equal, and for a failure of no curve they are -1.
    pub curves: [i64; 2],
    /// The id of the face.
    pub face: i64,
    /// On a face: the positions of the two trims, counted through all its loops.
    pub trims: [usize; 2],
    /// The number of `parameters`.
    pub parameter_count: usize,
    /// The parameters.
    pub parameters: *const Interval,
    /// The coordinates.
    pub point: [Interval; 3],
    /// See the kind.
    pub value: Interval,
    /// UTF-8, and never NULL.
    pub text: *const c_char,
}
