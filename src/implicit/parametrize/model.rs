//! The anticanonical model: a birational map from a rational curve to a conic, and the way back.
//!
//! On the curve, taken as a projective line, the adjoints of degree `n - 2` are the binary forms of that degree.
//! Their products with lines and with cubics are the forms of degrees `2n - 2`, such as `F_y`, and `4n - 2`.
//! If an adjoint `a` has no zero in common with `F_y`, the solutions of `g·a² = b·F_y²` are therefore
//! `g = q·F_y²` and `b = q·a²` for the quadratic forms `q`. The three `g` map the curve to a conic.

use super::adjoint::{Conditions, rational_rows};
use super::conic::Conic;
use super::fibres::{
    Fibres, Residues, System, combination, from_coefficients, monomials, place, reconstruct, scramble, to_coefficients,
    transposed,
};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::implicit::singular::SingularLocus;
use crate::number::Int;
use crate::poly::modular::Image;
use crate::poly::{BiPoly, FieldElement, FieldPoly, Gcd, IntPoly, Ring, lattice, linear};

pub(super) struct Model<'a> {
    equation: &'a BiPoly,
    /// The coordinates of the map to the conic.
    pub net: [BiPoly; 3],
    pub conic: Conic,
}

impl<'a> Model<'a> {
    /// For a curve of genus 0 and of degree 2 or more in `y`.
    pub fn of(locus: &SingularLocus<'a>, budget: &Budget) -> Result<Self> {
        let equation = locus.equation;
        if equation.total_degree() == 2 {
            let net = [BiPoly::one(), BiPoly::constant(IntPoly::variable()), BiPoly::variable()];
            return Ok(Self { equation, net, conic: Conic::new(&to_coefficients(equation, 2), budget)? });
        }
        let net = anticanonical_net(locus, budget)?;
        let squares: Vec<_> = monomials(2).map(|(i, j)| [2 - i - j, i, j]).collect();
        let image = |fibres: &Fibres| {
            let values = fibres.products(&net.each_ref().map(|form| fibres.of(form)), &squares, budget)?;
            System::new(fibres.field, transposed(&values), budget)?.relation(budget)
        };
        let conic = Conic::new(&reconstruct(equation, 4, image, budget)?, budget)?;
        Ok(Self { equation, net, conic })
    }

    /// `(X : Y : W)` in `t`, from a point of the conic over a field of odd degree `k`.
    ///
    /// The forms of degree `(k + 1)/2` through its conjugates meet the conic in one more point, so they are a
    /// pencil whose parameter is one of the curve.
    pub fn through(&self, point: &[FieldElement; 3], field_degree: usize, budget: &Budget) -> Result<[IntPoly; 3]> {
        let exponents = self.conic.monomials(field_degree.div_ceil(2));
        let value = |powers: &[usize; 3]| budget.check().map(|()| monomial_value(point, powers));
        let rows = rational_rows(&exponents.iter().map(value).collect::<Result<Vec<_>>>()?);
        let matrix = ndarray::Array2::from_shape_fn((rows.len(), exponents.len()), |(i, j)| rows[i][j].clone());
        let pencil = lattice::reduce(lattice::saturate(&linear::null_space(&matrix, budget)?, budget)?, budget)?;
        let pencil: [Vec<Int>; 2] = pencil.try_into().map_err(|_| Error::internal("a place gave no pencil"))?;
        let degree = self.equation.total_degree();
        let powers: Vec<_> = (0..=degree).map(|power| [degree - power, power]).collect();
        let basis = |fibres: &Fibres| {
            let values = fibres.products(&self.values(fibres), &exponents, budget)?;
            let member = |weights: &Vec<Int>| {
                let weights: Residues = weights.iter().map(|weight| fibres.field.residue(weight)).collect();
                combination(fibres.field, &weights, &values)
            };
            fibres.products(&pencil.each_ref().map(member), &powers, budget)
        };
        Ok(self.coordinates(basis, budget)?.map(IntPoly::new))
    }

    /// `(X : Y : W)` along a parametrization of the conic, for a curve of even degree. The map from the conic is
    /// given by forms with rational coefficients.
    pub fn along(&self, conic: &[FieldPoly; 3], budget: &Budget) -> Result<[FieldPoly; 3]> {
        let exponents = self.conic.monomials(self.equation.total_degree() / 2);
        let forms = self.coordinates(|fibres| fibres.products(&self.values(fibres), &exponents, budget), budget)?;
        let value = |powers| budget.check().map(|()| monomial_value(conic, powers));
        let values = exponents.iter().map(value).collect::<Result<Vec<_>>>()?;
        Ok(forms.map(|weights| {
            let terms =
                values.iter().zip(weights).map(|(value, weight)| value.scale(&FieldElement::from_integer(weight)));
            terms.fold(FieldPoly::ZERO, |sum, term| sum + term)
        }))
    }

    fn values(&self, fibres: &Fibres) -> [Residues; 3] {
        self.net.each_ref().map(|form| fibres.of(form))
    }

    /// Solves `X = x·W` and `Y = y·W` in a basis of the binary forms of the curve's degree.
    fn coordinates(&self, basis: impl Fn(&Fibres) -> Result<Vec<Residues>>, budget: &Budget) -> Result<[Vec<Int>; 3]> {
        let count = self.equation.total_degree() + 1;
        let image = |fibres: &Fibres| {
            let (basis, mut rows) = (basis(fibres)?, Vec::new());
            for (axis, powers) in [(1, 0), (0, 1)].into_iter().enumerate() {
                let coordinate = fibres.monomial(powers);
                let products: Vec<_> = basis.iter().map(|value| fibres.product(value, &coordinate)).collect();
                for (plain, scaled) in transposed(&basis).into_iter().zip(transposed(&products)) {
                    let mut row = vec![0; 2 * count];
                    row[axis * count..][..count].copy_from_slice(&plain);
                    row.extend(scaled.into_iter().map(|entry| fibres.field.neg(entry)));
                    rows.push(row);
                }
            }
            System::new(fibres.field, rows, budget)?.relation(budget)
        };
        let weights = reconstruct(self.equation, 2 * count, image, budget)?;
        let content = Int::gcd_of(&weights, budget)?;
        Ok(std::array::from_fn(|axis| weights[axis * count..][..count].iter().map(|entry| entry / &content).collect()))
    }
}

fn monomial_value<R: Ring>(point: &[R; 3], powers: &[usize; 3]) -> R {
    point.iter().zip(powers).fold(R::one(), |product, (base, &power)| product.times(&base.power(power)))
}

/// A short basis of all integer `g` modulo `F`. Where `F` stays reduced and absolutely irreducible modulo a prime,
/// such a basis stays one there, and its conic stays smooth. That keeps the conic's determinant small.
fn anticanonical_net(locus: &SingularLocus, budget: &Budget) -> Result<[BiPoly; 3]> {
    let (equation, degree) = (locus.equation, locus.equation.total_degree());
    let conditions = Conditions::of(locus, budget)?;
    let multiples = [equation.clone(), equation.map(|row| row.shifted_up(1)), equation.shifted_up(1)];
    let mut rows: Vec<Vec<Int>> = multiples.iter().map(|form| to_coefficients(form, degree + 1)).collect();
    let image = |fibres: &Fibres| net_image(fibres, equation, &conditions, &rows, budget);
    let entries = reconstruct(equation, 6 * degree - 6, image, budget)?;
    rows.extend(entries.chunks(entries.len() / 6).map(<[Int]>::to_vec));
    let basis = lattice::saturate(&rows, budget)?;
    if basis.len() != 6 {
        return Err(Error::internal("the anticanonical system is no net"));
    }
    // Fraction-free elimination leaves the Gram matrix of the parts that are orthogonal to the multiples of `F`.
    let product = |a: &[Int], b: &[Int]| a.iter().zip(b).map(|(a, b)| a * b).sum::<Int>();
    let mut gram: Vec<Vec<Int>> = basis.iter().map(|a| basis.iter().map(|b| product(a, b)).collect()).collect();
    let mut divisor = Int::ONE;
    for _ in 0..3 {
        let entry = |i: usize, j: usize| (&gram[0][0] * &gram[i][j] - &gram[i][0] * &gram[0][j]) / &divisor;
        let next = (1..gram.len()).map(|i| (1..gram.len()).map(|j| entry(i, j)).collect()).collect();
        (divisor, gram) = (gram[0][0].clone(), next);
    }
    let forms: Vec<BiPoly> = basis[3..].iter().map(|row| from_coefficients(row, degree + 1)).collect();
    let reduced = lattice::reduce_form(&gram, budget)?;
    Ok(std::array::from_fn(|index| {
        let terms = forms.iter().zip(&reduced[index]).map(|(form, weight)| form.map(|row| row.scale(weight)));
        terms.fold(BiPoly::ZERO, |sum, term| sum + term)
    }))
}

/// The span of the `g` and the `multiples` of the equation. `None` unless each dimension is what it is over the
/// rationals.
fn net_image(
    fibres: &Fibres,
    equation: &BiPoly,
    conditions: &Conditions,
    multiples: &[Vec<Int>],
    budget: &Budget,
) -> Result<Option<Image>> {
    let (field, degree) = (fibres.field, equation.total_degree());
    let Some(rows) = conditions.modulo(field, budget)? else { return Ok(None) };
    let adjoints = System::new(field, rows, budget)?.kernel(0, budget)?;
    if adjoints.len() != degree - 1 {
        return Ok(None);
    }
    let values: Vec<Residues> = adjoints.iter().map(|adjoint| fibres.of_coefficients(adjoint, degree - 2)).collect();
    let weights: Residues = (1..degree).map(|index| field.element(scramble((index, field.prime())))).collect();
    let products = |form: &[u64], cofactor_degree: usize| -> Result<Vec<Residues>> {
        let (square, mut products) = (fibres.product(form, form), Vec::new());
        for powers in monomials(cofactor_degree) {
            budget.check()?;
            let factor = fibres.product(&square, &fibres.monomial(powers));
            products.extend(values.iter().map(|value| fibres.product(value, &factor)));
        }
        Ok(products)
    };
    let mut columns = products(&combination(field, &weights, &values), 3)?;
    let (count, right) = (columns.len(), products(&fibres.of(&equation.derivative()), 1)?);
    let independent = System::new(field, transposed(&right), budget)?;
    columns.extend(independent.pivots().iter().map(|&index| right[index].clone()));
    let system = System::new(field, transposed(&columns), budget)?;
    if independent.pivots().len() != 2 * degree - 1 || system.pivots().partition_point(|&p| p < count) != 4 * degree - 1
    {
        return Ok(None);
    }
    let mut span: Vec<Residues> = multiples.iter().map(|row| row.iter().map(|c| field.residue(c)).collect()).collect();
    for solution in system.kernel(count, budget)? {
        let mut form = vec![0; multiples[0].len()];
        for ((a, b), weights) in monomials(3).zip(solution.chunks(degree - 1)) {
            for ((i, j), coefficient) in monomials(degree - 2).zip(combination(field, weights, &adjoints)) {
                let target = &mut form[place((a + i, b + j))];
                *target = field.add(*target, coefficient);
            }
        }
        span.push(form);
    }
    Ok(System::new(field, span, budget)?.row_space(6))
}
