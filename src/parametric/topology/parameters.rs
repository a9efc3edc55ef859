//! The parameters of the finite singular points of a proper plane curve, over any coefficients.

use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::number::IntExt;
use crate::parametric::domain::{Domain, Over, Parameters, degree_of};
use crate::poly::{BiPoly, IntPoly, Ring, TriPoly};

/// The resultant of the divided differences of `x` and of `y`, each in lowest terms.
///
/// For coordinates of degrees m and n it is a form of degree 2(m - 1)(n - 1). Away from the poles it has the roots and
/// the orders of the conductor.
pub(crate) struct SingularParameters<D: Domain> {
    /// The resultant, less some factors of the denominator.
    pub polynomial: Over<D>,
    /// The order of the form at ∞.
    pub order_at_infinity: usize,
    /// The numerator and the denominator of each coordinate.
    pub coordinates: [[Over<D>; 2]; 2],
}

impl<D: Domain> SingularParameters<D> {
    pub fn new(domain: &D, [x, y, w]: &[Over<D>; 3], budget: &Budget) -> Result<Self> {
        let lowest = |top: &Over<D>| domain.cancelled([top.clone(), w.clone()], budget);
        let coordinates = [lowest(x)?, lowest(y)?];
        let [m, n] = coordinates.each_ref().map(|parts| degree_of(parts));
        if m == 0 || n == 0 {
            return Ok(Self { polynomial: Ring::one(), order_at_infinity: 0, coordinates });
        }
        let [first, second] =
            coordinates.each_ref().map(|parts| divided_difference(domain.written(parts.each_ref()), budget));
        let mut polynomial = domain.read(&first?.resultant(&second?, budget)?, budget)?;
        let order_at_infinity = (2 * (m - 1) * (n - 1)).checked_sub(polynomial.degree());
        let order_at_infinity = order_at_infinity.filter(|_| !polynomial.is_zero());
        let order_at_infinity = order_at_infinity.ok_or_else(|| Error::internal("a curve was not proper"))?;
        let shared = domain.primitive(&domain.gcd(&coordinates[0][1], &coordinates[1][1], budget)?, budget)?;
        while !shared.is_constant()
            && let Some(rest) = polynomial.divide_within(&shared, budget)?
        {
            polynomial = rest;
        }
        Ok(Self { polynomial, order_at_infinity, coordinates })
    }

    /// The numerators of the two derivatives. Each is a form of twice its coordinate's degree, less 2.
    pub fn velocity(&self) -> [Over<D>; 2] {
        self.coordinates.each_ref().map(|[top, bottom]| top.derivative() * bottom - top * bottom.derivative())
    }

    /// The multiplicity of the branch at ∞, if that is no pole and neither coordinate is constant.
    pub fn multiplicity_at_infinity(&self) -> usize {
        let velocity = self.velocity();
        let [x, y] = [0, 1].map(|axis| 2 * degree_of(&self.coordinates[axis]) - 1 - velocity[axis].degree());
        x.min(y)
    }
}

/// `(top(s)·bottom(t) - top(t)·bottom(s)) / (s - t)`, with `s` outermost.
///
/// Its size grows with the square of the degree, so each row is counted against the limit as it is made.
fn divided_difference([top, bottom]: [BiPoly; 2], budget: &Budget) -> Result<TriPoly> {
    let (mut rows, mut words) = (Vec::<BiPoly>::new(), 0);
    for power in (1..=top.degree().max(bottom.degree())).rev() {
        let term = |a: &BiPoly, b: &BiPoly| Parameters.product(&BiPoly::constant(a.coefficient(power)), b, budget);
        let row =
            term(&top, &bottom)? - term(&bottom, &top)? + rows.last().map_or(BiPoly::ZERO, |above| above.shifted_up(1));
        words +=
            row.coefficients().iter().flat_map(IntPoly::coefficients).map(|entry| 1 + entry.bits() / 64).sum::<usize>();
        budget.check_size(words)?;
        rows.push(row);
    }
    Ok(rows.into_iter().rev().collect())
}
