//! Tests through the public API.

mod roots;
