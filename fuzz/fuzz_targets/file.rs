//! No file makes a reader panic or hang. The starting corpus decides which reader is tried.
#![no_main]

use std::time::{Duration, Instant};

use crunode::{Limits, Model, Options};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut limits = Limits::default();
    (limits.degree, limits.coefficient_bits) = (60, 2000);
    let options = Options::new().with_limits(limits).with_deadline(Instant::now() + Duration::from_millis(500));
    let Ok(document) = crunode_formats::read(bytes, &options) else { return };
    document.entries().iter().for_each(|entry| drop(entry.to_curve(&options)));
    document.model().iter().for_each(|model| model.faces().iter().for_each(|face| drop(model.trim_loops(face))));
});
