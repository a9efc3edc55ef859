//! Whole rational curves.

mod coincidence;
mod conductor;
mod crossing;
mod curvature;
mod curve;
mod distance;
mod domain;
mod factors;
mod flat;
mod grouping;
mod implicitize;
mod inflections;
mod inversion;
mod luroth;
mod map;
mod matrix;
mod meeting;
mod mu_basis;
mod proper;
mod segment;
#[cfg(feature = "serde")]
mod serialize;
mod singular;
mod topology;

pub(crate) use coincidence::diagonal;
pub(crate) use crossing::CrossingEquations;
pub use curve::ParametricCurve;
pub(crate) use distance::{
    Critical, Distance, Gradient, Pair, Valley, along, distance_ball, in_parameter, ordered, sorted_unit_roots,
};
pub(crate) use domain::{Domain, Parameters, degree_of};
pub use factors::SingularityFactor;
pub(crate) use flat::faithful_axes;
pub use implicitize::Implicitization;
pub(crate) use inversion::exact;
pub(crate) use luroth::{decomposed, proper_parameter};
pub(crate) use map::{RationalMap, wronskian};
pub(crate) use meeting::{Meetings, are_equal, compare_values};
pub(crate) use proper::Proper;
pub use segment::SegmentSingularity;
pub use topology::{GraphArc, GraphVertex, Topology, VertexKind};
pub(crate) use topology::{RealCurve, SingularParameters, SingularType, Skeleton};
