//! A NURBS in rationals, with the exact operations that keep its shape.

use std::fmt;

use crunode::Curve;
use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::{exactly, ratio, whole};

type Vector = Vec<BigRational>;

#[derive(Clone)]
pub struct Nurbs {
    pub degree: usize,
    pub knots: Vector,
    pub points: Vec<Vector>,
    pub weights: Option<Vector>,
    pub range: Option<[BigRational; 2]>,
}

pub fn nearest_double(value: &BigRational) -> f64 {
    value.to_f64().unwrap()
}

fn blend(a: &Vector, b: &Vector, share: &BigRational) -> Vector {
    a.iter().zip(b).map(|(a, b)| a + (b - a) * share).collect()
}

impl Nurbs {
    pub fn bezier(points: Vec<Vector>, [from, to]: [i64; 2]) -> Self {
        let knots = [from, to].iter().flat_map(|&end| vec![whole(end); points.len()]).collect();
        Self { degree: points.len() - 1, knots, points, weights: None, range: None }
    }

    pub fn curve(&self) -> Curve {
        let is_bezier = self.knots == Self::bezier(self.points.clone(), [0, 1]).knots;
        let curve =
            if is_bezier { Curve::bezier(&self.points) } else { Curve::nurbs(self.degree, &self.knots, &self.points) };
        let curve = self.weights.iter().fold(curve.unwrap(), Curve::with_weights);
        self.range.iter().fold(curve, |curve, [from, to]| curve.with_range(from, to))
    }

    pub fn dimension(&self) -> usize {
        self.points[0].len()
    }

    pub fn domain(&self) -> [BigRational; 2] {
        [self.knots[self.degree].clone(), self.knots[self.points.len()].clone()]
    }

    fn spans(&self) -> impl Iterator<Item = usize> {
        (self.degree..self.points.len()).filter(|&knot| self.knots[knot] < self.knots[knot + 1])
    }

    pub fn has_weightless_span(&self) -> bool {
        let Some(weights) = &self.weights else { return false };
        self.spans().any(|knot| weights[knot - self.degree..=knot].iter().all(|weight| *weight == whole(0)))
    }

    fn homogeneous(&self, index: usize) -> Vector {
        let weight = self.weights.as_ref().map_or(whole(1), |weights| weights[index].clone());
        self.points[index].iter().map(|value| value * &weight).chain([weight.clone()]).collect()
    }

    /// `None` if a point is at infinity, which a control point and a weight cannot express.
    fn with_homogeneous(&self, degree: usize, knots: Vector, mut points: Vec<Vector>) -> Option<Self> {
        let weights: Vector = points.iter_mut().map(|point| point.pop().unwrap()).collect();
        for (point, weight) in points.iter_mut().zip(&weights) {
            for value in point.iter_mut().filter(|value| **value != whole(0)) {
                *value /= Some(weight).filter(|weight| **weight != whole(0))?;
            }
        }
        Some(Self { degree, knots, points, weights: self.weights.as_ref().map(|_| weights), range: self.range.clone() })
    }

    /// De Boor's algorithm on the span at `knot`, with one argument for each level.
    fn blossom(&self, knot: usize, arguments: &[BigRational]) -> Vector {
        let mut points: Vec<Vector> = (knot - self.degree..=knot).map(|index| self.homogeneous(index)).collect();
        for (level, at) in arguments.iter().enumerate() {
            let step = |(index, pair): (usize, &[Vector])| {
                let (left, right) =
                    (&self.knots[knot - self.degree + level + index + 1], &self.knots[knot + index + 1]);
                blend(&pair[0], &pair[1], &((at - left) / (right - left)))
            };
            points = points.windows(2).enumerate().map(step).collect();
        }
        points.remove(0)
    }

    fn span_at(&self, at: &BigRational) -> usize {
        self.spans().filter(|&knot| self.knots[knot] <= *at).last().unwrap()
    }

    /// For a parameter in the domain where the weight is not zero.
    pub fn point_at(&self, at: &BigRational) -> Vector {
        let mut point = self.blossom(self.span_at(at), &vec![at.clone(); self.degree]);
        let weight = point.pop().unwrap();
        point.iter().map(|value| value / &weight).collect()
    }

    /// Boehm's insertion of a knot inside the domain.
    pub fn with_knot(&self, at: &BigRational) -> Option<Self> {
        let (span, mut knots) = (self.span_at(at), self.knots.clone());
        let point = |index: usize| match index {
            _ if index + self.degree <= span => self.homogeneous(index),
            _ if index > span => self.homogeneous(index - 1),
            _ => {
                let share = (at - &knots[index]) / (&knots[index + self.degree] - &knots[index]);
                blend(&self.homogeneous(index - 1), &self.homogeneous(index), &share)
            }
        };
        let points = (0..=self.points.len()).map(point).collect();
        knots.insert(span + 1, at.clone());
        self.with_homogeneous(self.degree, knots, points)
    }

    /// The same curve as separate Bézier spans of the next degree.
    pub fn elevated(&self) -> Option<Self> {
        let (degree, mut knots, mut points) = (self.degree + 1, Vec::new(), Vec::new());
        for knot in self.spans() {
            let bezier = |index: usize| {
                let arguments: Vector =
                    (0..self.degree).map(|level| self.knots[knot + usize::from(level < index)].clone()).collect();
                self.blossom(knot, &arguments)
            };
            let old: Vec<Vector> = (0..degree).map(bezier).collect();
            points.extend((0..=degree).map(|index| {
                blend(&old[index.min(degree - 1)], &old[index.saturating_sub(1)], &ratio(index as i64, degree as i64))
            }));
            knots.extend(vec![self.knots[knot].clone(); degree + 1]);
        }
        knots.extend(vec![self.domain()[1].clone(); degree + 1]);
        self.with_homogeneous(degree, knots, points)
    }

    /// The curve `t ↦ self(-t)`.
    pub fn reversed(&self) -> Self {
        Self {
            degree: self.degree,
            knots: self.knots.iter().rev().map(|knot| -knot).collect(),
            points: self.points.iter().rev().cloned().collect(),
            weights: self.weights.as_ref().map(|weights| weights.iter().rev().cloned().collect()),
            range: self.range.as_ref().map(|[from, to]| [-to, -from]),
        }
    }

    /// The image under `p ↦ matrix · p + shift`.
    pub fn mapped(&self, matrix: &[Vector], shift: &BigRational) -> Self {
        let image = |point: &Vector| {
            matrix.iter().map(|row| row.iter().zip(point).fold(shift.clone(), |sum, (a, b)| sum + a * b)).collect()
        };
        Self { points: self.points.iter().map(image).collect(), ..self.clone() }
    }

    /// Replaces every coordinate by a function of its nearest double.
    pub fn with_coordinates(&self, mut change: impl FnMut(f64) -> f64) -> Self {
        let mut changed = self.clone();
        changed.points.iter_mut().flatten().for_each(|value| *value = exactly(change(nearest_double(value))));
        changed
    }
}

/// As an entry of a curve file, so that a failure can be replayed on the command line.
impl fmt::Display for Nurbs {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = |values: &[BigRational]| values.iter().map(ToString::to_string).collect::<Vec<_>>();
        let points: Vec<_> = self.points.iter().map(|point| text(point)).collect();
        write!(
            out,
            r#"{{"type": "nurbs", "degree": {}, "knots": {:?}, "points": {points:?}"#,
            self.degree,
            text(&self.knots)
        )?;
        self.weights.iter().try_for_each(|weights| write!(out, r#", "weights": {:?}"#, text(weights)))?;
        self.range.iter().try_for_each(|range| write!(out, r#", "range": {:?}"#, text(range)))?;
        write!(out, "}}")
    }
}
