//! The last step of the ladder: spans as integer polynomials.

mod advance;
mod cover;
mod extract;
mod magnify;
mod span;

pub(super) use advance::{advance_together, any_obtuse, hodograph, keeps_direction};
pub(super) use extract::span_map;
pub(super) use magnify::magnified;
pub(super) use span::{ExactSpan, are_parallel};
