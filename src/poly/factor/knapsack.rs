//! The lattice in which van Hoeij's method looks for the subsets that give true factors.

use std::collections::BTreeMap;

use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::number::{Int, IntExt};
use crate::poly::lattice::short_sublattice;
use crate::poly::modular::balanced;

/// The bits of one constraint: few enough for doubles to steer the reduction.
const WINDOW: usize = 30;

/// For each wanted subset, the lattice holds a vector within the bound that starts with the subset's scaled
/// indicator vector. The other coordinates are rounded sums that are small for the wanted subsets.
pub(super) struct Knapsack {
    count: usize,
    basis: Vec<Vec<Int>>,
    squared_bound: Int,
    /// The number of classes at the last attempt; classes only merge.
    attempted: usize,
}

impl Knapsack {
    pub fn new(count: usize) -> Self {
        // About the size of the rounding errors in the other coordinates.
        let scale = count / 16 + 1;
        let row = |i: usize| (0..count).map(|j| Int::from(if i == j { scale } else { 0 })).collect();
        Self {
            count,
            basis: (0..count).map(row).collect(),
            squared_bound: Int::from(scale).pow(2) * count,
            attempted: 0,
        }
    }

    /// Uses the fact that over each wanted subset the residues sum to under `2^bits`, modulo the modulus.
    ///
    /// `attempt` sees each promising partition, and its first answer is returned. Every wanted subset is a union of
    /// that partition's classes.
    pub fn constrain<T>(
        &mut self,
        residues: &[Int],
        modulus: &Int,
        bits: usize,
        attempt: impl Fn(Vec<Vec<usize>>) -> Result<Option<T>>,
        budget: &Budget,
    ) -> Result<Option<T>> {
        let known = (modulus.bits() - 1).saturating_sub(bits);
        if known < WINDOW {
            return Ok(None);
        }
        // The sum of these fractions is within 2^-known of an integer. Each is off by under 2^-(known + WINDOW).
        let fractions: Vec<Int> = residues.iter().map(|residue| (residue << (known + WINDOW)) / modulus).collect();
        // Windows overlap, so that a sum that is not small is large in one of them.
        for dropped in (0..=known - WINDOW).rev().step_by(WINDOW / 2) {
            budget.check()?;
            if !self.add_window(&fractions, dropped, budget)? {
                continue;
            }
            let classes = self.classes();
            if classes.len() <= self.basis.len() && classes.len() != self.attempted {
                self.attempted = classes.len();
                if let Some(answer) = attempt(classes)? {
                    return Ok(Some(answer));
                }
            }
        }
        Ok(None)
    }

    /// Adds the coordinate `fraction / 2^(dropped + WINDOW)` modulo `2^WINDOW`, rounded, unless it says nothing new.
    fn add_window(&mut self, fractions: &[Int], dropped: usize, budget: &Budget) -> Result<bool> {
        let (period, unit) = (Int::ONE << WINDOW, Int::ONE << WINDOW);
        let (mut entries, mut errors) = (Vec::new(), [Int::ZERO, Int::ZERO]);
        for fraction in fractions {
            let fine = (fraction >> dropped) & ((Int::ONE << (2 * WINDOW)) - Int::ONE);
            let error = balanced(&fine, &unit);
            errors[usize::from(error < Int::ZERO)] += error.magnitude();
            entries.push((fine - error) >> WINDOW);
        }
        let scale = self.count / 16 + 1;
        let sum = |row: &Vec<Int>| row.iter().zip(&entries).map(|(a, b)| a * b).sum::<Int>() / scale;
        let column: Vec<Int> = self.basis.iter().map(|row| balanced(&sum(row), &period)).collect();
        if column.iter().all(|entry| entry.pow(2) <= &self.squared_bound * 16) {
            return Ok(false);
        }
        // A wanted sum is at most 1, the two truncations add under 1, and the roundings at most those of one sign.
        let [above, below] = errors;
        self.squared_bound += ((above.max(below) >> WINDOW) + Int::from(3)).pow(2);
        let mut basis = std::mem::take(&mut self.basis);
        let mut first = vec![Int::ZERO; basis[0].len()];
        first.push(period);
        basis.iter_mut().zip(column).for_each(|(row, entry)| row.push(entry));
        basis.insert(0, first);
        self.basis = short_sublattice(basis, &self.squared_bound, budget)?;
        if self.basis.is_empty() {
            return Err(Error::internal("the lattice of factors lost the whole polynomial"));
        }
        Ok(true)
    }

    /// The classes of indices at which all lattice vectors agree.
    fn classes(&self) -> Vec<Vec<usize>> {
        let mut classes: BTreeMap<Vec<&Int>, Vec<usize>> = BTreeMap::new();
        for index in 0..self.count {
            classes.entry(self.basis.iter().map(|row| &row[index]).collect()).or_default().push(index);
        }
        classes.into_values().collect()
    }
}
