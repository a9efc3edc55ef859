//! Edges: curves cut at their vertices.

use super::curves::{Carrier, Reader};
use super::file::{Entity, Value};
use super::geometry::{Geometry, Path};
use super::locate::between;
use super::remarks::{Fault, Read};
use super::space::{self, Vector};

const SENSE_NOTE: &str = "the vertices are in the opposite order to what same_sense says";

/// An edge or a wireframe curve.
#[derive(Clone)]
pub(super) struct Edge<'a> {
    /// From the start vertex to the end vertex.
    pub path: Path,
    pub vertices: [Vector; 2],
    /// The parameters of its geometry, and whether they run from the end vertex to the start vertex.
    pub range: [f64; 2],
    pub is_reversed: bool,
    pub type_name: &'static str,
    pub dimension: usize,
    pub is_declared_simple: bool,
    pub associated: Vec<Value<'a>>,
}

impl<'a> Edge<'a> {
    pub fn read(reader: &mut Reader<'_>, entity: Entity<'a>) -> Read<Self> {
        let [start, end, curve, same_sense] = entity.attributes(&["EDGE", "EDGE_CURVE"])?;
        let (vertices, carrier) = ([vertex(start)?, vertex(end)?], reader.curve(curve.entity()?)?);
        let (is_reversed, tolerance) = (carrier.is_reversed == same_sense.flag()?, reader.context.tolerance);
        let ends = if is_reversed { [vertices[1], vertices[0]] } else { vertices };
        // The trims of a curve that crosses itself at a vertex say which passage is meant.
        let fits =
            |bounds: &[f64; 2]| (0..2).all(|i| carrier.geometry.at(bounds[i]).distance(ends[i]) <= ends[i].noise());
        let range = carrier.bounds.filter(fits).unwrap_or_else(|| between(&carrier.geometry, ends, tolerance));
        let mut path = carrier.geometry.cut(range, tolerance)?;
        if !matches!(carrier.geometry, Geometry::Spline(_)) {
            path.snap(ends);
        }
        if path.is_reversed {
            path.notes.push(SENSE_NOTE);
        }
        Ok(Self::new(carrier, path.reversed(is_reversed), vertices, range, is_reversed))
    }

    /// A curve without vertices.
    pub fn whole(carrier: Carrier<'a>, tolerance: f64) -> Read<Self> {
        let (path, range, is_reversed) = (carrier.path(tolerance)?, carrier.range(), carrier.is_reversed);
        let vertices = path.ends();
        Ok(Self::new(carrier, path, vertices, range.unwrap_or_default(), is_reversed))
    }

    fn new(carrier: Carrier<'a>, mut path: Path, vertices: [Vector; 2], range: [f64; 2], is_reversed: bool) -> Self {
        let Carrier { type_name, dimension, is_declared_simple, associated, notes, .. } = carrier;
        path.notes.retain(|note| !notes.contains(note));
        path.notes.extend(notes);
        Self { path, vertices, range, is_reversed, type_name, dimension, is_declared_simple, associated }
    }

    /// How far the curve ends from its vertices, unless that is only rounding.
    pub fn deviation(&self) -> f64 {
        let miss = |(end, vertex): (Vector, Vector)| Some(end.distance(vertex)).filter(|&miss| miss > vertex.noise());
        self.path.ends().into_iter().zip(self.vertices).filter_map(miss).fold(0.0, f64::max)
    }
}

fn vertex(value: Value<'_>) -> Read<Vector> {
    let entity = value.entity()?;
    entity.expect(&["VERTEX_POINT"])?;
    let [point] = entity.attributes(&["VERTEX_POINT"])?;
    match point.entity()?.kind(&["POINT_ON_CURVE", "POINT_ON_SURFACE", "POINT_REPLICA", "DEGENERATE_PCURVE"]) {
        Some(kind) => Err(Fault::Skipped(format!("a vertex of type {kind}"))),
        None => Ok(space::point(point)?.0),
    }
}
