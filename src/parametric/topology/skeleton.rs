//! The combinatorics of a real rational curve, and the comparison of two graphs.

use std::cmp::Ordering;

use crate::budget::Budget;
use crate::error::Result;
use crate::roots::{Algebraic, RealAlgebraic, try_sort};

/// What passes through a real, finite singular point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct SingularType {
    pub branches: usize,
    pub real_branches: usize,
    /// Those of multiplicity above 1.
    pub singular_branches: usize,
    /// The real branches of even multiplicity, on which the direction reverses.
    pub cusps: usize,
    pub delta: usize,
}

impl SingularType {
    /// Whether arcs meet or turn back here. At other points with a real branch the real curve just passes.
    pub fn joins_arcs(&self) -> bool {
        self.real_branches > 1 || self.cusps > 0
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Singular {
    pub kind: SingularType,
    /// One of its finite parameters, if it has any.
    pub parameter: Option<Algebraic>,
}

/// A real parameter of a pole or of a singular point.
#[derive(Clone, Debug)]
pub(crate) struct Mark {
    /// `None` is ∞.
    pub parameter: Option<RealAlgebraic>,
    /// The index of the point; `None` for a pole.
    pub point: Option<usize>,
    pub is_cusp: bool,
}

/// The real finite singular points of a proper curve, and the order in which it visits them and its poles.
#[derive(Clone, Debug)]
pub(crate) struct Skeleton {
    /// Increasing, with ∞ last.
    pub marks: Vec<Mark>,
    pub points: Vec<Singular>,
}

/// The arcs of a curve as a multigraph. Vertex 0 stands for infinity, and the others are in the order of a walk.
struct Graph {
    cusps: Vec<usize>,
    arcs: Vec<Vec<usize>>,
}

impl Skeleton {
    pub fn new(mut marks: Vec<Mark>, points: Vec<Singular>, budget: &Budget) -> Result<Self> {
        try_sort(&mut marks, |a, b| match (&a.parameter, &b.parameter) {
            (Some(a), Some(b)) => a.compare(b, budget),
            (a, _) => Ok(if a.is_none() { Ordering::Greater } else { Ordering::Less }),
        })?;
        Ok(Self { marks, points })
    }

    pub fn kinds(&self) -> impl Iterator<Item = SingularType> + Clone {
        self.points.iter().map(|point| point.kind)
    }

    pub fn crossings(&self) -> usize {
        self.kinds().filter(|kind| kind.real_branches > 1).count()
    }

    pub fn isolated_points(&self) -> usize {
        self.kinds().filter(|kind| kind.real_branches == 0).count()
    }

    pub fn cusps(&self) -> usize {
        self.kinds().map(|kind| kind.cusps).sum()
    }

    pub fn ends(&self) -> usize {
        2 * self.marks.iter().filter(|mark| mark.point.is_none()).count()
    }

    pub fn counts(&self) -> [usize; 4] {
        [self.crossings(), self.isolated_points(), self.cusps(), self.ends()]
    }

    /// The marks at which an arc of the graph ends.
    pub fn breaks(&self) -> impl Iterator<Item = &Mark> {
        self.marks.iter().filter(|mark| mark.point.is_none_or(|point| self.points[point].kind.joins_arcs()))
    }

    fn graph(&self) -> Graph {
        let (mut vertices, mut walk) = (vec![None], Vec::new());
        for Mark { point, .. } in self.breaks() {
            if !vertices.contains(point) {
                vertices.push(*point);
            }
            walk.extend(vertices.iter().position(|known| known == point));
        }
        let mut arcs = vec![vec![0; vertices.len()]; vertices.len()];
        for (&from, &to) in walk.iter().zip(walk.iter().cycle().skip(1)) {
            arcs[from][to] += 1;
            arcs[to][from] += 1;
        }
        let cusps = |point: &Option<usize>| point.map_or(0, |point| self.points[point].kind.cusps);
        Graph { cusps: vertices.iter().map(cusps).collect(), arcs }
    }

    /// Whether the two real affine curves are the same graph, with as many cusps at corresponding vertices.
    pub fn is_isomorphic(&self, other: &Self, budget: &Budget) -> Result<bool> {
        if self.counts() != other.counts() {
            return Ok(false);
        }
        let (own, other) = (self.graph(), other.graph());
        let size = own.cusps.len();
        if size != other.cusps.len() || own.arcs[0][0] != other.arcs[0][0] {
            return Ok(false);
        }
        // A search with backtracking for the images of the vertices. Each is next to an earlier one, which leaves few.
        let (mut images, mut first_untried) = (vec![0], 1);
        while images.len() < size {
            budget.check()?;
            let vertex = images.len();
            let fits = |&image: &usize| {
                (own.cusps[vertex], own.arcs[vertex][vertex]) == (other.cusps[image], other.arcs[image][image])
                    && (images.iter().zip(&own.arcs[vertex]))
                        .all(|(&old, &n)| old != image && other.arcs[image][old] == n)
            };
            if let Some(image) = (first_untried..size).find(fits) {
                images.push(image);
                first_untried = 1;
            } else if let Some(last) = images.pop().filter(|&last| last > 0) {
                first_untried = last + 1;
            } else {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
