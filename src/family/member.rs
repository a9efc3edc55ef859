//! The member at a real algebraic value of the parameter, over that value's number field.

use super::candidates::{Factor, Loci};
use super::prepared::Prepared;
use super::{Event, Family};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::parametric::{Domain, RealCurve, decomposed, degree_of, proper_parameter};
use crate::poly::{NumberField, Ring};
use crate::roots::RealAlgebraic;

/// The largest product of a field's degree and the number of special parameters for which the singular points of a
/// member are found. Beyond it a candidate may stay unconfirmed.
const MOST_CONJUGATE_PARAMETERS: usize = 400;

pub(super) fn is_affordable(factor: &Factor, loci: &Loci) -> bool {
    let parameters: usize = loci.0.iter().map(|locus| locus.degree()).sum();
    factor.polynomial.degree() <= 2 || factor.polynomial.degree() * parameters <= MOST_CONJUGATE_PARAMETERS
}

pub(super) struct Member {
    /// In a proper parameter. `None` for a point, or for no curve at all.
    pub curve: Option<RealCurve<NumberField>>,
    /// Whether that parameter is `t`.
    pub is_proper: bool,
    /// How it degenerates.
    pub events: Vec<Event>,
}

impl Member {
    pub fn new((family, general): (&Family, &Prepared), value: &RealAlgebraic, budget: &Budget) -> Result<Self> {
        let no_curve = |event| Ok(Self { curve: None, is_proper: false, events: vec![event] });
        let domain = NumberField::new(value.polynomial().as_ref().clone());
        let [x, y, w] = family.parts.each_ref().map(|part| domain.read(part, budget));
        let parts = [x?, y?, w?];
        if parts[2].is_zero() {
            return no_curve(Event::Undefined);
        }
        let (mut parts, mut events) = (domain.cancelled(parts, budget)?, Vec::new());
        match degree_of(&parts) {
            0 => return no_curve(Event::Collapse),
            degree => events.extend((degree < degree_of(&family.parts)).then_some(Event::DegreeDrop)),
        }
        let substitution = proper_parameter(&domain, &parts, budget)?;
        if let Some(substitution) = &substitution {
            let usual = general.substitution.as_ref().map_or(1, |[top, _]| top.degree());
            events.extend((substitution[0].degree() > usual).then_some(Event::Retraced));
            let forms = decomposed(&domain, &parts, substitution, budget)?.try_into();
            parts = forms.map_err(|_| Error::internal("a curve lost a coordinate"))?;
        }
        let curve = RealCurve { domain, generator: value.clone(), parts };
        Ok(Self { curve: Some(curve), is_proper: substitution.is_none(), events })
    }
}
