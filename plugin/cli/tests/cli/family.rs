use serde_json::json;

use crate::run;

const CUBICS: &str = "x = t^2 - k, y = t^3 - k t";

#[test]
fn json_has_critical_values_and_cells_with_graphs() {
    let answer = run(&["family", CUBICS, "--parameter", "k", "--json"]).json();
    let (critical, cell) = (&answer["critical_values"][0], &answer["cells"][1]);
    assert_eq!(
        json!([critical["value"]["exact"], critical["confirmed"], critical["events"]]),
        json!(["0", true, ["cusp"]])
    );
    assert_eq!(critical["member"]["vertices"][0]["kind"], "cusp");
    assert_eq!(json!([cell["to"], cell["sample"], cell["crossings"], cell["ends"]]), json!(["inf", "1", 1, 2]));
    let arc = &cell["graph"]["arcs"][1];
    assert_eq!(json!([arc["from"]["exact"], arc["to"]["exact"], arc["start"], arc["end"]]), json!(["-1", "1", 0, 0]));
    assert_eq!(answer["hypotheses"]["tracing_index"], 1);
}

#[test]
fn the_report_alternates_cells_and_values() {
    let answer = run(&["family", CUBICS, "--parameter", "k", "--segment", "-1,2", "--range", "-1,1"]);
    let expected = "  -1 < k < 0, as at -1/2: 2 inflections\n\
        k = 0: a cusp is born or vanishes; a self-intersection appears or vanishes; an inflection appears or vanishes \
        (1 cusp)\n  0 < k < 1, as at 1/2: 1 self-intersection\n\
        k = 1: a self-intersection appears or vanishes (1 self-intersection)\n";
    assert!(answer.stdout.ends_with(expected), "{}", answer.stdout);
}

#[test]
fn families_are_constructed_from_curves() {
    let has_value = |arguments: &[&str], value: &str| {
        let answer = run(&[&["family", "--json"], arguments].concat()).json();
        answer["critical_values"].as_array().unwrap().iter().any(|critical| critical["value"]["exact"] == value)
    };
    let spike = ["examples/curves.json", "--curve", "spike", "--segment", "0,1"];
    assert!(has_value(&[&spike[..], &["--move", "1", "--along", "-1,0"]].concat(), "0"));
    assert!(has_value(&[&spike[..], &["--weight", "1"]].concat(), "1"));
    assert!(has_value(&["x = t, y = t^2", "--offsets", "--parameter", "d"], "1/2"));
    assert!(has_value(&["x = t^2, y = t^3 + t", "--blend", "x = t^2, y = t^3 - t"], "1/2"));
}

#[test]
fn a_missing_or_misnamed_parameter_is_explained() {
    for (arguments, message) in [
        (&[CUBICS][..], "add --parameter"),
        (&[CUBICS, "--parameter", "d"], "unknown variable 'k': expected d or t"),
        (&[CUBICS, "--parameter", "t"], "cannot be called 't'"),
        (&["x = t, y = t^2", "--parameter", "k"], "does not depend on the parameter 'k'"),
        (&[CUBICS, "--parameter", "k", "--range", "1,0"], "the range [1, 0] must"),
        (&["examples/curves.json", "--parameter", "k"], "needs one of --move"),
        (&["examples/curves.json", "--curve", "leaf", "--weight", "1"], "needs a Bézier curve"),
    ] {
        let answer = run(&[&["family"], arguments].concat());
        assert!(answer.status == 2 && answer.stderr.contains(message), "{arguments:?}: {}", answer.stderr);
    }
}
