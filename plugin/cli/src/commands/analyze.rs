//! `crunode analyze`: the singular points and inflections of a whole plane curve.

mod implicit;
mod report;

use std::collections::BTreeSet;

use crunode::{
    AlgebraicPoint, Analysis, ExactForm, Implicitization, Inflection, Options, Polynomial, Region, SegmentSingularity,
    SingularPoint, SingularityFactor,
};
use crunode_pictures::Scene;
use num_rational::BigRational;
use num_traits::ToPrimitive;
use serde::Serialize;

use super::implicitize::Basis;
use crate::failure::{Failure, Result, Status};
use crate::flags::Context;
use crate::numbers::{corners, numbers};
use crate::whole::{Span, WholeCurve, WholeCurveArguments, as_strings};
use implicit::Implicit;

const AFTER_HELP: &str = "\
The curve is taken in the complex projective plane. A Bézier curve or NURBS span stands for the whole curve that it is
part of.

Examples:
  crunode analyze 'x = t^2 - 1, y = t^3 - t' --segment 0,2
  crunode analyze '(x^2 + y^2)^2 = x^2 - y^2' --region -1,1,-1,1
  crunode analyze 'y^2 = x^3 - x' --polygon '0,0 2,0 2,2'
  crunode analyze 'x = t^2, y = t^5' --algebra --json
  crunode analyze examples/curves.json --curve loop";

/// Find the singular points, inflections and genus of a whole plane curve, parametric or implicit
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Analyze {
    #[command(flatten)]
    curve: WholeCurveArguments,
    /// List only the real finite points in this closed box
    #[arg(long, value_name = "X0,X1,Y0,Y1", allow_hyphen_values = true)]
    region: Option<String>,
    /// List only the real finite points in the closed polygon with these corners
    #[arg(long, value_name = "'X,Y X,Y X,Y ...'", allow_hyphen_values = true, conflicts_with = "region")]
    polygon: Option<String>,
    /// Also find where the part from t = A to t = B is singular; by default, a span's own range
    #[arg(long, value_name = "A,B", allow_hyphen_values = true)]
    segment: Option<String>,
    /// Add exact forms and minimal polynomials, and the μ-basis, matrix, singularity factors and inversion formulae
    #[arg(long)]
    algebra: bool,
}

impl Analyze {
    pub fn run(&self, context @ Context { options, output, .. }: &Context) -> Result<Status> {
        let bounds = self.region.as_ref().map(|text| numbers("--region", text, options)).transpose()?;
        let window = bounds
            .as_ref()
            .map(|bounds: &[BigRational; 4]| bounds.each_ref().map(|bound| bound.to_f64().unwrap_or(0.0)));
        let region = bounds.map(|[x0, x1, y0, y1]| Region::rectangle([x0, x1], [y0, y1])).transpose()?;
        let corners = self.polygon.as_ref().map(|text| corners("--polygon", text, options)).transpose()?;
        let region = region.or(corners.map(Region::polygon).transpose()?);
        let segment = self.segment.as_ref().map(|text| numbers("--segment", text, options)).transpose()?;
        let curve = self.curve.read(context.inputs, options)?;
        let found = output.present(|| match &curve {
            WholeCurve::Implicit(_) if segment.is_some() => {
                Err(Failure::bad_input("--segment needs a parametric curve, but this one is implicit"))
            }
            WholeCurve::Implicit(curve) => {
                let analysis = curve.analyze(options)?;
                let added = Some(Implicit::new(curve, &analysis, region.as_ref(), options)?);
                Ok(Found { from_equation: added, ..self.list(analysis, region.as_ref(), options)? })
            }
            WholeCurve::Parametric(curve, span) => {
                let curve = curve.implicitize(options)?;
                let range = segment.or_else(|| span.as_ref().map(|span| span.range.clone()));
                let segment = range.map(|range| Segment::new(&curve, range, options)).transpose()?;
                let analysis = curve.analyze(options)?;
                let algebra = self.algebra.then(|| Algebra::new(&curve, &analysis, options)).transpose()?;
                let parametric = Parametric {
                    tracing_index: curve.tracing_index(),
                    mu: curve.mu(),
                    span: span.clone(),
                    segment,
                    algebra,
                };
                Ok(Found { parametric: Some(parametric), ..self.list(analysis, region.as_ref(), options)? })
            }
        })?;
        context.draw(|| {
            let mut scene = Scene::new("Singular points and inflections");
            window.into_iter().for_each(|[x0, x1, y0, y1]| scene.set_window([x0, x1], [y0, y1]));
            scene.add_analysis(
                found.singular_points.iter().map(|listed| &listed.item),
                found.inflections.iter().map(|listed| &listed.item),
            );
            curve.draw(&mut scene, options).map(|()| vec![scene])
        })?;
        Ok(Status::Done)
    }

    /// What both kinds of curve have.
    fn list(&self, analysis: Analysis, region: Option<&Region>, options: &Options) -> Result<Found> {
        let analysis = region.into_iter().try_fold(analysis, |all, region| all.within(region, options))?;
        Ok(Found {
            degree: analysis.degree(),
            implicit: analysis.equation().clone(),
            components: analysis.components(),
            genus: analysis.genus(),
            rational: analysis.genus() == Some(0),
            singular_points: self.listed(analysis.singular_points(), SingularPoint::point, options)?,
            inflections: self.listed(analysis.inflections(), Inflection::point, options)?,
            parametric: None,
            from_equation: None,
            has_region: region.is_some(),
        })
    }

    fn listed<T: Clone>(
        &self,
        items: &[T],
        point: fn(&T) -> &AlgebraicPoint,
        options: &Options,
    ) -> Result<Vec<Listed<T>>> {
        let mut listed: Vec<_> = items.iter().map(|item| Listed { item: item.clone(), exact: None }).collect();
        if self.algebra {
            let minimal = AlgebraicPoint::minimal_polynomials_of(items.iter().map(point), options)?;
            for (entry, minimal_polynomials) in listed.iter_mut().zip(minimal) {
                entry.exact = Some(Exact { exact_form: point(&entry.item).exact_form(options)?, minimal_polynomials });
            }
        }
        Ok(listed)
    }
}

#[derive(Serialize)]
struct Found {
    degree: usize,
    implicit: Polynomial,
    components: usize,
    genus: Option<usize>,
    rational: bool,
    singular_points: Vec<Listed<SingularPoint>>,
    inflections: Vec<Listed<Inflection>>,
    #[serde(flatten)]
    parametric: Option<Parametric>,
    #[serde(flatten)]
    from_equation: Option<Implicit>,
    #[serde(skip)]
    has_region: bool,
}

#[derive(Serialize)]
struct Listed<T> {
    #[serde(flatten)]
    item: T,
    #[serde(flatten)]
    exact: Option<Exact>,
}

#[derive(Serialize)]
struct Exact {
    exact_form: ExactForm,
    minimal_polynomials: [Polynomial; 2],
}

#[derive(Serialize)]
struct Parametric {
    tracing_index: usize,
    mu: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    span: Option<Box<Span>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    segment: Option<Segment>,
    #[serde(flatten)]
    algebra: Option<Algebra>,
}

#[derive(Serialize)]
struct Segment {
    #[serde(serialize_with = "as_strings")]
    range: [BigRational; 2],
    singular_points: Vec<SegmentSingularity>,
}

impl Segment {
    fn new(curve: &Implicitization, range: [BigRational; 2], options: &Options) -> Result<Self> {
        Ok(Self { singular_points: curve.singular_points_on(&range[0], &range[1], options)?, range })
    }
}

#[derive(Serialize)]
struct Algebra {
    #[serde(flatten)]
    basis: Basis,
    matrix: Vec<Vec<Polynomial>>,
    singularity_factors: Vec<SingularityFactor>,
    inversion_formulae: Vec<InversionFormula>,
}

#[derive(Serialize)]
struct InversionFormula {
    multiplicity: usize,
    formula: Polynomial,
}

impl Algebra {
    /// With the inversion formulae of the multiplicities that occur.
    fn new(curve: &Implicitization, analysis: &Analysis, options: &Options) -> Result<Self> {
        let mut inversion_formulae = Vec::new();
        for multiplicity in BTreeSet::from_iter(analysis.singular_points().iter().map(SingularPoint::multiplicity)) {
            let formula = curve.inversion_formula(multiplicity, options)?;
            inversion_formulae.extend(formula.map(|formula| InversionFormula { multiplicity, formula }));
        }
        Ok(Self {
            basis: Basis::new(curve, options)?,
            matrix: curve.matrix(options)?.outer_iter().map(|row| row.to_vec()).collect(),
            singularity_factors: curve.singularity_factors(options)?,
            inversion_formulae,
        })
    }
}
