//! The STEP reader, through the public API.

mod curves;
mod faults;
mod loops;
mod writer;

use crunode::{Curve, CurveQueries, ModelReport, Options, Scalar, check_model};
use crunode_formats::{Document, EntityId, Entry};
use num_traits::ToPrimitive;

fn read(text: impl AsRef<[u8]>) -> Document {
    crunode_formats::read(text.as_ref(), &Options::new()).unwrap()
}

fn check(document: &Document) -> ModelReport<EntityId, EntityId> {
    check_model(document.model().unwrap(), &Options::new().with_tolerance(document.tolerance())).unwrap()
}

#[track_caller]
fn assert_sound(document: &Document) {
    let report = check(document);
    assert!(document.errors().is_empty() && report.is_complete() && !report.has_defects(), "{report:#?}");
}

fn entry<'a>(document: &'a Document, id: &str) -> &'a Entry {
    document.entries().iter().find(|entry| entry.id() == id).unwrap()
}

fn curve(document: &Document, id: &str) -> Curve {
    entry(document, id).to_curve(&Options::new()).unwrap()
}

fn has_note(document: &Document, words: &str, id: &str) -> bool {
    document.notes().iter().any(|note| note.contains(words) && note.contains(id))
}

fn doubles(values: impl IntoIterator<Item = Scalar>) -> Vec<f64> {
    values.into_iter().map(|value| value.to_rational().unwrap().to_f64().unwrap()).collect()
}

/// Asserts that a curve passes through the points `on`, and well clear of the points `off`.
#[track_caller]
fn assert_passes(curve: &Curve, on: &[[f64; 3]], off: &[[f64; 3]]) {
    let distance = |point: &[f64; 3]| curve.closest(*point, &Options::new()).unwrap().distance().hi();
    on.iter().for_each(|point| assert!(distance(point) < 1e-9, "{point:?} is off the curve"));
    off.iter().for_each(|point| assert!(distance(point) > 1e-3, "{point:?} is on the curve"));
}
