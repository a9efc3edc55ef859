//! Branches and sheets at a point. Results are compared as sorted lines of proved digits.

mod examples;
mod properties;

use crunode::{Branch, ImplicitCurve, ImplicitSurface, LocalCurve, LocalSurface, Options, ParametricCurve, Sheet};

fn plane(equation: &str) -> LocalCurve {
    equation.parse::<ImplicitCurve>().unwrap().curvature_at([0, 0], &Options::new()).unwrap()
}

fn surface(equation: &str) -> LocalSurface {
    equation.parse::<ImplicitSurface>().unwrap().curvature_at([0, 0, 0], &Options::new()).unwrap()
}

fn try_space(first: &str, second: &str) -> crunode::Result<LocalCurve> {
    first.parse::<ImplicitSurface>()?.intersection_curvature_at(&second.parse()?, [0, 0, 0], &Options::new())
}

fn space(first: &str, second: &str) -> LocalCurve {
    try_space(first, second).unwrap()
}

fn parametric(curve: &str) -> LocalCurve {
    curve.parse::<ParametricCurve>().unwrap().curvature_at(0, &Options::new()).unwrap()
}

fn sorted(lines: impl IntoIterator<Item = String>) -> Vec<String> {
    let mut lines = Vec::from_iter(lines);
    lines.sort();
    lines
}

/// What no rigid motion changes: the multiplicity, the curvature and the torsion.
fn invariants(branch: &Branch) -> String {
    let limits = [branch.curvature(), branch.torsion()].into_iter().flatten().map(|limit| format!(" {limit:.6}"));
    format!("m{}{}", branch.multiplicity(), limits.collect::<String>())
}

fn branches(local: &LocalCurve) -> Vec<String> {
    sorted(local.branches().iter().map(|branch| {
        let tangent = Vec::from_iter(branch.tangent().iter().map(|value| format!("{value:.6}")));
        format!("({}) {}", tangent.join(", "), invariants(branch))
    }))
}

fn sheet_invariants(sheet: &Sheet) -> String {
    format!("m{} K {:.6} H {:.6}", sheet.multiplicity(), sheet.gaussian(), sheet.mean())
}

fn sheets(local: &LocalSurface) -> Vec<String> {
    sorted(local.sheets().iter().map(|sheet| {
        let normal = Vec::from_iter(sheet.normal().coordinates().iter().map(|value| format!("{value:.6}")));
        let [least, greatest] = sheet.principal();
        format!("({}) {} k {least:.6} {greatest:.6}", normal.join(", "), sheet_invariants(sheet))
    }))
}
