//! Points with enclosed coordinates, and the `approx` comparisons of results.

use std::fmt;

use approx::{AbsDiffEq, RelativeEq, UlpsEq};
use num_complex::Complex64;

use super::{Enclosure, Number};

/// A point in the plane or in space, as an [`Enclosure`] of each coordinate.
#[derive(Clone, Debug, PartialEq)]
pub struct Point {
    coordinates: [Enclosure; 3],
    in_space: bool,
}

impl Point {
    #[inline]
    pub(crate) fn new(x: Enclosure, y: Enclosure, z: Option<Enclosure>) -> Self {
        Self { in_space: z.is_some(), coordinates: [x, y, z.unwrap_or(Enclosure::ZERO)] }
    }

    /// Builds the coordinates of a point of dimension 2 or 3 one by one.
    #[inline]
    pub(crate) fn try_from_fn<E>(
        dimension: usize,
        mut coordinate: impl FnMut(usize) -> Result<Enclosure, E>,
    ) -> Result<Self, E> {
        Ok(Self::new(coordinate(0)?, coordinate(1)?, if dimension == 3 { Some(coordinate(2)?) } else { None }))
    }

    /// The first coordinate.
    pub fn x(&self) -> &Enclosure {
        &self.coordinates[0]
    }

    /// The second coordinate.
    pub fn y(&self) -> &Enclosure {
        &self.coordinates[1]
    }

    /// The third coordinate, for a point in space.
    pub fn z(&self) -> Option<&Enclosure> {
        self.coordinates().get(2)
    }

    /// The two or three coordinates.
    pub fn coordinates(&self) -> &[Enclosure] {
        &self.coordinates[..2 + usize::from(self.in_space)]
    }

    /// The midpoints of `x` and `y`.
    pub fn to_point2(&self) -> nalgebra::Point2<f64> {
        self.to_point3().xy()
    }

    /// The midpoints of the coordinates, with `z = 0` in the plane.
    pub fn to_point3(&self) -> nalgebra::Point3<f64> {
        self.coordinates.each_ref().map(Enclosure::midpoint).into()
    }
}

impl fmt::Display for Point {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (coordinate, before) in self.coordinates().iter().zip(["(", ", ", ", "]) {
            out.write_str(before)?;
            coordinate.fmt(out)?;
        }
        out.write_str(")")
    }
}

/// An enclosure equals a double only when it is that double exactly.
impl PartialEq<f64> for Enclosure {
    fn eq(&self, other: &f64) -> bool {
        self.lo() == *other && self.hi() == *other
    }
}

/// Implements the `approx` traits by comparing the pairs of doubles that `$pairs` lists.
macro_rules! approximate_equality {
    ($left:ty, $right:ty, |$a:ident, $b:ident| $pairs:expr) => {
        /// Compares bound by bound.
        impl AbsDiffEq<$right> for $left {
            type Epsilon = f64;
            fn default_epsilon() -> f64 {
                f64::EPSILON
            }
            fn abs_diff_eq(&self, $b: &$right, epsilon: f64) -> bool {
                let $a = self;
                $pairs.into_iter().all(|(a, b)| a.abs_diff_eq(&b, epsilon))
            }
        }
        impl RelativeEq<$right> for $left {
            fn default_max_relative() -> f64 {
                f64::EPSILON
            }
            fn relative_eq(&self, $b: &$right, epsilon: f64, max_relative: f64) -> bool {
                let $a = self;
                $pairs.into_iter().all(|(a, b)| a.relative_eq(&b, epsilon, max_relative))
            }
        }
        impl UlpsEq<$right> for $left {
            fn default_max_ulps() -> u32 {
                4
            }
            fn ulps_eq(&self, $b: &$right, epsilon: f64, max_ulps: u32) -> bool {
                let $a = self;
                $pairs.into_iter().all(|(a, b)| a.ulps_eq(&b, epsilon, max_ulps))
            }
        }
    };
}

approximate_equality!(Enclosure, f64, |a, b| [(a.lo(), *b), (a.hi(), *b)]);
approximate_equality!(Enclosure, Enclosure, |a, b| [(a.lo(), b.lo()), (a.hi(), b.hi())]);
approximate_equality!(Number, Complex64, |a, b| {
    [(a.re(), b.re), (a.im(), b.im)].into_iter().flat_map(|(a, b)| [(a.lo(), b), (a.hi(), b)])
});
approximate_equality!(Number, Number, |a, b| {
    [(a.re(), b.re()), (a.im(), b.im())].into_iter().flat_map(|(a, b)| [(a.lo(), b.lo()), (a.hi(), b.hi())])
});
approximate_equality!(Point, Point, |a, b| {
    a.coordinates.iter().zip(&b.coordinates).flat_map(|(a, b)| [(a.lo(), b.lo()), (a.hi(), b.hi())])
});
