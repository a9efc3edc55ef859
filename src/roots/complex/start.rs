//! First guesses for the non-real roots, from the Newton polygon.

use std::f64::consts::PI;

use num_complex::Complex64;

use super::node::Node;
use super::wide::Wide;
use crate::number::Dyadic;
use crate::poly::IntPoly;

fn logarithm(value: &Dyadic) -> f64 {
    value.top_bit() as f64 + value.in_units_of(value.top_bit()).abs().log2()
}

/// An estimate of the binary logarithm of each non-zero root's absolute value, increasing.
fn logarithmic_radii(polynomial: &IntPoly) -> Vec<f64> {
    let fall = |from: (usize, f64), to: (usize, f64)| (from.1 - to.1) / (to.0 - from.0) as f64;
    let mut hull: Vec<(usize, f64)> = Vec::new();
    for (power, coefficient) in polynomial.coefficients().iter().enumerate().filter(|(_, c)| !c.is_zero()) {
        let point = (power, logarithm(&coefficient.clone().into()));
        while let [.., before, last] = hull[..]
            && fall(before, last) >= fall(last, point)
        {
            hull.pop();
        }
        hull.push(point);
    }
    hull.windows(2).flat_map(|edge| std::iter::repeat_n(fall(edge[0], edge[1]), edge[1].0 - edge[0].0)).collect()
}

/// One point above the real axis for each pair of non-real roots, given all the real ones.
pub(super) fn first_guesses<'a>(polynomial: &IntPoly, real: impl Iterator<Item = &'a Dyadic>) -> Vec<Node> {
    let mut radii = logarithmic_radii(polynomial);
    for size in real.filter(|root| !root.is_zero()).map(logarithm) {
        let distance = |index: &usize| (radii[*index] - size).abs();
        if let Some(nearest) = (0..radii.len()).min_by(|a, b| distance(a).total_cmp(&distance(b))) {
            radii.remove(nearest);
        }
    }
    let radii: Vec<f64> = radii.chunks_exact(2).map(|pair| pair[0].midpoint(pair[1])).collect();
    let mut guesses = Vec::with_capacity(radii.len());
    for (turn, circle) in radii.chunk_by(|a, b| a == b).enumerate() {
        // Irrational offsets keep the guesses off the polynomial's lines of symmetry.
        let offset = 0.2 + 0.6 * (0.3 + turn as f64 * 0.618_033_988_749_895).fract();
        for (index, radius) in circle.iter().enumerate() {
            let angle = PI * (index as f64 + offset) / circle.len() as f64;
            let point = Complex64::from_polar((radius - radius.floor()).exp2(), angle);
            let [re, im] = Wide::new(point, radius.floor() as i64).parts();
            guesses.push(Node::new(re, im));
        }
    }
    guesses
}
