//! Typed mathematics never panics or hangs, and what is printed reads back the same.
#![no_main]

use std::time::Duration;

use crunode::family::Family;
use crunode::{ImplicitCurve, Limits, Options, ParametricCurve, Polynomial, parse_number};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let mut limits = Limits::default();
    (limits.degree, limits.coefficient_bits) = (60, 2000);
    let options = Options::new().with_limits(limits).with_timeout(Duration::from_millis(200));
    if let Ok(polynomial) = Polynomial::parse(text, &options) {
        let again = Polynomial::parse(&polynomial.to_string(), &Options::new()).unwrap();
        assert_eq!(again.terms().len(), polynomial.terms().len());
    }
    if let Ok(curve) = ParametricCurve::parse(text, &options) {
        assert_eq!(ParametricCurve::parse(&curve.to_string(), &Options::new()).unwrap().to_string(), curve.to_string());
    }
    if let Ok(number) = parse_number(text, &options) {
        assert_eq!(parse_number(&number.to_string(), &Options::new()), Ok(number));
    }
    let _ = (ImplicitCurve::parse(text, &options), Family::parse(text, "k", &options));
});
