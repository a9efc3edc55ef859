//! The curve of an edge in the parameter plane of a surface.
//!
//! A file does not say which stretch of a pcurve belongs to the edge, and the pcurve need not share the edge's
//! parameter. So the stretch is found in space, where the surface carries the pcurve past the vertices.

use std::f64::consts::TAU;

use super::curves::{CURVES, Carrier, Reader};
use super::edges::Edge;
use super::file::Entity;
use super::geometry::{Geometry, Path};
use super::locate::{between, grid, search};
use super::remarks::{Fault, Read};
use super::space::extent;
use super::surface::Surface;

/// The pcurves that an edge has on a surface: none, one, or the two of a seam.
pub(super) fn listed<'a>(edge: &Edge<'a>, surface: Entity<'_>) -> Read<Vec<Entity<'a>>> {
    let mut curves = Vec::new();
    for value in &edge.associated {
        let pcurve = value.entity()?;
        if pcurve.kind(&["PCURVE", "BOUNDED_PCURVE"]).is_some() {
            let [basis, representation] = pcurve.attributes(&["PCURVE"])?;
            let is_trimmed_basis =
                |id| surface.is("RECTANGULAR_TRIMMED_SURFACE") && surface.children().any(|it| it.id() == id);
            let basis = basis.entity()?.id();
            if basis == surface.id() || is_trimmed_basis(basis) {
                let representation = representation.entity()?;
                let [items] = representation.first(representation.parts().flat_map(|part| part.items().skip(1)))?;
                let curve = items.list(|item| item.entity())?.into_iter().find(|item| item.kind(CURVES).is_some());
                curves.push(curve.ok_or_else(|| representation.invalid("expected a curve among the items"))?);
            }
        }
    }
    Ok(curves)
}

/// The stretch of a pcurve from the start vertex of its edge to the end vertex. The edge's own parameters are taken
/// without a search if they end within `trust` of the vertices.
pub(super) fn trim(
    reader: &mut Reader<'_>,
    curve: Entity<'_>,
    edge: &Edge<'_>,
    surface: &Surface,
    trust: f64,
) -> Read<Path> {
    let carrier = reader.curve(curve)?;
    if carrier.dimension != 2 {
        return Err(curve.invalid("a pcurve must have two coordinates"));
    }
    let size = extent(edge.path.samples());
    let reach = reader.context.tolerance.clamp(1e-9 * size, 1e-3 * size) + edge.vertices[0].noise();
    let fitter = Fitter { carrier: &carrier, edge, surface, size, reach };
    let shared =
        fitter.shared_range().filter(|_| trust > 0.0).and_then(|range| fitter.measure(range, edge.is_reversed));
    if let Some(fit) = shared.filter(|fit| fit.miss <= trust) {
        return Ok(fit.path);
    }
    let first = match fitter.fit(edge.is_reversed) {
        Some(fit) if fit.miss <= reach => return Ok(fit.path),
        other => other,
    };
    // Some files run a pcurve against its curve in space.
    match (first, fitter.fit(!edge.is_reversed)) {
        (Some(first), Some(second)) if second.miss < 0.5 * first.miss => Ok(second.path),
        (Some(fit), _) | (None, Some(fit)) => Ok(fit.path),
        (None, None) => Err(Fault::Skipped("a pcurve on which the vertices cannot be found".into())),
    }
}

struct Fit {
    path: Path,
    /// How far the ends are from the vertices, and more if the way between them is not the edge's.
    miss: f64,
}

struct Fitter<'a> {
    carrier: &'a Carrier<'a>,
    edge: &'a Edge<'a>,
    surface: &'a Surface,
    size: f64,
    /// A miss that needs no search for a better one.
    reach: f64,
}

impl Fitter<'_> {
    /// The edge's parameters, if the pcurve has them. An angle may be off by whole turns.
    fn shared_range(&self) -> Option<[f64; 2]> {
        let [from, to] = self.edge.range;
        let is_angle = matches!(self.edge.type_name, "circle" | "ellipse");
        let range = if is_angle && from == to { [from, from + TAU] } else { [from, to] };
        let Geometry::Spline(spline) = &self.carrier.geometry else { return Some(range) };
        let [start, end] = spline.range;
        let turns = if is_angle { ((start + end - range[0] - range[1]) / (2.0 * TAU)).round() } else { 0.0 };
        let range = range.map(|t| t + turns * TAU);
        let is_inside = range.iter().all(|t| (t.clamp(start, end) - t).abs() <= 1e-4 * (end - start));
        is_inside.then(|| range.map(|t| t.clamp(start, end)))
    }

    fn fit(&self, is_reversed: bool) -> Option<Fit> {
        let guesses = self.carrier.range().into_iter().chain(self.shared_range());
        let searched = std::iter::once_with(|| self.search(is_reversed)).flatten();
        let mut best: Option<Fit> = None;
        for fit in guesses.chain(searched).filter_map(|range| self.measure(range, is_reversed)) {
            if fit.miss <= self.reach {
                return Some(fit);
            } else if best.as_ref().is_none_or(|best| fit.miss < 0.5 * best.miss) {
                best = Some(fit);
            }
        }
        best
    }

    fn measure(&self, range: [f64; 2], is_reversed: bool) -> Option<Fit> {
        let path = self.carrier.geometry.cut(range, 0.0).ok()?.reversed(is_reversed);
        let lifted = |share| self.surface.at(path.at(share));
        let ends = [lifted(0.0), lifted(1.0)];
        let miss = ends[0].distance(self.edge.vertices[0]).max(ends[1].distance(self.edge.vertices[1]));
        // Round a closed surface or curve there is a second way between the same vertices, which sets off backwards.
        let heading = (lifted(0.02) - ends[0]).dot(self.edge.path.at(0.02) - self.edge.path.at(0.0));
        let is_astray = heading <= 0.0 && self.size > 4.0 * miss;
        miss.is_finite().then_some(Fit { path, miss: if is_astray { miss + self.size } else { miss } })
    }

    fn search(&self, is_reversed: bool) -> Option<[f64; 2]> {
        let (geometry, [start, end]) = (&self.carrier.geometry, self.edge.vertices);
        let ends = if is_reversed { [end, start] } else { [start, end] };
        if let (Some(frame), Some(_)) = (self.surface.plane(), geometry.invert(start)) {
            return Some(between(geometry, ends.map(|end| frame.flatten(end)), 0.0));
        }
        let trace = |t| self.surface.at(geometry.at(t));
        let Geometry::Line { origin, step } = geometry else {
            return Some(search(&trace, &grid(geometry, geometry.domain()?), ends));
        };
        let moving = (0..2).filter(|&axis| step.0[axis].abs() > 1e-6 * step.length());
        let window = |axis: usize| {
            let [a, b] = self.surface.axes[axis].domain?.map(|bound| (bound - origin.0[axis]) / step.0[axis]);
            Some(([a.min(b), a.max(b)], self.surface.axes[axis].period().is_some()))
        };
        let windows: Vec<_> = moving.map(window).collect();
        let bounded = windows.iter().flatten().filter(|window| !window.1).map(|window| window.0);
        if let Some(window) = bounded.min_by(|a, b| (a[1] - a[0]).total_cmp(&(b[1] - b[0]))) {
            return Some(search(&trace, &grid(geometry, window), ends));
        }
        match windows[..] {
            // The line is straight in space too.
            [None] => {
                let line = Geometry::Line { origin: trace(0.0), step: trace(1.0) - trace(0.0) };
                Some([line.invert(ends[0])?, line.invert(ends[1])?])
            }
            [Some(([low, high], _))] => {
                let [from, to] = search(&trace, &grid(geometry, [low, high]), ends);
                Some([from, if to > from { to } else { to + (high - low) }])
            }
            _ => None,
        }
    }
}
