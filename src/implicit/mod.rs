//! Whole implicit curves.

mod cubic;
mod curve;
mod double_point;
mod inflections;
mod projection;
mod singular;

pub use cubic::{Cubic, CubicKind, CubicPoint, Weierstrass};
pub use curve::ImplicitCurve;
