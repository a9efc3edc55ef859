//! Functions on a curve modulo a prime, held as their values on a few vertical lines, and the rational relations
//! between them. Everything here is a guess, which the final substitution proves.

use std::hash::{DefaultHasher, Hash, Hasher};

use crate::budget::Budget;
use crate::error::Result;
use crate::number::Int;
use crate::poly::BiPoly;
use crate::poly::modular::{
    Echelon, Image, PRIME_BITS, PrimeField, QuotientRing, reconstruct_from_images, small_primes,
};

/// Residues: the values of a function, or the coefficients of the [`monomials`].
pub(super) type Residues = Vec<u64>;

/// The powers of `x` and `y` up to a total degree. Each list starts with the lists of lower degrees.
pub(super) fn monomials(degree: usize) -> impl Iterator<Item = (usize, usize)> + Clone {
    (0..=degree).flat_map(|total| (0..=total).map(move |j| (total - j, j)))
}

/// The place of `x^i · y^j` among the [`monomials`].
pub(super) fn place((i, j): (usize, usize)) -> usize {
    (i + j) * (i + j + 1) / 2 + j
}

pub(super) fn to_coefficients(form: &BiPoly, degree: usize) -> Vec<Int> {
    monomials(degree).map(|(i, j)| form.coefficients().get(j).map_or(Int::ZERO, |row| row.coefficient(i))).collect()
}

pub(super) fn from_coefficients(coefficients: &[Int], degree: usize) -> BiPoly {
    (0..=degree).map(|j| (0..=degree - j).map(|i| coefficients[place((i, j))].clone()).collect()).collect()
}

/// A number that looks random, and is the same in every run.
pub(super) fn scramble(seed: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    seed.hash(&mut hasher);
    hasher.finish()
}

/// The rings `F_p[y] / F(c, y)` of some lines `x = c`, which need no root of `F(c, y)`.
pub(super) struct Fibres {
    pub field: PrimeField,
    lines: Vec<(u64, QuotientRing)>,
    width: usize,
}

impl Fibres {
    /// With more than `points` points. `None` if a line misses one.
    pub fn new(equation: &BiPoly, field: PrimeField, points: usize) -> Option<Self> {
        let rows: Vec<Residues> = equation.coefficients().iter().map(|row| field.image(row)).collect();
        let width = equation.degree();
        let line = |index: usize| {
            let x = field.element(scramble((field.prime(), index)));
            let fibre: Residues = rows.iter().map(|row| field.evaluate(row, x)).collect();
            (fibre[width] != 0).then(|| (x, QuotientRing::new(field, fibre)))
        };
        Some(Self { field, lines: (0..=points / width).map(line).collect::<Option<_>>()?, width })
    }

    fn collect(&self, value: impl Fn(usize, u64, &QuotientRing) -> Residues) -> Residues {
        let mut values = Vec::with_capacity(self.lines.len() * self.width);
        for (index, (x, ring)) in self.lines.iter().enumerate() {
            values.extend(value(index * self.width, *x, ring));
            values.resize((index + 1) * self.width, 0);
        }
        values
    }

    /// Of a polynomial given by its coefficients of the powers of `y`.
    fn of_rows(&self, rows: &[Residues]) -> Residues {
        self.collect(|_, x, ring| ring.reduce(&rows.iter().map(|row| self.field.evaluate(row, x)).collect::<Vec<_>>()))
    }

    pub fn of(&self, form: &BiPoly) -> Residues {
        self.of_rows(&form.coefficients().iter().map(|row| self.field.image(row)).collect::<Vec<_>>())
    }

    pub fn of_coefficients(&self, coefficients: &[u64], degree: usize) -> Residues {
        let row = |j: usize| (0..=degree - j).map(|i| coefficients[place((i, j))]).collect();
        self.of_rows(&(0..=degree).map(row).collect::<Vec<_>>())
    }

    pub fn monomial(&self, (i, j): (usize, usize)) -> Residues {
        let mut rows = vec![Vec::new(); j + 1];
        rows[j] = std::iter::repeat_n(0, i).chain([self.field.one()]).collect();
        self.of_rows(&rows)
    }

    pub fn product(&self, a: &[u64], b: &[u64]) -> Residues {
        self.collect(|start, _, ring| ring.mul(&a[start..][..self.width], &b[start..][..self.width]))
    }

    /// The products of powers of the `bases`, one for each list of exponents.
    pub fn products<const N: usize>(
        &self,
        bases: &[Residues; N],
        exponents: &[[usize; N]],
        budget: &Budget,
    ) -> Result<Vec<Residues>> {
        let mut powers = [(); N].map(|()| vec![self.monomial((0, 0))]);
        let product = |exponents: &[usize; N]| {
            for ((powers, base), &exponent) in powers.iter_mut().zip(bases).zip(exponents) {
                while powers.len() <= exponent {
                    budget.check()?;
                    powers.push(self.product(&powers[powers.len() - 1], base));
                }
            }
            let factors = powers.iter().zip(exponents).filter(|(_, exponent)| **exponent > 0);
            let product =
                factors.map(|(powers, &exponent)| powers[exponent].clone()).reduce(|a, b| self.product(&a, &b));
            Ok(product.unwrap_or_else(|| powers[0][0].clone()))
        };
        exponents.iter().map(product).collect()
    }
}

/// `Σ weight · vector`.
pub(super) fn combination(field: PrimeField, weights: &[u64], vectors: &[Residues]) -> Residues {
    transposed(vectors).iter().map(|entries| field.inner_product(entries, weights)).collect()
}

pub(super) fn transposed(vectors: &[Residues]) -> Vec<Residues> {
    (0..vectors.first().map_or(0, Vec::len)).map(|index| vectors.iter().map(|vector| vector[index]).collect()).collect()
}

/// A matrix modulo a prime, with its pivots.
pub(super) struct System {
    field: PrimeField,
    rows: Vec<Residues>,
    echelon: Echelon,
}

impl System {
    pub fn new(field: PrimeField, rows: Vec<Residues>, budget: &Budget) -> Result<Self> {
        Ok(Self { field, echelon: Echelon::new(field, &rows, budget)?, rows })
    }

    /// The columns that are independent of those before them.
    pub fn pivots(&self) -> &[usize] {
        &self.echelon.columns
    }

    fn weights(&self, column: usize) -> Residues {
        self.echelon.solve(self.echelon.rows.iter().map(|&row| self.rows[row][column]))
    }

    /// The kernel vector of each column from `first` on that is no pivot.
    pub fn kernel(&self, first: usize, budget: &Budget) -> Result<Vec<Residues>> {
        let length = self.rows.first().map_or(0, Vec::len);
        let vector = |column: usize| {
            let mut vector = vec![0; length];
            vector[column] = self.field.one();
            let weights = self.pivots().iter().zip(self.weights(column));
            weights.for_each(|(&pivot, weight)| vector[pivot] = self.field.neg(weight));
            budget.check().map(|()| vector)
        };
        (first..length).filter(|column| self.pivots().binary_search(column).is_err()).map(vector).collect()
    }

    /// The reduced echelon form, if the rank is as given. An unlucky prime can only move a pivot to the right.
    pub fn row_space(&self, rank: usize) -> Option<Image> {
        (self.pivots().len() == rank).then(|| {
            let columns: Vec<Residues> = (0..self.rows[0].len()).map(|column| self.weights(column)).collect();
            Image { defect: self.pivots().iter().sum(), residues: transposed(&columns).concat() }
        })
    }

    /// The kernel, if it is one vector.
    pub fn relation(&self, budget: &Budget) -> Result<Option<Image>> {
        let kernel = <[Residues; 1]>::try_from(self.kernel(0, budget)?).ok();
        Ok(kernel.map(|[residues]| Image { defect: self.pivots().iter().sum(), residues }))
    }
}

/// An integer multiple of the rational vector with these images on [`Fibres`] of more than `points` points.
///
/// A candidate must also fit a prime that is drawn from the equation and had no part in it.
pub(super) fn reconstruct(
    equation: &BiPoly,
    points: usize,
    image: impl Fn(&Fibres) -> Result<Option<Image>>,
    budget: &Budget,
) -> Result<Vec<Int>> {
    let image = |field| Fibres::new(equation, field, points).map_or(Ok(None), |fibres| image(&fibres));
    let mut witnesses = small_primes((1 << (PRIME_BITS - 1)) + (scramble(equation) >> 6));
    let confirm = |numerators: Vec<Int>, denominator: Int| {
        let Some(field) = witnesses.next() else { return Ok(None) };
        let scale = field.residue(&denominator);
        let fits = |image: Image| {
            numerators
                .iter()
                .zip(image.residues)
                .all(|(value, residue)| field.residue(value) == field.mul(residue, scale))
        };
        Ok(image(field)?.is_some_and(fits).then_some(numerators))
    };
    let mut primes = 0;
    let counted = |field| {
        primes += 1;
        budget.check_bits(primes * PRIME_BITS / 2).and_then(|()| image(field))
    };
    reconstruct_from_images(counted, confirm, budget)
}
