use serde_json::json;

use crate::{run, run_on};

#[test]
fn json_has_enclosures_and_multiplicities() {
    let answer = run(&["roots", "(2x - 1)^2 (x + 3)", "--json"]);
    let roots = json!([
        {"value": {"lo": -3.0, "hi": -3.0, "exact": "-3"}, "multiplicity": 1},
        {"value": {"lo": 0.5, "hi": 0.5, "exact": "1/2"}, "multiplicity": 2},
    ]);
    assert_eq!((answer.status, answer.json()), (0, json!({"format": 1, "roots": roots})));
}

#[test]
fn the_input_and_the_interval_may_start_with_a_minus_sign() {
    let answer = run(&["roots", "-h^2 + 2", "--in", "-3/2,0", "--digits", "25", "--json"]).json();
    assert_eq!(answer["roots"].as_array().unwrap().len(), 1);
    for bound in ["lo", "hi"] {
        assert!(
            answer["roots"][0]["value"]["digits"][bound].as_str().unwrap().starts_with("-1.41421356237309504880168")
        );
    }
}

#[test]
fn only_non_real_roots_have_two_parts() {
    let answer = run_on(&["roots", "-", "--complex", "--json"], "z³ = 1\n").json();
    let values = || answer["roots"].as_array().unwrap().iter().map(|root| &root["value"]);
    assert_eq!(values().filter(|value| value["exact"] == "1").count(), 1);
    assert_eq!(values().filter(|value| value["re"].is_object() && value["im"].is_object()).count(), 2);
}

#[test]
fn the_report_leads_with_the_count() {
    let report = run(&["roots", "(t^2 - 2)(3t - 1)^2", "--in", "0,2"]).stdout;
    assert_eq!(report, "2 real roots in [0, 2].\n  t = 1/3  (multiplicity 2)\n  t = 1.41421356237\n");
    assert_eq!(run(&["roots", "x^2 + 1"]).stdout, "No real roots.\n");
}

#[test]
fn a_syntax_error_is_pointed_at() {
    let answer = run(&["roots", "x² + * 1"]);
    assert_eq!(answer.status, 2);
    assert!(answer.stderr.starts_with("error: column 6") && answer.stderr.ends_with("\n  x² + * 1\n       ^\n"));
}
