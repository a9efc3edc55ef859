//! A loop that is too small to see, evaluated exactly and magnified.

use crunode::{BoundedCurve, CurveQueries, Enclosure, Options, Polynomial, Result};
use num_rational::BigRational;
use num_traits::Zero;

use crate::panel::Panel;
use crate::style::Style;
use crate::trace::{Vector, combination, double, length};

/// Samples between the loop's two parameters, and beyond each.
const INSIDE: i32 = 48;
const BEYOND: i32 = 14;

fn value(polynomial: &Polynomial, at: &BigRational) -> BigRational {
    polynomial.terms().map(|(coefficient, powers)| coefficient * at.pow(powers.iter().sum::<usize>() as i32)).sum()
}

/// A tiny loop is far longer than it is wide, so it is shown along and across itself, each on its own scale.
/// `None` if its parameters are too close to tell apart.
pub fn magnified_loop(
    name: &str,
    curve: &dyn BoundedCurve,
    ends: [&Enclosure; 2],
    options: &Options,
) -> Result<Option<Panel>> {
    let [Some(from), Some(to)] = ends.map(|end| BigRational::from_float(end.midpoint())) else { return Ok(None) };
    let spans = curve.rational_spans(options)?;
    let point = |step: i32| {
        let at = &from + (&to - &from) * BigRational::new(step.into(), INSIDE.into());
        let span =
            spans.get(spans.partition_point(|span| span.range()[1] < at)).filter(|span| span.range()[0] <= at)?;
        let quotient = |[top, bottom]: [BigRational; 2]| (!bottom.is_zero()).then(|| top / bottom);
        span.curve()
            .coordinates()
            .iter()
            .map(|part| quotient([part.numerator(), part.denominator()].map(|part| value(part, &at))))
            .collect::<Option<Vec<_>>>()
    };
    let (Some(origin), Some(tip), true) = (point(0), point(INSIDE / 2), ends[0].hi() < ends[1].lo()) else {
        return Ok(None);
    };
    let minus =
        |a: &[BigRational], b: &[BigRational]| -> Vec<BigRational> { a.iter().zip(b).map(|(a, b)| a - b).collect() };
    let dot = |a: &[BigRational], b: &[BigRational]| -> BigRational { a.iter().zip(b).map(|(a, b)| a * b).sum() };
    let rounded =
        |vector: &[BigRational]| -> Vector { std::array::from_fn(|axis| vector.get(axis).map_or(0.0, double)) };
    let axis = minus(&tip, &origin);
    let squared = dot(&axis, &axis);
    if squared.is_zero() {
        return Ok(None);
    }
    let split = |point: Vec<BigRational>| {
        let offset = minus(&point, &origin);
        let share = dot(&offset, &axis) / &squared;
        (
            double(&share) * length(rounded(&axis)),
            rounded(&minus(&offset, &axis.iter().map(|part| part * &share).collect::<Vec<_>>())),
        )
    };
    let parts: Vec<(f64, Vector)> = (-BEYOND..=INSIDE + BEYOND).filter_map(point).map(split).collect();
    let widest = parts.iter().map(|part| part.1).max_by(|a, b| length(*a).total_cmp(&length(*b))).unwrap_or_default();
    let side = combination([0.0; 3], 1.0 / length(widest).max(f64::MIN_POSITIVE), widest);
    let line: Vec<[f64; 2]> =
        parts.iter().map(|(along, across)| [*along, (0..3).map(|axis| across[axis] * side[axis]).sum()]).collect();
    let range =
        |axis: usize| line.iter().fold([0.0f64; 2], |[low, high], point| [low.min(point[axis]), high.max(point[axis])]);
    Ok(Some(Panel {
        title: format!("Inset: the loop of {name} at t = {:.6}", ends[0]),
        axes: ["along", "across"].map(String::from),
        window: [range(0), range(1)],
        keeps_angles: false,
        is_y_down: false,
        items: vec![
            (Style::SelfIntersection, vec![[0.0; 2]], String::new()),
            (Style::DefectiveCurve, line, name.to_owned()),
        ],
    }))
}
