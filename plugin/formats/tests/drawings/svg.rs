use crunode::{CurveQueries, Options};

use crate::{assert_passes, assert_survives_damage, contents, curve, defective, faults, ids, read, saved_otherwise};

const LOOP: &str = r#"<path id="Öse" d="M0 0 C4 3 -1 3 3 0"/>"#;

fn file(body: &str) -> String {
    let spaces = r#"xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink""#;
    format!("<?xml version=\"1.0\"?>\n<svg {spaces} viewBox=\"0 0 200 100\">\n{body}\n</svg>\n")
}

#[test]
fn a_planted_loop_is_found_under_its_id() {
    let body = format!(
        r##"<defs>{LOOP}<circle r="1"/></defs><use id="copy" xlink:href="#Öse" x="5"/><text>a</text>
        <path d="M0 0h1v1z m5 5 c4 3 -1 3 3 0"/>"##
    );
    let document = read(file(&body));
    assert_eq!(ids(&document), ["copy/Öse", "path[1]:0", "path[1]:1"]);
    assert_eq!(defective(&document), ["copy/Öse", "path[1]:1"]);
    assert!(document.notes()[0].starts_with("skipped 1 × <circle>") && document.notes()[1] == "skipped 1 × <text>");
}

#[test]
fn short_and_relative_commands_mean_the_long_ones() {
    let long = "M1 1 L2 1 L2 3 L3 4 C4 4 5 5 5 6 C5 7 6 8 7 8 Q8 8 8 9 Q8 10 9 10 A1 1 0 0 1 10 11 L1 1";
    for short in [
        "M1 1H2V3L3 4C4 4 5 5 5 6S6 8 7 8Q8 8 8 9T9 10A1 1 0 0 1 10 11Z",
        "m1,1 1,0v2l1 1c1 0 2 1 2 2s1 2 2 2q1 0 1 1t1 1a1 1 0 011 1z",
    ] {
        let [long, short] = [long, short].map(|data| contents(&read(file(&format!("<path d='{data}'/>")))));
        assert_eq!(long, short);
    }
}

#[test]
fn arcs_and_shapes_go_where_the_file_says() {
    let document = read(file(
        r#"<path id="small" d="M5 0A5 5 0 0 1 0 5"/><path id="large" d="M5 0A5 5 0 1 0 0 5"/>
        <path id="grown" d="M0 -2A.2 .1 90 0 1 0 2"/><rect id="box" x="1" width="50%" height="20" rx="5"/>
        <ellipse id="oval" cx="1" rx="10" ry="5"/><polygon id="kite" points="0,0 2,0 2,2"/><line id="inch" x2="1in"/>"#,
    ));
    assert_passes(&document, "small", &[[5.0, 0.0], [3.0, 4.0], [0.0, 5.0]]);
    assert_passes(&document, "large", &[[5.0, 0.0], [3.0, -4.0], [-4.0, 3.0], [0.0, 5.0]]);
    assert_passes(&document, "grown", &[[0.0, -2.0], [0.6, 1.6], [0.0, 2.0]]);
    assert_passes(&document, "box", &[[6.0, 0.0], [99.0, 1.0], [101.0, 10.0], [2.0, 18.0], [6.0, 0.0]]);
    assert_passes(&document, "oval", &[[11.0, 0.0], [-5.0, 4.0], [11.0, 0.0]]);
    assert_passes(&document, "kite", &[[0.0, 0.0], [2.0, 1.0], [1.0, 1.0], [0.0, 0.0]]);
    assert_passes(&document, "inch", &[[0.0, 0.0], [96.0, 0.0]]);
    assert!(defective(&document).is_empty());
}

#[test]
fn transforms_and_viewports_nest() {
    let document = read(file(
        r##"<symbol id="s" viewBox="0 0 1 1"><line id="l" x2="1" y2="1"/></symbol>
        <g transform="translate(10) rotate(90)"><use id="u" href="#s" transform="scale(2)" x="1" width="5" height="3"/></g>"##,
    ));
    assert_passes(&document, "u/l", &[[10.0, 4.0], [4.0, 10.0]]);
}

#[test]
fn the_rounding_of_relative_steps_is_no_defect() {
    let document = read(file(r#"<path id="p" d="m.1 .1 l.2 0 0 .2 -.2 0 0 -.1 0 -.1z"/>"#));
    let report = curve(&document, "p").check(&Options::new()).unwrap();
    assert!(report.is_closed() && !report.has_defects());
}

#[test]
fn every_way_to_save_a_file_gives_the_same_curves() {
    let text = file(&format!("<g transform='scale(2)'>\n{LOOP}</g>"));
    let mut forms = saved_otherwise(&text);
    forms.push(text.replace("?>", " encoding='ISO-8859-1'?>").chars().map(|latin| latin as u8).collect());
    let changes = [("<g", "<!-- <path d='M0 0h1'/> -->\n<g"), ("<?xml", "<!-- a -->\n<?xml"), ("<path id", "<PATH ID")];
    forms.extend(changes.map(|(old, new)| text.replace(old, new).into_bytes()));
    for form in forms {
        assert_eq!(contents(&read(&form)), contents(&read(&text)), "{}", form.escape_ascii());
    }
}

#[test]
fn damage_is_placed_and_spares_the_other_curves() {
    let level = |n: usize| format!("<g id='g{n}'><use href='#g{0}'/><use href='#g{0}'/></g>", n + 1);
    let doubling =
        format!("<defs>{}<line id='g70' x2='1'/></defs><use href='#g0'/>", (0..70).map(level).collect::<String>());
    let chain: String = (0..5000).map(|n| format!("<use id='u{n}' href='#u{}'/>", n + 1)).collect();
    for (element, cause) in [
        ("<path id='p' d='M0 0L?'/>", "line 4: p: path data"),
        ("<circle r='0,5'/>", "decimal comma"),
        ("<use href='#absent'/>", "\"#absent\" is no element"),
        ("<g id='a'><use href='#a'/></g>", "circular"),
        (&doubling, "expand to more than"),
        (&format!("<defs>{chain}</defs><use href='#u0'/>"), "more than 200 deep"),
        (&"<g>".repeat(100_000), "more than 200 deep"),
        ("<g></a>", "the rest is not read"),
    ] {
        let document = read(file(&format!("{LOOP}\n{element}")));
        assert!(faults(&document).starts_with("line 4") && faults(&document).contains(cause), "{}", faults(&document));
        assert_eq!(defective(&document), ["Öse"]);
    }
    let text = file(&format!("<g>{LOOP}\n<path d='M0 0a1 1 0 1 1 1 0z'/><use href='#Öse'/></g>"));
    let document = read(&text[..text.find("0z").unwrap()]);
    assert!(ids(&document) == ["Öse"] && faults(&document).starts_with("line 4"), "{}", faults(&document));
    assert_survives_damage(text.as_bytes());
}

#[test]
fn copies_that_multiply_in_plain_sight_are_cut_short() {
    let level = |n: usize| format!("<g id='g{}'>{}</g>", n + 1, format!("<use href='#g{n}'/>").repeat(10));
    let document = read(file(&format!("<line id='g0' x2='1'/>{}", (0..12).map(level).collect::<String>())));
    assert!(faults(&document).contains("expand to more than") && (1000..10_000).contains(&document.entries().len()));
}

#[test]
fn entities_that_nest_without_end_are_refused() {
    for entity in ["&a;".to_owned(), "<g>".repeat(100_000)] {
        let text = format!("<!DOCTYPE svg [<!ENTITY a \"{entity}\">]><svg>&a;</svg>");
        let read = crunode_formats::read(text.as_bytes(), &Options::new());
        assert!(read.map_or_else(|error| error.to_string(), |document| faults(&document)).starts_with("line 1"));
    }
}
