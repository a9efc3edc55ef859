//! From the control points of a B-spline span to Bézier points, in any arithmetic.

/// Turns the `p + 1` control points of a span, with its `2p` knots, into the Bézier points of its
/// part from `from` to `to`, by inserting each of the two `p` times.
///
/// `blend(a, b, [left, at, right])` must return `((right - at)·a + (at - left)·b) / (right - left)`.
/// Always `left < at < right`, so every step is a convex combination, and no point passes through
/// more than `2p` of them.
#[inline]
pub(super) fn to_bezier<P, K: PartialEq>(
    points: &mut [P],
    knots: &[K],
    [from, to]: &[K; 2],
    mut blend: impl FnMut(&P, &P, [&K; 3]) -> P,
) {
    let degree = points.len() - 1;
    for level in 1..=degree {
        for index in (0..=degree - level).take_while(|index| knots[index + level - 1] != *from) {
            points[index] =
                blend(&points[index], &points[index + 1], [&knots[index + level - 1], from, &knots[index + degree]]);
        }
    }
    for level in 1..=degree {
        for index in (level..=degree).rev().take_while(|index| knots[degree + index - level] != *to) {
            points[index] = blend(&points[index - 1], &points[index], [from, to, &knots[degree + index - level]]);
        }
    }
}
