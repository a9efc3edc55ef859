//! Operations on the two outermost variables of a nested polynomial.

use super::{Poly, Ring};

impl<R: Ring> Poly<Poly<R>> {
    /// `outer(y) · inner(x)`, for the outer variable `y` and the inner `x`.
    pub fn separable(outer: &Poly<R>, inner: &Poly<R>) -> Self {
        outer.map(|coefficient| inner.scale(coefficient))
    }

    pub fn inner_degree(&self) -> usize {
        self.coefficients().iter().map(Poly::degree).max().unwrap_or(0)
    }

    /// 0 for the zero polynomial too.
    pub fn total_degree(&self) -> usize {
        let rows = self.coefficients().iter().enumerate().filter(|(_, row)| !row.is_zero());
        rows.map(|(power, row)| power + row.degree()).max().unwrap_or(0)
    }

    /// Exchanges the outer and the inner variable.
    pub fn transposed(&self) -> Self {
        (0..=self.inner_degree()).map(|index| self.map(|row| row.coefficient(index))).collect()
    }
}
