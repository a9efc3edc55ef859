//! Bounded Bézier, NURBS and rational curves: the filter and the shape queries.
//!
//! A curve is read through a [`View`] and cut into the spans of a [`Spline`](spans::Spline). Each
//! question about a span or a pair of spans goes first to `filter`, and to `exact` if that is undecided.

mod blossom;
pub(crate) mod check;
mod curve;
mod exact;
mod filter;
mod hierarchy;
mod net;
mod place;
mod plane;
mod report;
mod scalar;
#[cfg(feature = "serde")]
mod serialize;
mod spans;
mod whole;

pub use curve::Curve;
pub(crate) use net::{ControlPoints, Net, View};
pub use report::{Corner, CurvePoint, Overlap, Report, SelfIntersection, Step, Stretch};
pub use scalar::Scalar;
pub use whole::RationalSpan;
pub(crate) use whole::rational_spans;
