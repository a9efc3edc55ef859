//! The exact polynomials of one span of a net.

use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::number::{Int, IntExt, binomials};
use crate::parametric::RationalMap;
use crate::poly::{IntPoly, Ring};
use crate::spline::blossom::to_bezier;
use crate::spline::net::{Net, interval_text};
use crate::spline::scalar::Real;

/// A homogeneous point as integers over one positive denominator.
#[derive(Default)]
struct Fractions {
    numerators: Vec<Int>,
    denominator: Int,
}

fn blend(a: &Fractions, b: &Fractions, [left, at, right]: [&Int; 3]) -> Fractions {
    let common = a.denominator.gcd_with(&b.denominator);
    let (a_lacks, b_lacks) = (&b.denominator / &common, &a.denominator / &common);
    let denominator = &a.denominator * &a_lacks * (right - left);
    let (a_factor, b_factor) = (a_lacks * (right - at), b_lacks * (at - left));
    let numerators = a.numerators.iter().zip(&b.numerators).map(|(a, b)| a * &a_factor + b * &b_factor).collect();
    Fractions { numerators, denominator }
}

/// The span at `knot` of a valid net, on the local parameter range [0, 1].
pub(crate) fn span_map<T: Real>(net: &Net<T>, knot: usize, budget: &Budget) -> Result<RationalMap> {
    let (dimension, acting) = (net.dimension, net.acting(knot, knot));
    let coordinates: Vec<T> =
        acting.clone().flat_map(|index| net.points.get(index).into_iter().take(dimension)).collect();
    let (coordinates, scale) = T::integers(&coordinates);
    let weights = net.weights.map(|weights| T::integers(&weights[acting]).0);
    let homogeneous = |(index, point): (usize, &[Int])| {
        let numerators = match &weights {
            Some(weights) => point.iter().chain([&Int::ONE]).map(|value| value * &weights[index]).collect(),
            None => point.to_vec(),
        };
        Fractions { numerators, denominator: Int::ONE }
    };
    let mut points: Vec<Fractions> = coordinates.chunks(dimension).enumerate().map(homogeneous).collect();

    let mut knots = net.knots_around(knot);
    knots.extend(net.span(knot));
    let knots = T::integers(&knots).0;
    let range = [knots[knots.len() - 2].clone(), knots[knots.len() - 1].clone()];
    let mut stopped = Ok(());
    to_bezier(&mut points, &knots, &range, |a, b, knots| {
        stopped = stopped.clone().and_then(|()| budget.check()).and_then(|()| budget.check_bits(a.denominator.bits()));
        if stopped.is_ok() { blend(a, b, knots) } else { Fractions::default() }
    });
    stopped?;

    let mut common = Int::ONE;
    for point in &points {
        budget.check()?;
        common = common.lcm_with(&point.denominator);
    }
    let factor = |point: &Fractions| budget.check().map(|()| &common / &point.denominator);
    let factors: Vec<Int> = points.iter().map(factor).collect::<Result<_>>()?;
    let lane = |lane: usize| {
        let scaled = |(point, factor): (&Fractions, &Int)| budget.check().map(|()| &point.numerators[lane] * factor);
        power_basis(points.iter().zip(&factors).map(scaled).collect::<Result<_>>()?, budget)
    };
    let weight = if weights.is_some() { lane(dimension)? } else { IntPoly::constant(common.clone()) };
    if weight.is_zero() {
        return Err(Error::invalid(format!("every weight is zero on the span {}", interval_text(&net.span(knot)))));
    }
    RationalMap::new((0..dimension).map(lane).collect::<Result<_>>()?, weight.scale(&scale), budget)
}

/// The coefficient of `t^k` is the `k`-th forward difference times a binomial.
fn power_basis(mut bernstein: Vec<Int>, budget: &Budget) -> Result<IntPoly> {
    let degree = bernstein.len() - 1;
    for order in 1..=degree {
        budget.check()?;
        for index in (order..=degree).rev() {
            let (lower, upper) = bernstein.split_at_mut(index);
            upper[0] -= &lower[index - 1];
        }
    }
    Ok(bernstein.into_iter().zip(binomials(degree)).map(|(difference, binomial)| difference * binomial).collect())
}
