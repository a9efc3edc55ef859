//! Whole rational curves.

mod coincidence;
mod crossing;
mod curve;
mod flat;
mod map;
mod meeting;

pub(crate) use crossing::CrossingEquations;
pub use curve::ParametricCurve;
pub(crate) use flat::faithful_axes;
pub(crate) use map::RationalMap;
pub(crate) use meeting::{Meetings, are_equal};
