//! Certified shape queries on Bézier, NURBS and algebraic curves.

mod budget;
mod error;
mod number;
mod options;
mod parametric;
mod poly;
pub mod roots;
#[cfg(test)]
mod testing;

pub use budget::{CancelToken, Limits};
pub use error::{Error, ErrorKind, Result};
pub use number::{Enclosure, Point};
pub use options::Options;
pub use parametric::ParametricCurve;
pub use poly::text::{Coefficient, Polynomial, RationalFunction, parse_number};
