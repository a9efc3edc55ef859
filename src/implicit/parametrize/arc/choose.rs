//! Which stretch of the circle of parameters is the arc.

use std::cmp::Ordering;

use super::{Request, Trace};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::number::{Int, Rat, RatExt, Sign};
use crate::poly::{FieldElement, FieldPoly, Ring};
use crate::roots::{RealAlgebraic, try_sort};

/// The leading bits to which an irrational end's parameter is taken, at least.
const END_BITS: usize = 80;

/// `None` is infinity.
type Parameter = Option<RealAlgebraic>;

/// The parameters `p/q` along a path of vectors `(p, q)`, which meets no pole.
pub(super) struct Stretch {
    pub path: Vec<[Int; 2]>,
    /// The ends that lie on the curve exactly. The path misses one whose parameter is irrational.
    pub pinned: [Option<[Rat; 2]>; 2],
}

/// A parameter with all that happens there.
#[derive(Default)]
struct Mark {
    at: Parameter,
    is_end: [bool; 2],
    is_through: bool,
    is_pole: bool,
}

fn compare(a: &Mark, b: &Mark, budget: &Budget) -> Result<Ordering> {
    match (&a.at, &b.at) {
        (Some(a), Some(b)) => a.compare(b, budget),
        (a, b) => Ok(a.is_none().cmp(&b.is_none())),
    }
}

impl Trace {
    /// The real roots of a non-zero binary form.
    fn roots(&self, form: &FieldPoly, degree: usize, budget: &Budget) -> Result<Vec<Parameter>> {
        let finite = self.surds.real_roots(form, budget)?.into_iter().map(Some);
        Ok(finite.chain((form.degree() < degree).then_some(None)).collect())
    }

    /// The real parameters that a point stands for, and whether they reach it exactly.
    fn locate(&self, point: &[Rat; 2], tolerance: &Rat, budget: &Budget) -> Result<(Vec<Parameter>, bool)> {
        let weight = &self.forms[2];
        let [dx, dy] = [0, 1].map(|axis| &self.forms[axis] - weight.scale(&point[axis].clone().into()));
        let common = dx.gcd(&dy, budget)?;
        let at_infinity = self.degree - dx.degree().max(dy.degree());
        let exact = self.roots(&common, common.degree() + at_infinity, budget)?;
        if !exact.is_empty() {
            return Ok((exact, true));
        }
        let name = format!("the point ({}, {})", point[0], point[1]);
        if tolerance.is_zero() {
            return Err(Error::invalid(match common.degree() {
                0 => format!("{name} is not on the curve; a tolerance allows a point near it"),
                _ => format!("{name} is an isolated point of the curve, which no arc reaches"),
            }));
        }
        let squared = dx.power(2) + dy.power(2);
        let slope = squared.derivative() * weight
            - (&squared * weight.derivative()).scale(&FieldElement::from_integer(2.into()));
        if slope.is_zero() {
            return Err(Error::invalid(format!("{name} is equally far from every point of the curve")));
        }
        // It is positive at a pole, where the numerators are not both zero.
        let excess = squared - weight.power(2).scale(&tolerance.pow(2).into());
        let mut feet = Vec::new();
        for foot in self.roots(&slope, 3 * self.degree - 2, budget)? {
            let sign = match &foot {
                Some(root) => self.surds.sign_at(&excess, root, budget)?,
                None => self.surds.sign(&excess.coefficient(2 * self.degree)),
            };
            feet.extend((sign != Sign::Positive).then_some(foot));
        }
        if feet.is_empty() {
            return Err(Error::invalid(format!(
                "{name} is farther than {tolerance} from every real branch of the curve"
            )));
        }
        Ok((feet, false))
    }

    pub(super) fn choose(&self, request: &Request, budget: &Budget) -> Result<Stretch> {
        let poles = self.roots(&self.forms[2], self.degree, budget)?;
        let mut marks: Vec<Mark> = poles.into_iter().map(|at| Mark { at, is_pole: true, ..Mark::default() }).collect();
        let mut is_exact = [false; 2];
        for (index, point) in request.ends.iter().chain(&request.through).enumerate() {
            let (found, exactly) = self.locate(point, &request.tolerance, budget)?;
            let is_end = [index == 0, index == 1];
            marks.extend(found.into_iter().map(|at| Mark { at, is_end, is_through: index == 2, is_pole: false }));
            is_exact.iter_mut().skip(index).take(1).for_each(|flag| *flag = exactly);
        }
        let marks = merged(marks, budget)?;
        let is_loop = request.ends[0] == request.ends[1];
        if !is_loop && marks.iter().any(|mark| mark.is_end == [true; 2]) {
            return Err(Error::invalid(
                "the two ends stand for the same point of the curve; give equal ends for a loop",
            ));
        }
        let (first, last) = select(&marks, request.through.is_some())?;
        let values = separated(&marks, [first, last], budget)?;
        let vector = |value: &Option<Rat>| {
            value.as_ref().map_or([Int::ONE, Int::ZERO], |value| [value.numerator().clone(), value.denom().clone()])
        };
        // Going up past infinity turns the vector round.
        let (start, end) = (vector(&values[0]), vector(&values[1]));
        let mut path = vec![start.clone()];
        if first == last {
            path.push([start[1].clone(), -&start[0]]);
        }
        path.push(if first < last { end } else { end.map(|entry| -entry) });
        if !marks[first].is_end[0] || !marks[last].is_end[1] {
            path.reverse();
        }
        let pinned = [0, 1].map(|side| is_exact[side].then(|| request.ends[side].clone()));
        Ok(Stretch { path, pinned })
    }
}

/// In increasing order, one for each parameter. A rational end has its exact form.
fn merged(mut marks: Vec<Mark>, budget: &Budget) -> Result<Vec<Mark>> {
    try_sort(&mut marks, |a, b| compare(a, b, budget))?;
    let mut merged: Vec<Mark> = Vec::new();
    for mut mark in marks {
        match merged.last_mut() {
            Some(last) if compare(last, &mark, budget)?.is_eq() => {
                last.is_end = [0, 1].map(|side| last.is_end[side] || mark.is_end[side]);
                last.is_through |= mark.is_through;
            }
            _ => {
                if mark.is_end != [false; 2] {
                    mark.at = mark.at.map(|at| at.simplified(budget)).transpose()?;
                }
                merged.push(mark);
            }
        }
    }
    Ok(merged)
}

/// The marks from which and to which the one fitting arc runs upwards.
fn select(marks: &[Mark], needs_through: bool) -> Result<(usize, usize)> {
    let ends: Vec<usize> = (0..marks.len()).filter(|&index| marks[index].is_end != [false; 2]).collect();
    let mut arcs: Vec<(usize, usize)> = ends.iter().copied().zip(ends.iter().copied().cycle().skip(1)).collect();
    let passes = |(first, last): (usize, usize), is_wanted: fn(&Mark) -> bool| {
        let between = (first + 1..).map(|index| index % marks.len()).take_while(|&index| index != last);
        between.into_iter().any(|index| is_wanted(&marks[index]))
    };
    arcs.retain(|&(first, last)| (0..2).any(|side| marks[first].is_end[side] && marks[last].is_end[1 - side]));
    if needs_through {
        arcs.retain(|&arc| passes(arc, |mark| mark.is_through));
        if arcs.is_empty() {
            return Err(Error::invalid("no arc passes the third point between the two ends"));
        }
    }
    arcs.retain(|&arc| !passes(arc, |mark| mark.is_pole));
    let which = if needs_through { " through the third point" } else { "" };
    match arcs[..] {
        [only] => Ok(only),
        [] => Err(Error::invalid(format!("every arc between the two ends{which} runs to infinity"))),
        _ => Err(Error::invalid(format!(
            "{} bounded arcs join the two ends{which}; give a point that only the wanted one passes through",
            arcs.len()
        ))),
    }
}

/// Rationals for two of the marks, so close to them that no other mark lies in between.
fn separated(marks: &[Mark], wanted: [usize; 2], budget: &Budget) -> Result<[Option<Rat>; 2]> {
    let finite: Vec<&RealAlgebraic> = marks.iter().filter_map(|mark| mark.at.as_ref()).collect();
    let mut bits = END_BITS;
    loop {
        let bounds = finite.iter().map(|at| at.ball(bits, budget).map(|_| at.bounds())).collect::<Result<Vec<_>>>()?;
        if bounds.windows(2).all(|pair| pair[0][1] < pair[1][0]) {
            let inside = |[lower, upper]: &[Rat; 2]| match lower == upper {
                true => lower.clone(),
                false => Rat::simplest_in(lower.clone(), upper.clone()),
            };
            return Ok(wanted.map(|index| bounds.get(index).map(inside)));
        }
        bits *= 2;
    }
}
