//! Polynomials and rational functions serialize as the strings that they display.

use serde::ser::{Serialize, Serializer};

use super::{Polynomial, RationalFunction};

/// The string that `Display` writes.
impl Serialize for Polynomial {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// The string that `Display` writes.
impl Serialize for RationalFunction {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}
