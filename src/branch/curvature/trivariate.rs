//! Changes of coordinates in polynomials of `x`, `y` and `z`, the outermost.

use crate::budget::Budget;
use crate::error::Result;
use crate::number::{Int, Rat, RatExt};
use crate::poly::{BiPoly, Gcd, IntPoly, Ring, TriPoly};

/// Makes the innermost variable the outermost. Three turns restore the order.
fn turned(polynomial: &TriPoly) -> TriPoly {
    polynomial.map(BiPoly::transposed).transposed()
}

/// A polynomial in the offsets from a point, and the positive integer by which it was multiplied.
pub(crate) fn centred(polynomial: &TriPoly, point: &[Rat; 3], budget: &Budget) -> Result<(TriPoly, Int)> {
    let (mut moved, mut scale) = (polynomial.clone(), Int::ONE);
    for value in point {
        moved = turned(&moved);
        let (degree, denominator) = (moved.degree(), value.denom());
        let weighted = |layers: &TriPoly, exponent: &dyn Fn(usize) -> usize| -> Result<TriPoly> {
            let layer = |(power, layer): (usize, &BiPoly)| {
                budget.check().map(|()| layer * BiPoly::from_integer(denominator.pow(exponent(power))))
            };
            layers.coefficients().iter().enumerate().map(layer).collect()
        };
        let offset = BiPoly::from_integer(value.numerator().clone());
        budget.check_bits(degree.saturating_mul(offset.coefficient_bits().max(denominator.coefficient_bits())))?;
        moved = weighted(&weighted(&moved, &|power| degree - power)?.translated(&offset, budget)?, &|power| power)?;
        scale *= denominator.pow(degree);
    }
    Ok((moved, scale))
}

pub(super) fn coefficient(polynomial: &TriPoly, [i, j, k]: [usize; 3]) -> Int {
    let row = polynomial.coefficients().get(k).and_then(|layer| layer.coefficients().get(j));
    row.map_or(Int::ZERO, |row| row.coefficient(i))
}

/// The total degree of each non-zero term.
pub(super) fn term_degrees(polynomial: &TriPoly) -> impl Iterator<Item = usize> {
    polynomial.coefficients().iter().enumerate().flat_map(|(k, layer)| {
        layer.coefficients().iter().enumerate().flat_map(move |(j, row)| {
            row.coefficients().iter().enumerate().filter(|(_, term)| !term.is_zero()).map(move |(i, _)| i + j + k)
        })
    })
}

/// The terms of one total degree at `x = 1`, with `z` outer and `y` inner.
pub(super) fn form(polynomial: &TriPoly, degree: usize) -> BiPoly {
    let row = |k: usize| (0..=degree - k).map(|j| coefficient(polynomial, [degree - j - k, j, k])).collect();
    (0..=degree).map(row).collect()
}

/// The primitive product of the distinct factors of a non-zero polynomial.
pub(super) fn reduced(polynomial: &TriPoly, budget: &Budget) -> Result<TriPoly> {
    let without_z = polynomial.content(budget)?;
    let in_x = without_z.content(budget)?.squarefree_part(budget)?;
    Ok(polynomial.squarefree_part(budget)?.scale(&without_z.squarefree_part(budget)?.scale(&in_x)))
}

/// The coordinates `X`, `Y`, `z` with `x = X + a·z` and `y = Y + b·z`. It keeps volumes and orientation.
#[derive(Clone, Copy)]
pub(super) struct Shear(pub [usize; 2]);

impl Shear {
    /// The identity, and then a quadrant of the integer grid, on which no non-zero polynomial vanishes.
    pub fn all() -> impl Iterator<Item = Self> {
        [Self([0, 0])].into_iter().chain((0..).flat_map(|sum| (0..=sum).map(move |b| Self([1 + sum - b, 2 + b]))))
    }

    pub fn apply(self, polynomial: &TriPoly, budget: &Budget) -> Result<TriPoly> {
        let [a, b] = self.0.map(Int::from);
        let in_x = turned(polynomial).translated(&BiPoly::monomial(IntPoly::constant(a), 1), budget)?;
        Ok(turned(&turned(&in_x).translated(&BiPoly::constant(IntPoly::monomial(b, 1)), budget)?))
    }

    /// A vector of the new coordinates in the old ones.
    pub fn restore<R: Ring>(self, mut vector: [R; 3]) -> [R; 3] {
        for (axis, factor) in self.0.into_iter().enumerate() {
            vector[axis].add_in(&vector[2].times(&R::from_integer(factor.into())));
        }
        vector
    }
}
