//! What the tests share: seeded generators, exact curves and comparable findings.

mod findings;
mod nurbs;
mod plane;
mod planted;
mod random;
mod shapes;

use num_rational::BigRational;

pub use findings::{Entry, Findings, assert_same, checked};
pub use nurbs::Nurbs;
pub use plane::{ProjectiveMap, analyzed, meet, random_polynomial};
pub use random::{Random, seeds};
pub use shapes::{chain, circle, polyline, sampled, segment};

pub fn ratio(numerator: i64, denominator: i64) -> BigRational {
    BigRational::new(numerator.into(), denominator.into())
}

pub fn whole(value: i64) -> BigRational {
    ratio(value, 1)
}

pub fn exactly(value: f64) -> BigRational {
    BigRational::from_float(value).unwrap()
}

pub fn holds(enclosure: &crunode::Enclosure, value: &BigRational) -> bool {
    exactly(enclosure.lo()) <= *value && *value <= exactly(enclosure.hi())
}
