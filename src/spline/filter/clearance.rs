//! Proves that the distance between two spans has no local minimum within a tolerance, other than zero.

use super::arcs::{Arcs, Vector, combination, cross, dot, unit};
use super::{Patch, ROUNDING};
use crate::budget::Budget;

const MAX_DEPTH: usize = 44;

/// What is known about the ends of two spans.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Junctions {
    /// For each span and each of its ends: whether the curve may stop or turn there.
    pub vertices: [[bool; 2]; 2],
    /// For each end of the first span and each end of the second.
    pub links: [[Link; 2]; 2],
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Link {
    #[default]
    None,
    /// They are one point.
    Exact,
    /// The curve goes on from one to the other across a jump that is within the tolerance.
    Loose,
}

struct Clearance<'a> {
    arcs: &'a mut Arcs,
    planar: bool,
    tolerance: f64,
    steps_left: usize,
    budget: &'a Budget,
}

/// Whether no pair of parameters on one span, or on two, is a local minimum of the distance that is
/// positive, within the tolerance, and between parts that leave each other. False if undecided.
pub(crate) fn is_clear(
    first: &Patch,
    second: Option<&Patch>,
    junctions: Junctions,
    planar: bool,
    tolerance: f64,
    budget: &Budget,
) -> bool {
    // The elimination that a failure leads to grows far faster with the degrees than this does.
    let steps_left = (1000 * first.degree() * second.unwrap_or(first).degree()).clamp(4000, 100_000);
    // A projection would change distances, so a plane curve in space keeps its third lane.
    let mut run = Clearance { arcs: &mut Arcs::default(), planar, tolerance, steps_left, budget };
    let Some(a) = run.arcs.add(first, false) else { return false };
    let cleared = match second {
        Some(second) => run.arcs.add(&second.beside(first), false).and_then(|b| run.pair([a, b], junctions)),
        None => run.single(a, junctions.vertices[0], junctions.links[0][1]),
    };
    cleared.is_some()
}

impl Clearance<'_> {
    fn halves(&mut self, arc: usize) -> Option<[usize; 2]> {
        self.steps_left = self.steps_left.checked_sub(1).filter(|left| left % 64 > 0 || self.budget.check().is_ok())?;
        if self.arcs[arc].depth == MAX_DEPTH { None } else { self.arcs.halves(arc) }
    }

    /// Where all directions are within a right angle of each other, either point comes nearer by moving inward.
    fn single(&mut self, arc: usize, vertices: [bool; 2], seam: Link) -> Option<()> {
        if self.arcs[arc].extent_with(&self.arcs[arc]) < self.tolerance
            || self.arcs.lies_in_cone(arc, &unit(&self.arcs.chord(arc)[1]), 0.99)
        {
            return Some(());
        }
        let halves = self.halves(arc)?;
        let (first, second) = ([vertices[0], false], [false, vertices[1]]);
        self.single(halves[0], first, Link::None)?;
        self.single(halves[1], second, Link::None)?;
        self.pair(
            halves,
            Junctions { vertices: [first, second], links: [[Link::None, seam], [Link::Exact, Link::None]] },
        )
    }

    fn pair(&mut self, arcs: [usize; 2], junctions: Junctions) -> Option<()> {
        if self.settles(arcs, &junctions) {
            return Some(());
        }
        let side = usize::from(self.arcs[arcs[0]].extent() < self.arcs[arcs[1]].extent());
        for (kept, half) in self.halves(arcs[side])?.into_iter().enumerate() {
            let (mut arcs, mut junctions) = (arcs, junctions);
            (arcs[side], junctions.vertices[side][1 - kept]) = (half, false);
            for other in 0..2 {
                *(if side == 0 {
                    &mut junctions.links[1 - kept][other]
                } else {
                    &mut junctions.links[other][1 - kept]
                }) = Link::None;
            }
            self.pair(arcs, junctions)?;
        }
        Some(())
    }

    fn settles(&self, arcs @ [a, b]: [usize; 2], junctions: &Junctions) -> bool {
        let ([p, u], [q, v]) = (self.arcs.chord(a), self.arcs.chord(b));
        let (u_unit, v_unit) = (unit(&u), unit(&v));
        for ends in [[1, 0], [0, 1], [0, 0], [1, 1]] {
            match junctions.links[ends[0]][ends[1]] {
                Link::Exact if self.is_wedge(arcs, [u_unit, v_unit], ends) => return true,
                Link::Exact => return false,
                Link::Loose if self.arcs[a].extent_with(&self.arcs[b]) < self.tolerance => return true,
                Link::Loose | Link::None => {}
            }
        }
        let between = combination(&combination(&q, 0.5, &v), -1.0, &combination(&p, 0.5, &u));
        let away_from = |chord: &Vector| unit(&combination(&between, -dot(&between, chord), chord));
        let normals = [unit(&between), away_from(&u_unit), away_from(&v_unit), unit(&cross(&u, &v))];
        // The normals have length 1 up to a few roundings.
        if normals.iter().any(|normal| self.arcs.separation(arcs, normal) > self.tolerance * (1.0 + 16.0 * ROUNDING)) {
            return true;
        }
        // In a plane, a minimum away from the vertices has parallel tangents.
        let advance = |sense: f64| {
            let bisector = combination(&u_unit, sense, &v_unit);
            self.arcs.advances(a, &bisector) && self.arcs.advances(b, &bisector.map(|part| sense * part))
        };
        let is_oblique =
            || if self.planar { advance(1.0) && advance(-1.0) } else { self.lie_aside(arcs, [u_unit, v_unit]) };
        if junctions.vertices == [[false; 2]; 2] && is_oblique() {
            return true;
        }
        // One point always comes nearer by moving in a direction that no vertex blocks.
        [(0, [a, b]), (1, [b, a])]
            .into_iter()
            .any(|(side, arcs)| self.arcs.nearing_end(arcs).is_some_and(|end| !junctions.vertices[side][end]))
    }

    /// In space, a minimum away from the vertices lies along the cross product of the tangents. If both arcs keep
    /// within a fifth of `sin θ` of their axes, that is within 27° of the cross product of the axes. So there is none
    /// if the arcs are farther apart across that normal than they spread along it.
    fn lie_aside(&self, arcs: [usize; 2], axes: [Vector; 2]) -> bool {
        let normal = cross(&axes[0], &axes[1]);
        let (sine, normal) = (dot(&normal, &normal).sqrt(), unit(&normal));
        // Above this sine, the roundings turn the normal by less than a degree.
        sine > 1e-12 && (0..2).all(|side| self.arcs.lies_in_cone(arcs[side], &axes[side], 0.2 * sine)) && {
            let spread = self.arcs.width(arcs, &normal);
            axes.iter().any(|axis| self.arcs.separation(arcs, &unit(&cross(&normal, axis))) > spread)
        }
    }

    /// Two arcs that leave one point inside cones of half-angle α, at an angle above 4α. The point that is
    /// farther from the apex then comes nearer to the other by moving towards it.
    fn is_wedge(&self, arcs: [usize; 2], axes: [Vector; 2], ends: [usize; 2]) -> bool {
        let spread = combination(&axes[0], if ends[0] == ends[1] { -1.0 } else { 1.0 }, &axes[1]);
        // This is sin(θ/2)/2, which is below tan(θ/4), less what rounding can have added.
        let slope = 0.249 * dot(&spread, &spread).sqrt() - 16.0 * ROUNDING;
        (0..2).all(|side| self.arcs.lies_in_cone(arcs[side], &axes[side], slope))
    }
}
