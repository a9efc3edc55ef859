//! Tests through the public API.

mod agreement;
mod definitions;
mod invariance;
mod planted;
mod polylines;
mod queries;
mod roots;
mod support;
