//! Reports that users stored keep opening. The files of a released format never change.

use crunode::{Closest, CurvatureProfile, Enclosure, FaceReport, Intersection, Margin, Offset, Report, SafeDistances};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

fn stored(command: &str, list: &str) -> Vec<Value> {
    let all: Value = serde_json::from_str(include_str!("format-1.json")).unwrap();
    let entries = all[command][list].as_array().unwrap();
    assert!(!entries.is_empty());
    entries.clone()
}

/// Reads each entry, and requires every key that is written again to have the stored value.
fn read_whole<T: Serialize + DeserializeOwned>(entries: Vec<Value>) -> Vec<T> {
    let read = |entry: Value| {
        let value: T = serde_json::from_value(entry.clone()).unwrap();
        let Value::Object(written) = serde_json::to_value(&value).unwrap() else { panic!("not an object") };
        written.iter().for_each(|(key, value)| assert_eq!(*value, entry[key], "{key}"));
        value
    };
    entries.into_iter().map(read).collect()
}

#[test]
fn reports_of_format_1_open_whole() {
    let reports: Vec<Report> = read_whole(stored("check", "curves"));
    let tolerant: Vec<Report> = read_whole(stored("tolerance", "curves"));
    let all = || reports.iter().chain(&tolerant);
    let counts: [fn(&Report) -> usize; 11] = [
        |report| report.self_intersections().len(),
        |report| report.overlaps().len(),
        |report| report.cusps().len(),
        |report| report.stops().len(),
        |report| report.corners().len(),
        |report| report.inflections().len(),
        |report| report.poles().len(),
        |report| report.gaps().len(),
        |report| report.collapsed().len(),
        |report| report.near_contacts().len(),
        |report| report.near_cusps().len(),
    ];
    assert!(counts.iter().all(|count| all().map(count).sum::<usize>() > 0));
    let crossing = &reports[0].self_intersections()[0];
    assert!(
        crossing.point().x().contains(1.5)
            && crossing.parameters()[0].to_string().starts_with("0.21132486540518711774")
    );
    assert_eq!(reports[1].cusps()[0].t().exact().unwrap().to_string(), "1/2");
}

#[test]
fn the_other_answers_of_format_1_open_whole() {
    read_whole::<CurvatureProfile>(stored("shape", "curves"));
    read_whole::<Closest>(stored("closest", "curves"));
    read_whole::<SafeDistances>(stored("offset", "curves"));
    read_whole::<Offset>(stored("offset", "curves"));
    read_whole::<Intersection>(stored("intersect", "intersections"));
    assert!(read_whole::<FaceReport<String>>(stored("model", "faces")).iter().any(FaceReport::has_defects));
    for entry in stored("shape", "curves") {
        let margin: Margin = serde_json::from_value(entry["margin"].clone()).unwrap();
        assert_eq!(margin.radius(), entry["margin"]["radius"]);
    }
}

#[test]
fn a_number_that_contradicts_itself_is_refused() {
    let faulty = [
        json!({"lo": 2.0, "hi": 1.0}),
        json!({"lo": 0.0}),
        json!({"lo": 0.0, "hi": 1.0, "exact": "3/2"}),
        json!({"lo": 0.0, "hi": 1.0, "exact": "1/0"}),
        json!({"lo": 0.0, "hi": 1.0, "digits": {"lo": "2", "hi": "3"}}),
        json!({"lo": 0.0, "hi": 1.0, "digits": {"lo": "0", "hi": "1e999999999999"}}),
    ];
    for number in faulty {
        assert!(serde_json::from_value::<Enclosure>(number.clone()).is_err(), "{number}");
    }
    let huge: Enclosure = serde_json::from_value(json!({"lo": 1e308, "hi": null})).unwrap();
    assert_eq!(huge.hi(), f64::INFINITY);
}
