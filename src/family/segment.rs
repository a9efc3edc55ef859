//! Where the defects or the inflections of a bounded piece change.

use num_rational::BigRational;

use super::candidates::{Candidates, Factor, Loci, Locus, Role};
use super::curves::interval;
use super::member::{Member, is_affordable};
use super::partition::{Question, Verdict, partition};
use super::prepared::Prepared;
use super::stability::Stability;
use super::{Event, Family, Partition};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::number::{Rat, RatExt};
use crate::options::Options;
use crate::parametric::{Domain, Parameters, RealCurve, degree_of, wronskian};
use crate::poly::{BiPoly, NumberField, Poly, Ring, TriPoly};
use crate::roots::RealAlgebraic;
use crate::spline::check::check;
use crate::spline::{Report, Scalar, View};

/// What the entries of a [`Tally`] count.
const COUNTED: [Event; 5] = [Event::SelfIntersection, Event::Overlap, Event::Cusp, Event::Pole, Event::Inflection];
type Tally = [usize; COUNTED.len()];

fn tally(report: &Report) -> Tally {
    let (meetings, overlaps) = (report.self_intersections().len(), report.overlaps().len());
    [meetings, overlaps, report.cusps().len(), report.poles().len(), report.inflections().len()]
}

fn bending<D: Domain>(domain: &D, parts: &[Poly<D::Element>; 3], budget: &Budget) -> Result<Poly<D::Element>> {
    wronskian(parts.each_ref(), |a, b| domain.product(a, b, budget))
}

impl Family {
    /// Splits the real values of the parameter, or those in a closed `range`, into intervals and points on which the
    /// piece with `t` in the closed `segment` has constant numbers of self-intersections, overlaps, cusps, poles and
    /// inflections, as [`check`](crate::CurveQueries::check) finds them on the exact curve. A tolerance in the
    /// options is ignored.
    ///
    /// # Errors
    /// `InvalidInput` for bounds that do not increase, and an error if a limit or the deadline is passed.
    pub fn segment_shapes(
        &self,
        segment: &[BigRational; 2],
        range: Option<&[BigRational; 2]>,
        options: &Options,
    ) -> Result<Partition<Report>> {
        let (budget, segment) = (&options.start()?, interval(segment, "segment")?);
        let range = range.map(|range| interval(range, "range")).transpose()?;
        let prepared = &Prepared::new(self, budget)?;
        let mut loci = Loci::of(prepared, budget)?;
        let walls = walls(prepared, &segment, budget)?;
        for (wall, degree) in &walls {
            loci.add(wall, *degree, |_| Role::Wall, budget)?;
        }
        let (degree, bending) = (degree_of(&prepared.parts), bending(&Parameters, &prepared.parts, budget)?);
        if degree > 2 {
            loci.add(&bending, 3 * degree - 6, |_| Role::Flat, budget)?;
        }
        let divides = |locus: &Locus, (form, degree): (&BiPoly, usize)| match locus.polynomial.is_constant() {
            true => form.degree() < degree,
            false => form.divide(&locus.polynomial).is_some(),
        };
        for node in loci.0.iter_mut().filter(|locus| locus.role == Role::Node) {
            let is_wall = walls.iter().any(|(wall, degree)| divides(node, (wall, *degree)));
            if is_wall || divides(node, (&bending, 3 * degree - 6)) {
                node.role = Role::Singular;
            }
        }
        // An inflection passes through a node unnoticed.
        let matter = |pair: [&Locus; 2]| pair.map(|locus| locus.role) != [Role::Node, Role::Flat];
        let candidates = Candidates::new(prepared, &loci, matter, budget)?;
        // The candidates say nothing about where the counts with a tolerance change.
        let options = &options.clone().with_tolerance(0.0);
        let question = Piece { family: self, prepared, loci: &loci, segment, options, budget };
        partition(&question, &candidates, (range.as_ref(), self.parameter()), options.accuracy(), budget)
    }
}

/// Forms, with their degrees, whose roots are the values of the proper parameter at the two ends and where it is
/// stationary in `t`.
fn walls(family: &Prepared, segment: &[Rat; 2], budget: &Budget) -> Result<Vec<(BiPoly, usize)>> {
    let identity = [BiPoly::variable(), BiPoly::one()];
    let [top, bottom] = family.substitution.as_ref().unwrap_or(&identity);
    // `u·bottom - top`, with `t` outermost.
    let line = |power: usize| BiPoly::new(vec![-&top.coefficient(power), bottom.coefficient(power)]);
    let (fibre, index) = ((0..=top.degree()).map(line).collect::<TriPoly>(), top.degree());
    let at = |end: &Rat| {
        let [numerator, denominator] = [end.numerator(), end.denom()].map(|part| BiPoly::from_integer(part.clone()));
        (fibre.evaluate_form(index, &numerator, &denominator), 1)
    };
    let mut walls = Vec::from(segment.each_ref().map(at));
    if index > 1 {
        let discriminant = fibre.resultant(&fibre.derivative(), budget)?.cofactor_within(&fibre.leading(), budget)?;
        walls.push((discriminant, 2 * index - 2));
    }
    Ok(walls)
}

struct Piece<'a> {
    family: &'a Family,
    prepared: &'a Prepared,
    loci: &'a Loci,
    segment: [Rat; 2],
    options: &'a Options,
    budget: &'a Budget,
}

impl Piece<'_> {
    fn report_at(&self, value: &Rat) -> Result<Option<Report>> {
        let (map, ends) = (self.family.map_at(value, self.budget)?, self.segment.clone().map(Scalar::from_rational));
        map.map(|map| check(&View::Segment(&map, &ends), self.options, self.budget)).transpose()
    }

    fn is_interior(&self, t: &RealAlgebraic) -> bool {
        t.compare_rational(&self.segment[0]).is_gt() && t.compare_rational(&self.segment[1]).is_lt()
    }

    /// The number of cusps on a member that is proper in `t`: the roots of odd order of its velocity that are no poles.
    fn cusps_of(&self, curve: &RealCurve<NumberField>) -> Result<usize> {
        let ([x, y, w], budget) = (&curve.parts, self.budget);
        let [x, y] = [x, y].map(|part| part.derivative() * w - part * w.derivative());
        let common = x.gcd(&y, budget)?;
        let mut cusps = 0;
        for (factor, _) in common.squarefree_factors(budget)?.into_iter().filter(|(_, order)| order % 2 == 1) {
            let finite = factor.cofactor_within(&factor.gcd(w, budget)?, budget)?;
            cusps += curve.real_roots(&finite, budget)?.iter().filter(|(t, _)| self.is_interior(t)).count();
        }
        Ok(cusps)
    }

    /// What `check` would count on a member that is proper in `t`.
    fn tally_of(&self, curve: &RealCurve<NumberField>) -> Result<Tally> {
        let ([from, to], budget) = (&self.segment, self.budget);
        let is_on_piece = |t: &RealAlgebraic| t.compare_rational(from).is_ge() && t.compare_rational(to).is_le();
        let skeleton = curve.skeleton(budget)?;
        let marks = skeleton.marks.iter().filter_map(|mark| Some((mark.parameter.as_ref()?, mark)));
        let marks: Vec<_> = marks.filter(|(t, _)| is_on_piece(t)).collect();
        let meetings = (0..skeleton.points.len()).filter(|&point| {
            let passes = || marks.iter().filter(|(_, mark)| mark.point == Some(point));
            passes().count() > 1 && passes().any(|(t, _)| self.is_interior(t))
        });
        let cusps = marks.iter().filter(|(t, mark)| mark.is_cusp && self.is_interior(t)).count();
        let poles = marks.iter().filter(|(_, mark)| mark.point.is_none()).count();
        let (bending, mut inflections) = (bending(&curve.domain, &curve.parts, budget)?, 0);
        let roots = if bending.is_zero() { Vec::new() } else { curve.real_roots(&bending, budget)? };
        for (root, _) in roots.iter().filter(|(root, order)| order % 2 == 1 && self.is_interior(root)) {
            let mut is_inflection = true;
            for (t, _) in marks.iter().filter(|(_, mark)| mark.is_cusp || mark.point.is_none()) {
                is_inflection &= t.compare(root, budget)?.is_ne();
            }
            inflections += usize::from(is_inflection);
        }
        Ok([meetings.count(), 0, cusps, poles, inflections])
    }
}

impl Question for Piece<'_> {
    type Shape = Report;

    fn shape(&self, sample: &Rat) -> Result<Report> {
        self.report_at(sample)?.ok_or_else(|| Error::internal("a sample had no member"))
    }

    fn judge(&self, value: &RealAlgebraic, factor: &Factor, sides: [&Report; 2]) -> Result<Verdict<Report>> {
        let (rational, sides) = (value.rational(), sides.map(tally));
        let (prepared, is_affordable) = (self.prepared, is_affordable(factor, self.loci));
        let is_general = rational.is_none() && !factor.is_degenerate && prepared.substitution.is_none();
        if is_general
            && sides[0] == sides[1]
            && Stability::new(&prepared.parts, &self.segment, value, self.budget)?.holds(self.loci, factor)?
        {
            return Ok(Verdict::new(Some(false), Vec::new()));
        }
        let report = rational.map(|value| self.report_at(&value)).transpose()?.flatten();
        let (mut own, mut events) = (report.as_ref().map(tally), Vec::new());
        if factor.is_degenerate || is_affordable {
            let member = Member::new((self.family, prepared), value, self.budget)?;
            events = member.events;
            let Some(curve) = member.curve else { return Ok(Verdict { changes: Some(true), events, member: report }) };
            if own.is_none() && member.is_proper && is_affordable {
                // The whole tally is slow, and needed only where nothing else shows a change.
                let [meetings, overlaps, _, poles, inflections] = sides[0];
                own = Some([meetings, overlaps, self.cusps_of(&curve)?, poles, inflections]);
                if own == Some(sides[0]) && sides[0] == sides[1] {
                    own = Some(self.tally_of(&curve)?);
                }
            }
        }
        let varies = |&index: &usize| own.iter().chain(&sides).any(|tally| tally[index] != sides[0][index]);
        let varying: Vec<Event> = (0..COUNTED.len()).filter(varies).map(|index| COUNTED[index]).collect();
        let changes = if varying.is_empty() { own.map(|_| false) } else { Some(true) };
        events.extend(varying);
        Ok(Verdict { changes, events, member: report })
    }
}
