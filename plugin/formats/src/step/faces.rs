//! Faces: their loops of edges, as curves in the parameter plane of their surface.

use std::borrow::Cow;

use super::curves::{Reader, polyline};
use super::edges::Edge;
use super::file::Entity;
use super::loops::{Joint, Layout, Use, is_same_vertex, joints, opening};
use super::model::{Face, FaceTrim};
use super::remarks::{Fault, Read};
use super::space::{Vector, extent};
use super::surface::Surface;
use super::{EntityId, pcurves};

/// The edges of a file, by their position in it.
pub(super) type Edges<'a> = [(Entity<'a>, Read<Edge<'a>>)];

/// A face, and what is to be said about it.
pub(super) struct Outcome {
    pub face: Face,
    pub notes: Vec<&'static str>,
    /// How far in space trims end from each other or from their vertex, where the loop counts as closed.
    pub miss: f64,
}

/// An edge in a loop, and whether the loop runs against it.
struct Oriented<'a> {
    id: EntityId,
    edge: Cow<'a, Edge<'a>>,
    is_reversed: bool,
}

impl Oriented<'_> {
    /// Where the loop enters or leaves its curve in space.
    fn end(&self, is_exit: bool) -> Vector {
        self.edge.path.at(if is_exit == self.is_reversed { 0.0 } else { 1.0 })
    }

    fn vertices(&self) -> [Vector; 2] {
        let [start, end] = self.edge.vertices;
        if self.is_reversed { [end, start] } else { [start, end] }
    }
}

/// How far apart two edges may end at a vertex that they share. Real models break their own uncertainty, by
/// lengths that do not shrink with the face.
fn slack(tolerance: f64, face_size: f64, model_size: f64) -> f64 {
    let usual = (10.0 * tolerance).max(1e-4 * model_size).min(0.1 * face_size);
    usual.max(2.0 * tolerance).max(1e-3 * face_size)
}

pub(super) fn read<'a>(
    reader: &mut Reader<'_>,
    entity: Entity<'a>,
    edges: &'a Edges<'a>,
    model_size: f64,
) -> Read<Outcome> {
    let [bounds, surface] = entity.attributes(&["FACE", "FACE_SURFACE"])?;
    let (tolerance, mut notes) = (reader.context.tolerance, Vec::new());
    let mut loops = bounds.list(|bound| edge_loop(bound.entity()?, edges))?;
    if loops.iter().any(Vec::is_empty) {
        notes.push("skipped loops that are a single vertex, in faces");
        loops.retain(|chain| !chain.is_empty());
    }
    for chain in &mut loops {
        if first_break(chain, tolerance, f64::INFINITY).is_some() && reorder(chain, reader)? {
            notes.push("the edges of a loop are listed out of order and were sorted, in faces");
        }
    }
    let size = extent(loops.iter().flatten().flat_map(|oriented| oriented.edge.path.samples()));
    let slack = slack(tolerance, size, model_size);
    let outcome = trim(reader, surface.entity()?, &loops, notes, [size, slack]);
    // A loop may be open in space although no gap shows in the parameter plane.
    let is_open = |trim: &FaceTrim| trim.joint == Joint::Open;
    let apart = match &outcome {
        Ok(outcome) if !outcome.face.loops.iter().flatten().any(is_open) => slack,
        Err(Fault::Skipped(_)) => tolerance,
        _ => return outcome,
    };
    match loops.iter().find_map(|chain| first_break(chain, apart, 10.0 * slack)) {
        Some([a, b]) => Err(entity.invalid(format_args!("a loop is open: edge {b} does not start where {a} ends"))),
        None => outcome,
    }
}

fn edge_loop<'a>(bound: Entity<'a>, edges: &'a Edges<'a>) -> Read<Vec<Oriented<'a>>> {
    bound.expect(&["FACE_BOUND", "FACE_OUTER_BOUND"])?;
    let chain = bound.attributes::<1>(&["FACE_BOUND"])?[0].entity()?;
    let kind = chain.expect(&["EDGE_LOOP", "VERTEX_LOOP", "POLY_LOOP"])?;
    let [list] = chain.attributes(&["PATH", kind])?;
    match kind {
        "VERTEX_LOOP" => return Ok(Vec::new()),
        "POLY_LOOP" => {
            let edge = Cow::Owned(Edge::whole(polyline(chain, list, true)?, 0.0)?);
            return Ok(vec![Oriented { id: chain.id(), edge, is_reversed: false }]);
        }
        _ => {}
    }
    let uses = list.list(|item| {
        let oriented = item.entity()?;
        oriented.expect(&["ORIENTED_EDGE", "SEAM_EDGE"])?;
        let [_, _, element, orientation] = oriented.attributes(&["EDGE", "ORIENTED_EDGE"])?;
        let element = element.entity()?;
        if element.expect(&["EDGE_CURVE", "SUBEDGE"])? == "SUBEDGE" {
            return Err(Fault::Skipped("an edge of type SUBEDGE".into()));
        }
        let position = edges.partition_point(|(edge, _)| edge.index < element.index);
        let edge = Cow::Borrowed(edges[position].1.as_ref().map_err(Fault::clone)?);
        Ok(Oriented { id: element.id(), edge, is_reversed: !orientation.flag()? })
    })?;
    if uses.is_empty() { Err(chain.invalid("the loop has no edges")) } else { Ok(uses) }
}

/// The first two edges in a row whose vertices are more than `apart`, or whose curves more than `opening`, apart.
fn first_break(chain: &[Oriented<'_>], apart: f64, opening: f64) -> Option<[EntityId; 2]> {
    let is_broken = |(a, b): &(&Oriented<'_>, &Oriented<'_>)| {
        !is_same_vertex(a.vertices()[1], b.vertices()[0], apart) || a.end(true).distance(b.end(false)) > opening
    };
    chain.iter().zip(chain.iter().cycle().skip(1)).find(is_broken).map(|(a, b)| [a.id, b.id])
}

/// Sorts the edges of a loop so that it closes, if taking the first that fits each time does that.
fn reorder(chain: &mut Vec<Oriented<'_>>, reader: &Reader<'_>) -> Read<bool> {
    let tolerance = reader.context.tolerance;
    let follows = |a: usize, b: usize| is_same_vertex(chain[a].vertices()[1], chain[b].vertices()[0], tolerance);
    let mut order: Vec<usize> = (0..chain.len()).collect();
    for done in 1..order.len() {
        reader.options.poll()?;
        let Some(ahead) = order[done..].iter().position(|&next| follows(order[done - 1], next)) else {
            return Ok(false);
        };
        order[done..=done + ahead].rotate_right(1);
    }
    if !follows(order[order.len() - 1], 0) {
        return Ok(false);
    }
    let mut listed: Vec<_> = chain.drain(..).map(Some).collect();
    chain.extend(order.into_iter().filter_map(|index| listed[index].take()));
    Ok(true)
}

/// The trims of one loop. With a positive `trust`, pcurves are cut at the parameters of their edges.
fn uses(
    reader: &mut Reader<'_>,
    (entity, surface): (Entity<'_>, &Surface),
    chain: &[Oriented<'_>],
    trust: f64,
) -> Read<Vec<Use>> {
    let read = |oriented: &Oriented<'_>| {
        let listed = pcurves::listed(&oriented.edge, entity)?.into_iter();
        let paths = listed.map(|curve| pcurves::trim(reader, curve, &oriented.edge, surface, trust));
        let mut paths = paths.collect::<Read<Vec<_>>>()?;
        let is_projected = paths.is_empty();
        if is_projected {
            let frame = surface.plane().ok_or_else(|| Fault::Skipped("a curved surface and no pcurves".into()))?;
            paths.push(oriented.edge.path.clone().mapped(|point| frame.flatten(point)));
        }
        let paths = paths.into_iter().map(|path| path.reversed(oriented.is_reversed)).collect();
        Ok(Use { edge: oriented.id, vertices: oriented.vertices(), paths, is_projected, is_shifted: false })
    };
    chain.iter().map(read).collect()
}

fn trim(
    reader: &mut Reader<'_>,
    entity: Entity<'_>,
    loops: &[Vec<Oriented<'_>>],
    mut notes: Vec<&'static str>,
    [size, slack]: [f64; 2],
) -> Read<Outcome> {
    let surface = Surface::read(reader, entity)?;
    let tolerance = reader.context.tolerance.max(1e-12 * size);
    let openings = |uses: &[Use]| joints(uses).map(|(before, after)| opening(&surface, before, after)).sum::<f64>();
    let best_uses = |chain: &Vec<Oriented<'_>>| {
        let located = uses(reader, (entity, &surface), chain, 0.0)?;
        let wide = openings(&located);
        // Pcurves that stray from their edges in space may still meet each other at the edges' parameters.
        let stated = (wide > tolerance).then(|| uses(reader, (entity, &surface), chain, 0.25 * size)).transpose()?;
        Ok(stated.filter(|stated| openings(stated) < 0.5 * wide).unwrap_or(located))
    };
    let mut loops = loops.iter().map(best_uses).collect::<Read<Vec<_>>>()?;

    let places = loops.iter().flatten().flat_map(|trim| [0.0, 0.5].map(|share| trim.path().at(share)));
    let speeds = places.flat_map(|place| surface.derivatives(place)).map(Vector::length);
    let stretch = if surface.plane().is_some() { 1.0 } else { speeds.fold(0.0, f64::max) };
    let stretch = if stretch.is_normal() { stretch } else { 1.0 };
    let layout = Layout { surface: &surface, tolerance, slack, size, stretch };
    layout.arrange(&mut loops);

    let (mut face, mut miss) = (Face { loops: Vec::new(), scale: 1.0 / stretch }, 0.0_f64);
    for uses in &loops {
        let mut trims = Vec::with_capacity(uses.len());
        for (before, after) in joints(uses) {
            let (joint, path) = (layout.joint(before, after), after.path());
            if joint != Joint::Open {
                miss = miss
                    .max(opening(&surface, before, after))
                    .max(surface.at(path.at(0.0)).distance(after.vertices[0]));
            }
            notes.extend(after.note());
            trims.push(FaceTrim {
                edge: after.edge,
                curve: path.spline.to_curve(2)?,
                is_reversed: path.is_reversed,
                joint,
            });
        }
        face.loops.push(trims);
    }
    notes.sort_unstable();
    notes.dedup();
    Ok(Outcome { face, notes, miss })
}
