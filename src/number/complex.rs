//! The public form of a result that need not be real.

use std::fmt;

use num_complex::Complex64;

use super::{Accuracy, ComplexBall, Enclosure};
use crate::budget::Budget;
use crate::error::Result;

/// A complex number, as an [`Enclosure`] of each part. Whether it is real is decided exactly.
///
/// `Display` shows only proved digits, as in `1/2 - 0.866025403784i`. `==` compares the bounds, not
/// the unknown values.
#[derive(Clone, Debug, PartialEq)]
pub struct Number {
    re: Enclosure,
    im: Enclosure,
    is_real: bool,
}

impl Number {
    /// For a value that is proved not to be real.
    pub(crate) fn non_real(re: Enclosure, im: Enclosure) -> Self {
        Self { re, im, is_real: false }
    }

    /// As [`Enclosure::refine`], for a value that is proved not to be real.
    pub(crate) fn refine_non_real(
        accuracy: Accuracy,
        budget: &Budget,
        mut approximate: impl FnMut(usize) -> Result<ComplexBall>,
    ) -> Result<Self> {
        accuracy.raise_precision(budget, |bits| {
            let ball = approximate(bits)?;
            let [re, im] = [&ball.re, &ball.im].map(|part| Enclosure::from_ball(part, accuracy));
            Ok(re.zip(im).map(|(re, im)| Self::non_real(re, im)))
        })
    }

    /// Whether the imaginary part is exactly zero.
    pub fn is_real(&self) -> bool {
        self.is_real
    }

    /// The real part.
    pub fn re(&self) -> &Enclosure {
        &self.re
    }

    /// The imaginary part: exactly zero for a real number. A tiny one may have zero between its bounds.
    pub fn im(&self) -> &Enclosure {
        &self.im
    }

    /// The value, if it is real.
    pub fn as_real(&self) -> Option<&Enclosure> {
        self.is_real.then_some(&self.re)
    }

    /// The midpoints of the two parts.
    pub fn to_complex(&self) -> Complex64 {
        Complex64::new(self.re.midpoint(), self.im.midpoint())
    }
}

impl From<Enclosure> for Number {
    fn from(re: Enclosure) -> Self {
        Self { re, im: Enclosure::ZERO, is_real: true }
    }
}

/// The midpoints of the two parts.
impl From<&Number> for Complex64 {
    fn from(number: &Number) -> Self {
        number.to_complex()
    }
}

/// A number equals a pair of doubles only when it is that pair exactly.
impl PartialEq<Complex64> for Number {
    fn eq(&self, other: &Complex64) -> bool {
        self.re == other.re && self.im == other.im
    }
}

impl fmt::Display for Number {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_real {
            return self.re.fmt(out);
        }
        let im = out.precision().map_or_else(|| self.im.to_string(), |digits| format!("{:.digits$}", self.im));
        let (sign, size) = im.strip_prefix('-').map_or(("+", &*im), |size| ("-", size));
        if self.re != 0.0 {
            self.re.fmt(out)?;
            write!(out, " {sign} ")?;
        } else if sign == "-" {
            out.write_str(sign)?;
        }
        match size {
            "1" if self.im.rational().is_some() => out.write_str("i"),
            _ if size.contains('/') => write!(out, "({size})i"),
            _ => write!(out, "{size}i"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn display_is_the_usual_notation() {
        let part = |value| Enclosure::from_double(value, Accuracy::new(None));
        let shown = |re, im| Number::non_real(part(re), part(im)).to_string();
        assert_eq!([shown(0.0, -1.0), shown(2.0, 0.5), shown(-1.0, -3.0)], ["-i", "2 + (1/2)i", "-1 - 3i"]);
    }
}
