//! The traits through which a modeler hands over its curves and models.

mod analyzer;
mod batch;
mod curve;
mod model;
mod queries;

pub use analyzer::{Analyzer, CertifiedAnalyzer};
pub use batch::{check_batch, check_bezier_array, intersect_all};
pub use curve::{BoundedCurve, SplineCurve};
pub use model::{CheckedTrim, FaceReport, Model, ModelReport, Trim, check_face, check_model};
pub use queries::CurveQueries;
