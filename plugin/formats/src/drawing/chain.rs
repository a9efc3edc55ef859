//! Splines in doubles, and chains of lines, Bézier pieces and arcs as one spline.

use crunode::{Curve, Scalar};
use num_rational::BigRational;

use super::{Point, combine};
use crate::arc::{self, Arc, bezier_knots};
use crate::error::{Error, Result};

pub(crate) struct Spline {
    pub type_name: &'static str,
    pub notes: Vec<&'static str>,
    pub points: Vec<Point>,
    /// Empty, or one for each point.
    pub weights: Vec<f64>,
    pub basis: Basis,
}

pub(crate) enum Basis {
    Knots(usize, Vec<f64>),
    /// The degrees of Bézier pieces that share their ends.
    Pieces(Vec<usize>),
}

impl Spline {
    /// The curve, which is a plane one if every z is 0.
    pub fn to_curve(&self) -> Result<Curve> {
        if !self.points.as_flattened().iter().chain(&self.weights).all(|value| value.is_finite()) {
            return Err(Error::invalid("a coordinate is outside the range of doubles"));
        }
        let dimension = if self.points.iter().all(|point| point[2] == 0.0) { 2 } else { 3 };
        let points = self.points.iter().map(|point| &point[..dimension]);
        let curve = match &self.basis {
            Basis::Knots(degree, knots) => Curve::nurbs(*degree, knots, points)?,
            Basis::Pieces(degrees) => {
                let degree = degrees.iter().copied().max().unwrap_or(1);
                if degrees.iter().any(|&other| other != degree) {
                    return self.elevated(degrees, degree, dimension);
                }
                Curve::nurbs(degree, bezier_knots(degree, degrees.len()), points)?
            }
        };
        Ok(if self.is_rational() { curve.with_weights(&self.weights) } else { curve })
    }

    fn is_rational(&self) -> bool {
        self.weights.iter().any(|&weight| weight != 1.0)
    }

    /// The middle of the line from this point to the next, if doubles hold it exactly because the coordinates are
    /// small multiples of 1/2, as in a TrueType font.
    fn exact_middle(&self, index: usize) -> Option<Point> {
        let ends = [self.points[index], self.points[index + 1]];
        let is_short = |value: &f64| value.abs() < 1e15 && (2.0 * value).fract() == 0.0;
        let is_exact = self.weights[index..=index + 1] == [1.0; 2] && ends.as_flattened().iter().all(is_short);
        is_exact.then(|| combine(ends.map(|end| (0.5, end))))
    }

    /// Raises every piece to one degree. Rounding would bend the lines, so the new points are exact fractions.
    fn elevated(&self, degrees: &[usize], degree: usize, dimension: usize) -> Result<Curve> {
        let exact = |value: f64| BigRational::from_float(value).unwrap_or_default();
        let given = |index: usize| -> (Vec<Scalar>, Scalar) {
            (self.points[index][..dimension].iter().map(Scalar::from).collect(), self.weights[index].into())
        };
        // The mean of two neighbours in homogeneous coordinates, with `share / degree` of the second.
        let between = |index: usize, share: usize| -> (Vec<Scalar>, Scalar) {
            if let Some(middle) = self.exact_middle(index).filter(|_| degree == 2) {
                return (middle[..dimension].iter().map(Scalar::from).collect(), 1.into());
            }
            let [first, second] = [(index, degree - share), (index + 1, share)]
                .map(|(index, share)| exact(self.weights[index]) * exact(share as f64));
            let total = &first + &second;
            let mean = |axis: usize| {
                (&first * exact(self.points[index][axis]) + &second * exact(self.points[index + 1][axis])) / &total
            };
            ((0..dimension).map(|axis| mean(axis).into()).collect(), (&total / exact(degree as f64)).into())
        };
        let (mut controls, mut start) = (vec![given(0)], 0);
        for &own in degrees {
            match own {
                _ if own == degree => controls.extend((start + 1..start + own).map(given)),
                1 => controls.extend((1..degree).map(|share| between(start, share))),
                _ => controls.extend([between(start, 2), between(start + 1, 1)]),
            }
            start += own;
            controls.push(given(start));
        }
        let (points, weights): (Vec<_>, Vec<_>) = controls.into_iter().unzip();
        let curve = Curve::nurbs(degree, bezier_knots(degree, degrees.len()), points)?;
        Ok(if self.is_rational() { curve.with_weights(weights) } else { curve })
    }
}

/// Pieces of degree 1 to 3, each starting where the last one ends.
pub(crate) struct Chain {
    points: Vec<Point>,
    weights: Vec<f64>,
    degrees: Vec<usize>,
    notes: Vec<&'static str>,
}

impl Chain {
    pub fn new(start: Point) -> Self {
        Self { points: vec![start], weights: vec![1.0], degrees: Vec::new(), notes: Vec::new() }
    }

    /// One arc by itself.
    pub fn of_arc(arc: Arc<3>) -> Result<Self> {
        let mut chain = Self::new(arc.control_points()?[0].0);
        chain.arc(arc).map(|()| chain)
    }

    pub fn start(&self) -> Point {
        self.points[0]
    }

    pub fn end(&self) -> Point {
        self.points[self.points.len() - 1]
    }

    pub fn is_empty(&self) -> bool {
        self.degrees.is_empty()
    }

    pub fn note(&mut self, note: &'static str) {
        if !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    /// Adds a Bézier piece, given without its first control point.
    pub fn push(&mut self, points: &[Point]) {
        self.points.extend(points);
        self.weights.resize(self.points.len(), 1.0);
        self.degrees.push(points.len());
    }

    /// Adds an arc as one piece. The weight must be positive.
    pub fn conic(&mut self, control: Point, weight: f64, end: Point) {
        self.points.extend([control, end]);
        self.weights.extend([weight, 1.0]);
        self.degrees.push(2);
        self.note(arc::NOTE);
    }

    pub fn arc(&mut self, arc: Arc<3>) -> Result<()> {
        for &[(control, weight), (end, _)] in arc.control_points()?[1..].as_chunks().0 {
            self.conic(control, weight, end);
        }
        Ok(())
    }

    /// Adds a line, unless the chain is at that point already.
    pub fn reach(&mut self, point: Point) {
        if self.end() != point {
            self.push(&[point]);
        }
    }

    /// Moves the end, and with it any control points that coincide with it, onto the start.
    pub fn snap_shut(&mut self) {
        let (start, end) = (self.start(), self.end());
        self.points.iter_mut().rev().take_while(|point| **point == end).for_each(|point| *point = start);
    }

    pub fn finish(self, type_name: &'static str) -> Spline {
        let Self { points, weights, degrees, notes } = self;
        Spline { type_name, notes, points, weights, basis: Basis::Pieces(degrees) }
    }
}
