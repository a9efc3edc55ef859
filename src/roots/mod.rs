//! Roots of polynomials in one variable: isolation, refinement, counts and algebraic numbers.

mod algebraic;
mod bracket;
mod descartes;
mod isolate;
mod truncated;

pub(crate) use algebraic::{RealAlgebraic, try_sort};
pub(crate) use descartes::unit_bernstein;
pub(crate) use isolate::{real_roots_of, sign_changes_in_unit, unit_roots};
