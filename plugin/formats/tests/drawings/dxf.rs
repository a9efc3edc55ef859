use std::f64::consts::SQRT_2;

use crunode::{CurveQueries, Options};

use crate::{assert_passes, assert_survives_damage, contents, curve, defective, faults, ids, read, saved_otherwise};

const LINE: &str = "0 LINE 5 L 10 0 20 0 11 1 21 0";
const LOOP: &str = "0 SPLINE 5 2F 8 Maße 71 3 40 0 40 0 40 0 40 0 40 1 40 1 40 1 40 1 \
                    10 0 20 0 10 4 20 3 10 -1 20 3 10 3 20 0";

/// A file from codes and values that have spaces between them.
fn file(blocks: &str, entities: &str) -> String {
    let header = "0 SECTION 2 HEADER 9 $INSUNITS 70 4 0 ENDSEC";
    let words = format!("{header} 0 SECTION 2 BLOCKS {blocks} 0 ENDSEC 0 SECTION 2 ENTITIES {entities} 0 ENDSEC 0 EOF");
    words.split_whitespace().map(|word| format!("{word}\n")).collect()
}

fn binary(text: &str, has_wide_codes: bool) -> Vec<u8> {
    let mut bytes = b"AutoCAD Binary DXF\r\n\x1a\0".to_vec();
    for [code, value] in text.lines().collect::<Vec<_>>().as_chunks().0 {
        let code: u16 = code.parse().unwrap();
        bytes.extend(&code.to_le_bytes()[..1 + usize::from(has_wide_codes)]);
        match code {
            ..10 => bytes.extend(value.bytes().chain([0])),
            10..60 => bytes.extend(value.parse::<f64>().unwrap().to_le_bytes()),
            _ => bytes.extend(value.parse::<i16>().unwrap().to_le_bytes()),
        }
    }
    bytes
}

#[test]
fn a_planted_loop_is_found_under_its_handle() {
    let block = format!("0 BLOCK 2 B {LOOP} 0 ENDBLK");
    let document = read(file(&block, &format!("{LINE} {LOOP} 0 TEXT 5 T 0 INSERT 5 A0 2 b 10 9 20 9")));
    assert_eq!((ids(&document), defective(&document)), (vec!["L", "2F", "A0/2F"], vec!["2F", "A0/2F"]));
    assert_eq!((document.entries()[1].layer(), document.unit()), (Some("Maße"), Some("mm")));
    assert_eq!(document.notes(), ["skipped 1 × TEXT"]);
    assert!((document.tolerance() / 14f64.hypot(12.0) - 1e-9).abs() < 1e-20);
}

#[test]
fn arcs_and_polylines_go_where_the_file_says() {
    let document = read(file(
        "",
        "0 ARC 5 arc 10 1 20 1 40 2 50 270 51 90
         0 ARC 5 mirrored 10 1 20 0 40 1 50 0 51 90 210 0 220 0 230 -1
         0 CIRCLE 5 upright 10 0 20 0 30 5 40 1 210 1 220 0 230 0
         0 ELLIPSE 5 ellipse 10 0 20 0 11 0 21 2 40 0.5 41 0 42 6.28319
         0 LWPOLYLINE 5 slot 90 4 70 1 10 0 20 0 10 4 20 0 42 1 10 4 20 2 10 0 20 2 42 1
         0 POLYLINE 5 old 0 VERTEX 10 -3 20 0 42 -0.3333333333333333 0 VERTEX 10 3 20 0 0 SEQEND
         0 POLYLINE 5 space 70 8 0 VERTEX 10 0 20 0 30 1 0 VERTEX 10 3 20 0 30 2 0 SEQEND",
    ));
    assert_passes(&document, "arc", &[[1.0, -1.0], [3.0, 1.0], [1.0 + SQRT_2, 1.0 + SQRT_2], [1.0, 3.0]]);
    assert_passes(&document, "mirrored", &[[-2.0, 0.0], [-1.6, 0.8], [-1.0, 1.0]]);
    assert_passes(&document, "upright", &[[5.0, 1.0, 0.0], [5.0, -0.6, 0.8], [5.0, 1.0, 0.0]]);
    assert_passes(&document, "ellipse", &[[0.0, 2.0], [-1.0, 0.0], [0.6, -1.6], [0.0, 2.0]]);
    assert_passes(&document, "slot", &[[0.0, 0.0], [5.0, 1.0], [2.0, 2.0], [-1.0, 1.0], [0.0, 0.0]]);
    assert_passes(&document, "old", &[[-3.0, 0.0], [0.0, 1.0], [3.0, 0.0]]);
    assert_passes(&document, "space", &[[0.0, 0.0, 1.0], [3.0, 0.0, 2.0]]);
    assert!(defective(&document).is_empty() && document.entries()[0].notes().any(|note| note.contains("rounded")));
}

#[test]
fn splines_are_rational_periodic_or_fitted() {
    let document = read(file(
        "",
        "0 SPLINE 5 rational 71 2 40 0 40 0 40 0 40 1 40 1 40 1 10 1 20 0 41 1 10 1 20 1 41 1 10 0 20 1 41 2
         0 SPLINE 5 periodic 70 3 71 2 40 0 40 1 40 2 40 3 40 4 10 0 20 0 10 2 20 0 10 2 20 2 10 0 20 2
         0 SPLINE 5 fitted 71 3 11 0 21 0 11 3 21 4 11 6 21 0
         0 SPLINE 5 ring 70 1 11 0 21 0 11 2 21 0 11 2 21 2 11 0 21 2",
    ));
    assert_passes(&document, "rational", &[[1.0, 0.0], [0.6, 0.8], [0.0, 1.0]]);
    // The natural spline has y = 4 (3u - u³)/2 on its first half.
    assert_passes(&document, "fitted", &[[0.0, 0.0], [1.5, 2.75], [3.0, 4.0], [6.0, 0.0]]);
    for id in ["periodic", "ring"] {
        let report = curve(&document, id).check(&Options::new().with_tolerance(1e-9)).unwrap();
        assert!(report.is_closed() && !report.has_defects() && report.corners().is_empty(), "{id}");
    }
    assert!(document.entries()[2].notes().any(|note| note.contains("only fit points")));
}

#[test]
fn inserts_nest_turn_scale_and_repeat() {
    let blocks = format!(
        "0 BLOCK 2 inner 10 1 20 0 {LINE} 0 ENDBLK 0 BLOCK 2 outer 0 INSERT 5 I 2 inner 41 2 0 ENDBLK
         0 BLOCK 2 spare {LINE} 0 ENDBLK 0 BLOCK 2 *D1 {LINE} 0 ENDBLK"
    );
    let document = read(file(&blocks, "0 INSERT 5 M 8 walls 2 outer 10 10 20 0 50 90 41 3 70 2 44 100"));
    assert_eq!(ids(&document), ["M[0,0]/I/L", "M[1,0]/I/L", "spare/L"]);
    assert_passes(&document, "M[1,0]/I/L", &[[10.0, 94.0], [10.0, 100.0]]);
    assert_eq!(document.entries()[0].layer(), Some("walls"));
}

#[test]
fn every_way_to_save_a_file_gives_the_same_curves() {
    let text = file("", &format!("{LINE} {LOOP}"));
    let mut forms = saved_otherwise(&text);
    forms.extend([binary(&text, true), binary(&text, false), text.chars().map(|latin| latin as u8).collect()]);
    let changes = [("0\nSPLINE", "999\nnote\n  0\nSpline"), ("0\nSECTION", "999\nnote\n0\nsection"), ("ß", "\\U+00DF")];
    forms.extend(changes.map(|(old, new)| text.replace(old, new).into_bytes()));
    for form in forms {
        assert_eq!(contents(&read(&form)), contents(&read(&text)), "{}", form.escape_ascii());
    }
    let cyrillic = text.replace("$INSUNITS\n70\n4", "$DWGCODEPAGE\n3\nANSI_1251").replace("Maße", "\u{ce}\u{f1}\u{fc}");
    assert_eq!(read(cyrillic.chars().map(|byte| byte as u8).collect::<Vec<_>>()).entries()[1].layer(), Some("Ось"));
}

#[test]
fn damage_is_placed_and_spares_the_other_curves() {
    for (entity, cause) in [
        ("0 LINE 10 0,5 20 0 11 1 21 0", "LINE at line 21: group 10: \"0,5\" is not a finite number; write a point"),
        ("0 LINE 10 0 oops 0 11 1 21 0", "line 25: expected a group code"),
        ("0 CIRCLE 10 0 20 0", "group 40 is missing"),
        ("0 LWPOLYLINE 10 0 20 0 20 1 10 1 20 1", "point 1 has no group 10"),
        ("0 SPLINE 71 1 40 0 10 0 20 0 10 1 20 1", "1 knots"),
        ("0 INSERT 2 absent", "there is no block \"absent\""),
    ] {
        let document = read(file("", &format!("{entity} {LOOP}")));
        assert!(faults(&document).contains(cause), "{}", faults(&document));
        assert!(curve(&document, "2F").check(&Options::new()).unwrap().has_defects());
    }
    let text = file("", &format!("{LINE} {LOOP}"));
    for whole in [text.clone().into_bytes(), binary(&text, true)] {
        let document = read(&whole[..whole.len() - 30]);
        assert!(ids(&document) == ["L"] && faults(&document).contains("SPLINE at "), "{}", contents(&document));
        assert_survives_damage(&whole);
    }
}

#[test]
fn endless_blocks_are_refused_and_their_own_curves_read_once() {
    let tower = |levels: usize, copies: usize| {
        let level = |n: usize| format!("0 BLOCK 2 b{n} {} 0 ENDBLK ", format!("0 INSERT 2 b{} ", n + 1).repeat(copies));
        format!("0 BLOCK 2 b{levels} {LINE} 0 ENDBLK {}", (0..levels).rev().map(level).collect::<String>())
    };
    for (blocks, array, cause) in [
        (format!("0 BLOCK 2 b0 {LINE} 0 INSERT 2 b0 0 ENDBLK"), "", "circular"),
        (tower(5000, 1), "", "more than 200 deep"),
        (tower(70, 2), "", "expand to more than"),
        (tower(0, 0), "70 30000 71 30000", "expand to more than"),
    ] {
        let document = read(file(&blocks, &format!("0 INSERT 2 b0 {array} {LOOP}")));
        assert!(faults(&document).starts_with("INSERT at line") && faults(&document).contains(cause), "{cause}");
        assert_eq!((ids(&document).len(), defective(&document)), (2, vec!["2F"]));
    }
}
