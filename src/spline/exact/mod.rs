//! The last step of the ladder: spans as integer polynomials.

mod extract;
mod hull;
mod span;

pub(super) use extract::span_map;
pub(super) use hull::{advance_together, bounds};
pub(super) use span::{ExactSpan, are_parallel};
