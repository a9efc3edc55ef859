//! Files as people save them, and damaged ones.

use crunode::{CancelToken, ErrorKind};

use super::writer::Writer;
use super::*;

fn part() -> String {
    let mut file = Writer::default();
    file.part([0.3, -7.1], 1.0);
    file.add(r"PRODUCT('Bob''s; #9=(/* Größe','\S\'1','C:\S\',())");
    file.finish()
}

fn error_of(document: &Document, id: &str) -> String {
    entry(document, id).to_curve(&Options::new()).unwrap_err().to_string()
}

fn sound_entries(document: &Document) -> usize {
    document.entries().iter().filter(|entry| entry.type_name().is_some()).count()
}

#[test]
fn the_way_a_file_is_saved_does_not_matter() {
    let text = part();
    let summary = |it: Document| format!("{:?}", (it.entries(), it.notes(), it.errors(), it.unit(), it.tolerance()));
    let utf16 = |unit: fn(u16) -> [u8; 2]| format!("\u{feff}{text}").encode_utf16().flat_map(unit).collect::<Vec<_>>();
    let characters: Vec<char> = text.replace('\n', "").chars().collect();
    let broken: Vec<String> = characters.chunks(17).map(String::from_iter).collect();
    let variants = [
        format!("\u{feff}{text}").into_bytes(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
        text.chars().map(|c| c as u8).collect(),
        text.replace('\n', " \r\n\r\n\t").into_bytes(),
        text.replace('\n', "\r").into_bytes(),
        text.replace('=', "\u{a0}=").into_bytes(),
        text.to_lowercase().into_bytes(),
        format!("/* it's; */\n{}\x1a", text.replace(",#", " /* #1=A(); */ , #")).into_bytes(),
        text.replace("DATA;", "DATA('a',('b'));").into_bytes(),
        broken.join("\r\n").into_bytes(),
    ];
    assert_sound(&read(&text));
    for (index, variant) in variants.iter().enumerate() {
        assert_eq!(summary(read(variant)), summary(read(&text)), "variant {index}");
    }
}

#[test]
fn a_cut_file_is_an_error_and_keeps_its_earlier_curves() {
    let text = part();
    for length in (text.find("#2=").unwrap()..text.len() - 3).step_by(97) {
        let (kept, document) = (&text.as_bytes()[..length], read(&text.as_bytes()[..length]));
        let kept = String::from_utf8_lossy(kept);
        let line = format!("line {}", kept.lines().count());
        assert!(document.errors().iter().any(|error| error.to_string().contains(&line)), "{:?}", document.errors());
        let edges = kept.lines().filter(|line| line.contains("EDGE_CURVE") && line.ends_with(';')).count();
        assert!(sound_entries(&document) >= edges);
    }
}

#[test]
fn a_corrupt_instance_costs_only_the_curves_that_use_it() {
    let deep = "(".repeat(200_000);
    let damage =
        ["('',(1.2.3,0.,0.))", "('',(0.,,0.))", "(',(0.,0.,0.))", "('',(0. 0. 0.))", "('',(0.,0.,0.)", "(/*", &deep];
    for attributes in damage {
        let mut file = Writer::default();
        let (bad, _) = (file.segment([0.0; 3], [1.0; 3]), file.segment([2.0; 3], [1.0; 3]));
        let document = read(file.finish().replacen("('',(0.0,0.0,0.0))", attributes, 1));
        let [error] = document.errors() else { panic!("{:?}", document.errors()) };
        assert!(error.to_string().starts_with("#1 (line 6): "), "{error}");
        assert!(error_of(&document, &bad).starts_with("#1 (line 6): "));
        assert_eq!(sound_entries(&document), 1);
    }
}

#[test]
fn faulty_references_and_numbers_name_their_entity() {
    let points = "(#1,#1)";
    let spline = |degree: u32, knots: &str| format!("B_SPLINE_CURVE_WITH_KNOTS('',{degree},{points},$,$,$,{knots},$)");
    for (record, cause) in [
        ("LINE('',#1,#999)".into(), "refers to #999, which is not in the file"),
        ("SURFACE_CURVE('',#2,(),.CURVE_3D.)".into(), "circular reference"),
        ("TRIMMED_CURVE('',#2,(#1),(#1),.T.,.CARTESIAN.)".into(), "circular reference"),
        ("VERTEX_POINT('',#1)".into(), "expected a curve, not VERTEX_POINT"),
        ("LINE('',#1)".into(), "LINE lacks attributes"),
        ("POLYLINE('',())".into(), "needs more than 0 control points"),
        (spline(1, "(2,2),(1.,0.)"), "the knots do not increase"),
        (spline(1, "(2,2),(0.,1.E999)"), "outside the range of doubles"),
        (spline(1, "(2,999999999),(0.,1.)"), "expected 4 knots"),
        (spline(100_000, "(2,2),(0.,1.)"), "degree 100000 is above"),
    ] {
        let mut file = Writer::default();
        let (_, curve) = (file.point(&[0.0; 3]), file.add(record));
        let (bad, _) = (file.edge([0.0; 3], [1.0; 3], &curve, true), file.segment([0.0; 3], [1.0; 3]));
        let document = read(file.finish());
        let error = error_of(&document, &bad);
        assert!(error.starts_with("#2 (line 7): ") && error.contains(cause), "{error}");
        assert_eq!(sound_entries(&document), 1);
    }
}

#[test]
fn an_id_defined_twice_is_an_error() {
    let document = read(part().replace("#2=", "#1=CARTESIAN_POINT('',(0.,0.,0.));\n#2="));
    assert_eq!(document.errors()[0].to_string(), "#1 is defined on lines 6 and 7");
}

#[test]
fn endless_nesting_meets_a_limit() {
    let mut file = Writer::default();
    let mut curve = file.spline(1, &[[0.0; 3], [1.0; 3]]);
    for _ in 0..20_000 {
        curve = file.add(format!("SURFACE_CURVE('',{curve},(),.CURVE_3D.)"));
    }
    let document = read(file.finish());
    assert_eq!(entry(&document, &curve).to_curve(&Options::new()).unwrap_err().kind(), ErrorKind::LimitExceeded);
}

#[test]
fn no_changed_token_makes_the_reader_panic() {
    let text = part();
    let places = text.match_indices([',', '(']).map(|(at, _)| at + 1).filter(|&at| at > 80).step_by(3);
    let mut faulty = 0;
    for (at, token) in places.zip(["#3", "0.", "$", "()", "1.E300", "-1.", "#40", "1.E-320"].into_iter().cycle()) {
        let end = at + text[at..].find([',', ')']).unwrap();
        let document = read(format!("{}{token}{}", &text[..at], &text[end..]));
        faulty += usize::from(sound_entries(&document) < 11);
    }
    assert!(faulty > 50);
}

#[test]
fn reading_can_be_cancelled() {
    let token = CancelToken::new();
    token.cancel();
    let error = crunode_formats::read(part().as_bytes(), &Options::new().with_cancel_token(token)).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Cancelled);
}
