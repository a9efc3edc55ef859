//! From pairs of parameters to the reported self-intersections and overlaps.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use smallvec::smallvec;

use super::contacts::{Contacts, Crossing, Touch};
use crate::error::Result;
use crate::number::{Ball, Enclosure, Point, Rat, RatExt};
use crate::parametric::CrossingEquations;
use crate::roots::try_sort;
use crate::spline::exact::are_parallel;
use crate::spline::place::{Place, dyadic_bounds};
use crate::spline::spans::{End, Spline};
use crate::spline::{Overlap, Report, SelfIntersection, Stretch};

/// For each of two passes, the ranks of the places where it starts and ends.
type Passes = [[usize; 2]; 2];

impl Spline<'_> {
    pub(super) fn record_contacts(&self, mut contacts: Contacts, report: &mut Report) -> Result<()> {
        let mut exact = self.exact_contacts(&contacts, report)?.into_iter().peekable();
        // A crossing's box holds no other contact's parameter, so any point of it gives the true order.
        contacts
            .crossings
            .sort_unstable_by(|a, b| a.spans[0].cmp(&b.spans[0]).then(a.local[0].lo().total_cmp(&b.local[0].lo())));
        let found = &mut report.self_intersections;
        found.reserve_exact(contacts.crossings.len() + exact.len());
        for crossing in &contacts.crossings {
            self.budget.check()?;
            let is_earlier = |(place, _): &(Place, SelfIntersection)| {
                let within_span =
                    || place.local().compare_rational(&Rat::from_double(crossing.local[0].lo()).unwrap_or_default());
                place.span().cmp(&crossing.spans[0]).then_with(within_span).is_lt()
            };
            found.extend(std::iter::from_fn(|| exact.next_if(is_earlier)).map(|(_, point)| point));
            found.push(self.enclose_crossing(crossing)?);
        }
        found.extend(exact.map(|(_, point)| point));
        Ok(())
    }

    fn enclose_crossing(&self, &Crossing { spans, local, ref tight }: &Crossing) -> Result<SelfIntersection> {
        if let [Some(s), Some(t)] = [0, 1].map(|side| self.filtered_parameter(spans[side], local[side]))
            && let Some(point) = self.filtered_point(spans[0], local[0])
        {
            return Ok(SelfIntersection { point, parameters: smallvec![s, t], tangential: false });
        }
        let exact = [self.precise(spans[0])?, self.precise(spans[1])?];
        let plane = [exact[0].projected(self.axes, self.budget)?, exact[1].projected(self.axes, self.budget)?];
        let equations = CrossingEquations::new([&plane[0], &plane[1]]);
        let boxes = tight.as_deref().cloned().unwrap_or([dyadic_bounds(local[0])?, dyadic_bounds(local[1])?]);
        let (mut best, mut best_bits) = (boxes.each_ref().map(|[lower, upper]| Ball::spanning(lower, upper, 0)), 0);
        // Newton's method contracts on the filter's box, so enough precision succeeds.
        let mut solution = |bits: usize| {
            if bits > best_bits {
                let in_boxes = |found: &[Ball; 2]| {
                    found.iter().zip(&boxes).all(|(ball, [lower, upper])| {
                        ball.bounds().is_some_and(|(low, high)| *lower <= low && high <= *upper)
                    })
                };
                if let Some(found) = equations.prove_near(&best, bits).filter(in_boxes) {
                    (best, best_bits) = (found, bits);
                }
            }
            best.clone().map(|ball| ball.with_precision(2 * bits))
        };
        let mut parameter = |side: usize| {
            Enclosure::refine(self.accuracy, self.budget, |bits| {
                Ok(self.parameter_on_ball(spans[side], &solution(bits)[side]))
            })
        };
        let parameters = smallvec![parameter(0)?, parameter(1)?];
        let point = Point::try_from_fn(self.dimension, |axis| {
            let [numerator, denominator] = exact[0].map.coordinate(axis);
            Enclosure::refine(self.point_accuracy, self.budget, |bits| {
                let [s, _] = solution(bits);
                Ok(numerator.on_ball(&s) / denominator.on_ball(&s))
            })
        })?;
        Ok(SelfIntersection { point, parameters, tangential: false })
    }

    /// Records the overlaps, and returns the points of the touches in order, each with its first place.
    fn exact_contacts(&self, contacts: &Contacts, report: &mut Report) -> Result<Vec<(Place, SelfIntersection)>> {
        let mut points = Vec::new();
        if contacts.touches.is_empty() && contacts.overlaps.is_empty() {
            return Ok(points);
        }
        let touch_places = |touch: &Touch| [0, 1].map(|side| self.place(touch.spans[side], touch.local[side].clone()));
        let overlap_places = contacts.overlaps.iter().flatten().flatten().map(|place| self.through_pole(place));
        let named = contacts.touches.iter().flat_map(touch_places).map(Ok).chain(overlap_places);
        let (places, ranks) = self.rank(named.map(|place| self.budget.check().and(place)).collect::<Result<_>>()?)?;
        let (touch_ranks, overlap_ranks) = ranks.split_at(2 * contacts.touches.len());
        let overlaps = join_pieces(overlap_ranks.chunks(4).map(|ranks| [[ranks[0], ranks[1]], [ranks[2], ranks[3]]]));

        // How many passes of an overlap start at each place, less those that ended at the one before.
        let mut changes = vec![0isize; places.len() + 1];
        for [from, to] in overlaps.iter().flatten() {
            changes[*from.min(to)] += 1;
            changes[*from.max(to) + 1] -= 1;
        }
        let depths: Vec<isize> =
            changes.iter().scan(0, |depth, change| Some(*depth + change).inspect(|new| *depth = *new)).collect();

        for (members, touches) in groups(places.len(), touch_ranks) {
            if members.iter().any(|&rank| depths[rank] > 0) {
                continue;
            }
            let mut tangential = false;
            for Touch { spans, local } in touches.into_iter().map(|index| &contacts.touches[index]) {
                self.budget.check()?;
                tangential = tangential
                    || are_parallel(
                        [(self.exact(spans[0])?, &local[0]), (self.exact(spans[1])?, &local[1])],
                        self.budget,
                    )?;
            }
            let parameters = members.iter().map(|&rank| self.parameter(&places[rank])).collect::<Result<_>>()?;
            let rational = members.iter().find(|&&rank| places[rank].local().rational().is_some());
            let point = self.point(&places[*rational.unwrap_or(&members[0])])?;
            points.push((places[members[0]].clone(), SelfIntersection { point, parameters, tangential }));
        }
        let stretch = |[from, to]: [usize; 2]| {
            Ok(Stretch { from: self.parameter(&places[from])?, to: self.parameter(&places[to])? })
        };
        for [first, second] in overlaps {
            self.budget.check()?;
            report.rare().overlaps.push(Overlap { first: stretch(first)?, second: stretch(second)? });
        }
        Ok(points)
    }

    /// One name for a knot with a pole on both sides, so that an overlap continues through it as it
    /// does through a pole inside a span.
    fn through_pole(&self, place: &Place) -> Result<Place> {
        if let Place::End(start @ End { span: 1.., side: 0 }) = *place {
            let before = End { span: start.span - 1, side: 1 };
            let is_pole = |end: End| self.exact(end.span).map(|exact| exact.end_point(end.side).is_none());
            if is_pole(start)? && is_pole(before)? {
                return Ok(Place::End(before));
            }
        }
        Ok(place.clone())
    }

    /// The distinct places in order, and for each given place its position among them.
    fn rank(&self, named: Vec<Place>) -> Result<(Vec<Place>, Vec<usize>)> {
        let compare = |a: &Place, b: &Place| match a.span().cmp(&b.span()) {
            Ordering::Equal => self.budget.check().and_then(|()| a.local().compare(&b.local(), self.budget)),
            unequal => self.budget.check().map(|()| unequal),
        };
        let mut order: Vec<usize> = (0..named.len()).collect();
        try_sort(&mut order, |&a, &b| compare(&named[a], &named[b]))?;
        let (mut distinct, mut ranks): (Vec<Place>, _) = (Vec::new(), vec![0; named.len()]);
        for index in order {
            if distinct.last().map(|last| compare(last, &named[index])).transpose()? != Some(Ordering::Equal) {
                distinct.push(named[index].clone());
            }
            ranks[index] = distinct.len() - 1;
        }
        Ok((distinct, ranks))
    }
}

/// Joins pieces of which each pass continues, in the same direction, where the other's ends.
fn join_pieces(pieces: impl Iterator<Item = Passes>) -> Vec<Passes> {
    let mut pieces: Vec<Passes> = pieces.collect();
    pieces.sort_unstable();
    let mut joined: Vec<Passes> = Vec::new();
    let mut by_ending: BTreeMap<(usize, usize, bool), usize> = BTreeMap::new();
    for [first, second] in pieces {
        let forwards = second[0] < second[1];
        let index = by_ending.remove(&(first[0], second[0], forwards)).unwrap_or_else(|| {
            joined.push([first, second]);
            joined.len() - 1
        });
        (joined[index][0][1], joined[index][1][1]) = (first[1], second[1]);
        by_ending.insert((first[1], second[1], forwards), index);
    }
    joined
}

/// The connected sets of places under the pairs in `links`: their members in order, and their pairs.
fn groups(count: usize, links: &[usize]) -> impl Iterator<Item = (Vec<usize>, Vec<usize>)> {
    let mut parents: Vec<usize> = (0..count).collect();
    let root = |parents: &mut [usize], mut member: usize| {
        while parents[member] != member {
            parents[member] = parents[parents[member]];
            member = parents[member];
        }
        member
    };
    for pair in links.chunks(2) {
        let [a, b] = [pair[0], pair[1]].map(|member| root(&mut parents, member));
        parents[a.max(b)] = a.min(b);
    }
    let mut groups: BTreeMap<usize, (Vec<usize>, Vec<usize>)> = BTreeMap::new();
    for (index, pair) in links.chunks(2).enumerate() {
        let (members, pairs) = groups.entry(root(&mut parents, pair[0])).or_default();
        members.extend(pair);
        pairs.push(index);
    }
    groups.into_values().map(|(mut members, pairs)| {
        members.sort_unstable();
        members.dedup();
        (members, pairs)
    })
}
