//! The numbers that define a curve.

use std::fmt;

use num_rational::BigRational;

use crate::number::{Accuracy, Dyadic, Enclosure, Int, IntExt, Rat, RatExt, common_denominator, with_default_floats};

/// A coordinate, weight or knot of a [`Curve`](crate::Curve): a double or a rational, taken exactly.
#[derive(Clone, Debug, PartialEq)]
pub struct Scalar(pub(super) Value);

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Value {
    Double(f64),
    /// Never equal to a double.
    Rational(Box<Rat>),
}

impl Scalar {
    pub(crate) fn from_rational(value: Rat) -> Self {
        // This runs outside any query, and a thread that flushes to zero would take a tiny value for zero.
        let double = with_default_floats(|| {
            let enclosure = Enclosure::from_rational(&value, Accuracy::new(None));
            (enclosure.lo() == enclosure.hi()).then_some(enclosure.lo())
        });
        Self(double.map_or_else(|| Value::Rational(value.into()), Value::Double))
    }

    /// The exact value; `None` unless it is finite.
    pub fn to_rational(&self) -> Option<BigRational> {
        self.rational().map(|value| value.to_public())
    }

    pub(super) fn double(&self) -> Option<f64> {
        match self.0 {
            Value::Double(value) => Some(value),
            Value::Rational(_) => None,
        }
    }

    /// `None` unless it is finite.
    pub(crate) fn rational(&self) -> Option<Rat> {
        match &self.0 {
            Value::Double(value) => Rat::from_double(*value),
            Value::Rational(value) => Some(Rat::clone(value)),
        }
    }

    /// For a finite value.
    #[inline]
    pub(super) fn enclosure(&self, accuracy: Accuracy) -> Enclosure {
        match &self.0 {
            Value::Double(value) => Enclosure::from_double(*value, accuracy),
            Value::Rational(value) => Enclosure::from_rational(value, accuracy),
        }
    }
}

impl From<f64> for Scalar {
    fn from(value: f64) -> Self {
        Self(Value::Double(value))
    }
}

impl From<i32> for Scalar {
    fn from(value: i32) -> Self {
        f64::from(value).into()
    }
}

impl From<i64> for Scalar {
    fn from(value: i64) -> Self {
        Self::from_rational(value.into())
    }
}

/// A fraction with a zero denominator is not a number, and a query says so.
impl From<BigRational> for Scalar {
    fn from(value: BigRational) -> Self {
        Rat::from_public(&value).map_or(f64::NAN.into(), Self::from_rational)
    }
}

impl<T: Clone + Into<Scalar>> From<&T> for Scalar {
    fn from(value: &T) -> Self {
        value.clone().into()
    }
}

impl fmt::Display for Scalar {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Value::Double(value) => write!(out, "{value:?}"),
            Value::Rational(value) => write!(out, "{value}"),
        }
    }
}

/// The number type of a control net: all doubles, or all rationals.
pub(crate) trait Real: Clone + PartialOrd {
    const ZERO: Self;
    const ONE: Self;
    fn is_finite(&self) -> bool;
    /// The absolute value, or a double below it.
    fn size(&self) -> f64;
    fn to_scalar(&self) -> Scalar;
    /// Finite values as integers over one positive denominator.
    fn integers(values: &[Self]) -> (Vec<Int>, Int);
}

impl Real for f64 {
    const ZERO: Self = 0.0;
    const ONE: Self = 1.0;

    #[inline]
    fn is_finite(&self) -> bool {
        f64::is_finite(*self)
    }

    #[inline]
    fn size(&self) -> f64 {
        self.abs()
    }

    #[inline]
    fn to_scalar(&self) -> Scalar {
        (*self).into()
    }

    fn integers(values: &[Self]) -> (Vec<Int>, Int) {
        let exact: Vec<Dyadic> = values.iter().map(|&value| Dyadic::from_double(value).unwrap_or_default()).collect();
        let last_bit = exact.iter().map(|value| value.exponent).fold(0, i64::min);
        (
            exact.iter().map(|value| value.mantissa.shifted(value.exponent - last_bit)).collect(),
            Int::ONE.shifted(-last_bit),
        )
    }
}

impl Real for Rat {
    const ZERO: Self = Rat::ZERO;
    const ONE: Self = Rat::ONE;

    fn is_finite(&self) -> bool {
        true
    }

    fn size(&self) -> f64 {
        Enclosure::from_rational(&(self * self.signum()), Accuracy::new(None)).lo()
    }

    fn to_scalar(&self) -> Scalar {
        Scalar::from_rational(self.clone())
    }

    fn integers(values: &[Self]) -> (Vec<Int>, Int) {
        common_denominator(values)
    }
}
