//! Whole rational curves.

mod coincidence;
mod conductor;
mod crossing;
mod curve;
mod distance;
mod factors;
mod flat;
mod grouping;
mod implicitize;
mod inflections;
mod inversion;
mod map;
mod matrix;
mod meeting;
mod mu_basis;
mod proper;
mod segment;
#[cfg(feature = "serde")]
mod serialize;
mod singular;

pub(crate) use crossing::CrossingEquations;
pub use curve::ParametricCurve;
pub(crate) use distance::{Distance, Pair, distance_ball};
pub use factors::SingularityFactor;
pub(crate) use flat::faithful_axes;
pub use implicitize::Implicitization;
pub(crate) use map::RationalMap;
pub(crate) use meeting::{Meetings, are_equal, compare_values};
pub use segment::SegmentSingularity;
