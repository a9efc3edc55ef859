//! The safe distance on each side.
//!
//! Below the least radius of curvature the offset is regular, so near parameters do not meet. At the least
//! distance at which others do, one is an end of a smooth piece, or the two passes are tangent: a transversal
//! crossing would persist to smaller distances. Tangent passes of a simple curve come from opposite sides, and so
//! from the two ends of a common normal, at a local minimum of the distance.

use super::arcs::{Joint, Path};
use super::cusps::MOST_TURN;
use super::exact::Equations;
use super::frame::cross;
use super::jet::{Jet, common, dot, has_zero, size};
use super::report::{Obstacle, SafeDistance, SafeDistances};
use super::search::{Solution, Solver, System, Window, halves};
use crate::error::Result;
use crate::number::{Ball, Enclosure, Int, Interval, Rat, Sign};
use crate::parametric::{Distance, Pair};
use crate::poly::{IntPoly, Ring};
use crate::roots::{RealAlgebraic, sign_changes_in_unit, unit_roots};
use crate::spline::curvature::CurvatureFunction;
use crate::spline::place::Place;
use crate::spline::spans::End;
use crate::spline::{Report, SelfIntersection};

/// How often a span is halved in an attempt to rule it out in intervals. It affects only the time.
const HALVINGS: usize = 5;

/// The least obstacle so far on the left and on the right.
#[derive(Default)]
struct Least([Option<SafeDistance>; 2]);

impl Least {
    fn offer(&mut self, side: Sign, distance: Enclosure, obstacle: Obstacle, parameters: Vec<Enclosure>) {
        let slot = &mut self.0[usize::from(side == Sign::Negative)];
        let least = slot.as_ref().map_or_else(|| distance.clone(), |known| known.distance.least(&distance));
        match slot {
            Some(known) if least == known.distance || least != distance => known.distance = least,
            _ => *slot = Some(SafeDistance { distance, obstacle, parameters }),
        }
    }

    /// An obstacle at this distance or beyond changes nothing.
    fn bound(&self, side: Sign) -> f64 {
        self.0[usize::from(side == Sign::Negative)].as_ref().map_or(f64::INFINITY, |known| known.distance.hi())
    }

    /// Whether the offsets of two parts, whose squared distance is in `square`, cannot meet below the bounds.
    /// Where they meet, each has the other on the side of the offset, and at most twice its distance away.
    fn rules_out(&self, [s, t]: [&Jet<Interval>; 2], square: Interval) -> bool {
        let (chord, least) = (s.chord_to(t), square.sqrt().lo());
        let heights = [dot(&chord, &s.normal()), -dot(&chord, &t.normal())];
        (least >= 2.0 * self.bound(Sign::Positive) || heights.iter().any(|height| height.hi() < 0.0))
            && (least >= 2.0 * self.bound(Sign::Negative) || heights.iter().any(|height| height.lo() > 0.0))
    }

    fn rules_out_neck(&self, Window { cells: [s, t], values, .. }: &Window) -> bool {
        let (first, second) = (&s.whole, &t.whole);
        // The system's values are the derivatives of half the squared distance by length.
        let change = second.speed * values[1] * t.reach - first.speed * values[0] * s.reach;
        let square = squared(s.middle.chord_to(&t.middle)) + change + change;
        dot(&first.direction, &second.direction).lo() > -1.0
            || !has_zero(dot(&first.normal(), &second.direction))
            || self.rules_out([first, second], common(square, squared(first.chord_to(second))))
    }
}

fn squared(vector: [Interval; 2]) -> Interval {
    let sizes = vector.map(|part| Interval::new(part.lo().max(-part.hi()).max(0.0), size(part)));
    dot(&sizes, &sizes)
}

impl Path<'_> {
    pub fn safe_distances(&self) -> Result<SafeDistances> {
        let mut least = Least::default();
        self.offer_defects(&mut least)?;
        if least.bound(Sign::Positive) > 0.0 || least.bound(Sign::Negative) > 0.0 {
            // The curve has no cusp, so each arc is a whole span.
            let mut solver = Solver::new(self, System::Neck);
            self.offer_curvature(&mut solver, &mut least)?;
            self.offer_necks(&mut solver, &mut least)?;
            self.offer_ends(&mut solver, &mut least)?;
        }
        Ok(SafeDistances(least.0))
    }

    /// Whether a meeting is only the overshoot of two arcs that the tolerance joins. Any other counts, even that
    /// of a loop smaller than the tolerance, since the offsets on its outer side cross.
    fn is_overshoot(&self, meeting: &SelfIntersection) -> Result<bool> {
        let (spline, Some(tolerance), [s, t]) = (self.spline, self.spline.tolerance, meeting.parameters()) else {
            return Ok(false);
        };
        for (index, arc) in self.arcs.iter().enumerate().filter(|(_, arc)| arc.joint != Joint::Open) {
            self.budget.check()?;
            let [before, after] = [arc.span, self.arcs[self.next(index)].span];
            let is_on = |span: usize, t: &Enclosure| {
                let [from, to] = spline.spans[span].range.each_ref().map(|end| end.enclosure(spline.accuracy));
                from.lo() <= t.hi() && t.lo() <= to.hi()
            };
            let [on_before, on_after] = if self.next(index) == 0 { [t, s] } else { [s, t] };
            let ends = [End { span: before, side: 1 }, End { span: after, side: 0 }];
            if (before != after || self.next(index) == 0)
                && is_on(before, on_before)
                && is_on(after, on_after)
                && !spline.same_point(ends[0], ends[1])?
            {
                let end = spline.point(&Place::End(ends[0]))?;
                let mut gaps = end.coordinates().iter().zip(meeting.point().coordinates());
                if gaps.all(|(a, b)| a.lo() - b.hi() < tolerance.0 && b.lo() - a.hi() < tolerance.0) {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    fn offer_defects(&self, least: &mut Least) -> Result<()> {
        let mut report = Report::default();
        self.spline.record_contacts(self.spline.contacts(self.spline.is_closed()?, false)?, &mut report)?;
        let mut offer = |sides: &[Sign], obstacle, parameters: Vec<Enclosure>| {
            let zero = Enclosure::from_rational(&Rat::ZERO, self.spline.accuracy);
            sides.iter().for_each(|&side| least.offer(side, zero.clone(), obstacle, parameters.clone()));
        };
        let both = [Sign::Positive, Sign::Negative];
        for (index, arc) in self.arcs.iter().enumerate() {
            let (named, at) = self.joint_place(index);
            match arc.joint {
                Joint::Reversal => offer(&both, Obstacle::Cusp, vec![self.parameter(named, at)?]),
                Joint::Corner(side) => offer(&[side], Obstacle::Corner, vec![self.parameter(named, at)?]),
                _ => {}
            }
        }
        for meeting in report.self_intersections() {
            if !self.is_overshoot(meeting)? {
                offer(&both, Obstacle::SelfIntersection, meeting.parameters().to_vec());
                break;
            }
        }
        if let Some(overlap) = report.overlaps().first() {
            offer(&both, Obstacle::SelfIntersection, vec![overlap.first().from.clone(), overlap.second().from.clone()]);
        }
        Ok(())
    }

    /// Whether `holds` is true on all the parts of a range, after at most `depth` halvings.
    fn everywhere(
        solver: &mut Solver,
        (arc, range): (usize, Interval),
        depth: usize,
        holds: &impl Fn(&Jet<Interval>) -> bool,
    ) -> bool {
        holds(&solver.cell(arc, range).whole)
            || (depth > 0
                && halves(range).into_iter().all(|half| Self::everywhere(solver, (arc, half), depth - 1, holds)))
    }

    fn offer_curvature(&self, solver: &mut Solver, least: &mut Least) -> Result<()> {
        let (budget, unit) = (self.budget, Interval::new(0.0, 1.0));
        // The tightest spans come first, so that their radii rule out the others.
        let mut order = Vec::new();
        for index in (0..self.arcs.len()).filter(|&index| !self.arcs[index].shape.bending.is_zero()) {
            budget.check()?;
            let middle = &solver.cell(index, unit).middle;
            order.push(((middle.speed / middle.turn).midpoint().abs(), index));
        }
        order.sort_by(|a, b| a.0.total_cmp(&b.0));
        for (_, index) in order {
            budget.check()?;
            let mut is_gentle = |side: Sign| {
                let (bound, sign) = (least.bound(side), Interval::point(side.to_integer() as f64));
                let holds = |jet: &Jet<Interval>| {
                    let turn = jet.turn * sign;
                    turn.hi() <= 0.0 || (jet.speed - turn * Interval::point(bound)).lo() > 0.0
                };
                bound == 0.0 || Self::everywhere(solver, (index, unit), HALVINGS, &holds)
            };
            let open: Vec<_> = [Sign::Positive, Sign::Negative].into_iter().filter(|&side| !is_gentle(side)).collect();
            if open.is_empty() {
                continue;
            }
            let (function, bending) =
                (CurvatureFunction::new(self.spline, self.arcs[index].span)?, &self.arcs[index].shape.bending);
            let mut from = RealAlgebraic::ZERO;
            for to in sign_changes_in_unit(bending, budget)?.into_iter().chain([RealAlgebraic::ONE]) {
                let side = from.signs_around(bending, budget)?[1];
                let range = [std::mem::replace(&mut from, to.clone()), to];
                if open.contains(&side) {
                    let peak = function.peak(&range)?;
                    least.offer(
                        side,
                        peak.radius(self.spline)?,
                        Obstacle::Curvature,
                        vec![self.spline.parameter(&peak.place)?],
                    );
                }
            }
        }
        Ok(())
    }

    fn offer_necks(&self, solver: &mut Solver, least: &mut Least) -> Result<()> {
        let tree = solver.tree(least.bound(Sign::Positive).max(least.bound(Sign::Negative)))?;
        let visit =
            &mut |a, b| if a <= b { self.offer_necks_of([a, b], solver, least).map(|()| true) } else { Ok(true) };
        tree.pairs(&tree.root(), (&tree, &tree.root()), self.budget, visit).map(drop)
    }

    fn offer_necks_of(&self, arcs: [usize; 2], solver: &mut Solver, least: &mut Least) -> Result<()> {
        let (spline, budget) = (self.spline, self.budget);
        let solutions = match solver.solve(arcs, |window| least.rules_out_neck(window))? {
            Some(solutions) => solutions,
            None => self.exact_necks(arcs)?,
        };
        for solution in solutions {
            let jets = |bits| solver.balls(arcs, &solution, bits).map(|at| [0, 1].map(|k| self.jet(arcs[k], &at[k])));
            // With opposite tangents the system is singular where the chord vanishes, so one of the two signs
            // is clear in the end.
            let side = match &solution {
                Solution::Exact(pair) => Equations::new(self, System::Neck, arcs)?.facing_side(pair)?,
                Solution::Isolated(_) => spline.accuracy.raise_precision(budget, |bits| {
                    let [s, t] = jets(bits)?;
                    if (dot(&s.direction, &t.direction) + Ball::ONE).sign() == Some(Sign::Positive) {
                        return Ok(Some(None));
                    }
                    Ok(dot(&s.chord_to(&t), &s.normal()).sign().filter(|side| !side.is_zero()).map(Some))
                })?,
            };
            let Some(side) = side else { continue };
            let distance = Enclosure::refine(spline.accuracy.for_size(0.0), budget, |bits| {
                let [s, t] = jets(bits)?;
                Ok(dot(&s.chord_to(&t), &s.chord_to(&t)).sqrt().scaled(-1))
            })?;
            let parameters = vec![solver.parameter(arcs, &solution, 0)?, solver.parameter(arcs, &solution, 1)?];
            least.offer(side, distance, Obstacle::Neck, parameters);
        }
        Ok(())
    }

    /// The common normals that are local minima of the distance, and one for each continuum of them.
    fn exact_necks(&self, arcs: [usize; 2]) -> Result<Vec<Solution>> {
        let equations = Equations::new(self, System::Neck, arcs)?;
        let maps = [&self.spline.exact(self.arcs[arcs[0]].span)?.map, &self.spline.exact(self.arcs[arcs[1]].span)?.map];
        let is_neck = |pair: &Pair, _| Ok(equations.is_solution(pair)? && equations.facing_side(pair)?.is_some());
        let minima = Distance::new(maps, arcs[0] == arcs[1], self.budget)?.minima(true, is_neck)?;
        Ok(minima.points.into_iter().chain(minima.valleys.into_iter().map(|v| v.inner)).map(Solution::Exact).collect())
    }

    /// The arcs that an end reaches, going inwards, along a smooth stretch that turns by less than a right angle.
    /// The offset of such a stretch is injective below its least radius of curvature.
    fn nearby_arcs(&self, turns: &[f64], mut arc: usize, side: usize) -> Vec<bool> {
        let (mut nearby, mut total) = (vec![false; self.arcs.len()], turns[arc]);
        while total < MOST_TURN && !nearby[arc] {
            nearby[arc] = true;
            let next = if side == 0 { self.next(arc) } else { self.previous(arc) };
            let before = if side == 0 { arc } else { next };
            total += turns[next]
                + match self.arcs[before].joint {
                    Joint::Smooth => 0.0,
                    Joint::NearlySmooth => self.spline.least_corner,
                    _ => break,
                };
            arc = next;
        }
        nearby
    }

    fn offer_ends(&self, solver: &mut Solver, least: &mut Least) -> Result<()> {
        let mut turns = Vec::new();
        for arc in 0..self.arcs.len() {
            self.budget.check()?;
            let quarters = halves(Interval::new(0.0, 1.0)).into_iter().flat_map(halves);
            turns.push(quarters.map(|quarter| size(solver.cell(arc, quarter).whole.turn) / 4.0).sum());
        }
        for (arc, side) in (0..self.arcs.len()).flat_map(|arc| [(arc, 0), (arc, 1)]) {
            let joint = self.arcs[if side == 0 { self.previous(arc) } else { arc }].joint;
            if joint == Joint::Smooth {
                continue;
            }
            let end = self.arcs[arc].rounded.cell(Interval::point(side as f64)).middle;
            let nearby = self.nearby_arcs(&turns, arc, side);
            for other in (0..self.arcs.len()).filter(|&other| !nearby[other]) {
                self.budget.check()?;
                let is_clear = |jet: &Jet<Interval>| {
                    let chord = end.chord_to(jet);
                    (joint.is_smooth() && dot(&end.direction, &jet.direction).lo() >= 0.0)
                        || least.rules_out([&end, jet], squared(chord))
                        // The chord of a meeting is a multiple of the difference of the normals.
                        || !has_zero(dot(&chord, &[0, 1].map(|k| end.direction[k] - jet.direction[k])))
                };
                // A straight arc is quicker to solve than to subdivide.
                let depth = if self.arcs[other].shape.bending.is_zero() { 0 } else { HALVINGS };
                if !Self::everywhere(solver, (other, Interval::new(0.0, 1.0)), depth, &is_clear) {
                    self.offer_landings((arc, side), joint, other, least)?;
                }
            }
        }
        Ok(())
    }

    /// The circles that touch an end, with the tangent `a`, and another arc from the same side. The one through
    /// the chord `Δ` has the signed radius `|Δ|²|a| / 2(a×Δ)`, and arrives in the mirror image of `a`.
    fn offer_landings(&self, (arc, side): (usize, usize), joint: Joint, other: usize, least: &mut Least) -> Result<()> {
        let (spline, budget, frame) = (self.spline, self.budget, &self.frame);
        let (own, shape) = (&self.arcs[arc].shape, &self.arcs[other].shape);
        let at_end = |part: &IntPoly| part.evaluate(&side.into());
        let (a, weight) = (own.direction(side).map(IntPoly::constant), shape.weight.scale(&at_end(&own.weight)));
        let chord =
            [0, 1].map(|k| shape.point[k].scale(&at_end(&own.weight)) - shape.weight.scale(&at_end(&own.point[k])));
        let (square, height) = (frame.dot(&chord, &chord), cross(&a, &chord).scale(&Int::from(2)));
        let touches = &height * frame.dot(&chord, &shape.tangent) - &square * cross(&a, &shape.tangent);
        // Then the arc is the tangent line, which no such circle meets, or one of them, whose radius is counted.
        if touches.is_zero() {
            return Ok(());
        }
        let cosine = frame.dot(&a, &shape.tangent);
        let agrees = &square * &cosine - (&height * cross(&shape.tangent, &chord)).scale(&frame.scale());
        let bottom = (&height * &weight).scale(&frame.scale());
        for at in unit_roots(&touches, budget)? {
            let turn = at.sign_of(&height, budget)?;
            if turn.is_zero() || at.sign_of(&agrees, budget)? != Sign::Positive {
                continue;
            }
            // A joint that counts as smooth is no end, but a neck may fall between its two normals.
            if joint.is_smooth() && at.sign_of(&cosine, budget)? != Sign::Negative {
                continue;
            }
            if let Some(tolerance) = spline.tolerance.filter(|_| joint != Joint::Open) {
                let gap = at.ratio_ball([&square, &weight.power(2).scale(&frame.scale())], 64, budget)?.sqrt();
                if Interval::from(&gap).hi() < tolerance.0 {
                    continue;
                }
            }
            let distance = Enclosure::refine(spline.accuracy.for_size(0.0), budget, |bits| {
                let length = Ball::from_integer(at_end(&own.norm)).with_precision(bits).sqrt();
                Ok((at.ratio_ball([&square, &bottom], bits, budget)? * length).abs())
            })?;
            let parameters = vec![self.parameter(arc, &self.arcs[arc].range[side])?, self.parameter(other, &at)?];
            least.offer(turn, distance, if joint.is_smooth() { Obstacle::Neck } else { Obstacle::End }, parameters);
        }
        Ok(())
    }
}
