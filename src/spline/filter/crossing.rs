//! The crossings of a span with itself or with another, by subdivision.
//!
//! A pair of arcs is settled when a plane separates them, when they share an end and advance in one
//! direction, or when they can cross at most once and Newton's method proves that they do.

use smallvec::SmallVec;

use super::arcs::{Arcs, Vector, combination, cross, dot, unit};
use super::{Patch, ROUNDING, newton, power_of_two};
use crate::number::Interval;
use crate::spline::hierarchy::distance;

/// The two ways in which spans can follow one another, forward and backward: the end of each that takes part.
pub(crate) const SEAMS: [[usize; 2]; 2] = [[1, 0], [0, 1]];

/// A seam's window holds the pairs of parameters within `2^-WINDOW_BITS` of its two ends.
pub(crate) const WINDOW_BITS: usize = 24;
const WINDOW: f64 = power_of_two(-(WINDOW_BITS as i64));

/// All meetings of two spans outside the open windows.
#[derive(Default)]
pub(crate) struct Found {
    /// Boxes of two local parameters, strictly inside the unit square and clear of the open windows.
    /// Each holds exactly one meeting, a transversal one.
    pub crossings: SmallVec<[[Interval; 2]; 4]>,
    /// For each of the [`SEAMS`], whether its window is undecided.
    pub open: [bool; 2],
}

/// Which ends of two spans are known to be the same point. Such a meeting is not reported.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Joints {
    /// The end of the first is the start of the second.
    pub forward: bool,
    /// The end of the second is the start of the first.
    pub backward: bool,
}

/// How two spans are joined at one of the [`SEAMS`], and so which meetings there are not wanted.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Seam {
    /// The two ends are the same point.
    is_exact: bool,
    /// They are within a twentieth of a tolerance. A meeting is not wanted if both spans stay within the
    /// tolerance of it on the way to those ends.
    is_tight: bool,
    /// If positive, a meeting is not wanted where both spans run to it from those ends within this of a line.
    slack: f64,
}

impl Seam {
    pub const EXACT: Self = Self { is_exact: true, is_tight: false, slack: 0.0 };

    /// From the end of one span to the start of another, if those are far closer than the tolerance.
    pub fn closing([before, after]: [&Patch; 2], tolerance: f64, planar: bool) -> Option<Self> {
        // The search sees a tilted plane in two lanes, which shorten lengths by a factor below 7.
        let is_tilted = planar && [before, after].iter().any(|patch| patch.size.to_array()[2] > 0.0);
        let factor = if is_tilted { 80.0 } else { 20.0 };
        let is_tight = factor * distance(&before.end_point(1), &after.end_point(0)).hi() < tolerance;
        is_tight.then_some(Self { is_exact: false, is_tight, slack: 0.0 })
    }

    /// At a vertex of two trims, whose ends are at most `gap` apart.
    pub fn at_vertex(gap: f64, tolerance: f64) -> Self {
        Self { is_exact: gap == 0.0, is_tight: 20.0 * gap < tolerance, slack: tolerance }
    }
}

const MAX_DEPTH: usize = 48;

/// Memory that successive searches share.
#[derive(Default)]
pub(crate) struct Search {
    arcs: Arcs,
}

struct Run<'a> {
    arcs: &'a mut Arcs,
    patches: [&'a Patch; 2],
    planar: bool,
    steps_left: usize,
    seams: [Seam; 2],
    /// The seams whose windows may be left open.
    may_open: [bool; 2],
    found: Found,
}

impl Search {
    /// All meetings of a span with itself, the smaller parameter first. `None` if undecided.
    pub fn within(&mut self, patch: &Patch, seam: Option<Seam>, planar: bool) -> Option<Found> {
        let closed = seam.is_some();
        let mut run = self.start([patch, patch], [false, !closed], planar);
        run.seams[1] = seam.unwrap_or(Seam::EXACT);
        let whole = run.arcs.add(patch, planar)?;
        run.single(whole, closed)?;
        run.finish()
    }

    /// All meetings of two spans. `None` if undecided, as every true meeting off a plane is.
    #[inline]
    pub fn between(&mut self, patches: [&Patch; 2], joints: Joints, planar: bool) -> Option<Found> {
        self.across(
            patches,
            [joints.forward, joints.backward].map(|is_joined| is_joined.then_some(Seam::EXACT)),
            planar,
        )
    }

    /// The same, but for the meetings that belong to the `seams`.
    pub fn across(&mut self, [first, second]: [&Patch; 2], seams: [Option<Seam>; 2], planar: bool) -> Option<Found> {
        let joints = Joints { forward: seams[0].is_some(), backward: seams[1].is_some() };
        let second = second.beside(first);
        let mut run = self.start([first, &second], [!joints.forward, !joints.backward], planar);
        run.seams = seams.map(|seam| seam.unwrap_or(Seam::EXACT));
        let pair = [run.arcs.add(first, planar)?, run.arcs.add(&second, planar)?];
        run.pair(pair, joints)?;
        run.finish()
    }

    fn start<'a>(&'a mut self, patches: [&'a Patch; 2], may_open: [bool; 2], planar: bool) -> Run<'a> {
        self.arcs.clear();
        // A search does not check the budget, so this also keeps it short at the highest degrees.
        let steps_left = (2000 + 10 * patches[0].degree() * patches[1].degree()).min(8000);
        Run {
            arcs: &mut self.arcs,
            patches,
            planar,
            steps_left,
            seams: [Seam::EXACT; 2],
            may_open,
            found: Found::default(),
        }
    }
}

/// The least and the greatest distance of two parameters from an end of [0, 1]. Exact if it is below 1/2.
#[inline]
fn distances([from, to]: [f64; 2], side: usize) -> [f64; 2] {
    if side == 0 { [from, to] } else { [1.0 - to, 1.0 - from] }
}

impl Run<'_> {
    /// Leaves the crossings inside an open window to its own search. `None` if one lies on its edge.
    fn finish(mut self) -> Option<Found> {
        for (sides, _) in SEAMS.iter().zip(self.found.open).filter(|(_, open)| *open) {
            let in_window = |local: &[Interval; 2], bound: usize| {
                (0..2).all(|span| distances([local[span].lo(), local[span].hi()], sides[span])[bound] <= WINDOW)
            };
            self.found.crossings.retain(|local| !in_window(local, 1));
            if self.found.crossings.iter().any(|local| in_window(local, 0)) {
                return None;
            }
        }
        Some(self.found)
    }

    /// The seam whose window may be left open and holds both arcs. Its outer half covers the errors of their ranges.
    #[inline]
    fn window_around(&self, arcs: [usize; 2]) -> Option<usize> {
        let is_near = |arc: usize, side: usize| distances(self.arcs[arc].range, side)[1] < 0.5 * WINDOW;
        (0..2).find(|&seam| is_near(arcs[0], SEAMS[seam][0]) && is_near(arcs[1], SEAMS[seam][1]) && self.may_open[seam])
    }

    fn halves(&mut self, arc: usize) -> Option<[usize; 2]> {
        self.steps_left = self.steps_left.checked_sub(1)?;
        if self.arcs[arc].depth == MAX_DEPTH { None } else { self.arcs.halves(arc) }
    }

    fn single(&mut self, arc: usize, closed: bool) -> Option<()> {
        if !closed && self.arcs.advances(arc, &self.arcs.chord(arc)[1]) {
            return Some(());
        }
        let halves = self.halves(arc)?;
        self.single(halves[0], false)?;
        self.single(halves[1], false)?;
        self.pair(halves, Joints { forward: true, backward: closed })
    }

    fn pair(&mut self, [a, b]: [usize; 2], joints: Joints) -> Option<()> {
        let settled = match (joints.forward, joints.backward) {
            (false, false) => self.are_apart([a, b]) || self.cross_once([a, b]),
            (true, true) => false,
            (_, backward) => {
                let Seam { is_exact, is_tight, slack } = self.seams[usize::from(backward)];
                (is_exact && self.advance_together([a, b], [1.0]))
                    || (is_tight && self.share_cone([a, b]))
                    || (slack > 0.0 && self.are_straight([a, b], slack))
            }
        };
        if settled {
            return Some(());
        }
        let Some(seam) = self.window_around([a, b]) else { return self.divide([a, b], joints) };
        // A failure further down ends the whole attempt on these arcs.
        self.may_open[seam] = false;
        self.found.open[seam] = self.found.open[seam] || self.divide([a, b], joints).is_none();
        self.may_open[seam] = true;
        Some(())
    }

    #[inline]
    fn divide(&mut self, [a, b]: [usize; 2], joints: Joints) -> Option<()> {
        let (forward, backward) = (Joints { backward: false, ..joints }, Joints { forward: false, ..joints });
        if self.arcs[a].extent() >= self.arcs[b].extent() {
            let [start, end] = self.halves(a)?;
            self.pair([start, b], backward)?;
            self.pair([end, b], forward)
        } else {
            let [start, end] = self.halves(b)?;
            self.pair([a, start], forward)?;
            self.pair([a, end], backward)
        }
    }

    /// Whether `a`, and `b` run forwards (sense 1) or backwards (-1), advance along their bisector, for each sense.
    fn advance_together<const N: usize>(&self, [a, b]: [usize; 2], senses: [f64; N]) -> bool {
        let (u, v) = (self.arcs.chord(a)[1], self.arcs.chord(b)[1]);
        let ratio = (dot(&u, &u) / dot(&v, &v)).sqrt();
        senses.iter().all(|sense| {
            let bisector = combination(&u, sense * ratio, &v);
            self.arcs.advances(a, &bisector) && self.arcs.advances(b, &bisector.map(|part| sense * part))
        })
    }

    /// Whether both arcs advance along one axis with a slope below 8. A meeting then lies between the heights of the
    /// seam's two ends, and the arcs stay within √65 times the gap of it on their way there.
    fn share_cone(&self, arcs: [usize; 2]) -> bool {
        let [u, v] = arcs.map(|arc| unit(&self.arcs.chord(arc)[1]));
        let axis = unit(&combination(&u, 1.0, &v));
        arcs.into_iter().all(|arc| self.arcs.lies_in_cone(arc, &axis, 8.0))
    }

    /// Whether every part of each arc is within `slack` of its own chord, as a monotone part of a strip half as
    /// wide is. Both must have been cut: then an overlap that leaves the seam reaches another pair of arcs too.
    fn are_straight(&self, arcs: [usize; 2], slack: f64) -> bool {
        arcs.into_iter().all(|arc| {
            let chord = self.arcs.chord(arc)[1];
            let (across, length) = ([-chord[1], chord[0], 0.0], dot(&chord, &chord).sqrt());
            self.planar
                && self.arcs[arc].depth > 0
                && self.arcs.width([arc], &across) < 0.49 * slack * length
                && self.arcs.advances(arc, &chord)
        })
    }

    fn are_apart(&self, [a, b]: [usize; 2]) -> bool {
        if self.arcs[a].box_misses(&self.arcs[b]) {
            return true;
        }
        let ([p, u], [q, v]) = (self.arcs.chord(a), self.arcs.chord(b));
        if self.planar {
            return [u, v].iter().any(|chord| self.arcs.separates([a, b], &[-chord[1], chord[0], 0.0]));
        }
        let between = combination(&combination(&q, 0.5, &v), -1.0, &combination(&p, 0.5, &u));
        let away_from = |chord: &Vector| combination(&between, -dot(&between, chord) / dot(chord, chord), chord);
        [cross(&u, &v), away_from(&u), away_from(&v)].iter().any(|normal| self.arcs.separates([a, b], normal))
    }

    /// Records the crossing of two plane arcs, if it is proved to exist and to be their only meeting.
    fn cross_once(&mut self, [a, b]: [usize; 2]) -> bool {
        let ([p, u], [q, v]) = (self.arcs.chord(a), self.arcs.chord(b));
        let between = combination(&q, -1.0, &p);
        let shares = [&v, &u].map(|chord| cross(&between, chord)[2] / cross(&u, &v)[2]);
        // Two meetings would give the arcs a common chord. But every chord of `a` is positive along both
        // bisectors, while a chord of `b`, either way round, is positive along only one.
        if !(self.planar
            && shares.iter().all(|share| (-0.05..=1.05).contains(share))
            && self.advance_together([a, b], [1.0, -1.0]))
        {
            return false;
        }
        let cells = [a, b].map(|arc| {
            let ([from, to], margin) = (self.arcs[arc].range, 3.0 * self.arcs[arc].depth as f64 * ROUNDING);
            [from + margin, to - margin]
        });
        let guess = [0, 1].map(|side| cells[side][0] + shares[side] * (cells[side][1] - cells[side][0]));
        let inside = |found: &[Interval; 2]| {
            (0..2).all(|side| cells[side][0] < found[side].lo() && found[side].hi() < cells[side][1])
        };
        let found = newton::crossing_near(self.patches, guess).filter(inside);
        self.found.crossings.extend(found);
        found.is_some()
    }
}
