//! The report of `analyze` for a person.

use std::fmt::Display;
use std::io::{self, Write};

use crunode::{AlgebraicPoint, Neighbour, Parameter, Polynomial, SingularPoint, Tangent};

use super::{Algebra, Exact, Found, Segment};
use crate::output::Answer;
use crate::terminal::{counted, joined};

/// Without `--algebra`, a longer equation is left to the JSON, and so are more non-real points.
pub const LONGEST_EQUATION: usize = 400;
const MOST_NON_REAL_POINTS: usize = 10;

impl Answer for Found {
    fn describe(&self, out: &mut impl Write) -> io::Result<()> {
        self.describe_curve(out)?;
        self.from_equation.iter().try_for_each(|added| added.describe_factors(self.components, out))?;
        let mut shown = Vec::new();
        self.describe_singular_points(&mut shown, out)?;
        self.from_equation.iter().filter(|_| !self.has_region).try_for_each(|added| added.describe_classes(out))?;
        self.heading(self.inflections.len(), "real inflection", out)?;
        for listed in &self.inflections {
            let found = &listed.item;
            writeln!(out, "  {}{}, contact {}", place(found.point()), reached_by(found.parameters()), found.contact())?;
            listed.exact.iter().try_for_each(|exact| exact.describe(&mut shown, out))?;
        }
        self.from_equation.iter().try_for_each(|added| added.describe_cubic(out))?;
        let Some(parametric) = &self.parametric else { return Ok(()) };
        parametric.segment.iter().try_for_each(|segment| segment.describe(out))?;
        parametric.algebra.iter().try_for_each(|algebra| algebra.describe(parametric.tracing_index, out))
    }
}

impl Found {
    fn describe_curve(&self, out: &mut impl Write) -> io::Result<()> {
        write!(out, "A {}curve of degree {}", if self.components > 1 { "reducible " } else { "" }, self.degree)?;
        match self.genus {
            Some(0) => write!(out, " and genus 0 (rational)")?,
            Some(genus) => write!(out, " and genus {genus} (not rational)")?,
            None => write!(out, " with {} components over the complex numbers (not rational)", self.components)?,
        }
        if let Some(parametric) = &self.parametric {
            write!(out, ", with μ = {}", parametric.mu)?;
            if parametric.tracing_index > 1 {
                write!(out, ", traced {} times", parametric.tracing_index)?;
            }
        }
        writeln!(out, ".")?;
        self.parametric.iter().flat_map(|it| &it.span).try_for_each(|span| writeln!(out, "  {span}"))?;
        let equation = self.implicit.to_string();
        if equation.len() <= LONGEST_EQUATION || self.parametric.as_ref().is_some_and(|it| it.algebra.is_some()) {
            writeln!(out, "  {equation} = 0")
        } else {
            writeln!(out, "  Its equation has {} terms; --json prints it.", self.implicit.terms().len())
        }
    }

    fn heading(&self, count: usize, noun: &str, out: &mut impl Write) -> io::Result<()> {
        let scope = if self.has_region { " in the region" } else { "" };
        match count {
            0 => writeln!(out, "\nNo {noun}s{scope}."),
            _ => writeln!(out, "\n{}{scope}:", counted(count, noun)),
        }
    }

    fn describe_singular_points<'a>(&'a self, shown: &mut Vec<&'a Polynomial>, out: &mut impl Write) -> io::Result<()> {
        let all = &self.singular_points;
        self.heading(all.len(), "singular point", out)?;
        let non_real = all.iter().filter(|listed| !listed.item.point().is_real()).count();
        let mut left_out = 0;
        for listed in all {
            let found = &listed.item;
            if non_real > MOST_NON_REAL_POINTS
                && !found.point().is_real()
                && found.is_ordinary()
                && found.delta() == 1
                && listed.exact.is_none()
            {
                left_out += 1;
                continue;
            }
            describe_singular_point(found, out)?;
            listed.exact.iter().try_for_each(|exact| exact.describe(shown, out))?;
        }
        if left_out > 0 {
            writeln!(out, "  {}, which --json lists", counted(left_out, "non-real node"))?;
        }
        Ok(())
    }
}

fn place(point: &AlgebraicPoint) -> String {
    if point.is_at_infinity() { format!("{point} at infinity") } else { point.to_string() }
}

fn reached_by(parameters: &[Parameter]) -> String {
    if parameters.is_empty() { String::new() } else { format!(", t = {}", joined(parameters, ", ")) }
}

fn describe_singular_point(found: &SingularPoint, out: &mut impl Write) -> io::Result<()> {
    let reality = if found.point().is_real() { "" } else { "non-real " };
    writeln!(out, "  {reality}{} at {}{}", found.kind(), place(found.point()), reached_by(found.parameters()))?;
    // The name of a node or a cusp says all of this.
    if found.delta() > 1 {
        let branches = if found.branches() == 1 { "branch" } else { "branches" };
        write!(
            out,
            "    multiplicity {}, delta {}, {} {branches}",
            found.multiplicity(),
            found.delta(),
            found.branches()
        )?;
        match found.neighbourhood() {
            [] => writeln!(out)?,
            near => writeln!(out, ", infinitely near points {}", tree(near))?,
        }
    }
    if found.point().is_real() {
        writeln!(out, "    tangent {}", joined(found.tangents().iter().map(tangent), " and "))?;
    }
    Ok(())
}

/// The multiplicities, each followed by its own neighbourhood in brackets.
fn tree(near: &[Neighbour]) -> String {
    let node = |point: &Neighbour| match point.neighbourhood() {
        [] => point.multiplicity().to_string(),
        further => format!("{}({})", point.multiplicity(), tree(further)),
    };
    joined(near.iter().map(node), ", ")
}

fn tangent(tangent: &Tangent) -> String {
    match (tangent.direction(), tangent.asymptote()) {
        (Some([x, y]), _) => format!("along ({x}, {y})"),
        (_, Some([a, b, _])) if [a, b].iter().all(|part| part.to_string() == "0") => "to the line at infinity".into(),
        (_, line) => format!("to {} = 0", line_equation(line.into_iter().flatten())),
    }
}

/// `a·x + b·y + c`, without the terms that are zero.
pub fn line_equation(coefficients: impl IntoIterator<Item: Display>) -> String {
    let terms = coefficients.into_iter().map(|factor| factor.to_string()).zip(["x", "y", ""]);
    let term = |(factor, name): (String, &str)| match factor.as_str() {
        "0" => None,
        "1" if !name.is_empty() => Some(name.to_owned()),
        _ if factor.contains([' ', '/']) && !name.is_empty() => Some(format!("({factor}){name}")),
        _ => Some(factor + name),
    };
    joined(terms.filter_map(term), " + ").replace("+ -", "- ")
}

impl Exact {
    /// Conjugate points share their polynomials, which are long, so each is written once.
    fn describe<'a>(&'a self, shown: &mut Vec<&'a Polynomial>, out: &mut impl Write) -> io::Result<()> {
        let (form, [x, y]) = (&self.exact_form, &self.minimal_polynomials);
        if x.degree() == 1 && y.degree() == 1 {
            return writeln!(out, "    exactly {x} = 0, {y} = 0");
        }
        let mut definitions = Vec::new();
        let mut name = |polynomial: &'a Polynomial| {
            let index = shown.iter().position(|known| *known == polynomial).unwrap_or(shown.len());
            if index == shown.len() {
                shown.push(polynomial);
                definitions.push(format!("      f{} = {polynomial}", index + 1));
            }
            format!("f{}", index + 1)
        };
        let coordinates = joined(form.coordinates().iter().map(&mut name), " : ");
        let [defining, x, y] = [form.polynomial(), x, y].map(name);
        writeln!(
            out,
            "    exactly ({coordinates}) at the root a = {} of {defining}; minimal polynomials {x}, {y}",
            form.root()
        )?;
        definitions.iter().try_for_each(|line| writeln!(out, "{line}"))
    }
}

impl Segment {
    fn describe(&self, out: &mut impl Write) -> io::Result<()> {
        let [from, to] = &self.range;
        match self.singular_points.len() {
            0 => writeln!(out, "\nThe segment t in [{from}, {to}] has no singular points.")?,
            count => writeln!(out, "\nThe segment t in [{from}, {to}] has {}:", counted(count, "singular point"))?,
        }
        self.singular_points.iter().try_for_each(|found| {
            writeln!(
                out,
                "  {}, t = {}, multiplicity {}",
                found.point(),
                joined(found.parameters(), ", "),
                found.multiplicity()
            )
        })
    }
}

impl Algebra {
    fn describe(&self, tracing_index: usize, out: &mut impl Write) -> io::Result<()> {
        self.basis.describe(out)?;
        section("Implicitization matrix", self.matrix.iter().map(|row| format!("[{}]", joined(row, ", "))), out)?;
        let power = |(factor, exponent): &(Polynomial, usize)| {
            let base = if factor.terms().len() == 1 { factor.to_string() } else { format!("({factor})") };
            if *exponent == 1 { base } else { format!("{base}^{exponent}") }
        };
        let factors = self.singularity_factors.iter().map(|factor| {
            let line =
                format!("d{} = {}", factor.multiplicity(), joined(factor.irreducible_factors().iter().map(power), " "));
            if factor.modified_form() == factor.form() {
                line
            } else {
                format!("{line}; modified: {}", factor.modified_form())
            }
        });
        section(
            if tracing_index == 1 { "Singularity factors in t : u" } else { "Singularity factors in u : v" },
            factors,
            out,
        )?;
        let formulae =
            self.inversion_formulae.iter().map(|it| format!("multiplicity {}: {} = 0", it.multiplicity, it.formula));
        section("Inversion formulae", formulae, out)
    }
}

/// Nothing for no lines.
fn section(title: &str, mut lines: impl ExactSizeIterator<Item: Display>, out: &mut impl Write) -> io::Result<()> {
    if lines.len() > 0 {
        writeln!(out, "\n{title}:")?;
    }
    lines.try_for_each(|line| writeln!(out, "  {line}"))
}
