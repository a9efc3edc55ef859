//! The traits through which a modeler hands over its curves.

mod analyzer;
mod batch;
mod curve;
mod queries;

pub use analyzer::{Analyzer, CertifiedAnalyzer};
pub use batch::{check_batch, check_bezier_array, intersect_all};
pub use curve::{BoundedCurve, SplineCurve};
pub use queries::CurveQueries;
