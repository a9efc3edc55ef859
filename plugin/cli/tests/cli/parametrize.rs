use serde_json::json;

use crate::{run, run_on};

#[test]
fn every_kind_of_curve_gets_an_answer() {
    let parabola = run(&["parametrize", "y = x^2", "--json"]).json();
    assert_eq!([&parabola["x"], &parabola["y"], &parabola["field"]], ["t", "t^2", "Q"]);
    for (equation, start) in [
        ("x^2 + y^2 = 3", "Rational over Q(sqrt(2)); no parametrization over Q exists."),
        ("x^2 + y^2 = -1", "Rational over Q(sqrt(-1)); no real parametrization exists."),
        ("y^2 = x^3 - x", "Not rational: the genus is 1."),
        ("x^2 = 2y^2", "Not rational: reducible, with 2 components"),
    ] {
        let answer = run(&["parametrize", equation]);
        assert!(answer.status == 0 && answer.stdout.starts_with(start), "{}", answer.stdout);
    }
    assert_eq!(run(&["parametrize", "xy", "--json"]).json()["genus"], json!(null));
    assert_eq!([run(&["parametrize", "3"]).status, run(&["parametrize", "x + z"]).status], [2, 2]);
}

#[test]
fn an_arc_is_a_file_that_check_reads() {
    for flags in [&[][..], &["--json", "--timing"]] {
        let arc = run(&[&["parametrize", "y^2 = x^3 + 2x^2", "--from", "0,0", "--to", "0,0"], flags].concat());
        assert!(arc.json()["deviation"].as_f64().is_some_and(|bound| bound > 0.0 && bound < 1e-13));
        let report = run_on(&["check", "-", "--json"], &arc.stdout);
        assert_eq!((report.status, &report.json()["curves"][0]["closed"]), (0, &json!(true)));
    }
    let ambiguous = run(&["parametrize", "x^2 + y^2 = 1", "--from", "1,0", "--to", "-1,0"]);
    assert!(ambiguous.status == 2 && ambiguous.stderr.contains("2 bounded arcs"));
}
