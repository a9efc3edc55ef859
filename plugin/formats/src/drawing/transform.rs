//! Affine maps of space.

pub(crate) type Point = [f64; 3];

/// The sum of the vectors, each times its factor.
pub(crate) fn combine<const N: usize>(terms: [(f64, Point); N]) -> Point {
    std::array::from_fn(|axis| terms.iter().fold(0.0, |sum, (factor, vector)| sum + factor * vector[axis]))
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Transform {
    pub axes: [Point; 3],
    pub origin: Point,
}

impl Transform {
    pub const IDENTITY: Self = Self::scaling([1.0; 3]);

    pub const fn scaling([x, y, z]: Point) -> Self {
        Self { axes: [[x, 0.0, 0.0], [0.0, y, 0.0], [0.0, 0.0, z]], origin: [0.0; 3] }
    }

    pub fn translation(origin: Point) -> Self {
        Self { origin, ..Self::IDENTITY }
    }

    /// A turn about the z axis, exact for multiples of a right angle.
    pub fn rotation(degrees: f64) -> Self {
        let (sin, cos) = degrees.to_radians().sin_cos();
        let (sin, cos) = if degrees % 90.0 == 0.0 { (sin.round(), cos.round()) } else { (sin, cos) };
        Self { axes: [[cos, sin, 0.0], [-sin, cos, 0.0], [0.0, 0.0, 1.0]], origin: [0.0; 3] }
    }

    pub fn apply(&self, point: Point) -> Point {
        combine([(1.0, self.turn(point)), (1.0, self.origin)])
    }

    fn turn(&self, [x, y, z]: Point) -> Point {
        combine([(x, self.axes[0]), (y, self.axes[1]), (z, self.axes[2])])
    }

    /// The map that applies `inner` first.
    pub fn after(&self, inner: &Self) -> Self {
        Self { axes: inner.axes.map(|axis| self.turn(axis)), origin: self.apply(inner.origin) }
    }
}
