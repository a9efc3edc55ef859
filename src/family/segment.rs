//! Where the defects or the inflections of a bounded piece change.

use num_rational::BigRational;

use super::candidates::{Candidates, Factor, Loci, Locus, Role};
use super::curves::interval;
use super::member::{Member, is_affordable};
use super::partition::{Question, Verdict, partition};
use super::prepared::Prepared;
use super::{Event, Family, Partition};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::number::{Ball, Int, IntExt, Rat, RatExt, common_denominator};
use crate::options::Options;
use crate::parametric::{RealCurve, degree_of, wronskian};
use crate::poly::{BiPoly, IntPoly, NumberField, Poly, Ring, TriPoly};
use crate::roots::{RealAlgebraic, unit_roots};
use crate::spline::check::check;
use crate::spline::{Report, Scalar, View};

/// The precision at which balls try to show that two loci do not meet on the piece. Failing decides nothing.
const EXCLUSION_BITS: usize = 128;

/// What the entries of a [`Tally`] count.
const COUNTED: [Event; 5] = [Event::SelfIntersection, Event::Overlap, Event::Cusp, Event::Pole, Event::Inflection];
type Tally = [usize; COUNTED.len()];

fn tally(report: &Report) -> Tally {
    let (meetings, overlaps) = (report.self_intersections().len(), report.overlaps().len());
    [meetings, overlaps, report.cusps().len(), report.poles().len(), report.inflections().len()]
}

fn bending<R: Ring>(parts: &[Poly<R>; 3], budget: &Budget) -> Result<Poly<R>> {
    wronskian(parts.each_ref(), |a, b| budget.check().map(|()| a * b))
}

impl Family {
    /// Splits the real values of the parameter, or those in a closed `range`, into intervals and points on which the
    /// piece with `t` in the closed `segment` has constant numbers of self-intersections, overlaps, cusps, poles and
    /// inflections, as [`check`](crate::CurveQueries::check) finds them.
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
        let (degree, bending) = (degree_of(&prepared.parts), bending(&prepared.parts, budget)?);
        if degree > 2 {
            loci.add(&bending, 3 * degree - 6, |_| Role::Flat, budget)?;
        }
        let divides = |locus: &Locus, (form, degree): (&BiPoly, usize)| match locus.polynomial.is_constant() {
            true => form.degree() < degree,
            false => form.divide(&locus.polynomial).is_some(),
        };
        // An inflection may pass through a node unnoticed, unless the node's parameter is an inflection or a wall too.
        let is_plain = |locus: &Locus| {
            locus.role == Role::Node
                && !divides(locus, (&bending, 3 * degree - 6))
                && !walls.iter().any(|(wall, degree)| divides(locus, (wall, *degree)))
        };
        let matter = |[first, second]: [&Locus; 2]| !(second.role == Role::Flat && is_plain(first));
        let candidates = Candidates::new(prepared, &loci, matter, budget)?;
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

    /// An integer polynomial on [0, 1], and a bound on its distance there from a multiple of `polynomial` on the piece.
    fn approximation(&self, polynomial: &BiPoly, value: &RealAlgebraic) -> Result<(IntPoly, Int)> {
        let ([from, to], budget) = (&self.segment, self.budget);
        let (line, scale) = common_denominator(&[from.clone(), to - from]);
        let (line, scale) = (IntPoly::new(line).lifted(), BiPoly::from_integer(scale));
        let on_unit = polynomial.lifted().evaluate_form(polynomial.degree(), &line, &scale);
        let at = value.ball(4 * EXCLUSION_BITS, budget)?;
        let balls = on_unit.coefficients().iter().map(|row| at.horner(row.coefficients(), budget));
        let balls = balls.collect::<Result<Vec<Ball>>>()?;
        let sizes = balls.iter().map(Ball::midpoint).filter(|midpoint| !midpoint.is_zero());
        let shift = EXCLUSION_BITS as i64 - sizes.map(|midpoint| midpoint.top_bit()).max().unwrap_or(0);
        let (mut coefficients, mut error) = (Vec::new(), Int::ZERO);
        for ball in balls {
            let (low, high) = ball.scaled(shift).bounds().ok_or_else(|| Error::internal("a value had no bounds"))?;
            let low = low.to_rational().floor();
            error += (high.to_rational().ceil() - &low).magnitude();
            coefficients.push(low);
        }
        Ok((IntPoly::new(coefficients), error))
    }

    /// True only if no contact of the factor lies on the piece of a family that is proper in `t`.
    ///
    /// At a common root of two polynomials, the squares of their approximations add up to no more than those of the errors.
    fn misses_piece(&self, value: &RealAlgebraic, factor: &Factor) -> Result<bool> {
        for contact in &factor.contacts {
            let [first, second] = contact.loci.map(|index| &self.loci.0[index].polynomial);
            if first.is_constant() || second.is_constant() {
                continue;
            }
            let second = if first == second { &second.derivative() } else { second };
            let ((a, a_error), (b, b_error)) = (self.approximation(first, value)?, self.approximation(second, value)?);
            let excess = &a * &a + &b * &b - IntPoly::constant(a_error.pow(2) + b_error.pow(2));
            if excess.coefficient(0) <= Int::ZERO || !unit_roots(&excess, self.budget)?.is_empty() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// What `check` would count on a member that is proper in `t`.
    fn tally_of(&self, curve: &RealCurve<NumberField>) -> Result<Tally> {
        let ([from, to], budget) = (&self.segment, self.budget);
        let is_on_piece = |t: &RealAlgebraic| t.compare_rational(from).is_ge() && t.compare_rational(to).is_le();
        let is_interior = |t: &RealAlgebraic| t.compare_rational(from).is_gt() && t.compare_rational(to).is_lt();
        let skeleton = curve.skeleton(budget)?;
        let marks = skeleton.marks.iter().filter_map(|mark| Some((mark.parameter.as_ref()?, mark)));
        let marks: Vec<_> = marks.filter(|(t, _)| is_on_piece(t)).collect();
        let meetings = (0..skeleton.points.len()).filter(|&point| {
            let passes = || marks.iter().filter(|(_, mark)| mark.point == Some(point));
            passes().count() > 1 && passes().any(|(t, _)| is_interior(t))
        });
        let cusps = marks.iter().filter(|(t, mark)| mark.is_cusp && is_interior(t)).count();
        let poles = marks.iter().filter(|(_, mark)| mark.point.is_none()).count();
        let (bending, mut inflections) = (bending(&curve.parts, budget)?, 0);
        let roots = if bending.is_zero() { Vec::new() } else { curve.real_roots(&bending, budget)? };
        for (root, _) in roots.iter().filter(|(root, order)| order % 2 == 1 && is_interior(root)) {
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
        let is_general = !factor.is_degenerate && self.prepared.substitution.is_none();
        if sides[0] == sides[1] && rational.is_none() && is_general && self.misses_piece(value, factor)? {
            return Ok(Verdict::new(Some(false), Vec::new()));
        }
        let report = rational.map(|value| self.report_at(&value)).transpose()?.flatten();
        let (mut own, mut events) = (report.as_ref().map(tally), Vec::new());
        if factor.is_degenerate || is_affordable(factor, self.loci) {
            let member = Member::new((self.family, self.prepared), value, self.budget)?;
            let Some(curve) = member.curve else {
                return Ok(Verdict { changes: Some(true), events: member.events, member: report });
            };
            if own.is_none() && member.is_proper && is_affordable(factor, self.loci) {
                own = Some(self.tally_of(&curve)?);
            }
            events = member.events;
        }
        let varies = |&index: &usize| own.iter().chain(&sides).any(|tally| tally[index] != sides[0][index]);
        let varying: Vec<Event> = (0..COUNTED.len()).filter(varies).map(|index| COUNTED[index]).collect();
        let changes = if varying.is_empty() { own.map(|_| false) } else { Some(true) };
        events.extend(varying);
        Ok(Verdict { changes, events, member: report })
    }
}
