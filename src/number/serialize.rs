//! The JSON forms of numbers and points.

use serde::ser::{Serialize, SerializeMap, Serializer};

use super::{Enclosure, Number, Point};

/// `{"lo": …, "hi": …}`, with `"exact": "1/3"` for a known rational and `"digits": {"lo": "…", "hi": "…"}` if
/// they were asked for.
///
/// The bounds hold the value both as doubles and as the shortest decimals that read back to them, so they may
/// lie one double outside [`lo`](Enclosure::lo) and [`hi`](Enclosure::hi). A bound beyond the doubles is `null`.
impl Serialize for Enclosure {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(serde::Serialize)]
        struct Form<'a> {
            lo: Option<f64>,
            hi: Option<f64>,
            #[serde(skip_serializing_if = "Option::is_none")]
            exact: Option<String>,
            #[serde(skip_serializing_if = "Option::is_none")]
            digits: Option<Digits<'a>>,
        }
        #[derive(serde::Serialize)]
        struct Digits<'a> {
            lo: &'a str,
            hi: &'a str,
        }
        let outward: [fn(f64) -> f64; 2] =
            if self.is_stored() { [|lo| lo, |hi| hi] } else { [f64::next_down, f64::next_up] };
        Form {
            lo: printable(self.lo(), outward[0]),
            hi: printable(self.hi(), outward[1]),
            exact: self.rational().map(|exact| exact.to_string()),
            digits: self.decimal_bounds().map(|[lo, hi]| Digits { lo, hi }),
        }
        .serialize(serializer)
    }
}

/// A decimal that reads back to the neighbour of `bound` is nearer to that neighbour, so not beyond `bound`.
fn printable(bound: f64, outward: fn(f64) -> f64) -> Option<f64> {
    let bound = if prints_exactly(bound) { bound } else { outward(bound) };
    bound.is_finite().then_some(bound + 0.0)
}

/// True only if the shortest decimal of `value` is its exact value.
///
/// No two decimals of up to 15 digits read as the same normal double, so one that is exact is the shortest.
/// An odd multiple of 2^-k has k decimal places, and 5^k is below 10^15 only for k up to 21.
fn prints_exactly(value: f64) -> bool {
    const MOST_PLACES: u32 = 21;
    let scaled = value.abs() * f64::from(1 << MOST_PLACES);
    if value.abs() >= 1e15 || scaled.fract() != 0.0 {
        return false;
    }
    let whole = scaled as u128;
    let spare = whole.trailing_zeros().min(MOST_PLACES);
    (whole >> spare) * 5u128.pow(MOST_PLACES - spare) < 10u128.pow(15)
}

/// The form of an [`Enclosure`] if the number is real, and otherwise `{"re": …, "im": …}`.
impl Serialize for Number {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.as_real() {
            Some(real) => real.serialize(serializer),
            None => serializer.collect_map([("re", self.re()), ("im", self.im())]),
        }
    }
}

/// `{"x": …, "y": …}`, with `"z"` in space.
impl Serialize for Point {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(Some(self.coordinates().len()))?;
        for (axis, coordinate) in ["x", "y", "z"].into_iter().zip(self.coordinates()) {
            map.serialize_entry(axis, coordinate)?;
        }
        map.end()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::{Rat, RatExt};
    use crate::testing::Random;

    #[test]
    fn printed_bounds_hold_the_value_as_decimals() {
        let mut random = Random::new(21);
        let short = (0..4000).map(|_| {
            let bits = random.below(54);
            random.between(-(1 << bits), 1 << bits) as f64 * 2f64.powi(random.between(-30, 10) as i32)
        });
        for value in short.chain([0.1, -1e23, 5e-324, f64::MIN_POSITIVE, 1e300]) {
            let [lo, hi] = [f64::next_down, f64::next_up].map(|outward| {
                let text = format!("{:e}", printable(value, outward).unwrap());
                crate::parse_number(&text, &crate::Options::new()).unwrap()
            });
            let exact = Rat::from_double(value).unwrap().to_public();
            assert!(lo <= exact && exact <= hi, "{value:e}");
        }
    }

    #[test]
    fn short_decimals_stay_and_infinite_bounds_vanish() {
        for value in [0.0, 1.0, -0.375, 123_456.25, 1e14] {
            assert_eq!(printable(value, f64::next_down), Some(value));
        }
        assert_eq!(printable(f64::MAX, f64::next_up), None);
        assert_eq!(printable(f64::NEG_INFINITY, f64::next_down), None);
    }
}
