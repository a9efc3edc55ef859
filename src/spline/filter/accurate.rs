//! A cross product to about twice the precision of a double.

use super::{Approx, ROUNDING};

/// The rounded difference and what rounding took from it, exactly (Knuth).
#[inline]
fn split_difference(a: f64, b: f64) -> (f64, f64) {
    let difference = a - b;
    let taken = a - difference;
    (difference, (a - (difference + taken)) + (taken - b))
}

/// The cross product, in two of the coordinates, of the vectors `u[1] - u[0]` and `v[1] - v[0]`.
///
/// For accepted coordinates nothing underflows, so the splits are exact, and the result is the
/// leading difference plus eight small terms. The error is zero if all of those are.
#[inline]
pub(super) fn cross(u: [&[f64; 3]; 2], v: [&[f64; 3]; 2], [x, y]: [usize; 2]) -> Approx {
    let leg = |ends: [&[f64; 3]; 2], axis: usize| split_difference(ends[1][axis], ends[0][axis]);
    let product = |(a, a_low): (f64, f64), (b, b_low): (f64, f64)| {
        let high = a * b;
        (high, a.mul_add(b, -high), [a * b_low, a_low * b, a_low * b_low])
    };
    let (left, right) = (product(leg(u, x), leg(v, y)), product(leg(u, y), leg(v, x)));
    let (leading, leading_low) = split_difference(left.0, right.0);
    let small = [leading_low, left.1 - right.1, left.2[0], -right.2[0], left.2[1], -right.2[1], left.2[2], -right.2[2]];
    let value = leading + small.iter().sum::<f64>();
    // Each small term is rounded at most once, and then passes through at most seven sums.
    Approx { value, error: ROUNDING * (value.abs() + 8.0 * small.iter().map(|term| term.abs()).sum::<f64>()) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::{Rat, RatExt};
    use crate::testing::Random;

    #[test]
    fn nearly_collinear_points_get_a_tight_true_bound() {
        let mut random = Random::new(11);
        let exact = |value: f64| Rat::from_double(value).unwrap();
        for _ in 0..2000 {
            let slope = random.unit();
            let [a, b, c] = [(); 3].map(|()| random.unit() * 9.0 - 3.0).map(|x| [x, slope * x + 0.1, 0.0]);
            let result = cross([&a, &b], [&a, &c], [0, 1]);
            let leg = |p: &[f64; 3], axis: usize| exact(p[axis]) - exact(a[axis]);
            let miss = leg(&b, 0) * leg(&c, 1) - leg(&b, 1) * leg(&c, 0) - exact(result.value);
            assert!(&miss * miss.signum() <= exact(result.error) && result.error < 1e-27);
        }
    }
}
