//! Curves evaluated in doubles, and the lines that follow them.

use crunode::{BoundedCurve, Curve, CurveQueries, Options, ParametricCurve, Polynomial, Result, Scalar};
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};

pub type Vector = [f64; 3];

pub fn combination(a: Vector, factor: f64, b: Vector) -> Vector {
    std::array::from_fn(|axis| a[axis] + factor * b[axis])
}

pub fn length([x, y, z]: Vector) -> f64 {
    x.hypot(y).hypot(z)
}

pub fn cross([a, b, c]: Vector, [x, y, z]: Vector) -> Vector {
    [b * z - c * y, c * x - a * z, a * y - b * x]
}

pub fn double(value: &BigRational) -> f64 {
    value.to_f64().unwrap_or(f64::NAN)
}

pub struct Trace {
    form: Form,
    /// Increasing parameters between which the curve is smooth.
    pub breaks: Vec<f64>,
}

enum Form {
    /// With homogeneous control points.
    Spline { degree: usize, knots: Vec<f64>, points: Vec<[f64; 4]> },
    /// For each span its centre, and its coordinates in the parameter's distance from that.
    Rational(Vec<(f64, Quotients)>),
    /// With the tangent of the parameter in place of it.
    Whole(Quotients),
}

/// For each coordinate, the coefficients of its numerator and denominator.
type Quotients = Vec<[Vec<f64>; 2]>;

/// Expanded about `centre`, and scaled so that none overflows.
fn coefficients(curve: &ParametricCurve, centre: f64) -> Quotients {
    let centre = BigRational::from_float(centre).filter(|centre| !centre.is_zero());
    let expanded = |part: &Polynomial| {
        let mut dense = vec![BigRational::zero(); part.degree() + 1];
        part.terms().for_each(|(value, powers)| dense[powers.iter().sum::<usize>()] = value);
        if let Some(centre) = &centre {
            for index in (0..part.degree()).flat_map(|round| (round..part.degree()).rev()) {
                dense[index] = &dense[index] + centre * &dense[index + 1];
            }
        }
        dense
    };
    let quotient = |parts: [Vec<BigRational>; 2]| {
        let scale = parts[1].iter().map(Signed::abs).fold(BigRational::zero(), Ord::max);
        parts.map(|part| part.iter().map(|value| double(&(value / &scale))).collect())
    };
    curve.coordinates().iter().map(|part| quotient([part.numerator(), part.denominator()].map(expanded))).collect()
}

impl Trace {
    /// For a curve whose control points are not to be had.
    pub fn of_spans(curve: &dyn BoundedCurve, options: &Options) -> Result<Self> {
        let spans = curve.rational_spans(options)?;
        let mut breaks: Vec<f64> = spans.iter().take(1).map(|span| double(&span.range()[0])).collect();
        breaks.extend(spans.iter().map(|span| double(&span.range()[1])));
        // Powers of the parameter cancel badly on a short span far from 0.
        let centre = |from: f64, to: f64| if from.abs().min(to.abs()) > to - from { 0.5 * (from + to) } else { 0.0 };
        let centres = breaks.windows(2).map(|ends| centre(ends[0], ends[1]));
        let forms = spans.iter().zip(centres).map(|(span, centre)| (centre, coefficients(span.curve(), centre)));
        Ok(Self { form: Form::Rational(forms.collect()), breaks })
    }

    /// Fails for a curve that a query would refuse.
    pub fn of(curve: &Curve, options: &Options) -> Result<Self> {
        let (Some(degree), Some(points)) = (curve.degree(), curve.control_points()) else {
            return Self::of_spans(curve, options);
        };
        // Any query validates the curve, and this is the cheapest.
        curve.is_regular(options)?;
        let doubles = |values: &[Scalar]| -> Vec<f64> {
            values.iter().map(|value| value.to_rational().map_or(f64::NAN, |value| double(&value))).collect()
        };
        let count = points.len();
        let knots =
            curve.knots().map_or_else(|| [vec![0.0; count], vec![1.0; count]].concat(), |knots| doubles(&knots));
        let weights = curve.weights().map_or_else(|| vec![1.0; count], |weights| doubles(&weights));
        let [from, to] =
            curve.range().map_or([knots[degree], knots[count]], |range| [0, 1].map(|end| doubles(&range)[end]));
        let mut breaks: Vec<f64> = [from]
            .into_iter()
            .chain(knots.iter().copied().filter(|&knot| from < knot && knot < to))
            .chain([to])
            .collect();
        breaks.dedup();
        let weighted = |(point, weight): (&Vec<Scalar>, f64)| {
            let point = doubles(point);
            std::array::from_fn(|axis| weight * if axis == 3 { 1.0 } else { point.get(axis).copied().unwrap_or(0.0) })
        };
        Ok(Self {
            form: Form::Spline { degree, knots, points: points.iter().zip(weights).map(weighted).collect() },
            breaks,
        })
    }

    pub fn whole(curve: &ParametricCurve) -> Self {
        let quarter = std::f64::consts::FRAC_PI_2;
        Self {
            form: Form::Whole(coefficients(curve, 0.0)),
            breaks: (-16..=16).map(|step| f64::from(step) / 16.0 * quarter).collect(),
        }
    }

    /// At a knot, the limit from below unless `above`.
    pub fn point(&self, t: f64, above: bool) -> Vector {
        let quotients = |coordinates: &[[Vec<f64>; 2]], t: f64| {
            let value = |part: &Vec<f64>| part.iter().rev().fold(0.0, |sum, coefficient| sum * t + coefficient);
            std::array::from_fn(|axis| coordinates.get(axis).map_or(0.0, |[top, bottom]| value(top) / value(bottom)))
        };
        match &self.form {
            Form::Rational(spans) => {
                let passed = self.breaks.partition_point(|&end| end < t || (above && end == t));
                let span = spans.get(passed.saturating_sub(1)).or(spans.last());
                span.map_or([f64::NAN; 3], |(centre, coordinates)| quotients(coordinates, t - centre))
            }
            Form::Whole(coordinates) => quotients(coordinates, t.tan().clamp(-1e9, 1e9)),
            Form::Spline { degree, knots, points } => {
                let span =
                    knots.partition_point(|&knot| knot < t || (above && knot == t)).clamp(degree + 1, points.len()) - 1;
                let mut local = points[span - degree..=span].to_vec();
                for level in 1..=*degree {
                    for index in (level..=*degree).rev() {
                        let (left, right) = (knots[span - degree + index], knots[span + 1 + index - level]);
                        let share = (t - left) / (right - left);
                        local[index] = std::array::from_fn(|axis| {
                            (1.0 - share) * local[index - 1][axis] + share * local[index][axis]
                        });
                    }
                }
                std::array::from_fn(|axis| local[*degree][axis] / local[*degree][3])
            }
        }
    }

    /// The smooth pieces of a range of parameters.
    pub fn pieces(&self, [from, to]: [f64; 2]) -> impl Iterator<Item = [f64; 2]> {
        self.breaks.windows(2).map(move |ends| [ends[0].max(from), ends[1].min(to)]).filter(|[from, to]| from < to)
    }

    /// The point, the unit tangent and the curvature vector, by differences inside a smooth piece.
    pub fn frame(&self, t: f64, [from, to]: [f64; 2]) -> [Vector; 3] {
        let step = 1e-4 * (to - from);
        let centre = t.max(from + step).min(to - step);
        let [before, at, after] =
            [(centre - step, true), (centre, true), (centre + step, false)].map(|(t, above)| self.point(t, above));
        let (velocity, bend) =
            (combination(after, -1.0, before), combination(combination(after, -2.0, at), 1.0, before));
        let speed = length(velocity);
        let tangent = velocity.map(|part| part / speed);
        let along: f64 = (0..3).map(|axis| bend[axis] * tangent[axis]).sum();
        [self.point(t, t < to), tangent, combination(bend, -along, tangent).map(|part| 4.0 * part / speed / speed)]
    }
}

/// Lines along a function on a range, halved until they turn gently. A line ends where the function jumps, as at a pole.
pub fn follow(function: &dyn Fn(f64) -> Vector, [from, to]: [f64; 2], start_count: u32) -> Vec<Vec<Vector>> {
    fn refine(
        function: &dyn Fn(f64) -> Vector,
        [(s, a), (t, b)]: [(f64, Vector); 2],
        depth: u32,
        lines: &mut Vec<Vec<Vector>>,
    ) {
        let middle = (0.5 * (s + t), function(0.5 * (s + t)));
        let (chord, detour) = (
            length(combination(b, -1.0, a)),
            length(combination(middle.1, -1.0, a)) + length(combination(b, -1.0, middle.1)),
        );
        let lag = length(combination(combination(a, 1.0, b), -2.0, middle.1));
        let is_noise = detour <= 1e-12 * length(a) && detour.is_finite();
        if !(is_noise || (detour <= 1.0002 * chord && lag <= 0.3 * chord && chord.is_finite()))
            && detour.is_finite() | a[0].is_finite() | b[0].is_finite()
        {
            if depth > 0 {
                refine(function, [(s, a), middle], depth - 1, lines);
                return refine(function, [middle, (t, b)], depth - 1, lines);
            }
            lines.push(Vec::new());
        }
        lines.last_mut().into_iter().for_each(|line| line.push(b));
    }
    let samples: Vec<(f64, Vector)> = (0..=start_count)
        .map(|step| from + (to - from) * f64::from(step) / f64::from(start_count))
        .map(|t| (t, function(t.min(to))))
        .collect();
    let mut lines = vec![vec![samples[0].1]];
    samples.windows(2).for_each(|ends| refine(function, [ends[0], ends[1]], 10, &mut lines));
    lines
        .iter()
        .flat_map(|line| line.split(|point| !length(*point).is_finite()))
        .filter(|line| !line.is_empty())
        .map(<[_]>::to_vec)
        .collect()
}
