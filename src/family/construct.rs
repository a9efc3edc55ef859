//! The families that a designer meets most: a moving control point or weight, a blend, and offsets.

use dashu_base::SquareRoot;
use num_rational::BigRational;

use super::Family;
use crate::budget::{Budget, within};
use crate::error::{Error, Result};
use crate::number::{Int, Rat, RatExt, binomials, common_denominator};
use crate::options::Options;
use crate::parametric::{ParametricCurve, Proper, RationalMap, degree_of, exact};
use crate::poly::text::{Coefficient, RationalFunction};
use crate::poly::{BiPoly, Gcd, IntPoly, Ring};
use crate::spline::{Curve, bezier_controls};

/// The name of the parameter of every constructed family.
const NAME: &str = "k";

/// The offsets of a curve, from [`Family::offsets`].
#[derive(Clone, Debug)]
pub struct OffsetFamily {
    family: Family,
    squared_unit: Int,
    substitution: Option<RationalFunction>,
}

impl OffsetFamily {
    /// Its member `k` is the offset at the distance `k` times the square root of [`squared_unit`](Self::squared_unit).
    pub fn family(&self) -> &Family {
        &self.family
    }

    /// 1, unless the curve's speed is a rational function times an irrational constant. The offsets at rational
    /// distances then have irrational coefficients, so the family counts in a unit of which this is the square.
    pub fn squared_unit(&self) -> BigRational {
        Rat::from(self.squared_unit.clone()).to_public()
    }

    /// The curve's proper parameter as a function of the family's `t`; `None` if the family has the curve's own `t`.
    pub fn substitution(&self) -> Option<&RationalFunction> {
        self.substitution.as_ref()
    }
}

/// `fixed + k·moving`.
fn pencil(fixed: &IntPoly, moving: &IntPoly) -> BiPoly {
    BiPoly::new(vec![fixed.clone(), moving.clone()]).transposed()
}

fn plane<'a>(curve: &'a ParametricCurve, budget: &Budget) -> Result<&'a RationalMap> {
    within("the curve's degree", curve.map().degree(), budget.limits.curve_degree)?;
    let error = || Error::invalid("a family needs plane curves, but the curve has a z coordinate");
    (curve.dimension() == 2).then(|| curve.map()).ok_or_else(error)
}

impl Family {
    /// A plane Bézier curve whose control point `index`, counted from 0, moves by `k` times `direction`.
    ///
    /// The piece that the designer sees is the [segment](Self::segment_shapes) from 0 to 1.
    ///
    /// # Errors
    /// `InvalidInput` for any other kind of curve, an index beyond its points or a direction that is zero or not finite,
    /// and an error if a limit or the deadline is passed.
    pub fn moving_point<C: Coefficient>(
        curve: &Curve,
        index: usize,
        [x, y]: [C; 2],
        options: &Options,
    ) -> Result<Self> {
        let (x, y) = (exact(x, "the direction")?, exact(y, "the direction")?);
        if x.is_zero() && y.is_zero() {
            return Err(Error::invalid("the direction is zero"));
        }
        Self::edited_bezier(curve, index, |[_, _, weight]| [x * &*weight, y * &*weight, Rat::ZERO], options)
    }

    /// A plane Bézier curve whose control point `index`, counted from 0, has the weight `k`.
    ///
    /// # Errors
    /// `InvalidInput` for any other kind of curve, or an index beyond its points, and an error if a limit or the
    /// deadline is passed.
    pub fn moving_weight(curve: &Curve, index: usize, options: &Options) -> Result<Self> {
        let edit = |[x, y, weight]: &mut [Rat; 3]| {
            *weight = Rat::ZERO;
            [x.clone(), y.clone(), Rat::ONE]
        };
        Self::edited_bezier(curve, index, edit, options)
    }

    /// `edit` may change one point and its weight, and gives the homogeneous point that is added `k` times.
    fn edited_bezier(
        curve: &Curve,
        index: usize,
        edit: impl FnOnce(&mut [Rat; 3]) -> [Rat; 3],
        options: &Options,
    ) -> Result<Self> {
        let budget = options.start()?;
        let mut controls = bezier_controls(&curve.view()?, &budget)?;
        let degree = controls.len() - 1;
        let missing = || Error::invalid(format!("there is no control point {index}: they run from 0 to {degree}"));
        let moving = edit(controls.get_mut(index).ok_or_else(missing)?);
        let homogeneous = controls.into_iter().flat_map(|[x, y, weight]| [x * &weight, y * &weight, weight]);
        let (integers, _) = common_denominator(&homogeneous.chain(moving).collect::<Vec<_>>());
        let term = |(i, binomial): (usize, Int)| {
            budget.check().map(|()| IntPoly::monomial(binomial, i) * IntPoly::from_small(&[1, -1]).power(degree - i))
        };
        let basis = binomials(degree).into_iter().enumerate().map(term).collect::<Result<Vec<_>>>()?;
        let parts = [0, 1, 2].map(|axis| {
            let terms = basis.iter().zip(integers.chunks(3)).map(|(term, point)| term.scale(&point[axis]));
            let fixed = terms.fold(IntPoly::ZERO, |sum, term| sum + term);
            pencil(&fixed, &basis[index].scale(&integers[3 * (degree + 1) + axis]))
        });
        Self::new(parts, NAME, &budget)
    }

    /// The curves `(1 - k)·first(t) + k·second(t)`.
    ///
    /// # Errors
    /// `InvalidInput` for a space curve or two constant ones, and an error if a limit or the deadline is passed.
    pub fn blend(first: &ParametricCurve, second: &ParametricCurve, options: &Options) -> Result<Self> {
        let budget = &options.start()?;
        let (first, second) = (plane(first, budget)?, plane(second, budget)?);
        let coordinate = |axis: usize| -> Result<BiPoly> {
            let start = first.numerators()[axis].times_within(second.denominator(), budget)?;
            Ok(pencil(&start, &(second.numerators()[axis].times_within(first.denominator(), budget)? - &start)))
        };
        let denominator = first.denominator().times_within(second.denominator(), budget)?;
        Self::new([coordinate(0)?, coordinate(1)?, denominator.lifted()], NAME, budget)
    }

    /// The offsets of a plane curve at every distance, if they are rational.
    ///
    /// If the speed is a rational function, each side is a curve of its own in the same `t`, and a positive `k` goes
    /// left for large `t`. If the speed holds the square root of a quadratic, as for a parabola or a cardioid, both
    /// sides are one curve in a [new parameter](OffsetFamily::substitution).
    ///
    /// # Errors
    /// `InvalidInput` for a space curve, a constant one or one whose offsets are not rational, and an error if a limit
    /// or the deadline is passed.
    pub fn offsets(curve: &ParametricCurve, options: &Options) -> Result<OffsetFamily> {
        let budget = &options.start()?;
        let mut map = plane(curve, budget)?.clone();
        if map.degree() == 0 {
            return Err(Error::invalid("a constant curve has no offsets"));
        }
        let mut substitution = None;
        if !Hodograph::of(&map, budget)?.radicand.is_constant() {
            let proper = Proper::of(&map, budget)?.map;
            let rationalizing = Hodograph::of(&proper, budget)?.rationalizing()?;
            map = proper.composed(rationalizing.each_ref(), budget)?;
            substitution = Some(RationalFunction::reduced(rationalizing.each_ref(), &["t"], budget)?);
        }
        let Hodograph { direction: [u, v], root, radicand } = Hodograph::of(&map, budget)?;
        if !radicand.is_constant() {
            return Err(Error::internal("a speed stayed irrational"));
        }
        // The normal `(-v, u) / root` has the length of the radicand's square root.
        let (radicand, whole) = (radicand.leading(), radicand.leading().sqrt());
        let (speed, squared_unit) = match Int::from(whole) {
            whole if whole.pow(2) == radicand => (root.scale(&whole), Int::ONE),
            _ => (root, radicand),
        };
        let ([x, y], w) = ([0, 1].map(|axis| &map.numerators()[axis] * &speed), map.denominator());
        let parts = [pencil(&x, &-&(v * w)), pencil(&y, &(u * w)), (w * speed).lifted()];
        Ok(OffsetFamily { family: Self::new(parts, NAME, budget)?, squared_unit, substitution })
    }
}

/// The coprime direction `(u, v)` of a curve's velocity, with `u² + v² = root² · radicand` for a square-free radicand.
struct Hodograph {
    direction: [IntPoly; 2],
    root: IntPoly,
    radicand: IntPoly,
}

impl Hodograph {
    fn of(map: &RationalMap, budget: &Budget) -> Result<Self> {
        let velocity = map.velocity(budget)?;
        let common = IntPoly::gcd_of(&velocity, budget)?;
        let (u, v) = (velocity[0].cofactor_within(&common, budget)?, velocity[1].cofactor_within(&common, budget)?);
        let square = u.times_within(&u, budget)? + v.times_within(&v, budget)?;
        let factors = square.squarefree_factors(budget)?;
        let root = factors.iter().fold(IntPoly::one(), |root, (factor, order)| root * factor.power(order / 2));
        Ok(Self { radicand: square.cofactor_within(&(&root * &root), budget)?, direction: [u, v], root })
    }

    /// A substitution of least degree after which the speed is rational. Beyond a quadratic radicand the offsets have
    /// positive genus.
    ///
    /// The quadratic's roots are `p ± ir` with rational `p` and `r`, as one of them is the only root of odd order of
    /// `u + iv`. With the leading vector `(a, b)` of `(u, v)`, solving `(t - p)/r + i = λ(a - ib)(s + i)²` for a real `λ`
    /// makes the radicand a square.
    fn rationalizing(&self) -> Result<[IntPoly; 2]> {
        let [constant, linear, leading] = match self.radicand.coefficients() {
            [_] => return Ok([IntPoly::variable(), IntPoly::one()]),
            [constant, linear, leading] => [constant, linear, leading],
            _ => {
                return Err(Error::invalid(format!(
                    "the offsets of this curve are not rational: its speed holds the square root of a polynomial of \
                     degree {}, and only 0 or 2 will do",
                    self.radicand.degree()
                )));
            }
        };
        let width = Int::from((((leading * constant) << 2usize) - linear * linear).sqrt());
        let [a, b] = self.direction.each_ref().map(|part| part.coefficient(degree_of(&self.direction)));
        let real = IntPoly::new(vec![-&a, &b << 1usize, a.clone()]);
        let imaginary = IntPoly::new(vec![b.clone(), a << 1usize, -b]);
        Ok([real.scale(&width) - imaginary.scale(linear), imaginary.scale(&(leading << 1usize))])
    }
}
