//! Units and uncertainties, and which entities they apply to.

use std::f64::consts::PI;

use super::file::{Entity, File};
use super::remarks::{Fault, Faults, Read};

/// The units and the uncertainty of a representation.
#[derive(Clone, PartialEq)]
pub(super) struct Context {
    /// The name of the length unit, and its length in metres.
    pub unit: Option<(String, f64)>,
    /// The angle unit in radians.
    pub radians: f64,
    /// The stated uncertainty in the length unit, or 0.
    pub tolerance: f64,
}

impl Default for Context {
    fn default() -> Self {
        Self { unit: None, radians: 1.0, tolerance: 0.0 }
    }
}

/// The distinct contexts of a file.
pub(super) struct Contexts {
    all: Vec<Context>,
    /// The context of each instance. Empty if there is only one.
    owners: Vec<Option<u16>>,
}

impl Contexts {
    pub fn read(file: &File, faults: &mut Faults) -> Self {
        const ASSIGNED: &[&str] = &["GLOBAL_UNIT_ASSIGNED_CONTEXT", "GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT"];
        let (mut all, mut numbers) = (Vec::<Context>::new(), std::collections::HashMap::new());
        for entity in file.entities().filter(|entity| entity.kind(ASSIGNED).is_some()) {
            match context(entity) {
                Ok(context) => {
                    let number = all.iter().position(|other| *other == context).unwrap_or(all.len());
                    if number < 4096 {
                        all.extend((number == all.len()).then_some(context));
                        numbers.insert(entity.index, number as u16);
                    }
                }
                Err(Fault::Failed(error)) => faults.add(|| error),
                Err(Fault::Skipped(_)) => {}
            }
        }
        let mut owners = vec![None; if all.len() > 1 { file.instances.len() } else { 0 }];
        let is_representation =
            |entity: &Entity<'_>| entity.parts().any(|part| part.name().ends_with("REPRESENTATION"));
        for representation in file.entities().take(owners.len()).filter(is_representation) {
            let Some(&number) = representation.children().find_map(|child| numbers.get(&child.index)) else { continue };
            let mut pending = vec![representation];
            while let Some(entity) = pending.pop() {
                // Styles and mapped items point into representations that have their own context.
                let is_item =
                    |child: &Entity<'_>| !is_representation(child) && !child.type_name().contains("STYLED_ITEM");
                for child in entity.children().filter(|child| !child.is("CARTESIAN_POINT")) {
                    if owners[child.index].is_none() && is_item(&child) {
                        owners[child.index] = Some(number);
                        pending.push(child);
                    }
                }
            }
        }
        all.extend(all.is_empty().then(Context::default));
        Self { all, owners }
    }

    pub fn first(&self) -> &Context {
        &self.all[0]
    }

    pub fn of(&self, entity: Entity<'_>) -> &Context {
        &self.all[self.owners.get(entity.index).copied().flatten().map_or(0, usize::from)]
    }
}

fn context(entity: Entity<'_>) -> Read<Context> {
    let listed = |name| match entity.part(name).and_then(|part| part.items().last()) {
        Some(list) => list.list(|item| item.entity()),
        None => Ok(Vec::new()),
    };
    let mut context = Context::default();
    for unit in listed("GLOBAL_UNIT_ASSIGNED_CONTEXT")? {
        if unit.is("LENGTH_UNIT") {
            context.unit = Some(named_unit(unit)?);
        } else if unit.is("PLANE_ANGLE_UNIT") {
            // Files give the degree to a few digits only.
            let radians = named_unit(unit)?.1;
            context.radians = if (radians * 180.0 / PI - 1.0).abs() < 1e-3 { PI / 180.0 } else { radians };
        }
    }
    for uncertainty in listed("GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT")? {
        let (value, unit) = measure(uncertainty)?;
        if unit.is("LENGTH_UNIT") && value > 0.0 {
            let own = named_unit(unit)?;
            let length = value * (own.1 / context.unit.get_or_insert(own.clone()).1);
            if length.is_finite() && (context.tolerance == 0.0 || length < context.tolerance) {
                context.tolerance = length;
            }
        }
    }
    Ok(context)
}

fn measure(entity: Entity<'_>) -> Read<(f64, Entity<'_>)> {
    let part = entity.part("MEASURE_WITH_UNIT").or(entity.parts().next());
    let [value, unit] = entity.first(part.into_iter().flat_map(|part| part.items()))?;
    Ok((value.number()?, unit.entity()?))
}

#[rustfmt::skip]
const PREFIXES: [(&str, &str, f64); 17] = [
    ("", "", 1.0), ("EXA", "E", 1e18), ("PETA", "P", 1e15), ("TERA", "T", 1e12), ("GIGA", "G", 1e9), ("MEGA", "M", 1e6),
    ("KILO", "k", 1e3), ("HECTO", "h", 1e2), ("DECA", "da", 1e1), ("DECI", "d", 1e-1), ("CENTI", "c", 1e-2),
    ("MILLI", "m", 1e-3), ("MICRO", "µ", 1e-6), ("NANO", "n", 1e-9), ("PICO", "p", 1e-12), ("FEMTO", "f", 1e-15),
    ("ATTO", "a", 1e-18),
];

/// The name that a unit has as a length, and its size in the SI unit.
fn named_unit(start: Entity<'_>) -> Read<(String, f64)> {
    let (mut unit, mut name, mut size) = (start, None, 1.0);
    for _ in 0..16 {
        if let Some(part) = unit.part("CONVERSION_BASED_UNIT") {
            let [label, factor] = unit.first(part.items())?;
            let (value, base) = measure(factor.entity()?)?;
            name.get_or_insert_with(|| label.name().to_ascii_lowercase());
            (unit, size) = (base, size * value);
            continue;
        }
        if let Some(part) = unit.part("SI_UNIT") {
            let [prefix] = unit.first(part.items())?;
            let known = PREFIXES.iter().find(|known| known.0 == prefix.name());
            let (_, symbol, factor) = known.ok_or_else(|| unit.invalid("unknown SI prefix"))?;
            name.get_or_insert_with(|| format!("{symbol}m"));
            size *= factor;
        }
        if !(size.is_normal() && size > 0.0) {
            return Err(start.invalid("the size of a unit must be positive"));
        }
        let label =
            || unit.part("CONTEXT_DEPENDENT_UNIT")?.items().next().map(|label| label.name().to_ascii_lowercase());
        return Ok((name.or_else(label).unwrap_or_else(|| "unnamed unit".into()), size));
    }
    Err(start.invalid("a circular reference defines this unit"))
}
