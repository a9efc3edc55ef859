//! Whole implicit curves.

mod curve;
mod double_point;
mod inflections;
mod singular;

pub use curve::ImplicitCurve;
