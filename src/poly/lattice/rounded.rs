//! Lattice reduction steered by doubles. The basis stays exact, and a vector is dropped only with proof.

use crate::budget::Budget;
use crate::error::Result;
use crate::number::{Int, IntExt};

/// Integers of this size, their products that stay within it, and sums of two such are exact doubles.
const EXACT_BITS: usize = 51;

type Rows = Vec<Vec<f64>>;

/// As [`super::short_sublattice`]; `None` where doubles do not suffice.
pub(super) fn short_sublattice(
    basis: &[Vec<Int>],
    squared_bound: &Int,
    budget: &Budget,
) -> Result<Option<Vec<Vec<Int>>>> {
    if basis.iter().any(|vector| vector.len() > 1 << 12 || vector.iter().any(|entry| entry.bits() > EXACT_BITS)) {
        return Ok(None);
    }
    let mut vectors: Rows = basis.iter().map(|row| row.iter().map(|entry| entry.to_f64().value()).collect()).collect();
    // Rounding errors build up in the triangle, so a pass that changed much is followed by a fresh one.
    for _ in 0..8 {
        let mut triangle = triangle(&vectors, budget)?;
        let Some(swaps) = reduce(&mut vectors, &mut triangle, budget)? else { break };
        if swaps > 0 {
            continue;
        }
        let count = proved_count(&vectors, &triangle, squared_bound.to_f64().value(), budget)?;
        let exact = |vector: &Vec<f64>| vector.iter().map(|&entry| Int::from(entry as i64)).collect();
        return Ok(count.map(|count| vectors[..count].iter().map(exact).collect()));
    }
    Ok(None)
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn subtract_multiple(target: &mut [f64], multiple: f64, source: &[f64]) {
    target.iter_mut().zip(source).for_each(|(target, entry)| *target -= multiple * entry);
}

/// The vectors in an orthonormal frame in which row `i` has `i + 1` entries, by modified Gram–Schmidt.
fn triangle(vectors: &Rows, budget: &Budget) -> Result<Rows> {
    let (mut frame, mut triangle) = (Rows::new(), Rows::new());
    for vector in vectors {
        budget.check()?;
        let (mut rest, mut row) = (vector.clone(), Vec::new());
        for axis in &frame {
            let along = dot(&rest, axis);
            subtract_multiple(&mut rest, along, axis);
            row.push(along);
        }
        let length = dot(&rest, &rest).sqrt();
        row.push(length);
        frame.push(rest.iter().map(|entry| entry / length).collect());
        triangle.push(row);
    }
    Ok(triangle)
}

/// One run of the algorithm, and the number of its swaps. `None` if an entry grows too large or it does not settle.
fn reduce(vectors: &mut Rows, triangle: &mut Rows, budget: &Budget) -> Result<Option<usize>> {
    let (count, mut k, mut swaps) = (vectors.len(), 1, 0);
    while k < count {
        if swaps % 64 == 0 {
            budget.check()?;
        }
        if swaps / count > 1000 * count || !shorten(vectors, triangle, k, k - 1) {
            return Ok(None);
        }
        let (along, across) = (triangle[k][k - 1], triangle[k][k]);
        let length = (along * along + across * across).sqrt();
        if length < 0.97 * triangle[k - 1][k - 1].abs() {
            vectors.swap(k - 1, k);
            triangle.swap(k - 1, k);
            triangle[k].push(0.0);
            // A rotation of two axes restores the triangle.
            let (cosine, sine) = (along / length, across / length);
            for row in &mut triangle[k - 1..] {
                (row[k - 1], row[k]) = (cosine * row[k - 1] + sine * row[k], cosine * row[k] - sine * row[k - 1]);
            }
            triangle[k - 1].pop();
            (k, swaps) = ((k - 1).max(1), swaps + 1);
        } else if (0..k - 1).rev().all(|j| shorten(vectors, triangle, k, j)) {
            k += 1;
        } else {
            return Ok(None);
        }
    }
    Ok(Some(swaps))
}

/// Subtracts the best multiple of vector `j` from the later vector `k`. False if that may not have been exact.
#[inline]
fn shorten(vectors: &mut Rows, triangle: &mut Rows, k: usize, j: usize) -> bool {
    if triangle[k][j].abs() <= 0.51 * triangle[j][j].abs() {
        return true;
    }
    let multiple = (triangle[k][j] / triangle[j][j]).round();
    for rows in [&mut *vectors, triangle] {
        let (earlier, later) = rows.split_at_mut(k);
        subtract_multiple(&mut later[0], multiple, &earlier[j]);
    }
    // An inexact product is above 2^53, and would leave an entry above the limit. A NaN fails too.
    vectors[k].iter().fold(true, |exact, entry| exact & (entry.abs() <= (1u64 << EXACT_BITS) as f64))
}

/// How many leading vectors the short lattice vectors can involve; `None` if the proof fails.
///
/// Let `c[i]` be `b[i]` plus any combination of the vectors before it. If the cosines between each `c[i]` and the
/// others sum to under 0.15, Gershgorin's theorem gives `|Σ y[i]·c[i]|² ≥ 0.85 · Σ y[i]²·|c[i]|²`. The last non-zero
/// `y[i]` of a lattice vector is an integer. The `c[i]` are computed exactly, and with at most 2^12 entries each cosine
/// and relative length is off by under 2^-38, far less than the margins below.
fn proved_count(vectors: &Rows, triangle: &Rows, squared_bound: f64, budget: &Budget) -> Result<Option<usize>> {
    const SCALE: f64 = (1u64 << 32) as f64;
    let is_long = |length: f64| 0.8 * length * length > squared_bound;
    if triangle.last().and_then(|row| row.last()).is_none_or(|&length| !is_long(length)) {
        return Ok(Some(vectors.len()));
    }
    let (mut weights, mut directions, mut count) = (Rows::new(), Rows::new(), 0);
    let mut cosine_sums = vec![0.0; vectors.len()];
    for (i, row) in triangle.iter().enumerate() {
        budget.check()?;
        let mut own = vec![0.0; i];
        (0..i).for_each(|j| subtract_multiple(&mut own, row[j] / triangle[j][j], &weights[j]));
        own.push(SCALE);
        // Under 2^12 terms of at most 2^(63 + 51) each.
        let mut exact = vec![0i128; vectors[i].len()];
        for (&weight, vector) in own.iter().zip(vectors) {
            let weight = i128::from(weight as i64);
            exact.iter_mut().zip(vector).for_each(|(sum, &entry)| *sum += weight * i128::from(entry as i64));
        }
        let mut direction: Vec<f64> = exact.into_iter().map(|entry| entry as f64 / SCALE).collect();
        let length = dot(&direction, &direction).sqrt();
        direction.iter_mut().for_each(|entry| *entry /= length);
        for (j, other) in directions.iter().enumerate() {
            let cosine = dot(&direction, other).abs();
            cosine_sums[i] += cosine;
            cosine_sums[j] += cosine;
        }
        if !is_long(length) {
            count = i + 1;
        }
        weights.push(own);
        directions.push(direction);
    }
    Ok(cosine_sums.iter().all(|&sum| sum < 0.125).then_some(count))
}
