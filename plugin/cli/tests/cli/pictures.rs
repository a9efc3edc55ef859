//! `--svg`.

use crunode_cli::{Source, execute};

use crate::files::plate;
use crate::{run, scratch};

fn picture(arguments: &[&str], input: &str) -> String {
    let reply = execute(&[arguments, &["--svg", "-"]].concat(), Source::Text(input), &crunode::Options::new());
    let svg = reply.svg.unwrap_or_else(|| panic!("{arguments:?}: {:?}", reply.messages));
    // Our own reader is an XML parser, which refuses a picture that is not well formed.
    let parsed = crunode_formats::read(svg.as_bytes(), &crunode::Options::new()).unwrap();
    assert!(parsed.errors().is_empty(), "{:?}", parsed.errors());
    svg
}

#[test]
fn every_geometric_command_draws_what_it_found() {
    let (node, parabola) = ("x = t^2 - 1, y = t^3 - t", "x = t, y = t^2");
    let cross = "<svg><line x2='2' y2='2'/><line x1='2' y2='2'/></svg>";
    let crossed_face = plate("3.,-4.", "1.,-4.");
    for (arguments, input, panels, legend) in [
        (&["check", "--segment", "-2,2", "--curvature"][..], node, 1, &["self-intersection", "curvature comb"][..]),
        (&["check"], &crossed_face, 4, &["intersection", "Face #7 (1 of 1 with defects)"]),
        (&["intersect"], cross, 1, &["intersection"]),
        (&["convert"], cross, 1, &["curve"]),
        (&["closest", "--segment", "-2,2", "--to", "0,1"], parabola, 1, &["nearest point"]),
        (&["offset", "--segment", "-2,2"], parabola, 1, &["offset"]),
        (&["offset", "--segment", "-2,2", "--distance", "1"], parabola, 1, &["offset", "cusp", "self-intersection"]),
        (&["offset", "--segment", "-2,2", "--distance", "1"], "x = t, y = 0, z = t^2", 3, &["offset"]),
        (&["analyze"], "y^2 = x^3 - x^2", 1, &["isolated point", "inflection"]),
        (&["implicitize"], node, 1, &["self-intersection"]),
        (&["parametrize"], "y^2 = x^3", 1, &["cusp"]),
        (&["curvature", "--at", "0,0"], node, 1, &["tangent or distance"]),
        (&["family", "--parameter", "k"], "x = t^2 - k, y = t^3 - k t", 2, &["isolated point", "self-intersection"]),
    ] {
        let svg = picture(arguments, input);
        assert_eq!(svg.matches("font-weight").count(), panels, "{arguments:?}");
        assert!(legend.iter().all(|entry| svg.contains(&format!(">{entry}</text>"))), "{arguments:?}: {svg}");
    }
}

#[test]
fn ids_stay_text() {
    let file = r#"{"curves": [{"id": "</title><script>&\u001b\u0000\uffff\u202e", "type": "bezier",
        "points": [[0, 0], [1.001, 1], [0, 1], [1, 0]]}]}"#;
    for arguments in [&["check"][..], &["offset"], &["closest", "--to", "0,0"], &["intersect"], &["convert"]] {
        let svg = picture(arguments, file);
        assert!(svg.contains(r"&#60;script&#62;&#38;\u{1b}\u{0}\u{ffff}\u{202e}") && !svg.contains("<script"), "{svg}");
    }
}

#[test]
fn a_picture_is_written_or_refused_with_the_reason() {
    let folder = scratch("pictures");
    let path = format!("{folder}/picture.svg");
    for arguments in [&["roots", "x"][..], &["curvature", "z = xy", "--at", "0,0,0"]] {
        let answer = run(&[arguments, &["--svg", &path]].concat());
        assert!(answer.status == 2 && answer.stderr.contains("nothing to draw"), "{}", answer.stderr);
    }
    assert_eq!(run(&["check", "examples/bracket.dxf", "examples/sketch.json", "--svg", &path]).status, 1);
    assert!(std::fs::read_to_string(&path).unwrap().contains(">sketch.json (2 of 2)</text>"));
    assert_eq!(std::fs::read_dir(&folder).unwrap().count(), 1);
    assert!(run(&["analyze", "y = x", "--svg", &folder]).stderr.contains("cannot write"));
}
