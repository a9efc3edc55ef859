//! Seeded curves that aim at trouble.

use num_rational::BigRational;
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

use super::{Nurbs, exactly, ratio, whole};

pub struct Random(TestRng);

/// One generator for each of `count` seeds, or for `CRUNODE_TEST_SCALE` times as many.
pub fn seeds(count: u64) -> impl Iterator<Item = Random> {
    let scale = std::env::var("CRUNODE_TEST_SCALE").map_or(1, |text| text.parse().unwrap());
    (0..count * scale).map(Random::new)
}

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(TestRng::from_seed(RngAlgorithm::ChaCha, &seed.to_le_bytes().repeat(4)))
    }

    /// Both ends included.
    pub fn between(&mut self, low: i64, high: i64) -> i64 {
        low + (self.0.next_u64() % (high - low + 1) as u64) as i64
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.between(0, bound as i64 - 1) as usize
    }

    pub fn one_in(&mut self, count: usize) -> bool {
        self.below(count) == 0
    }

    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())].clone()
    }

    /// In [0, 1).
    pub fn unit(&mut self) -> f64 {
        (self.0.next_u64() >> 11) as f64 / (1u64 << 53) as f64
    }

    /// An invertible matrix of small integers.
    pub fn matrix(&mut self, dimension: usize) -> Vec<Vec<BigRational>> {
        loop {
            let matrix = nalgebra::DMatrix::from_fn(dimension, dimension, |_, _| self.between(-3, 3) as f64);
            if matrix.determinant().abs() > 0.5 {
                return matrix.row_iter().map(|row| row.iter().copied().map(exactly).collect()).collect();
            }
        }
    }

    /// A curve of random doubles: clamped or not, rational or not, trimmed or not.
    pub fn generic_curve(&mut self, max_degree: usize) -> Nurbs {
        let (degree, dimension) = (1 + self.below(max_degree), self.pick(&[2, 2, 3]));
        let count = degree + 1 + self.pick(&[0, 0, 1, 3]);
        let points = (0..count).map(|_| (0..dimension).map(|_| exactly(2.0 * self.unit() - 1.0)).collect()).collect();
        let weights = self.one_in(3).then(|| (0..count).map(|_| exactly(0.2 + self.unit())).collect());
        let mut knots: Vec<_> = (0..=count + degree).map(|_| exactly(self.unit())).collect();
        knots.sort();
        self.finish(Nurbs { degree, knots, points, weights, range: None })
    }

    /// A curve on a small grid, with repeated points and knots and weights of any sign. Most have a degeneracy.
    pub fn grid_curve(&mut self) -> Nurbs {
        let (degree, dimension) = (self.pick(&[0, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3, 4, 5]), self.pick(&[2, 2, 3]));
        let (count, reach) = (degree + 1 + self.pick(&[0, 0, 1, 2, 3, 5]), self.pick(&[1, 1, 2, 3]));
        let mut points: Vec<Vec<BigRational>> = Vec::new();
        for index in 0..count {
            points.push(match self.below(8) {
                0 if index > 0 => points[index - 1].clone(),
                1 if index > 0 => self.pick(&points),
                _ => (0..dimension).map(|_| whole(self.between(-reach / 2, reach))).collect(),
            });
        }
        if self.one_in(10) {
            (0..count / 2).for_each(|index| points[count - 1 - index] = points[index].clone());
        }
        let choices: &[i64] = self.pick(&[&[1, 1, 2, 3][..], &[1, 1, 1, 2, 0], &[1, 1, 2, -1, -2, 0]]);
        let weights = self.one_in(2).then(|| (0..count).map(|_| whole(self.pick(choices))).collect());
        let steps: &[i64] = self.pick(&[&[1][..], &[0, 1, 2], &[0, 0, 1]]);
        let knots = (0..=count + degree).scan(0, |knot, index| {
            *knot += if index == degree + 1 { 1 } else { self.pick(steps) };
            Some(whole(*knot))
        });
        let curve = Nurbs { degree, knots: knots.collect(), points, weights, range: None };
        let curve = self.finish(curve);
        if curve.has_weightless_span() { self.grid_curve() } else { curve }
    }

    /// A grid curve after a map that rounds.
    pub fn disturbed_grid_curve(&mut self) -> Nurbs {
        let (scale, shift) = (0.1 + self.unit(), self.pick(&[0.1, 1.0, 1e6]) * self.unit());
        self.grid_curve().with_coordinates(|value| value * scale + shift)
    }

    /// A curve that is straight up to rounding.
    pub fn noisy_line(&mut self) -> Nurbs {
        let mut nurbs = self.generic_curve(4);
        let (slopes, mut along) = ([1.0, self.unit(), self.unit()], 0.0);
        for point in &mut nurbs.points {
            along += self.unit() - 0.1;
            point.iter_mut().zip(slopes).for_each(|(value, slope)| *value = exactly(along * slope + 0.3));
        }
        nurbs
    }

    /// A curve with coordinates, knots or weights near the ends of the doubles or of the filter's range.
    pub fn extreme_curve(&mut self) -> Nurbs {
        let scales = [1e-320, 1e-300, 1e-160, 1e-89, 1e-80, 1e-52, 1e-26, 1e29, 1e31, 1e300];
        let nurbs = if self.one_in(2) { self.grid_curve() } else { self.generic_curve(3) };
        let scale = self.pick(&scales);
        let mut nurbs = nurbs.with_coordinates(|value| value * scale);
        let [knot_scale, weight_scale] =
            [[1.0, 1.0, 2f64.powi(-1000), 2f64.powi(90)], [1.0, 2f64.powi(-37), 2f64.powi(37), 2f64.powi(900)]]
                .map(|choices| exactly(self.pick(&choices)));
        nurbs.knots.iter_mut().chain(nurbs.range.iter_mut().flatten()).for_each(|knot| *knot *= &knot_scale);
        nurbs.weights.iter_mut().for_each(|weights| weights[0] *= &weight_scale);
        nurbs
    }

    /// May clamp, close and trim the curve.
    fn finish(&mut self, mut curve: Nurbs) -> Nurbs {
        let (degree, count, [from, to]) = (curve.degree, curve.points.len(), curve.domain());
        if !self.one_in(3) {
            let [from, to] = if count == degree + 1 { [whole(0), whole(1)] } else { [from, to] };
            curve.knots[..=degree].fill(from);
            curve.knots[count..].fill(to);
        }
        if self.one_in(5) {
            curve.points[count - 1] = curve.points[0].clone();
        }
        if self.one_in(6) {
            let [from, to] = curve.domain();
            let shares = [self.between(0, 3), self.between(4, 8)];
            let at = |share| super::nurbs::nearest_double(&(&from + (&to - &from) * ratio(share, 8)));
            curve.range = Some(shares.map(|share| exactly(at(share))));
        }
        curve
    }
}
