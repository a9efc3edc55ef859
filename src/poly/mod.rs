//! Polynomials over the integers, prime fields and other rings.
//!
//! [`Poly`] is dense in one variable and nests: in a [`BiPoly`] the *outer* variable indexes
//! coefficients that are polynomials in the *inner* one.

mod bivariate;
mod dense;
mod factor;
mod field;
mod gcd;
mod integer;
pub(crate) mod lattice;
pub(crate) mod linear;
pub(crate) mod modular;
mod resultant;
mod ring;
mod sign;
mod subresultant;
pub(crate) mod text;

pub(crate) use dense::Poly;
pub(crate) use field::{Extension, FieldElement, FieldPoly, NumberField};
pub(crate) use gcd::Gcd;
pub(crate) use ring::Ring;

use crate::number::Int;

pub(crate) type IntPoly = Poly<Int>;
pub(crate) type BiPoly = Poly<IntPoly>;
pub(crate) type TriPoly = Poly<BiPoly>;
