//! The JSON forms of the algebra of a rational curve.

use super::{SegmentSingularity, SingularityFactor};
use crate::serialize::serialize_as_object;

serialize_as_object!(SingularityFactor, |factor| {
    multiplicity: factor.multiplicity(),
    factor: factor.form(),
    modified: factor.modified_form(),
});

serialize_as_object!(SegmentSingularity, |singular| {
    point: singular.point(),
    multiplicity: singular.multiplicity(),
    branches: singular.branches(),
    parameters: singular.parameters(),
});
