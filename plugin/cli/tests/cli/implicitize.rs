//! `crunode implicitize`.

use serde_json::json;

use crate::run;

#[test]
fn an_improper_curve_shows_its_proper_parameter() {
    let document = run(&["implicitize", "x = t^4 - 1, y = t^6 - t^2", "--at", "15,60", "--json"]).json();
    assert_eq!([&document["implicit"], &document["inverse"]], ["x^3 + x^2 - y^2", "y/x"]);
    assert_eq!(document["proper"], json!({"u": "t^2", "x": "u^2 - 1", "y": "u^3 - u"}));
    assert_eq!([0, 1].map(|index| &document["parameters"][index]["exact"]), ["-2", "2"]);
}

#[test]
fn a_point_off_the_curve_is_an_answer_and_an_implicit_curve_an_error() {
    let result = run(&["implicitize", "examples/curves.json", "--curve", "hyperbola", "--at", "0,0"]);
    assert!(result.status == 0 && result.stdout.starts_with("3*x*y - y - 1 = 0\n"), "{}", result.stdout);
    assert!(result.stdout.contains("The point is not on the curve."));
    let result = run(&["implicitize", "y = x^2"]);
    assert!(result.status == 2 && result.stderr.contains("implicit already"));
}
