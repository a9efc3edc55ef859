//! Whole rational curves.

mod curve;
mod map;

pub use curve::ParametricCurve;
pub(crate) use map::RationalMap;
