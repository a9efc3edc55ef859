//! Arithmetic in a number field.

use std::ops::{Add, Mul, Neg, Sub};

use super::{FieldPoly, NumberField};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::number::{Int, Rat, RatExt, forward_binary_operator};
use crate::poly::modular::{Echelon, Image, PrimeField, reconstruct_from_images};
use crate::poly::{Gcd, IntPoly, Ring};

/// `numerator(a) / denominator` for the generator `a` of a [`NumberField`].
///
/// A rational belongs to every field. Other operands of one operation must belong to the same field.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct FieldElement {
    /// Of lower degree than the field.
    numerator: IntPoly,
    /// Positive, and coprime to the numerator's content.
    denominator: Int,
    /// `None` exactly for a rational.
    field: Option<NumberField>,
}

impl FieldElement {
    /// For a numerator of lower degree than the field and a positive denominator.
    pub(super) fn new(field: Option<&NumberField>, numerator: IntPoly, denominator: Int) -> Self {
        // The default budget never runs out.
        Self::in_lowest_terms(field, numerator, denominator, &Budget::default()).unwrap_or_else(|_| Self::zero())
    }

    pub(super) fn in_lowest_terms(
        field: Option<&NumberField>,
        mut numerator: IntPoly,
        mut denominator: Int,
        budget: &Budget,
    ) -> Result<Self> {
        if !denominator.is_one() {
            let common = Int::gcd_of([&denominator].into_iter().chain(numerator.coefficients()), budget)?;
            if !common.is_one() {
                (numerator, denominator) = (numerator.map(|c| c / &common), denominator / &common);
            }
        }
        Ok(Self { field: field.filter(|_| !numerator.is_constant()).cloned(), numerator, denominator })
    }

    /// A polynomial in the generator, of lower degree than the field.
    pub fn numerator(&self) -> &IntPoly {
        &self.numerator
    }

    /// Positive, and as small as possible.
    pub fn denominator(&self) -> &Int {
        &self.denominator
    }

    pub fn rational(&self) -> Option<Rat> {
        self.field.is_none().then(|| Rat::ratio(self.numerator.coefficient(0), self.denominator.clone()))
    }

    /// `None` for a rational.
    pub(super) fn field(&self) -> Option<&NumberField> {
        self.field.as_ref()
    }

    /// An internal error for zero.
    pub fn inverse(&self, budget: &Budget) -> Result<Self> {
        Self::one().quotient(self, budget)
    }

    /// `self / divisor`, in time that follows the size of the result and not that of the divisor's inverse. An
    /// internal error for a zero divisor.
    pub fn quotient(&self, divisor: &Self, budget: &Budget) -> Result<Self> {
        if divisor.is_zero() {
            return Err(Error::internal("a division by zero in a number field"));
        }
        let Some(field) = self.common_field(divisor).filter(|_| divisor.field.is_some()) else {
            return Ok(self * Self::from(Rat::ratio(divisor.denominator.clone(), divisor.numerator.coefficient(0))));
        };
        let image = |prime| {
            let (Some(ring), Some(a), Some(b)) = (field.modulo(prime), self.image(prime), divisor.image(prime)) else {
                return Ok(None);
            };
            Ok(ring.inverse(&b, budget)?.map(|inverse| {
                let mut residues = ring.mul(&a, &inverse);
                residues.resize(field.degree(), 0);
                Image { defect: 0, residues }
            }))
        };
        let verify = |numerators, denominator: Int| {
            let numerator = IntPoly::new(numerators);
            let product = (&numerator * &divisor.numerator).scale(&self.denominator);
            let error = product - self.numerator.scale(&(&denominator * &divisor.denominator));
            // The modulus need not be primitive, and Gauss's lemma needs that.
            let holds = error.divide_within(&field.modulus().primitive(budget)?, budget)?.is_some();
            holds.then(|| Self::in_lowest_terms(Some(field), numerator, denominator, budget)).transpose()
        };
        reconstruct_from_images(image, verify, budget)
    }

    /// Primitive and irreducible, with a positive leading coefficient.
    ///
    /// Powers that are independent modulo a prime are independent, so a relation of the degree seen there is minimal.
    pub fn minimal_polynomial(&self, budget: &Budget) -> Result<IntPoly> {
        let Some(field) = &self.field else {
            return Ok(IntPoly::new(vec![-self.numerator.coefficient(0), self.denominator.clone()]));
        };
        if let [constant, slope] = self.numerator.coefficients() {
            let generator = IntPoly::new(vec![-constant, self.denominator.clone()]);
            let modulus = field.modulus().lifted();
            return modulus
                .evaluate_form(field.degree(), &generator, &IntPoly::constant(slope.clone()))
                .primitive(budget);
        }
        let image = |prime| {
            let (Some(ring), Some(base)) = (field.modulo(prime), self.image(prime)) else { return Ok(None) };
            let powers = ring.power_matrix(&base, field.degree() + 1, budget)?;
            let echelon = Echelon::new(prime, &powers, budget)?;
            let degree = echelon.columns.len();
            let residues = echelon.solve(echelon.rows.iter().map(|&row| prime.neg(powers[row][degree])));
            Ok(Some(Image { defect: field.degree() - degree, residues }))
        };
        let verify = |lower: Vec<Int>, leading| {
            let candidate: IntPoly = lower.into_iter().chain([leading]).collect();
            let is_root = self.value_of(&candidate, budget)?.is_zero();
            is_root.then(|| candidate.primitive(budget)).transpose()
        };
        reconstruct_from_images(image, verify, budget)
    }

    /// The value of an integer polynomial at this element.
    pub fn value_of(&self, polynomial: &IntPoly, budget: &Budget) -> Result<Self> {
        polynomial.coefficients().iter().rev().try_fold(Self::zero(), |value, coefficient| {
            Ok(value.times_within(self, budget)? + Self::from_integer(coefficient.clone()))
        })
    }

    /// The product, where it can run long.
    pub fn times_within(&self, other: &Self, budget: &Budget) -> Result<Self> {
        budget.check()?;
        let Some(field) = self.common_field(other) else { return Ok(self * other) };
        let product = &self.numerator * &other.numerator;
        let denominator = &self.denominator * &other.denominator * field.reduction_scale(&product);
        Self::in_lowest_terms(
            Some(field),
            product.pseudo_remainder_within(field.modulus(), budget)?,
            denominator,
            budget,
        )
    }

    /// `None` if the prime divides the denominator.
    pub(super) fn image(&self, prime: PrimeField) -> Option<Vec<u64>> {
        let mut image = prime.image(&self.numerator);
        if !self.denominator.is_one() {
            let denominator = Some(prime.residue(&self.denominator)).filter(|&residue| residue != 0)?;
            prime.scale(&mut image, prime.inv(denominator));
        }
        Some(image)
    }

    fn common_field<'a>(&'a self, other: &'a Self) -> Option<&'a NumberField> {
        debug_assert!(self.field.is_none() || other.field.is_none() || self.field == other.field);
        self.field().or(other.field())
    }

    fn from_unreduced(field: Option<&NumberField>, numerator: IntPoly, denominator: Int) -> Self {
        match field {
            Some(field) => field.fraction(numerator, denominator),
            None => Self::new(None, numerator, denominator),
        }
    }

    fn combine(&mut self, other: &Self, operation: fn(&mut IntPoly, &IntPoly)) {
        if other.is_zero() {
            return;
        }
        let mut numerator = std::mem::replace(&mut self.numerator, IntPoly::ZERO);
        let mut denominator = std::mem::take(&mut self.denominator);
        if denominator == other.denominator {
            operation(&mut numerator, &other.numerator);
        } else {
            let ratio = Rat::ratio(denominator.clone(), other.denominator.clone());
            numerator = numerator.scale(ratio.denom());
            denominator *= ratio.denom();
            operation(&mut numerator, &other.numerator.scale(ratio.numerator()));
        }
        *self = Self::new(self.common_field(other), numerator, denominator);
    }
}

impl From<Rat> for FieldElement {
    fn from(value: Rat) -> Self {
        let (numerator, denominator) = value.into_parts();
        Self { numerator: IntPoly::from_integer(numerator), denominator: denominator.into(), field: None }
    }
}

impl Ring for FieldElement {
    fn from_integer(value: Int) -> Self {
        Self { numerator: IntPoly::from_integer(value), denominator: Int::ONE, field: None }
    }

    fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    fn add_in(&mut self, other: &Self) {
        self.combine(other, IntPoly::add_in);
    }

    fn subtract_in(&mut self, other: &Self) {
        self.combine(other, IntPoly::subtract_in);
    }

    fn negated(&self) -> Self {
        Self { numerator: -&self.numerator, denominator: self.denominator.clone(), field: self.field.clone() }
    }

    fn times(&self, other: &Self) -> Self {
        let (numerator, denominator) = (&self.numerator * &other.numerator, &self.denominator * &other.denominator);
        Self::from_unreduced(self.common_field(other), numerator, denominator)
    }

    /// Has no deadline. Unless the divisor is rational, prefer [`FieldElement::quotient`], and divide polynomials
    /// by monic ones.
    fn divide(&self, divisor: &Self) -> Option<Self> {
        self.quotient(divisor, &Budget::default()).ok()
    }

    /// Reduces each coefficient of the product once.
    fn convolve(left: &[Self], right: &[Self]) -> Vec<Self> {
        let field = left.iter().chain(right).find_map(Self::field);
        let [(a, a_scale), (b, b_scale)] = [left, right].map(FieldPoly::clear_denominators);
        let denominator = a_scale * b_scale;
        let rows = (a * b).into_coefficients().into_iter();
        rows.map(|row| Self::from_unreduced(field, row, denominator.clone())).collect()
    }
}

impl Add for &FieldElement {
    type Output = FieldElement;
    fn add(self, other: Self) -> FieldElement {
        let mut sum = self.clone();
        sum.add_in(other);
        sum
    }
}

impl Sub for &FieldElement {
    type Output = FieldElement;
    fn sub(self, other: Self) -> FieldElement {
        let mut difference = self.clone();
        difference.subtract_in(other);
        difference
    }
}

impl Mul for &FieldElement {
    type Output = FieldElement;
    fn mul(self, other: Self) -> FieldElement {
        self.times(other)
    }
}

impl Neg for &FieldElement {
    type Output = FieldElement;
    fn neg(self) -> FieldElement {
        self.negated()
    }
}

forward_binary_operator!(FieldElement, Add::add, Sub::sub, Mul::mul);
