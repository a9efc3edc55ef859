//! Whole implicit curves.

mod cubic;
mod curvature;
mod curve;
mod double_point;
mod inflections;
mod jet;
mod parametrize;
mod projection;
mod singular;
mod sketch;
mod surface;

pub use cubic::{Cubic, CubicKind, CubicPoint, Weierstrass};
pub use curve::ImplicitCurve;
pub use parametrize::{ArcEnds, CurveArc, Parametrization};
pub use surface::ImplicitSurface;
