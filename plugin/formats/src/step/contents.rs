//! Which instances of a file are edges, wireframe curves and faces, and which are left out.

use super::curves::CURVES;
use super::file::{Entity, File, dangling};
use super::remarks::{Fault, Faults, Tally};

/// Types that hold curves or place shapes, and what becomes of them.
const UNREAD: &[(&[&str], &str)] = &[
    (
        &["ITEM_DEFINED_TRANSFORMATION", "MAPPED_ITEM"],
        "placements are not applied, so each part is checked once in its own coordinates",
    ),
    (&["CURVE_BOUNDED_SURFACE"], "skipped the boundaries of curve-bounded surfaces"),
    (&["FACE", "SUBFACE"], "skipped faces without a surface"),
    (&["SUBEDGE"], "skipped subedges"),
    (&["COORDINATES_LIST"], "skipped tessellated geometry"),
    (&["DOCUMENT_FILE"], "other files are not followed"),
];

pub(super) struct Contents<'a> {
    /// The edges and the wireframe curves, in file order.
    pub curves: Vec<Entity<'a>>,
    pub faces: Vec<Entity<'a>>,
}

impl<'a> Contents<'a> {
    pub fn of(file: &'a File, tally: &mut Tally, faults: &mut Faults) -> Self {
        let count = file.instances.len();
        let (mut is_used, mut is_annotation) = (vec![false; count], vec![false; count]);
        let (mut curves, mut faces, mut holders, mut all_curves) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        for entity in file.entities().filter(|entity| !entity.is("CARTESIAN_POINT")) {
            let annotates = entity.parts().any(|part| part.name().contains("ANNOTATION"));
            let mut missing = None;
            for id in entity.references() {
                match file.get(id) {
                    Some(child) => {
                        is_used[child.index] |= !entity.is("STYLED_ITEM");
                        is_annotation[child.index] |= annotates;
                    }
                    None => missing = missing.or(Some(id)),
                }
            }
            if let Some(Fault::Failed(error)) = missing.map(|id| entity.invalid(dangling(id))) {
                faults.add(|| error);
            }
            if entity.is("EDGE_CURVE") {
                curves.push(entity);
            } else if entity.kind(&["ADVANCED_FACE", "FACE_SURFACE"]).is_some() {
                faces.push(entity);
            } else if entity.kind(CURVES).is_some() {
                all_curves.push(entity);
            } else if holds_wireframe(entity) {
                holders.push(entity);
            } else if let Some((_, note)) = UNREAD.iter().find(|(types, _)| entity.kind(types).is_some()) {
                tally.add(*note, entity.id());
            }
        }
        for holder in holders {
            for curve in holder.children().filter(|child| child.kind(CURVES).is_some()) {
                match is_annotation[holder.index] {
                    true => tally.add("skipped the curves of annotations", curve.id()),
                    false => curves.push(curve),
                }
            }
        }
        let has_shape = !curves.is_empty();
        for curve in all_curves {
            if is_annotation[curve.index] {
                tally.add("skipped the curves of annotations", curve.id());
            } else if !is_used[curve.index] && has_shape {
                tally.add("skipped curves that belong to no shape", curve.id());
            } else if !is_used[curve.index] {
                curves.push(curve);
            }
        }
        curves.sort_unstable_by_key(|curve| curve.index);
        curves.dedup_by_key(|curve| curve.index);
        Self { curves, faces }
    }
}

fn holds_wireframe(entity: Entity<'_>) -> bool {
    entity.kind(&["GEOMETRIC_CURVE_SET", "GEOMETRIC_SET"]).is_some()
        || (entity.parts().any(|part| part.name().ends_with("REPRESENTATION"))
            && !entity.is("DEFINITIONAL_REPRESENTATION"))
}
