//! Places of odd degree on the curve. One is enough for a parametrization over the rationals, without factoring.

use crate::branch::{Chart, Germ, PointClass};
use crate::budget::Budget;
use crate::error::Result;
use crate::implicit::singular::SingularLocus;
use crate::poly::{BiPoly, FieldElement, FieldPoly, IntPoly, Poly, Ring};

/// A point of the conic, and the degree of its field.
pub(super) type Place = ([FieldElement; 3], usize);

/// Searches over the `known` points, the line at infinity, the axes and the singular points, and maps what it
/// finds by the `net`. A curve of odd degree has such a place at infinity.
pub(super) fn odd_place(
    locus: &SingularLocus,
    net: &[BiPoly; 3],
    known: &[PointClass],
    budget: &Budget,
) -> Result<Option<Place>> {
    let (equation, mut classes) = (locus.equation, known.to_vec());
    classes.push(PointClass::vertical());
    let (zero, one, free) = (IntPoly::ZERO, IntPoly::one(), IntPoly::variable());
    for (section, coordinates) in [
        (equation.at_infinity(), [&one, &free, &zero]),
        (equation.clone(), [&free, &zero, &one]),
        (equation.transposed(), [&zero, &free, &one]),
    ] {
        for (polynomial, _) in section.coefficient(0).irreducible_factors(budget)? {
            classes.push(PointClass { polynomial, coordinates: coordinates.map(Clone::clone) });
        }
    }
    classes.extend(locus.classes.iter().map(|class| PointClass::clone(&class.points)));
    classes.retain(|class| class.polynomial.degree() % 2 == 1);
    classes.sort_by_key(|class| class.polynomial.degree());
    let degree = net.iter().map(BiPoly::total_degree).max().unwrap_or(0);
    for class in classes {
        let (germ, chart) = class.germ(equation, budget)?;
        let local = |form: &BiPoly| {
            let missing = if matches!(chart, Chart::Finite(_)) { 0 } else { degree - form.total_degree() };
            Ok(chart.germ(form, &germ.field, budget)?.equation.shifted_up(missing))
        };
        if germ.multiplicity() > 0
            && let Some(place) = follow(germ.clone(), net.iter().map(local).collect::<Result<_>>()?, budget)?
        {
            return Ok(Some(place));
        }
    }
    Ok(None)
}

/// Blows up along the tangents of odd degree until the forms have a value. Dividing all by the same power of the
/// exceptional line keeps their ratios, and lowers their order along each branch.
fn follow(germ: Germ, forms: Vec<Poly<FieldPoly>>, budget: &Budget) -> Result<Option<Place>> {
    let mut waiting = vec![(germ, forms)];
    while let Some((germ, forms)) = waiting.pop() {
        let multiplicity = |form: &Poly<_>| Germ { field: germ.field.clone(), equation: form.clone() }.multiplicity();
        let order = forms.iter().map(multiplicity).min().unwrap_or(0);
        if order == 0 {
            // The map separates places, so just one lies here, and the point generates its field.
            let point = std::array::from_fn(|axis| forms[axis].coefficient(0).coefficient(0));
            return Ok(Some((point, germ.field.degree())));
        }
        for direction in germ.directions(budget)?.iter().filter(|direction| direction.conjugates() % 2 == 1) {
            let slope = germ.slope(direction, budget)?;
            let moved = forms.iter().map(|form| Germ::transform(form, slope.as_ref(), order, budget));
            waiting.push((germ.blown_up(slope.as_ref(), budget)?, moved.collect::<Result<_>>()?));
        }
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::implicit::ImplicitCurve;
    use crate::implicit::parametrize::{Model, Quotients, verify};

    #[test]
    fn each_kind_of_place_gives_a_parametrization() {
        let budget = Budget::default();
        for (text, expected) in [
            ("(x^2 + y^2)^2 = x^2 - y^2", Some(1)),
            ("(x^2 + y^2)^2 = x^3 - 2y^3", Some(1)),
            ("((x - 1)^2 + (y - 1)^2)^2 = 3(x - 1)^3 - 5(y - 1)^3", Some(3)),
            ("(x - 1)^5 + 3(y - 2)^5 = ((x - 1)^2 + 7(y - 2)^2)^2", Some(5)),
            ("(y - 1)^2 = 3(x - 1)^5 + 7(x - 1)^4", Some(1)),
            ("x^2 + y^2 = 3x^2*y^2", None),
        ] {
            let equation = text.parse::<ImplicitCurve>().unwrap().reduced(&budget).unwrap().equation;
            let locus = SingularLocus::of(&equation, &budget).unwrap();
            let model = Model::of(&locus, &budget).unwrap();
            let place = odd_place(&locus, &model.net, &[], &budget).unwrap();
            assert_eq!(place.as_ref().map(|place| place.1), expected, "{text}");
            if let Some((point, degree)) = place {
                let curve = Quotients::new(&model.through(&point, degree, &budget).unwrap(), &budget).unwrap();
                verify(&equation, &curve.0, &budget).unwrap();
            }
        }
    }
}
