//! Arithmetic modulo word-size primes, and the way back to the integers.

mod echelon;
mod field;
mod polynomial;
mod primes;
mod quotient;
mod reconstruct;
mod remainder;

pub(crate) use echelon::Echelon;
pub(crate) use field::PrimeField;
pub(crate) use polynomial::trim;
pub(crate) use primes::{PRIME_BITS, is_prime, large_primes, small_primes};
pub(crate) use quotient::QuotientRing;
pub(crate) use reconstruct::{Image, balanced, reconstruct_from_images, reconstruct_vector};
pub(crate) use remainder::ChineseRemainder;
