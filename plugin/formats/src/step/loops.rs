//! Lays the trims of a loop end to end in the parameter plane, and says what each joint is.

use super::EntityId;
use super::geometry::Path;
use super::space::{Vector, bounds, extent};
use super::surface::Surface;

/// One use of an edge, in the direction of its loop.
pub(super) struct Use {
    pub edge: EntityId,
    pub vertices: [Vector; 2],
    /// Its pcurve, or both of a seam. Once the loop is laid out the first is the one that counts.
    pub paths: Vec<Path>,
    pub is_projected: bool,
    pub is_shifted: bool,
}

impl Use {
    pub fn path(&self) -> &Path {
        &self.paths[0]
    }

    /// Why its numbers are not the file's, if they are not.
    pub fn note(&self) -> Option<&'static str> {
        if self.is_projected {
            Some("edges without pcurves are projected on the plane, and rounded, in faces")
        } else if self.is_shifted {
            Some("trims are shifted by a period of the surface, and rounded, in faces")
        } else {
            let is_computed = !self.path().notes.is_empty();
            is_computed.then_some("trims on lines, conics or joined pieces are computed, and rounded, in faces")
        }
    }

    fn shift(&mut self, by: Vector) {
        if by != Vector::default() {
            self.paths.truncate(1);
            self.paths[0].spline.points.iter_mut().for_each(|point| *point = *point + by);
            self.is_shifted = true;
        }
    }

    /// Brings the path with the least cost to the front.
    fn choose(&mut self, cost: impl Fn(&Path) -> f64) {
        self.paths.sort_by(|a, b| cost(a).total_cmp(&cost(b)));
    }
}

/// How a loop enters a trim.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Joint {
    /// At a vertex, whose size in the parameter plane this is.
    Vertex(f64),
    /// By a period or along a pole.
    Jump,
    /// The loop is open here, unless the tolerance of the check closes it.
    Open,
}

/// The lengths in space by which the joints of a face are judged.
pub(super) struct Layout<'a> {
    pub surface: &'a Surface,
    /// The file's tolerance.
    pub tolerance: f64,
    /// How far apart two trims may end at a vertex that they share.
    pub slack: f64,
    pub size: f64,
    /// The greatest length in space of a unit step in the parameter plane.
    pub stretch: f64,
}

pub(super) fn is_same_vertex(a: Vector, b: Vector, tolerance: f64) -> bool {
    a.distance(b) <= tolerance + a.noise()
}

fn centre(uses: &[Use]) -> Vector {
    let [low, high] = bounds(uses.iter().flat_map(|trim| trim.path().samples()));
    (low + high) * 0.5
}

/// Each trim of a loop with the one before it.
pub(super) fn joints(uses: &[Use]) -> impl Iterator<Item = (&Use, &Use)> {
    uses.last().into_iter().chain(uses).zip(uses)
}

/// The distance in space from the end of one trim to the start of the next.
pub(super) fn opening(surface: &Surface, before: &Use, after: &Use) -> f64 {
    surface.at(before.path().at(1.0)).distance(surface.at(after.path().at(0.0)))
}

impl Layout<'_> {
    fn is_at_pole(&self, before: &Use, after: &Use) -> bool {
        let reach =
            (4.0 * opening(self.surface, before, after)).max(self.tolerance).clamp(1e-6 * self.size, 1e-2 * self.size);
        self.surface.is_pole(before.path().at(1.0), reach) && self.surface.is_pole(after.path().at(0.0), reach)
    }

    /// Lays out all loops of a face.
    pub fn arrange(&self, loops: &mut [Vec<Use>]) {
        loops.iter_mut().for_each(|uses| self.chain(uses));
        if loops.len() > 1 && self.surface.axes.iter().any(|axis| axis.period().is_some()) {
            let widths = loops.iter().map(|uses| extent(uses.iter().flat_map(|trim| trim.path().samples())));
            let widest = widths.enumerate().max_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |(index, _)| index);
            let target = centre(&loops[widest]);
            for uses in loops {
                // A hole goes over its outer loop. Half a period away is as near on either side, so that stays.
                let own = centre(uses);
                let by = self.surface.periods_between(own, own + (target - own) * 0.999);
                uses.iter_mut().for_each(|trim| trim.shift(by));
            }
        }
    }

    /// Chooses among the pcurves of seams and shifts trims by periods, so that each starts where the last one ends.
    /// The loop may then jump only at poles, and once if it winds round the surface.
    fn chain(&self, uses: &mut [Use]) {
        if self.surface.axes.iter().all(|axis| axis.period().is_none()) && uses.iter().all(|it| it.paths.len() == 1) {
            return;
        }
        let count = uses.len();
        let mut starts: Vec<_> =
            (0..count).filter(|&i| self.is_at_pole(&uses[(i + count - 1) % count], &uses[i])).collect();
        starts.extend(starts.is_empty().then_some(0));
        let mut placed = std::collections::HashMap::new();
        for (number, &start) in starts.iter().enumerate() {
            let end = starts.get(number + 1).copied().unwrap_or(starts[0] + count);
            // A spline with one pcurve stays where the file has it. A line is only known up to a period.
            let freedom = |i: &usize| match &uses[i % count].paths[..] {
                [only] if only.spline.points.len() > 2 => 0,
                [_] => 2,
                _ => 1,
            };
            let anchor = (start..end).min_by_key(freedom).unwrap_or(start);
            let first = &mut uses[anchor % count];
            if let Some(&taken) = placed.get(&first.edge) {
                first.choose(|path| -path.at(0.5).distance(taken));
            } else if first.paths.len() > 1 && starts.len() == 1 {
                self.choose_seam(uses, anchor % count);
            }
            for index in anchor + 1..end {
                let target = uses[(index - 1) % count].path().at(1.0);
                self.attach(&mut uses[index % count], 0.0, target);
            }
            for index in (start..anchor).rev() {
                let target = uses[(index + 1) % count].path().at(0.0);
                self.attach(&mut uses[index % count], 1.0, target);
            }
            placed.extend((start..end).map(|index| (uses[index % count].edge, uses[index % count].path().at(0.5))));
        }
    }

    /// Takes the side of a seam from which the next trim heads for the other side.
    fn choose_seam(&self, uses: &mut [Use], index: usize) {
        let [from, to] = uses[(index + 1) % uses.len()].path().ends();
        let [from_before, to_before] = uses[(index + uses.len() - 1) % uses.len()].path().ends();
        let heading = (to - from) - (to_before - from_before);
        uses[index].choose(|path| path.at(0.5).dot(heading));
    }

    fn attach(&self, trim: &mut Use, share: f64, target: Vector) {
        trim.choose(|path| path.at(share).distance(target));
        trim.shift(self.surface.periods_between(trim.path().at(share), target));
    }

    pub fn joint(&self, before: &Use, after: &Use) -> Joint {
        let (end, start, opening) = (before.path().at(1.0), after.path().at(0.0), opening(self.surface, before, after));
        let is_shared = is_same_vertex(before.vertices[1], after.vertices[0], self.tolerance);
        if opening.is_nan() || opening > if is_shared { self.slack } else { self.tolerance } {
            return Joint::Open;
        }
        let is_period = self.surface.periods_between(start, end) != Vector::default();
        let is_far = end.distance(start) * self.stretch > 4.0 * opening + self.tolerance;
        if is_period || (is_far && self.is_at_pole(before, after)) {
            return Joint::Jump;
        }
        // A check may use half of a tolerance, and ends that meet may still both miss their vertex.
        let miss = self.surface.at(start).distance(after.vertices[0]).min(self.slack);
        let size = end.distance(start).max(miss / self.stretch);
        Joint::Vertex(if size > 0.0 { 2.5 * size + start.noise() } else { 0.0 })
    }
}
