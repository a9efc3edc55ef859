//! Arithmetic modulo word-size primes, and the way back to the integers.

mod field;
mod polynomial;
mod primes;
mod remainder;

pub(crate) use field::PrimeField;
pub(crate) use primes::{PRIME_BITS, is_prime, large_primes};
pub(crate) use remainder::ChineseRemainder;
