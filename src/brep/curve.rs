//! How a modeler describes its curve type.

use crate::error::Result;
use crate::spline::{ControlPoints, Curve, Net, View};

/// A Bézier or NURBS curve that a modeler owns. Implementing it gives every [query](crate::CurveQueries).
///
/// Each double is taken as the exact rational that it is. Nothing is copied, and every answer must stay
/// the same for the length of a query. Data that does not describe a curve gets an error.
///
/// ```
/// use crunode::{CurveQueries, Options, SplineCurve};
///
/// struct Cubic([(f64, f64); 4]);
///
/// impl SplineCurve for Cubic {
///     fn dimension(&self) -> usize { 2 }
///     fn point_count(&self) -> usize { 4 }
///     fn control_point(&self, index: usize) -> [f64; 3] { [self.0[index].0, self.0[index].1, 0.0] }
/// }
///
/// let looped = Cubic([(0.0, 0.0), (7.0, 4.0), (-2.0, 5.0), (4.0, 1.0)]);
/// assert_eq!(looped.check(&Options::new())?.self_intersections().len(), 1);
/// # Ok::<(), crunode::Error>(())
/// ```
pub trait SplineCurve {
    /// 2 in the plane and 3 in space.
    fn dimension(&self) -> usize;

    /// The number of control points.
    fn point_count(&self) -> usize;

    /// A control point, not multiplied by its weight. In the plane its third coordinate is ignored.
    fn control_point(&self, index: usize) -> [f64; 3];

    /// The degree. By default that of a Bézier curve.
    fn degree(&self) -> usize {
        self.point_count().saturating_sub(1)
    }

    /// All `point_count + degree + 1` knots, repeated ones in full. By default `None`: a Bézier curve on [0, 1].
    fn knots(&self) -> Option<&[f64]> {
        None
    }

    /// One weight for each control point. By default `None`: a polynomial curve.
    fn weights(&self) -> Option<&[f64]> {
        None
    }

    /// The increasing parameters to which the curve is trimmed. By default `None`: its whole domain.
    fn range(&self) -> Option<[f64; 2]> {
        None
    }
}

impl<C: SplineCurve + ?Sized> SplineCurve for &C {
    fn dimension(&self) -> usize {
        C::dimension(self)
    }

    fn point_count(&self) -> usize {
        C::point_count(self)
    }

    fn control_point(&self, index: usize) -> [f64; 3] {
        C::control_point(self, index)
    }

    fn degree(&self) -> usize {
        C::degree(self)
    }

    fn knots(&self) -> Option<&[f64]> {
        C::knots(self)
    }

    fn weights(&self) -> Option<&[f64]> {
        C::weights(self)
    }

    fn range(&self) -> Option<[f64; 2]> {
        C::range(self)
    }
}

impl<C: SplineCurve> ControlPoints<f64> for C {
    #[inline]
    fn get(&self, index: usize) -> [f64; 3] {
        let [x, y, z] = self.control_point(index);
        [x, y, if self.dimension() == 2 { 0.0 } else { z }]
    }
}

/// Any curve that the queries take: a [`Curve`], a type that implements [`SplineCurve`], or a reference to either.
///
/// It is object safe, and cannot be implemented in any other way.
pub trait BoundedCurve: sealed::Lend {}

impl<C: SplineCurve> BoundedCurve for C {}
impl BoundedCurve for Curve {}
impl BoundedCurve for &Curve {}

pub(super) mod sealed {
    use super::{Curve, Net, Result, SplineCurve, View};

    pub struct Loan<'a>(pub(in crate::brep) View<'a>);

    pub trait Lend {
        fn lend(&self) -> Result<Loan<'_>>;
    }

    impl<C: SplineCurve> Lend for C {
        #[inline]
        fn lend(&self) -> Result<Loan<'_>> {
            let (dimension, degree, count) = (self.dimension(), self.degree(), self.point_count());
            let (weights, knots, range) = (self.weights(), self.knots(), self.range());
            Ok(Loan(View::Doubles(Net { dimension, degree, count, points: self, weights, knots, range })))
        }
    }

    impl Lend for &Curve {
        #[inline]
        fn lend(&self) -> Result<Loan<'_>> {
            Curve::lend(self)
        }
    }

    impl Lend for Curve {
        #[inline]
        fn lend(&self) -> Result<Loan<'_>> {
            self.view().map(Loan)
        }
    }
}
