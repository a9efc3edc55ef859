//! Which parameters reach the same point, from how many must.

use std::sync::Arc;

use crate::branch::PointClass;
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::number::{ComplexBall, Interval};
use crate::roots::Algebraic;

/// The point that one parameter reaches.
pub(super) struct Arrival<'a> {
    pub class: &'a Arc<PointClass>,
    pub root: Algebraic,
    /// What the parameter counts for. Positive.
    pub share: usize,
    /// The sum of the shares of all arrivals at this point.
    pub total: usize,
}

impl Arrival<'_> {
    fn position(&self, divisor: usize, bits: usize, budget: &Budget) -> Result<[ComplexBall; 2]> {
        let parts = &self.class.coordinates;
        let coordinate = |axis: usize| self.root.value(&parts[axis], &parts[divisor]).ball(bits, budget);
        Ok([coordinate(0)?, coordinate(1)?])
    }
}

/// The indices of the arrivals at each point. Those always have overlapping enclosures, so once the shares
/// of the overlapping ones add up to the total, no stranger is left among them.
pub(super) fn group_by_point(arrivals: &[Arrival], budget: &Budget) -> Result<Vec<Vec<usize>>> {
    let divisors = arrivals.iter().map(|it| it.class.divisor(&it.root, budget)).collect::<Result<Vec<_>>>()?;
    let (mut open, mut groups, mut bits) = (Vec::from_iter(0..arrivals.len()), Vec::new(), 64);
    let mut is_grouped = vec![false; arrivals.len()];
    while !open.is_empty() {
        budget.check_bits(bits)?;
        let locate = |&index: &usize| {
            let position = arrivals[index].position(divisors[index], bits, budget)?;
            Ok((index, Interval::from(&(&position[0].re + &position[1].im)), position))
        };
        let located = open.iter().map(locate).collect::<Result<Vec<_>>>()?;
        for (index, rough, position) in &located {
            budget.check()?;
            if is_grouped[*index] {
                continue;
            }
            let near = located.iter().filter(|(other, other_rough, other_position)| {
                rough.overlaps(*other_rough)
                    && !is_grouped[*other]
                    && divisors[*other] == divisors[*index]
                    && position.iter().zip(other_position).all(|(a, b)| a.overlaps(b))
            });
            let members: Vec<usize> = near.map(|(other, ..)| *other).collect();
            let shares: usize = members.iter().map(|&member| arrivals[member].share).sum();
            if shares < arrivals[*index].total {
                return Err(Error::internal("a singular point has too few parameters"));
            }
            if shares == arrivals[*index].total {
                members.iter().for_each(|&member| is_grouped[member] = true);
                groups.push(members);
            }
        }
        open.retain(|&index| !is_grouped[index]);
        bits *= 2;
    }
    Ok(groups)
}
