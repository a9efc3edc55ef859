//! What `analyze` adds for an implicit curve: its factors, its classes of singular points, and a cubic's facts.

use std::io::{self, Write};

use crunode::{Analysis, ConjugateClass, Cubic, Enclosure, ImplicitCurve, Options, Polynomial, Region, Weierstrass};
use num_rational::BigRational;
use serde::Serialize;

use super::report::{LONGEST_EQUATION, line_equation};
use crate::failure::Result;
use crate::terminal::joined;

#[derive(Serialize)]
pub struct Implicit {
    factors: Vec<Factor>,
    classes: Vec<ConjugateClass>,
    #[serde(skip_serializing_if = "Option::is_none")]
    cubic: Option<CubicFacts>,
}

#[derive(Serialize)]
struct Factor {
    polynomial: Polynomial,
    multiplicity: usize,
}

#[derive(Serialize)]
struct CubicFacts {
    #[serde(flatten)]
    cubic: Cubic,
    weierstrass: Option<Weierstrass>,
    #[serde(skip_serializing_if = "Option::is_none")]
    in_region: Option<Counts>,
}

#[derive(Serialize)]
struct Counts {
    inflections: usize,
    singular_points: usize,
}

impl Implicit {
    pub fn new(curve: &ImplicitCurve, analysis: &Analysis, region: Option<&Region>, options: &Options) -> Result<Self> {
        let factors = match analysis.components() {
            1 => vec![(analysis.equation().clone(), curve.polynomial().degree() / analysis.degree())],
            _ => curve.factors(options)?,
        };
        Ok(Self {
            factors: factors
                .into_iter()
                .map(|(polynomial, multiplicity)| Factor { polynomial, multiplicity })
                .collect(),
            classes: analysis.classes().to_vec(),
            cubic: curve.cubic(options)?.map(|cubic| CubicFacts::new(cubic, region, options)).transpose()?,
        })
    }

    pub fn describe_factors(&self, components: usize, out: &mut impl Write) -> io::Result<()> {
        if let [Factor { multiplicity: 1, .. }] = self.factors[..] {
            return if components > 1 { writeln!(out, "  It has no factor over the rationals.") } else { Ok(()) };
        }
        writeln!(out, "\nFactors over the rationals:")?;
        self.factors.iter().try_for_each(|Factor { polynomial, multiplicity }| match multiplicity {
            1 => writeln!(out, "  {}", short(polynomial)),
            _ => writeln!(out, "  {}, {multiplicity} times", short(polynomial)),
        })
    }

    /// Only the classes of more than one point, as the others are the rational points.
    pub fn describe_classes(&self, out: &mut impl Write) -> io::Result<()> {
        self.classes.iter().filter(|class| class.size() > 1).try_for_each(|class| {
            let (size, polynomial) = (class.size(), short(&class.polynomial()));
            let point = joined(class.coordinates(), " : ");
            let point = if point.len() <= LONGEST_EQUATION { format!("({point})") } else { "one point".to_owned() };
            writeln!(out, "  {size} are conjugate: {point} for each root a of {polynomial}")
        })
    }

    pub fn describe_cubic(&self, out: &mut impl Write) -> io::Result<()> {
        self.cubic.iter().try_for_each(|facts| facts.describe(out))
    }
}

fn short(polynomial: &Polynomial) -> String {
    let text = Some(polynomial.to_string()).filter(|text| text.len() <= LONGEST_EQUATION);
    text.unwrap_or_else(|| format!("a polynomial of degree {}, which --json prints", polynomial.degree()))
}

impl CubicFacts {
    fn new(cubic: Cubic, region: Option<&Region>, options: &Options) -> Result<Self> {
        let count = |region| -> Result<Counts> {
            let inflections = cubic.count_inflections_in(region, options)?;
            Ok(Counts { inflections, singular_points: cubic.count_singular_points_in(region, options)? })
        };
        Ok(Self { weierstrass: cubic.weierstrass(options)?, in_region: region.map(count).transpose()?, cubic })
    }

    fn describe(&self, out: &mut impl Write) -> io::Result<()> {
        let cubic = &self.cubic;
        writeln!(out, "\nAs a cubic: {}, with S = {} and J = {}.", cubic.kind(), cubic.s(), cubic.j())?;
        let (Some(line), Some(form)) = (cubic.inflection_line(), &self.weierstrass) else { return Ok(()) };
        let is_zero = |value: &Enclosure| value.exact().is_some_and(|exact| exact == BigRational::default());
        match line[..2].iter().all(is_zero) {
            true => writeln!(out, "  The line at infinity holds every real inflection.")?,
            false => writeln!(out, "  The line {} = 0 holds every real inflection.", line_equation(line))?,
        }
        let terms = [(form.a(), "*x"), (form.b(), "")].into_iter().filter(|(c, _)| **c != BigRational::default());
        let terms: String = terms.map(|(c, name)| format!(" + {c}{name}")).collect();
        let terms = terms.replace("+ -", "- ").replace(" 1*x", " x");
        writeln!(out, "  It is the image of y^2 = x^3{terms} under the projective map")?;
        form.matrix().iter().try_for_each(|row| writeln!(out, "    [{}]", joined(row, ", ")))
    }
}
