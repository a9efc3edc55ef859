//! Examples 1 to 15 of Li and Wang, *Curvatures at the singular points of algebraic curves and surfaces*.

use crunode::{ImplicitCurve, ImplicitSurface, Options};

use crate::support::table::{Table, duration_text};
use crate::support::targets::Amount;
use crate::support::timing::Times;
use crate::support::{Bench, Result};

const CURVES: [&str; 9] = [
    "x^3 - x^2 + y^2",
    "x^3 + x^2 + y^2",
    "x^3 - y^2",
    "2x^4 - 3x^2y + y^2 - 2y^3 + y^4",
    "x^4 + x^2y^2 - 2x^2y - xy^2 + y^2",
    "(x^2 + y^2)^2 + 3x^2y - y^3",
    "(x^2 + y^2)^3 - 4x^2y^2",
    "x^6 - x^2y^3 - y^5",
    "(x - y)(x^2 + y^2 - 6x)",
];
const SURFACES: [&str; 2] = ["(x - y)(x^2 + y^2 + z^2 - 6x)", "x^4 + y^2 + yz^2 - z^2"];
const INTERSECTIONS: [[&str; 2]; 4] = [
    ["x^2 + y^2 + z^2 - 4x", "x^2 + 2y - yz + z"],
    ["x^2 + y^2 - 2x", "x^2 + z^2 - 4x"],
    [SURFACES[1], "x^2 + y^2 - 6x"],
    [SURFACES[1], "xy"],
];

enum Example {
    Curve(ImplicitCurve),
    Surface(ImplicitSurface),
    Intersection(ImplicitSurface, ImplicitSurface),
}

impl Example {
    /// The number of branches or sheets at the origin.
    fn run(&self) -> crunode::Result<usize> {
        let options = Options::new();
        Ok(match self {
            Self::Curve(f) => f.curvature_at([0; 2], &options)?.branches().len(),
            Self::Surface(f) => f.curvature_at([0; 3], &options)?.sheets().len(),
            Self::Intersection(f, g) => f.intersection_curvature_at(g, [0; 3], &options)?.branches().len(),
        })
    }
}

pub fn run(bench: &mut Bench) -> Result<()> {
    let mut examples = Vec::new();
    for f in CURVES {
        examples.push((format!("`{f}`"), Example::Curve(f.parse()?)));
    }
    for f in SURFACES {
        examples.push((format!("`{f}`"), Example::Surface(f.parse()?)));
    }
    for [f, g] in INTERSECTIONS {
        examples.push((format!("`{f}`, `{g}`"), Example::Intersection(f.parse()?, g.parse()?)));
    }
    let times = Times::measure(bench.arguments.workload_effort(), &examples, |(_, example)| example.run());
    let mut table =
        Table::new("Curvature at singular points", &["Example", "At the origin of", "Branches or sheets", "Time"]);
    for (index, ((name, example), &time)) in examples.iter().zip(&times.0).enumerate() {
        table.push([(index + 1).to_string(), name.clone(), example.run()?.to_string(), duration_text(time)]);
    }
    bench.tables.push(table);
    let (index, seconds) = times.slowest();
    let work = format!("curvature, the slowest example of Li and Wang: {}", index + 1);
    bench.targets.limit(&work, Amount::Seconds(seconds), Amount::Seconds(0.01));
    Ok(())
}
