//! The coefficients that a rational curve may have: integers, polynomials in a parameter, or algebraic numbers.

use crate::budget::Budget;
use crate::error::Result;
use crate::number::{Int, IntExt};
use crate::poly::{BiPoly, FieldElement, FieldPoly, Gcd, IntPoly, NumberField, Poly, Ring};

pub(crate) type Over<D> = Poly<<D as Domain>::Element>;

/// A ring over which polynomials have gcds, and whose elements can be written as integer polynomials.
pub(crate) trait Domain {
    type Element: Ring;

    fn gcd(&self, a: &Over<Self>, b: &Over<Self>, budget: &Budget) -> Result<Over<Self>>;
    /// Without any factor of degree 0 that could keep it from dividing its multiples.
    fn primitive(&self, polynomial: &Over<Self>, budget: &Budget) -> Result<Over<Self>>;
    fn squarefree_factors(&self, polynomial: &Over<Self>, budget: &Budget) -> Result<Vec<(Over<Self>, usize)>>;
    /// The polynomials times one positive integer, with the ring's generator as the inner variable.
    fn written<const N: usize>(&self, polynomials: [&Over<Self>; N]) -> [BiPoly; N];
    /// The way back from [`written`](Self::written).
    fn read(&self, polynomial: &BiPoly, budget: &Budget) -> Result<Over<Self>>;
    /// The product, in steps between which the budget is checked.
    fn product(&self, a: &Over<Self>, b: &Over<Self>, budget: &Budget) -> Result<Over<Self>>;

    /// `bottom^degree · form(top / bottom)`, for a `degree` not below that of `form`.
    fn substituted(
        &self,
        form: &Over<Self>,
        degree: usize,
        [top, bottom]: [&Over<Self>; 2],
        budget: &Budget,
    ) -> Result<Over<Self>> {
        let (mut value, mut power) = (Poly::constant(form.coefficient(degree)), Over::<Self>::one());
        for index in (0..degree).rev() {
            power = self.product(&power, bottom, budget)?;
            value = self.product(&value, top, budget)?
                + self.product(&power, &Poly::constant(form.coefficient(index)), budget)?;
        }
        Ok(value)
    }

    fn gcd_of(&self, polynomials: &[Over<Self>], budget: &Budget) -> Result<Over<Self>> {
        polynomials.iter().try_fold(Poly::ZERO, |common, polynomial| self.gcd(&common, polynomial, budget))
    }

    /// The polynomials, which are not all zero, divided by their gcd.
    fn cancelled<const N: usize>(&self, mut parts: [Over<Self>; N], budget: &Budget) -> Result<[Over<Self>; N]> {
        let common = self.gcd_of(&parts, budget)?;
        for part in &mut parts {
            *part = part.cofactor_within(&common, budget)?;
        }
        Ok(parts)
    }
}

pub(crate) struct Integers;

/// The integer polynomials in the parameter of a family.
pub(crate) struct Parameters;

macro_rules! gcds_of_integer_polynomials {
    () => {
        fn gcd(&self, a: &Over<Self>, b: &Over<Self>, budget: &Budget) -> Result<Over<Self>> {
            a.gcd(b, budget)
        }

        fn primitive(&self, polynomial: &Over<Self>, budget: &Budget) -> Result<Over<Self>> {
            polynomial.primitive(budget)
        }

        fn squarefree_factors(&self, polynomial: &Over<Self>, budget: &Budget) -> Result<Vec<(Over<Self>, usize)>> {
            polynomial.squarefree_factors(budget)
        }
    };
}

impl Domain for Integers {
    type Element = Int;

    gcds_of_integer_polynomials!();

    fn written<const N: usize>(&self, polynomials: [&IntPoly; N]) -> [BiPoly; N] {
        polynomials.map(IntPoly::lifted)
    }

    fn read(&self, polynomial: &BiPoly, _: &Budget) -> Result<IntPoly> {
        Ok(polynomial.map(|row| row.coefficient(0)))
    }

    fn product(&self, a: &IntPoly, b: &IntPoly, budget: &Budget) -> Result<IntPoly> {
        budget.check().and_then(|()| a.times_within(b, budget))
    }
}

impl Domain for Parameters {
    type Element = IntPoly;

    gcds_of_integer_polynomials!();

    fn written<const N: usize>(&self, polynomials: [&BiPoly; N]) -> [BiPoly; N] {
        polynomials.map(BiPoly::clone)
    }

    fn read(&self, polynomial: &BiPoly, _: &Budget) -> Result<BiPoly> {
        Ok(polynomial.clone())
    }

    fn product(&self, a: &BiPoly, b: &BiPoly, budget: &Budget) -> Result<BiPoly> {
        termwise_product(a, b, |a, b| Integers.product(a, b, budget))
    }
}

impl Domain for NumberField {
    type Element = FieldElement;

    fn gcd(&self, a: &FieldPoly, b: &FieldPoly, budget: &Budget) -> Result<FieldPoly> {
        a.gcd(b, budget)
    }

    fn primitive(&self, polynomial: &FieldPoly, budget: &Budget) -> Result<FieldPoly> {
        polynomial.monic(budget)
    }

    fn squarefree_factors(&self, polynomial: &FieldPoly, budget: &Budget) -> Result<Vec<(FieldPoly, usize)>> {
        polynomial.squarefree_factors(budget)
    }

    fn written<const N: usize>(&self, polynomials: [&FieldPoly; N]) -> [BiPoly; N] {
        let cleared = polynomials.map(FieldPoly::cleared);
        let common = cleared.iter().fold(Int::ONE, |all, (_, own)| all.lcm_with(own));
        cleared.map(|(polynomial, own)| polynomial.scale(&IntPoly::constant(&common / own)))
    }

    fn read(&self, polynomial: &BiPoly, budget: &Budget) -> Result<FieldPoly> {
        polynomial.coefficients().iter().map(|row| self.element_within(row, budget)).collect()
    }

    fn product(&self, a: &FieldPoly, b: &FieldPoly, budget: &Budget) -> Result<FieldPoly> {
        termwise_product(a, b, |a, b| a.times_within(b, budget))
    }

    /// Starts from the last two, so that no polynomial is made monic for nothing.
    fn gcd_of(&self, polynomials: &[FieldPoly], budget: &Budget) -> Result<FieldPoly> {
        match polynomials {
            [rest @ .., a, b] => rest.iter().try_fold(a.gcd(b, budget)?, |common, next| common.gcd(next, budget)),
            _ => polynomials.first().unwrap_or(&Poly::ZERO).monic(budget),
        }
    }
}

fn termwise_product<R: Ring>(a: &Poly<R>, b: &Poly<R>, times: impl Fn(&R, &R) -> Result<R>) -> Result<Poly<R>> {
    let mut product = vec![R::zero(); a.degree() + b.degree() + 1];
    for (shift, a) in a.coefficients().iter().enumerate().filter(|(_, a)| !a.is_zero()) {
        for (sum, b) in product[shift..].iter_mut().zip(b.coefficients()) {
            sum.add_in(&times(a, b)?);
        }
    }
    Ok(Poly::new(product))
}

/// The degree of a curve in lowest terms: the largest among its homogeneous coordinates.
pub(crate) fn degree_of<R: Ring>(parts: &[Poly<R>]) -> usize {
    parts.iter().map(Poly::degree).max().unwrap_or(0)
}
