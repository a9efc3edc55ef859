//! Whole implicit curves.

mod cubic;
mod curve;
mod double_point;
mod inflections;
mod parametrize;
mod projection;
mod singular;

pub use cubic::{Cubic, CubicKind, CubicPoint, Weierstrass};
pub use curve::ImplicitCurve;
pub use parametrize::{ArcEnds, CurveArc, Parametrization};
