//! Whether points in space lie in one plane.

use crate::budget::Budget;
use crate::error::Result;
use crate::number::{Int, IntExt};

/// If the homogeneous points `(x, y, z, w)` lie in a plane: two coordinates that map such a plane
/// one to one. Some point must have a non-zero `w`.
pub(crate) fn faithful_axes(points: impl IntoIterator<Item = [Int; 4]>, budget: &Budget) -> Result<Option<[usize; 2]>> {
    let (mut points, mut waiting) = (points.into_iter(), Vec::new());
    // An echelon basis. The coordinates of its pivots determine every vector of its span.
    let mut basis: Vec<(usize, [Int; 4])> = Vec::new();
    for point in points.by_ref() {
        if !point[3].is_zero() {
            basis.push((3, point));
            break;
        }
        waiting.push(point);
    }
    for mut point in waiting.into_iter().chain(points) {
        budget.check()?;
        for (pivot, row) in &basis {
            point = std::array::from_fn(|axis| &point[axis] * &row[*pivot] - &row[axis] * &point[*pivot]);
        }
        if let Some(pivot) = (0..3).rev().filter(|&axis| !point[axis].is_zero()).max_by_key(|&axis| point[axis].bits())
        {
            if basis.len() == 3 {
                return Ok(None);
            }
            basis.push((pivot, point));
        }
    }
    let dropped = (0..3).rev().find(|&axis| basis.iter().all(|(pivot, _)| *pivot != axis));
    Ok(dropped.map(|dropped| [usize::from(dropped == 0), 2 - usize::from(dropped == 2)]))
}
