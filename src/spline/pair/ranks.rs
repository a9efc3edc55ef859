//! Places as small integers, so that joining and grouping them needs no more algebra.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use crate::error::Result;
use crate::roots::try_sort;
use crate::spline::place::Place;
use crate::spline::spans::{End, Spline};

/// For each of two passes, the ranks of the places where it starts and ends.
type Passes = [[usize; 2]; 2];

impl Spline<'_> {
    /// One name for a knot with a pole on both sides, so that an overlap continues through it as it
    /// does through a pole inside a span.
    pub(in crate::spline) fn through_pole(&self, place: &Place) -> Result<Place> {
        if let Place::End(start @ End { span: 1.., side: 0 }) = *place {
            let before = End { span: start.span - 1, side: 1 };
            let is_pole = |end: End| self.exact(end.span).map(|exact| exact.end_point(end.side).is_none());
            if is_pole(start)? && is_pole(before)? {
                return Ok(Place::End(before));
            }
        }
        Ok(place.clone())
    }

    /// The order of two places along the curve.
    pub(in crate::spline) fn compare(&self, a: &Place, b: &Place) -> Result<Ordering> {
        self.budget.check()?;
        if a.span() == b.span() { a.local().compare(&b.local(), self.budget) } else { Ok(a.span().cmp(&b.span())) }
    }

    /// The distinct places in order, and for each given place its position among them.
    pub(in crate::spline) fn rank(&self, named: Vec<Place>) -> Result<(Vec<Place>, Vec<usize>)> {
        let compare = |a: &Place, b: &Place| self.compare(a, b);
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
pub(crate) fn join_pieces(pieces: impl Iterator<Item = Passes>) -> Vec<Passes> {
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
    // The order of the pieces depends on where the knots cut them.
    joined.sort_unstable();
    joined
}

/// The connected sets of places under the pairs in `links`: their members in order, and their pairs.
pub(crate) fn groups(count: usize, links: &[usize]) -> impl Iterator<Item = (Vec<usize>, Vec<usize>)> {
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

/// Which ranks lie in any of some closed ranges.
pub(crate) struct Coverage(Vec<isize>);

impl Coverage {
    pub fn new(count: usize, ranges: impl Iterator<Item = [usize; 2]>) -> Self {
        let mut depths = vec![0; count + 1];
        for [from, to] in ranges {
            depths[from.min(to)] += 1;
            depths[from.max(to) + 1] -= 1;
        }
        (1..count).for_each(|rank| depths[rank] += depths[rank - 1]);
        Self(depths)
    }

    pub fn holds(&self, rank: usize) -> bool {
        self.0[rank] > 0
    }
}
