//! Certified shape queries on Bézier, NURBS and algebraic curves.

mod branch;
mod brep;
mod budget;
mod error;
pub mod family;
mod implicit;
mod number;
mod options;
mod parametric;
mod poly;
pub mod roots;
#[cfg(feature = "serde")]
mod serialize;
mod spline;
#[cfg(test)]
mod testing;

pub use branch::{
    AlgebraicPoint, Analysis, Branch, ConjugateClass, ExactForm, ExtendedReal, Inflection, LocalCurve, LocalSurface,
    Neighbour, Parameter, Region, Sheet, Side, SingularPoint, SingularityKind, Tangent,
};
pub use brep::{
    Analyzer, BoundedCurve, CertifiedAnalyzer, CheckedTrim, CurveQueries, FaceReport, Model, ModelReport, SplineCurve,
    Trim, check_batch, check_bezier_array, check_face, check_model, intersect_all,
};
pub use budget::{CancelToken, Limits};
pub use error::{Error, ErrorKind, Result};
pub use implicit::{
    ArcEnds, Cubic, CubicKind, CubicPoint, CurveArc, ImplicitCurve, ImplicitSurface, Parametrization, Weierstrass,
};
pub use number::{Enclosure, Number, Point, with_default_floats};
pub use options::Options;
pub use parametric::{
    GraphArc, GraphVertex, Implicitization, ParametricCurve, SegmentSingularity, SingularityFactor, Topology,
    VertexKind,
};
pub use poly::text::{Coefficient, Polynomial, RationalFunction, parse_number};
pub use spline::{
    Between, Closest, Continuity, Corner, CurvatureAt, CurvatureProfile, Curve, CurvePoint, Intersection,
    Intersections, Knot, LoopGap, Margin, NearContact, NearCusp, Obstacle, Offset, Overlap, RationalSpan, Report,
    SafeDistance, SafeDistances, Scalar, SelfIntersection, Step, Stretch,
};
