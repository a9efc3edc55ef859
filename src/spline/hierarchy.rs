//! A tree of bounding boxes over a sequence, to find the pairs that may meet.

use std::ops::Range;

use smallvec::{SmallVec, smallvec};

use crate::budget::Budget;
use crate::error::Result;
use crate::number::Interval;

pub(super) type Bounds = [Interval; 3];

/// Halves the sequence level by level. Neighbours on a curve are close, so no sorting is needed.
pub(super) struct Hierarchy {
    /// In preorder: a node over `n` items is followed by its `2n - 2` descendants.
    boxes: SmallVec<[Bounds; 3]>,
}

#[derive(Clone, Debug)]
pub(super) struct Node {
    index: usize,
    pub items: Range<usize>,
}

pub(super) fn meet(a: &Bounds, b: &Bounds) -> bool {
    (0..3).all(|axis| a[axis].overlaps(b[axis]))
}

pub(super) fn hull(a: Bounds, b: Bounds) -> Bounds {
    std::array::from_fn(|axis| a[axis].hull(b[axis]))
}

/// Holds every distance between points of two boxes.
#[inline]
pub(super) fn distance(a: &Bounds, b: &Bounds) -> Interval {
    let (mut least, mut most) = (0.0f64, 0.0f64);
    for (a, b) in a.iter().zip(b) {
        let (low, high) = (a.lo() - b.hi(), a.hi() - b.lo());
        let (near, far) = (low.max(-high).max(0.0), high.max(-low));
        (least, most) = (least + near * near, most + far * far);
    }
    // Each bound has passed through five roundings, and its squares may have left the range of the doubles.
    let (shrink, tiny) = (1.0 - 4.0 * f64::EPSILON, 1e-160);
    Interval::new((least.min(f64::MAX).sqrt() * shrink - tiny).max(0.0), most.sqrt() / shrink + tiny)
}

pub(super) fn extent(bounds: &Bounds) -> f64 {
    bounds.iter().map(|side| side.hi() - side.lo()).sum()
}

impl Node {
    /// `None` for a single item.
    pub fn halves(&self) -> Option<[Self; 2]> {
        let (Range { start, end }, left) = (self.items.clone(), self.items.len() / 2);
        let first = Self { index: self.index + 1, items: start..start + left };
        (left > 0).then_some([first, Self { index: self.index + 2 * left, items: start + left..end }])
    }
}

impl Hierarchy {
    /// For one item or more.
    pub fn new(count: usize, budget: &Budget, mut bounds: impl FnMut(usize) -> Result<Bounds>) -> Result<Self> {
        let mut tree = Self { boxes: smallvec![[Interval::ENTIRE; 3]; 2 * count - 1] };
        tree.fill(&tree.root(), &mut |item| budget.check().and_then(|()| bounds(item)))?;
        Ok(tree)
    }

    fn fill(&mut self, node: &Node, bounds: &mut impl FnMut(usize) -> Result<Bounds>) -> Result<Bounds> {
        self.boxes[node.index] = match node.halves() {
            Some([left, right]) => hull(self.fill(&left, bounds)?, self.fill(&right, bounds)?),
            None => bounds(node.items.start)?,
        };
        Ok(self.boxes[node.index])
    }

    /// The box around all items.
    pub fn bounds(&self) -> Bounds {
        self.boxes[0]
    }

    pub fn root(&self) -> Node {
        Node { index: 0, items: 0..self.boxes.len().div_ceil(2) }
    }

    /// Visits each pair of distinct items under `node` whose boxes meet, the earlier first.
    pub fn inner_pairs(
        &self,
        node: &Node,
        budget: &Budget,
        visit: &mut impl FnMut(usize, usize) -> Result<bool>,
    ) -> Result<()> {
        let Some([left, right]) = node.halves() else { return Ok(()) };
        self.inner_pairs(&left, budget, visit)?;
        self.inner_pairs(&right, budget, visit)?;
        self.pairs(&left, (self, &right), budget, visit).map(|_| ())
    }

    /// Visits each item of `own` with each of `theirs`, in the tree `other`, whose box meets its own,
    /// until `visit` returns false. Returns whether it ran to the end.
    pub fn pairs(
        &self,
        own: &Node,
        (other, theirs): (&Self, &Node),
        budget: &Budget,
        visit: &mut impl FnMut(usize, usize) -> Result<bool>,
    ) -> Result<bool> {
        let (a, b) = (&self.boxes[own.index], &other.boxes[theirs.index]);
        if !meet(a, b) {
            return Ok(true);
        }
        budget.check()?;
        // Halving the larger box first keeps nested turns, as of a spiral, from being paired one by one.
        match (own.halves(), theirs.halves()) {
            (Some([left, right]), halves) if halves.is_none() || extent(a) >= extent(b) => {
                Ok(self.pairs(&left, (other, theirs), budget, visit)?
                    && self.pairs(&right, (other, theirs), budget, visit)?)
            }
            (_, Some([left, right])) => {
                Ok(self.pairs(own, (other, &left), budget, visit)?
                    && self.pairs(own, (other, &right), budget, visit)?)
            }
            _ => visit(own.items.start, theirs.items.start),
        }
    }
}
