//! Factors of square-free polynomials over a prime field, and the degrees that they allow.

use crate::budget::Budget;
use crate::error::Result;
use crate::poly::modular::{PrimeField, QuotientRing, trim};

/// Above this degree the Frobenius matrix takes too much memory to beat repeated squaring.
const MATRIX_DEGREE: usize = 1500;

/// The map `a ↦ a^p` of a quotient ring.
struct Frobenius {
    ring: QuotientRing,
    matrix: Option<Vec<Vec<u64>>>,
}

impl Frobenius {
    fn new(field: PrimeField, modulus: &[u64], budget: &Budget) -> Result<Self> {
        let ring = QuotientRing::new(field, modulus.to_vec());
        let matrix = || ring.power_matrix(&ring.pow(&[0, field.one()], field.prime(), budget)?, ring.degree(), budget);
        let matrix = (ring.degree() <= MATRIX_DEGREE).then(matrix).transpose()?;
        Ok(Self { ring, matrix })
    }

    fn apply(&self, element: &[u64], budget: &Budget) -> Result<Vec<u64>> {
        let Some(matrix) = &self.matrix else { return self.ring.pow(element, self.ring.field.prime(), budget) };
        budget.check()?;
        let mut image = matrix.iter().map(|row| self.ring.field.inner_product(row, element)).collect();
        trim(&mut image);
        Ok(image)
    }
}

/// A distinct-degree factorization.
pub(super) struct Pattern {
    pub field: PrimeField,
    /// Degrees, ascending, each with the monic product of the irreducible factors of that degree.
    parts: Vec<(usize, Vec<u64>)>,
    /// False if factors above the limit are missing.
    pub is_complete: bool,
}

impl Pattern {
    /// Finds at least the factors of degree up to `limit` of a square-free polynomial that is not constant.
    pub fn new(field: PrimeField, polynomial: &[u64], limit: usize, budget: &Budget) -> Result<Self> {
        let frobenius = Frobenius::new(field, polynomial, budget)?;
        let (mut rest, variable) = (frobenius.ring.modulus().to_vec(), [0, field.one()]);
        let (mut power, mut searched, mut parts) = (variable.to_vec(), 0, Vec::new());
        while searched < limit.min((rest.len() - 1) / 2) {
            // `x^(p^d) - x` is the product of the irreducibles whose degree divides `d`. One gcd serves a block of `d`.
            let end = (searched + 1 + searched.min(rest.len() / 16)).min(limit).min((rest.len() - 1) / 2);
            let (mut block, mut product) = (Vec::new(), vec![field.one()]);
            for degree in searched + 1..=end {
                power = frobenius.apply(&power, budget)?;
                let difference = field.div_rem(&field.difference(power.clone(), &variable), &rest).1;
                product = field.div_rem(&field.product(&product, &difference), &rest).1;
                block.push((degree, difference));
            }
            searched = end;
            let mut found = field.gcd(rest.clone(), product, budget)?;
            rest = field.div_rem(&rest, &found).0;
            for (degree, difference) in block {
                if found.len() == 1 {
                    break;
                }
                let part = field.gcd(found.clone(), field.div_rem(&difference, &found).1, budget)?;
                if part.len() > 1 {
                    found = field.div_rem(&found, &part).0;
                    parts.push((degree, part));
                }
            }
        }
        let is_complete = searched >= (rest.len() - 1) / 2;
        if is_complete && rest.len() > 1 {
            parts.push((rest.len() - 1, rest));
        }
        Ok(Self { field, parts, is_complete })
    }

    /// The degree of each irreducible factor found, ascending.
    pub fn degrees(&self) -> impl Iterator<Item = usize> {
        self.parts.iter().flat_map(|(degree, part)| std::iter::repeat_n(*degree, (part.len() - 1) / degree))
    }

    /// The monic irreducible factors found, by ascending degree.
    pub fn factors(&self, budget: &Budget) -> Result<Vec<Vec<u64>>> {
        let mut factors = Vec::new();
        for (degree, part) in &self.parts {
            factors.extend(split_equal_degrees(self.field, part, *degree, budget)?);
        }
        Ok(factors)
    }
}

/// Cantor and Zassenhaus: the trace of a random element is a random constant modulo each factor, and its quadratic
/// character tells the factors apart.
fn split_equal_degrees(field: PrimeField, product: &[u64], degree: usize, budget: &Budget) -> Result<Vec<Vec<u64>>> {
    let mut pieces = vec![product.to_vec()];
    let count = (product.len() - 1) / degree;
    let frobenius = (count > 1 && degree > 1).then(|| Frobenius::new(field, product, budget)).transpose()?;
    let mut state = field.prime();
    let mut draw = || {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        field.element(state >> 24)
    };
    while pieces.len() < count {
        let mut element: Vec<u64> = (1..product.len()).map(|_| draw()).collect();
        trim(&mut element);
        let (negated, mut trace) = (field.difference(Vec::new(), &element), element);
        if let Some(frobenius) = &frobenius {
            for _ in 1..degree {
                trace = field.difference(frobenius.apply(&trace, budget)?, &negated);
            }
        }
        for index in 0..pieces.len() {
            if pieces[index].len() == degree + 1 {
                continue;
            }
            let ring = QuotientRing::new(field, pieces[index].clone());
            let character = ring.pow(&ring.reduce(&trace), field.prime() / 2, budget)?;
            let divisor = field.gcd(pieces[index].clone(), field.difference(character, &[field.one()]), budget)?;
            if divisor.len() > 1 && divisor.len() < pieces[index].len() {
                pieces[index] = field.div_rem(&pieces[index], &divisor).0;
                pieces.push(divisor);
            }
        }
    }
    Ok(pieces)
}

/// The degrees that a proper divisor can still have: in every image, it is a product of irreducible factors.
pub(super) struct DivisorDegrees {
    whole: usize,
    /// Up to half the whole degree; the cofactor speaks for the rest.
    possible: Vec<bool>,
}

impl DivisorDegrees {
    pub fn new(whole: usize) -> Self {
        Self { whole, possible: (0..=whole / 2).map(|degree| degree > 0).collect() }
    }

    pub fn allows(&self, degree: usize) -> bool {
        self.possible[degree.min(self.whole - degree)]
    }

    /// The largest possible degree up to half the whole; `None` proves irreducibility.
    pub fn limit(&self) -> Option<usize> {
        self.possible.iter().rposition(|&possible| possible)
    }

    /// Takes in a pattern that reaches the [`limit`](Self::limit), and says whether it ruled a degree out.
    pub fn restrict(&mut self, pattern: &Pattern) -> bool {
        let mut sums = vec![false; self.possible.len()];
        sums[0] = true;
        for degree in pattern.degrees() {
            (degree..sums.len()).rev().for_each(|sum| sums[sum] |= sums[sum - degree]);
        }
        let pairs = self.possible.iter_mut().zip(sums).filter(|(_, is_sum)| !is_sum);
        pairs.fold(false, |changed, (possible, _)| changed | std::mem::take(possible))
    }
}
