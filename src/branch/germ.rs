//! A plane curve near the origin, over a number field, and its blow-ups.

use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::poly::{BiPoly, Extension, FieldElement, FieldPoly, NumberField, Poly, Ring};

/// The curve `equation(u, v) = 0` at the origin, without repeated factors. `v` is the outer variable.
#[derive(Clone, Debug)]
pub(crate) struct Germ {
    pub field: NumberField,
    pub equation: Poly<FieldPoly>,
}

/// Conjugate tangent lines of a germ.
#[derive(Clone, Debug)]
pub(crate) struct Direction {
    /// The irreducible polynomial of the slopes `v/u`; `None` for the line `u = 0`.
    pub slopes: Option<FieldPoly>,
    /// How often each line divides the tangent cone.
    pub multiplicity: usize,
}

impl Direction {
    pub fn conjugates(&self) -> usize {
        self.slopes.as_ref().map_or(1, Poly::degree)
    }
}

impl Germ {
    /// The curve `equation(x, y) = 0` at a point, in the coordinates `u = x - x0`, `v = y - y0`.
    pub fn at(equation: &BiPoly, field: &NumberField, [x, y]: &[FieldElement; 2], budget: &Budget) -> Result<Self> {
        let row = |row: &Poly<_>| row.map(|c| FieldElement::from_integer(Clone::clone(c))).translated(x, budget);
        let rows: Poly<FieldPoly> = equation.coefficients().iter().map(row).collect::<Result<_>>()?;
        Ok(Self { field: field.clone(), equation: translated_outer(&rows, y, budget)? })
    }

    /// 0 if the curve misses the origin.
    pub fn multiplicity(&self) -> usize {
        let orders =
            self.equation.coefficients().iter().enumerate().filter_map(|(power, row)| Some(power + row.order()?));
        orders.min().unwrap_or(0)
    }

    /// At a simple point: the intersection multiplicity with the tangent. `None` at any other point, and if
    /// the tangent is a component.
    pub fn contact(&self) -> Option<usize> {
        if self.multiplicity() != 1 {
            return None;
        }
        let (du, dv) =
            (self.equation.coefficient(1).coefficient(0), self.equation.coefficient(0).coefficient(1).negated());
        let forms = self.equation.at_infinity();
        let top = self.equation.total_degree();
        (2..=top).find(|&degree| !forms.coefficient(top - degree).evaluate_form(degree, &dv, &du).is_zero())
    }

    /// The factors of the tangent cone over the field.
    pub fn directions(&self, budget: &Budget) -> Result<Vec<Direction>> {
        let multiplicity = self.multiplicity();
        let rows = self.equation.coefficients().iter().take(multiplicity + 1).enumerate();
        let cone: FieldPoly = rows.map(|(power, row)| row.coefficient(multiplicity - power)).collect();
        let vertical = Direction { slopes: None, multiplicity: multiplicity - cone.degree() };
        let factors = if cone.is_constant() { Vec::new() } else { self.field.factor(&cone, budget)? };
        let sloped = factors.into_iter().map(|(slopes, multiplicity)| Direction { slopes: Some(slopes), multiplicity });
        Ok(sloped.chain([vertical]).filter(|direction| direction.multiplicity > 0).collect())
    }

    /// The field in which one line of a direction is defined, with its slope. `None` for `u = 0`.
    pub fn slope(&self, direction: &Direction, budget: &Budget) -> Result<Option<Extension>> {
        direction.slopes.as_ref().map(|slopes| self.field.adjoin(slopes, budget)).transpose()
    }

    /// The strict transform at the point of a tangent line: `f(u, u·(slope + v)) / u^m`, and for the
    /// line `u = 0`, `f(u·v, u) / u^m`. Either way `u = 0` is the exceptional line.
    pub fn blown_up(&self, slope: Option<&Extension>, budget: &Budget) -> Result<Self> {
        let multiplicity = self.multiplicity();
        if multiplicity == 0 {
            return Err(Error::internal("a point off the curve was blown up"));
        }
        let field = slope.map_or(&self.field, |extension| &extension.field).clone();
        Ok(Self { field, equation: Self::transform(&self.equation, slope, multiplicity, budget)? })
    }

    /// Any polynomial in the coordinates of [`blown_up`](Self::blown_up), divided by `u^order`. Its terms of a
    /// lower total degree are dropped.
    pub fn transform(
        form: &Poly<FieldPoly>,
        slope: Option<&Extension>,
        order: usize,
        budget: &Budget,
    ) -> Result<Poly<FieldPoly>> {
        budget.check()?;
        let divided = |form: &Poly<FieldPoly>| -> Poly<FieldPoly> {
            form.coefficients()
                .iter()
                .enumerate()
                .map(|(power, row)| row.shifted_up(power).shifted_down(order))
                .collect()
        };
        let Some(extension) = slope else { return Ok(divided(&form.transposed())) };
        let lifted = divided(form).map(|row| row.map(|coefficient| extension.lift(coefficient)));
        translated_outer(&lifted, &extension.root, budget)
    }
}

fn translated_outer(equation: &Poly<FieldPoly>, offset: &FieldElement, budget: &Budget) -> Result<Poly<FieldPoly>> {
    let column = |column: &FieldPoly| budget.check().and_then(|()| column.translated(offset, budget));
    Ok(equation.transposed().coefficients().iter().map(column).collect::<Result<Poly<_>>>()?.transposed())
}
