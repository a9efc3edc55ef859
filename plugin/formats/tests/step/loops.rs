//! The trim loops of faces: sound ones raise no alarm, and planted defects are found.

use std::f64::consts::{FRAC_PI_2, TAU};

use crunode::FaceReport;

use super::writer::{MILLIMETRES, RADIANS, Writer};
use super::*;

const SQUARE: [[f64; 3]; 4] = [[0.0, 0.0, 0.0], [10.0, 0.0, 0.0], [10.0, 10.0, 0.0], [0.0, 10.0, 0.0]];

fn face(document: &Document, id: &str) -> FaceReport<EntityId> {
    check(document).faces().iter().find(|(own, _)| own.to_string() == id).unwrap().1.clone().unwrap()
}

fn names(face: &FaceReport<EntityId>, trims: [usize; 2]) -> [String; 2] {
    trims.map(|trim| face.trims()[trim].edge().to_string())
}

fn gaps(face: &FaceReport<EntityId>) -> Vec<[String; 2]> {
    face.gaps().iter().map(|gap| names(face, [gap.after(), gap.before()])).collect()
}

fn sides(file: &mut Writer, corners: [[f64; 3]; 4]) -> [String; 4] {
    [0, 1, 2, 3].map(|i| file.segment(corners[i], corners[(i + 1) % 4]))
}

fn plane_face(file: &mut Writer, edges: &[&String]) -> String {
    let plane = file.placed("PLANE", [1.0, 2.0, 0.0], &[]);
    file.face(&plane, &[&edges.iter().map(|edge| (edge.as_str(), true)).collect::<Vec<_>>()])
}

#[test]
fn a_sound_part_has_no_defect() {
    let mut file = Writer::default();
    file.part([0.3, -7.1], 1.0);
    let document = read(file.finish());
    assert_sound(&document);
    let trims: Vec<_> = check(&document).faces().iter().map(|(_, face)| face.as_ref().unwrap().trims().len()).collect();
    assert_eq!((document.entries().len(), trims), (11, vec![4, 4, 6]));
}

#[test]
fn open_loops_and_crossing_trims_are_found_under_their_ids() {
    let mut file = Writer::default();
    let [south, east, north, west] = sides(&mut file, SQUARE);
    let lacking = plane_face(&mut file, &[&south, &east, &north]);
    let short = file.segment(SQUARE[3], [0.0, 1e-4, 0.0]);
    let ajar = plane_face(&mut file, &[&south, &east, &north, &short]);
    let unsorted = plane_face(&mut file, &[&south, &north, &east, &west]);
    let bow = sides(&mut file, [0, 2, 1, 3].map(|i| SQUARE[i]));
    let crossed = plane_face(&mut file, &bow.each_ref());
    let document = read(file.finish());
    assert_eq!(gaps(&face(&document, &lacking)), [[north, south.clone()]]);
    assert_eq!(gaps(&face(&document, &ajar)), [[short, south]]);
    assert!(!face(&document, &unsorted).has_defects() && has_note(&document, "out of order", &unsorted));
    let crossed = face(&document, &crossed);
    let crossings: Vec<_> = crossed.crossings().iter().map(|crossing| names(&crossed, crossing.curves())).collect();
    assert_eq!((crossings, crossed.gaps().len()), (vec![[bow[0].clone(), bow[2].clone()]], 0));
}

#[test]
fn a_shared_vertex_closes_a_small_opening_but_not_a_large_one() {
    for (miss, is_open) in [(1e-4, false), (-1e-4, false), (0.05, true)] {
        for has_pcurve in [false, true] {
            let mut file = Writer::default();
            let (plane, [south, east, north, _]) = (file.placed("PLANE", [0.0; 3], &[]), sides(&mut file, SQUARE));
            let flat = [[0.0, 10.0], [-1.0, 5.0], [0.0, miss]];
            let mut curve = file.spline(2, &flat.map(|[x, y]| [x, if has_pcurve && y == miss { 0.0 } else { y }, 0.0]));
            if has_pcurve {
                let pcurve = file.spline(2, &flat);
                curve = file.on_surfaces(&curve, &[(&plane, &pcurve)]);
            }
            let west = file.edge(SQUARE[3], SQUARE[0], &curve, true);
            let id = file.face(&plane, &[&[&south, &east, &north, &west].map(|edge| (&**edge, true))]);
            let document = read(file.finish());
            assert_eq!(face(&document, &id).has_defects(), is_open, "{miss} {has_pcurve}");
            assert_eq!(has_note(&document, "miss their vertices", &id), !is_open);
        }
    }
}

#[test]
fn pcurves_are_read_in_degrees() {
    let mut file = Writer::default();
    let [tube, _] = file.tube([1.0, 2.0], 3.0, 360.0);
    let radian = file.add(RADIANS);
    let degree = file.add(format!("PLANE_ANGLE_MEASURE_WITH_UNIT(PLANE_ANGLE_MEASURE(0.01745329252),{radian})"));
    file.context(MILLIMETRES, &format!("(CONVERSION_BASED_UNIT('DEGREE',{degree})PLANE_ANGLE_UNIT())"), 1e-6);
    let document = read(file.text());
    assert_sound(&document);
    // A degree is the shortest step in space, so a step along the axis sets the tolerance.
    assert!((face(&document, &tube).tolerance() - 1e-6).abs() < 1e-12);
    assert!(!has_note(&document, "miss their vertices", &tube));
}

#[test]
fn loops_may_jump_along_poles_and_wind_round_a_surface() {
    let mut file = Writer::default();
    let sphere = file.placed("SPHERICAL_SURFACE", [0.0; 3], &[2.0]);
    let (origin, [axis, x]) =
        (file.point(&[0.0; 3]), ["0,-1,0", "1,0,0"].map(|to| file.add(format!("DIRECTION('',({to}))"))));
    let frame = file.add(format!("AXIS2_PLACEMENT_3D('',{origin},{axis},{x})"));
    let meridian = file.add(format!("CIRCLE('',{frame},2.)"));
    let [left, right] = [0.0, TAU].map(|u| file.line([u, -FRAC_PI_2], [u, 0.0]));
    let meridian = file.on_surfaces(&meridian, &[(&sphere, &left), (&sphere, &right)]);
    let (circle, pcurve) = (file.placed("CIRCLE", [0.0; 3], &[2.0]), file.line([0.0, 0.0], [1.0, 0.0]));
    let circle = file.on_surfaces(&circle, &[(&sphere, &pcurve)]);
    let [south, east, west, north] = [[0.0, 0.0, -2.0], [2.0, 0.0, 0.0], [-2.0, 0.0, 0.0], [0.0, 0.0, 2.0]];
    let (seam, upper) = (file.edge(south, north, &meridian, true), file.edge(east, north, &meridian, true));
    let (equator, half) = (file.edge(east, east, &circle, true), file.edge(east, west, &circle, true));
    let sound = [
        file.face(&sphere, &[&[(&seam, true), (&seam, false)]]),
        file.face(&sphere, &[&[(&equator, true), (&upper, true), (&upper, false)]]),
        file.face(&sphere, &[&[(&equator, false)]]),
    ];
    let open = file.face(&sphere, &[&[(&half, true), (&upper, true), (&upper, false)]]);
    let document = read(file.finish());
    sound.iter().for_each(|id| assert!(!face(&document, id).has_defects(), "{id}"));
    assert_eq!(gaps(&face(&document, &open)), [[half, upper]]);
}

#[test]
fn a_hole_written_a_period_away_still_crosses_its_outer_loop() {
    let mut file = Writer::default();
    let [tube, _] = file.tube([0.0; 2], 1.0, TAU);
    let flat = [[3.0, 0.5], [3.2, 1.5], [2.8, 1.5], [3.0, 0.5]];
    let lifted = flat.map(|[u, v]: [f64; 2]| [u.cos(), u.sin(), v]);
    let (curve, pcurve) = (file.spline(1, &lifted), file.spline(1, &flat.map(|[u, v]| [u - TAU, v])));
    let curve = file.on_surfaces(&curve, &[("#3", &pcurve)]);
    let hole = file.edge(lifted[0], lifted[0], &curve, true);
    let other = file.face("#3", &[&[(&hole, true)]]);
    let bound = |face: &str| format!("#{}", face[1..].parse::<u32>().unwrap() - 1);
    let both = file.add(format!("ADVANCED_FACE('',({},{}),#3,.T.)", bound(&tube), bound(&other)));
    assert_eq!(face(&read(file.finish()), &both).crossings().len(), 2);
}

#[test]
fn pcurves_that_stray_in_space_may_still_close_at_their_edges_parameters() {
    let mut file = Writer::default();
    let plane = file.placed("PLANE", [0.0; 3], &[]);
    let edges = [0, 1, 2, 3].map(|i| {
        let ends = [SQUARE[i], SQUARE[(i + 1) % 4]];
        let (curve, pcurve) = (file.spline(1, &ends), file.spline(1, &ends.map(|[x, y, _]| [x + 0.3, y + 0.2])));
        let curve = file.on_surfaces(&curve, &[(&plane, &pcurve)]);
        file.edge(ends[0], ends[1], &curve, true)
    });
    let id = file.face(&plane, &[&edges.each_ref().map(|edge| (&**edge, true))]);
    let document = read(file.finish());
    assert_sound(&document);
    assert!(has_note(&document, "miss their vertices by up to 3.6e-1", &id));
}

#[test]
fn a_curved_face_without_pcurves_is_skipped_unless_its_loop_is_open() {
    let mut file = Writer::default();
    let (cylinder, circle) =
        (file.placed("CYLINDRICAL_SURFACE", [0.0; 3], &[1.0]), file.placed("CIRCLE", [0.0; 3], &[1.0]));
    let [whole, half] = [1.0, -1.0].map(|x| file.edge([1.0, 0.0, 0.0], [x, 0.0, 0.0], &circle, true));
    let [closed, open] = [&whole, &half].map(|edge| file.face(&cylinder, &[&[(edge, true)]]));
    let document = read(file.finish());
    assert!(has_note(&document, "no pcurves", &closed));
    let report = check(&document);
    let [(id, Err(error))] = report.faces() else { panic!("{report:?}") };
    assert!(id.to_string() == open && error.to_string().contains(&format!("a loop is open: edge {half}")));
}

#[test]
fn a_poly_loop_is_one_trim() {
    let mut file = Writer::default();
    let plane = file.placed("PLANE", [0.0; 3], &[]);
    let faces = [[0, 1, 2, 3], [0, 2, 1, 3]].map(|order| {
        let points = file.points(&order.map(|i| SQUARE[i]));
        let chain = file.add(format!("POLY_LOOP('',{points})"));
        let bound = file.add(format!("FACE_OUTER_BOUND('',{chain},.T.)"));
        file.add(format!("FACE_SURFACE('',({bound}),{plane},.T.)"))
    });
    let document = read(file.finish());
    assert_eq!(faces.map(|id| face(&document, &id).has_defects()), [false, true]);
}

#[test]
fn a_loop_that_is_open_only_along_the_normal_is_an_error_of_its_face() {
    let mut file = Writer::default();
    let [south, east, north, _] = sides(&mut file, SQUARE);
    let rising = file.segment(SQUARE[3], [0.0, 0.0, 1.0]);
    let id = plane_face(&mut file, &[&south, &east, &north, &rising]);
    let error = check(&read(file.finish())).faces()[0].1.clone().unwrap_err().to_string();
    assert!(error.starts_with(&id) && error.ends_with(&format!("edge {south} does not start where {rising} ends")));
}
