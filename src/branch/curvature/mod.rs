//! Branches and sheets at one point, with their curvatures. docs/curvature.md has the proofs.

mod arc;
mod embedded;
mod local;
mod plane;
#[cfg(feature = "serde")]
mod serialize;
mod series;
mod sheet;
mod space;
mod surface;
mod trivariate;

pub(crate) use arc::{Request, rational_branch};
pub use local::{Branch, ExtendedReal, LocalCurve, LocalSurface, Sheet, Side};
pub(crate) use local::{exact_coordinates, point_text};
pub(crate) use plane::{FieldPoint, PlaneBranches};
pub(crate) use space::space_branches;
pub(crate) use surface::local_surface;
pub(crate) use trivariate::centred;
