//! A model that the caller builds: edges, and faces with their trim loops.

use std::collections::HashMap;

use crunode::{BoundedCurve, Result, SplineCurve};

use crate::answer::Answer;
use crate::boundary::{Status, call, free, invalid, needed};
use crate::curve::{Curve, Lent};
use crate::options::{Options, non_negative};
use crate::result::{QueryResult, deliver};

/// The loop runs from the end of the trim's curve to its start.
pub const CRUNODE_TRIM_REVERSED: u32 = 1;
/// The loop jumps by design before the trim, as by a period or along a pole, so that is no gap.
pub const CRUNODE_TRIM_AFTER_JUMP: u32 = 2;

/// Edges, and faces with their trim loops, under the caller's ids. It keeps copies of its curves.
#[derive(Default)]
pub struct Model {
    edges: Parts<crunode::Curve>,
    faces: Parts<Vec<Vec<Trim>>>,
}

struct Trim {
    edge: i64,
    curve: crunode::Curve,
    flags: u32,
    vertex_tolerance: f64,
}

/// The edges or the faces, each with its tolerance.
struct Parts<T> {
    order: Vec<i64>,
    by_id: HashMap<i64, (T, f64)>,
}

impl<T> Default for Parts<T> {
    fn default() -> Self {
        Self { order: Vec::new(), by_id: HashMap::new() }
    }
}

impl<T> Parts<T> {
    fn add(&mut self, noun: &str, id: i64, part: T, tolerance: f64) -> Result<()> {
        if self.by_id.contains_key(&id) {
            return Err(invalid(format!("the model has {noun} {id} already")));
        }
        self.by_id.insert(id, (part, non_negative("the tolerance", tolerance)?));
        self.order.push(id);
        Ok(())
    }

    fn tolerance(&self, id: &i64, asked: f64) -> f64 {
        Some(self.by_id[id].1).filter(|&own| own > 0.0).unwrap_or(asked)
    }
}

impl Model {
    fn loops(&mut self, face: i64) -> Result<&mut Vec<Vec<Trim>>> {
        let found = self.faces.by_id.get_mut(&face).ok_or_else(|| invalid(format!("the model has no face {face}")))?;
        Ok(&mut found.0)
    }
}

impl crunode::Model for Model {
    type EdgeId = i64;
    type FaceId = i64;

    fn edges(&self) -> Vec<i64> {
        self.edges.order.clone()
    }

    fn edge_curve(&self, edge: &i64) -> Result<impl BoundedCurve> {
        Ok(&self.edges.by_id[edge].0)
    }

    fn faces(&self) -> Vec<i64> {
        self.faces.order.clone()
    }

    fn trim_loops(&self, face: &i64) -> Result<Vec<Vec<crunode::Trim<'_, i64>>>> {
        Ok(self.faces.by_id[face].0.iter().map(|trims| trims.iter().map(Trim::lend).collect()).collect())
    }

    fn edge_tolerance(&self, edge: &i64, asked: f64) -> f64 {
        self.edges.tolerance(edge, asked)
    }

    fn face_tolerance(&self, face: &i64, asked: f64) -> f64 {
        self.faces.tolerance(face, asked)
    }
}

impl Trim {
    fn lend(&self) -> crunode::Trim<'_, i64> {
        let trim = crunode::Trim::new(self.edge, &self.curve)
            .reversed(self.flags & CRUNODE_TRIM_REVERSED != 0)
            .with_vertex_tolerance(self.vertex_tolerance);
        if self.flags & CRUNODE_TRIM_AFTER_JUMP != 0 { trim.after_jump() } else { trim }
    }
}

/// A new, empty model. A call that fails to add to it leaves it as it was.
#[unsafe(no_mangle)]
pub extern "C" fn crunode_model_new() -> *mut Model {
    Box::into_raw(Box::default())
}

/// Frees the model. Its results stay valid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn crunode_model_free(model: *mut Model) {
    // SAFETY: the header's rule of ownership.
    unsafe { free(model) }
}

/// Adds an edge under a new id. A tolerance of 0 stands for that of the options.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn crunode_model_add_edge(
    model: Option<&mut Model>,
    edge: i64,
    curve: *const Curve,
    tolerance: f64,
) -> Status {
    call(|| {
        // SAFETY: the header's rule for pointers.
        let curve = unsafe { Lent::at(curve, "curve") }?.to_owned()?;
        Ok(needed(model, "model")?.edges.add("edge", edge, curve, tolerance)?)
    })
}

/// Adds a face under a new id. The tolerance is a length in the plane of its trims; 0 stands for that of the options.
#[unsafe(no_mangle)]
pub extern "C" fn crunode_model_add_face(model: Option<&mut Model>, face: i64, tolerance: f64) -> Status {
    call(|| Ok(needed(model, "model")?.faces.add("face", face, Vec::new(), tolerance)?))
}

/// Starts a loop of a face.
#[unsafe(no_mangle)]
pub extern "C" fn crunode_model_add_loop(model: Option<&mut Model>, face: i64) -> Status {
    call(|| {
        needed(model, "model")?.loops(face)?.push(Vec::new());
        Ok(())
    })
}

/// Continues the last loop of a face with the plane curve of an edge, which need not be in the model itself.
///
/// `flags` is 0 or a sum of `CRUNODE_TRIM_` values. `vertex_tolerance` is the size of the vertex at which the loop
/// enters the trim; the larger of it and the tolerance of the face counts there.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn crunode_model_add_trim(
    model: Option<&mut Model>,
    face: i64,
    edge: i64,
    curve: *const Curve,
    flags: u32,
    vertex_tolerance: f64,
) -> Status {
    call(|| {
        // SAFETY: the header's rule for pointers.
        let curve = unsafe { Lent::at(curve, "curve") }?;
        if curve.dimension() != 2 {
            return Err(invalid("a trim must have dimension 2").into());
        }
        if flags & !(CRUNODE_TRIM_REVERSED | CRUNODE_TRIM_AFTER_JUMP) != 0 {
            return Err(invalid(format!("the flags {flags} are no sum of CRUNODE_TRIM_ values")).into());
        }
        let vertex_tolerance = non_negative("the tolerance of a vertex", vertex_tolerance)?;
        let trims = needed(model, "model")?.loops(face)?.last_mut();
        let trims = trims.ok_or_else(|| invalid(format!("face {face} has no loop yet")))?;
        trims.push(Trim { edge, curve: curve.to_owned()?, flags, vertex_tolerance });
        Ok(())
    })
}

/// `crunode_check` for every edge and trim, in parallel, and for each face its loop gaps, and the intersections and
/// overlaps of its trims away from the vertices that they share.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn crunode_check_model(
    model: Option<&Model>,
    options: Option<&Options>,
    result: *mut *mut QueryResult,
) -> Status {
    let query = |options: &Options| {
        let model = needed(model, "model")?;
        Ok(Answer::Model(options.in_parallel(|options| crunode::check_model(model, options))??))
    };
    // SAFETY: the header's rule for pointers.
    unsafe { deliver(options, result, query) }
}
