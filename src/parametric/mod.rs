//! Whole rational curves.

mod coincidence;
mod crossing;
mod curve;
mod flat;
mod implicitize;
mod inflections;
mod map;
mod meeting;
mod mu_basis;
mod proper;
mod singular;

pub(crate) use crossing::CrossingEquations;
pub use curve::ParametricCurve;
pub(crate) use flat::faithful_axes;
pub use implicitize::Implicitization;
pub(crate) use map::RationalMap;
pub(crate) use meeting::{Meetings, are_equal};
