//! Text in and out: typed mathematics, and the public polynomial types that print it.

mod equations;
mod fraction;
mod lexer;
mod names;
mod nested;
mod parser;
mod polynomial;
mod rational_function;
#[cfg(feature = "serde")]
mod serialize;
mod sparse;
#[cfg(test)]
mod tests;

pub(crate) use equations::{AXES, parse_coordinates, parse_parametric};
pub use parser::parse_number;
pub use polynomial::{Coefficient, Polynomial};
pub use rational_function::RationalFunction;
