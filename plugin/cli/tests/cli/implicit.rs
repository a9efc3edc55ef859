//! `analyze` on implicit curves.

use serde_json::json;

use super::run;

#[test]
fn a_cubic_gets_its_invariants_and_its_normal_form() {
    let cubic = &run(&["analyze", "x*y^2 - (x - 1)*(2x - 1)", "--region", "0,1,0,1", "--json"]).json()["cubic"];
    assert_eq!([&cubic["S"], &cubic["J"], &cubic["kind"]], ["1728", "0", "smooth"]);
    assert_eq!(cubic["in_region"], json!({"inflections": 1, "singular_points": 0}));
    assert_eq!([&cubic["weierstrass"]["a"], &cubic["inflection_line"]["b"]["exact"]], ["-1", "0"]);
    let report = run(&["analyze", "y^2 = x^3 - x"]).stdout;
    assert!(report.contains("genus 1 (not rational)") && report.contains("image of y^2 = x^3 - x under"), "{report}");
    assert!(run(&["analyze", "x^4 + y^4 = 1", "--json"]).json().get("cubic").is_none());
}

#[test]
fn a_reducible_curve_is_called_so_and_lists_its_factors() {
    let text = "(x^2 + y^2 - 3)*(x - 1)^2";
    let found = run(&["analyze", text, "--json"]).json();
    assert_eq!(found["factors"][0], json!({"polynomial": "x - 1", "multiplicity": 2}));
    assert_eq!((&found["rational"], &found["classes"][0]["size"]), (&json!(false), &json!(2)));
    assert!(found["singular_points"].as_array().unwrap().iter().all(|point| point["class"] == 0));
    let report = run(&["analyze", text]).stdout;
    assert!(report.starts_with("A reducible curve") && report.contains("x - 1, 2 times"), "{report}");
    assert!(run(&["analyze", "x^2 + y^2"]).stdout.contains("no factor over the rationals"));
}

#[test]
fn a_polygon_restricts_the_points() {
    let count = |corners| {
        let found = run(&["analyze", "y^2 = x^3 + 1", "--polygon", corners, "--json"]).json();
        assert_eq!(found["cubic"]["in_region"]["inflections"], found["inflections"].as_array().unwrap().len());
        found["inflections"].as_array().unwrap().len()
    };
    assert_eq!([count("-1,0 1,0 0,1"), count("-1,0; 1,0; 0,0.99"), count("-1, -2, 1, -2, 0, 2")], [1, 0, 2]);
    for (corners, cause) in [("0,0 1,1", "3 corners"), ("0,0 1,1 2", "two numbers"), ("0,0 1,1 2,q", "--polygon")] {
        let failed = run(&["analyze", "y = x^3", "--polygon", corners]);
        assert!(failed.status == 2 && failed.stderr.contains(cause), "{}", failed.stderr);
    }
}
