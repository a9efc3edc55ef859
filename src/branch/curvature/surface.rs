//! The tangent cone of a surface, its planes, and the quadratic patches over them.

use super::LocalSurface;
use super::arc::Request;
use super::sheet::Patch;
use super::trivariate::{Shear, form, reduced, term_degrees};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::number::{Enclosure, Int, Point, Rat};
use crate::poly::text::{AXES, Polynomial};
use crate::poly::{BiPoly, FieldElement, FieldPoly, IntPoly, NumberField, Poly, Ring, TriPoly};
use crate::roots::{Algebraic, real_roots_of};

/// A surface at `point`, given in the offsets from it and through it.
pub(crate) fn local_surface(surface: &TriPoly, point: &[Rat; 3], request: &Request) -> Result<LocalSurface> {
    let budget = &request.budget;
    let order = |surface: &TriPoly| term_degrees(surface).min().unwrap_or(0);
    // No repeated factor passes through a regular point.
    let surface = if order(surface) == 1 { surface.clone() } else { reduced(surface, budget)? };
    let multiplicity = order(&surface);
    let cone = form(&surface, multiplicity).without_integer_content(budget)?;
    // The first term as it is printed, by descending powers of x and then of y, is made positive.
    let mut powers = (0..=multiplicity).flat_map(|degree| (0..=degree).map(move |k| (k, degree - k)));
    let first = powers.find_map(|(k, j)| Some(cone.coefficient(k).coefficient(j)).filter(|term| !term.is_zero()));
    let cone = homogenized(&if first < Some(Int::ZERO) { -&cone } else { cone }, multiplicity);

    // With the z-axis off the cone, each of its planes is a graph z = α·x + β·y.
    let is_off_cone = |Shear([a, b]): &Shear| {
        let value = |layer: &BiPoly| layer.evaluate(&IntPoly::from_integer((*b).into())).evaluate(&Int::from(*a));
        !cone.coefficients().iter().map(value).sum::<Int>().is_zero()
    };
    let shear = Shear::all().find(is_off_cone).ok_or_else(|| Error::internal("the shears ran out"))?;
    let sheared = shear.apply(&surface, budget)?;
    // The cone has terms of weight at most twice its degree, so no term of a higher degree is initial.
    let forms =
        Vec::from_iter((multiplicity..=2 * multiplicity).map(|degree| form(&sheared, degree).map(|row| row.into())));

    let mut sheets = Vec::new();
    let start = Graph { field: NumberField::rationals(), coefficients: Vec::new(), rest: forms[0].clone() };
    for plane in start.factors(1, budget)? {
        let rest = initial_form(&forms, &FieldPoly::new(plane.coefficients.clone()), budget)?;
        for graph in (Graph { rest, ..plane }).factors(2, budget)? {
            let patch = Patch::new(&graph.coefficients, shear, budget)?;
            for root in real_roots_of(graph.field.modulus(), budget)? {
                let multiplicity = graph.rest.order().unwrap_or(0);
                sheets.push(patch.sheet(multiplicity, request.embedded(&Algebraic::Real(root)))?);
            }
        }
    }
    let [x, y, z] = point.each_ref().map(|value| Enclosure::from_rational(value, request.accuracy));
    Ok(LocalSurface { point: Point::new(x, y, Some(z)), cone: Polynomial::from_nested(&cone, &AXES), sheets })
}

/// The inverse of [`form`].
fn homogenized(form: &BiPoly, degree: usize) -> TriPoly {
    let layer = |(k, row): (usize, &IntPoly)| {
        row.coefficients().iter().enumerate().map(|(j, term)| IntPoly::monomial(term.clone(), degree - j - k)).collect()
    };
    form.coefficients().iter().enumerate().map(layer).collect()
}

/// The terms of least weight at `x = 1`, where the height `w = z - plane` has the weight 2 and is outer.
/// `forms` are the surface's forms of consecutive degrees.
fn initial_form(forms: &[Poly<FieldPoly>], plane: &FieldPoly, budget: &Budget) -> Result<Poly<FieldPoly>> {
    let (mut over_plane, mut weight) = (Vec::new(), usize::MAX);
    for (excess, form) in forms.iter().enumerate() {
        if excess <= weight {
            let form = form.translated(plane, budget)?;
            weight = form.order().map_or(weight, |power| weight.min(excess + power));
            over_plane.push(form);
        }
    }
    Ok(over_plane.iter().enumerate().rev().map(|(excess, form)| form.coefficient(weight - excess)).collect())
}

/// The first coefficients of conjugate factors `w - p(y)` of a polynomial, over the field that they generate.
struct Graph {
    field: NumberField,
    /// They follow those of earlier searches.
    coefficients: Vec<FieldElement>,
    /// The polynomial in `y` and the outer `w'`, after `w = p₀ + … + pₖ·y^k + y^(k+1)·w'`.
    rest: Poly<FieldPoly>,
}

impl Graph {
    /// The factors with `p` of at most this degree whose fields have a real embedding, one coefficient at a time
    /// as Roth and Ruckenstein find them. The order of `rest` is then the factor's multiplicity.
    fn factors(self, degree: usize, budget: &Budget) -> Result<Vec<Self>> {
        let mut graphs = vec![self];
        for _ in 0..=degree {
            let longer = graphs.iter().map(|graph| graph.continued(budget)).collect::<Result<Vec<_>>>()?;
            graphs = longer.into_iter().flatten().collect();
        }
        graphs.retain(|graph| graph.rest.coefficient(0).is_zero());
        Ok(graphs)
    }

    fn continued(&self, budget: &Budget) -> Result<Vec<Self>> {
        let order = self.rest.coefficients().iter().filter_map(FieldPoly::order).min().unwrap_or(0);
        let mut longer = Vec::new();
        for (factor, _) in self.field.factor(&self.rest.map(|row| row.coefficient(order)), budget)? {
            let extension = self.field.adjoin(&factor, budget)?;
            if factor.degree() > 1 && real_roots_of(extension.field.modulus(), budget)?.is_empty() {
                continue;
            }
            let lift = |elements: &[FieldElement]| -> Result<Vec<_>> {
                elements.iter().map(|element| extension.lift_within(element, budget)).collect()
            };
            let row = |row: &FieldPoly| lift(row.shifted_down(order).coefficients()).map(FieldPoly::new);
            let lifted = self.rest.coefficients().iter().map(row).collect::<Result<Poly<_>>>()?;
            let moved = lifted.translated(&FieldPoly::constant(extension.root.clone()), budget)?;
            let rest = moved.coefficients().iter().enumerate().map(|(power, row)| row.shifted_up(power)).collect();
            let coefficients = [lift(&self.coefficients)?, vec![extension.root]].concat();
            longer.push(Self { field: extension.field, coefficients, rest });
        }
        Ok(longer)
    }
}
