//! Surfaces, as far as trim loops need them: their points, periods and poles.

use std::f64::consts::{FRAC_PI_2, TAU};

use super::curves::Reader;
use super::file::{Entity, Value};
use super::geometry::Geometry;
use super::remarks::{Fault, Read};
use super::space::{self, Frame, Vector};
use super::spline::{Basis, Knots, Weighted, cartesian};

enum Shape {
    Plane(Frame),
    /// The radius at the origin, and its growth along the axis. A cylinder has none.
    Cone(Frame, f64, f64),
    /// The two radii. A sphere has no major one.
    Torus(Frame, f64, f64),
    Extrusion(Geometry, Vector),
    Revolution(Geometry, Frame),
    Spline([Basis; 2], Vec<Vec<Weighted>>),
    Offset(Box<Surface>, f64),
}

/// How one parameter of a surface behaves.
#[derive(Clone, Copy)]
pub(super) struct Axis {
    /// What turns the file's parameter into that of the shape: the angle unit, or 1.
    scale: f64,
    /// In the file's parameter. `None` if it is unbounded.
    pub domain: Option<[f64; 2]>,
    is_periodic: bool,
}

impl Axis {
    const LINEAR: Self = Self { scale: 1.0, domain: None, is_periodic: false };

    fn angle(radians: f64) -> Self {
        Self { scale: radians, domain: Some([0.0, TAU / radians]), is_periodic: true }
    }

    fn along(curve: &Geometry, reader: &Reader<'_>) -> Self {
        match curve {
            Geometry::Ellipse(..) => Self::angle(reader.context.radians),
            _ => Self { scale: 1.0, domain: curve.domain(), is_periodic: curve.is_closed(reader.context.tolerance) },
        }
    }

    pub fn period(self) -> Option<f64> {
        self.domain.filter(|_| self.is_periodic).map(|[start, end]| end - start)
    }

    fn inner(self, t: f64) -> f64 {
        match self.domain {
            Some([start, end]) if self.is_periodic && !(start..=end).contains(&t) => {
                (start + (t - start).rem_euclid(end - start)) * self.scale
            }
            _ => t * self.scale,
        }
    }
}

pub(super) struct Surface {
    shape: Shape,
    pub axes: [Axis; 2],
}

#[rustfmt::skip]
const SURFACES: &[&str] = &[
    "PLANE", "CYLINDRICAL_SURFACE", "CONICAL_SURFACE", "SPHERICAL_SURFACE", "TOROIDAL_SURFACE",
    "DEGENERATE_TOROIDAL_SURFACE", "SURFACE_OF_LINEAR_EXTRUSION", "SURFACE_OF_REVOLUTION", "OFFSET_SURFACE",
    "RECTANGULAR_TRIMMED_SURFACE", "B_SPLINE_SURFACE_WITH_KNOTS", "BEZIER_SURFACE", "UNIFORM_SURFACE",
    "QUASI_UNIFORM_SURFACE",
];

impl Surface {
    pub fn read(reader: &mut Reader<'_>, entity: Entity<'_>) -> Read<Self> {
        let Some(kind) = entity.kind(SURFACES) else {
            let name = entity.type_name();
            return Err(match name.contains("SURFACE") {
                true => Fault::Skipped(format!("a surface of type {name}")),
                false => entity.invalid(format_args!("expected a surface, not {name}")),
            });
        };
        let (angle, linear) = (Axis::angle(reader.context.radians), Axis::LINEAR);
        let types = ["ELEMENTARY_SURFACE", "SWEPT_SURFACE", kind];
        let [first] = entity.attributes(&types).or_else(|_| entity.attributes(&["B_SPLINE_SURFACE"]))?;
        let second = || entity.attributes(&types).map(|[_, second]| second);
        let third = || entity.attributes(&types).and_then(|[_, _, third]| third.number());
        let (shape, axes) = reader.inside(entity, |reader| {
            Ok(match kind {
                "PLANE" => (Shape::Plane(Frame::read(first)?), [linear; 2]),
                "CYLINDRICAL_SURFACE" => (Shape::Cone(Frame::read(first)?, second()?.number()?, 0.0), [angle, linear]),
                "CONICAL_SURFACE" => {
                    let slope = (third()? * angle.scale).tan();
                    (Shape::Cone(Frame::read(first)?, second()?.number()?, slope), [angle, linear])
                }
                "SPHERICAL_SURFACE" => {
                    let domain = Some([-FRAC_PI_2 / angle.scale, FRAC_PI_2 / angle.scale]);
                    let latitude = Axis { domain, is_periodic: false, ..angle };
                    (Shape::Torus(Frame::read(first)?, 0.0, second()?.number()?), [angle, latitude])
                }
                "TOROIDAL_SURFACE" | "DEGENERATE_TOROIDAL_SURFACE" => {
                    (Shape::Torus(Frame::read(first)?, second()?.number()?, third()?), [angle; 2])
                }
                "SURFACE_OF_LINEAR_EXTRUSION" => {
                    let curve = reader.curve(first.entity()?)?.geometry;
                    let along = Axis::along(&curve, reader);
                    (Shape::Extrusion(curve, space::vector(second()?)?), [along, linear])
                }
                "SURFACE_OF_REVOLUTION" => {
                    let curve = reader.curve(first.entity()?)?.geometry;
                    let along = Axis::along(&curve, reader);
                    (Shape::Revolution(curve, Frame::read(second()?)?), [angle, along])
                }
                "OFFSET_SURFACE" => {
                    let basis = Self::read(reader, first.entity()?)?;
                    if matches!(basis.shape, Shape::Offset(..)) {
                        return Err(Fault::Skipped("an offset of an offset surface".into()));
                    }
                    let axes = basis.axes;
                    (Shape::Offset(Box::new(basis), second()?.number()?), axes)
                }
                "RECTANGULAR_TRIMMED_SURFACE" => Self::read(reader, first.entity()?).map(|it| (it.shape, it.axes))?,
                _ => b_spline(reader, entity, kind)?,
            })
        })?;
        Ok(Self { shape, axes })
    }

    pub fn plane(&self) -> Option<&Frame> {
        if let Shape::Plane(frame) = &self.shape { Some(frame) } else { None }
    }

    /// The point in space over a point of the parameter plane.
    pub fn at(&self, place: Vector) -> Vector {
        let (u, v) = (self.axes[0].inner(place.0[0]), self.axes[1].inner(place.0[1]));
        let around = |frame: &Frame, radius: f64, height| frame.at(radius * u.cos(), radius * u.sin(), height);
        match &self.shape {
            Shape::Plane(frame) => frame.at(u, v, 0.0),
            Shape::Cone(frame, radius, slope) => around(frame, radius + v * slope, v),
            Shape::Torus(frame, major, minor) => around(frame, major + minor * v.cos(), minor * v.sin()),
            Shape::Extrusion(curve, step) => curve.at(u) + *step * v,
            Shape::Revolution(curve, frame) => {
                let ([x, y, z], (sin, cos)) = (frame.local(curve.at(v)), u.sin_cos());
                frame.at(x * cos - y * sin, x * sin + y * cos, z)
            }
            Shape::Spline(bases, rows) => spline_at(bases, rows, [u, v]),
            Shape::Offset(basis, distance) => {
                let [along_u, along_v] = basis.derivatives(place);
                basis.at(place) + along_u.cross(along_v).unit().unwrap_or_default() * *distance
            }
        }
    }

    /// Estimates of the two partial derivatives.
    pub fn derivatives(&self, place: Vector) -> [Vector; 2] {
        [0, 1].map(|axis| {
            let width = 1e-5 * self.axes[axis].domain.map_or(1.0 + place.0[axis].abs(), |[start, end]| end - start);
            let step = Vector::AXES[axis] * width;
            (self.at(place + step) - self.at(place - step)) * (0.5 / width)
        })
    }

    /// The whole periods that bring `place` nearest to `target`.
    pub fn periods_between(&self, place: Vector, target: Vector) -> Vector {
        let along = |axis: usize| {
            self.axes[axis].period().map_or(0.0, |period| ((target - place).0[axis] / period).round() * period)
        };
        Vector([along(0), along(1), 0.0])
    }

    /// Whether a whole parameter line through `place` stays within `reach` of one point.
    pub fn is_pole(&self, place: Vector, reach: f64) -> bool {
        let point = self.at(place);
        (0..2).any(|axis| {
            let Some([start, end]) = self.axes[axis].domain else { return false };
            [0.1, 0.5, 0.8].into_iter().all(|share| {
                let other = place + Vector::AXES[axis] * (start + (end - start) * share - place.0[axis]);
                self.at(other).distance(point) <= reach
            })
        })
    }
}

fn spline_at(bases: &[Basis; 2], rows: &[Vec<Weighted>], [u, v]: [f64; 2]) -> Vector {
    let span = bases[1].span(v);
    cartesian(bases[0].at(u, |row| bases[1].blossom(span, |_| v, |column| rows[row][column])))
}

fn b_spline(reader: &Reader<'_>, entity: Entity<'_>, kind: &str) -> Read<(Shape, [Axis; 2])> {
    let types = ["B_SPLINE_SURFACE", kind];
    let [u_degree, v_degree, points] = entity.attributes(&types)?;
    let mut rows = points.list(|row| row.list(|point| Ok((space::point(point)?.0, 1.0))))?;
    let counts = [rows.len(), rows.first().map_or(0, Vec::len)];
    let mut is_grid = rows.iter().all(|row| row.len() == counts[1]);
    if let Some(part) = entity.part("RATIONAL_B_SPLINE_SURFACE") {
        let weights = entity.first::<1>(part.items())?[0].list(|row| row.list(Value::number))?;
        is_grid &= weights.len() == counts[0] && weights.iter().all(|row| row.len() == counts[1]);
        for (control, &weight) in rows.iter_mut().flatten().zip(weights.iter().flatten()) {
            *control = (control.0 * weight, weight);
        }
    }
    if !is_grid {
        return Err(entity.invalid("the rows of control points or weights differ in length"));
    }
    let basis = |axis: usize, degree| {
        let knots = match kind {
            "BEZIER_SURFACE" => Knots::Bezier,
            "UNIFORM_SURFACE" => Knots::Uniform,
            "QUASI_UNIFORM_SURFACE" => Knots::QuasiUniform,
            _ => entity
                .attributes::<11>(&types)
                .map(|all| Knots::Listed { multiplicities: all[7 + axis], values: all[9 + axis] })?,
        };
        Basis::read(entity, reader.degree(entity, degree)?, counts[axis], &knots)
    };
    let bases = [basis(0, u_degree)?, basis(1, v_degree)?];
    let axes = [0, 1].map(|axis| {
        let ([start, end], [low, high]) = (bases[axis].domain(), bases[1 - axis].domain());
        let (mut opening, mut width) = (0.0_f64, 0.0_f64);
        for other in [0.1, 0.5, 0.8].map(|share| low + (high - low) * share) {
            let at = |t| spline_at(&bases, &rows, if axis == 0 { [t, other] } else { [other, t] });
            opening = opening.max(at(start).distance(at(end)));
            width = width.max(at(start).distance(at(start.midpoint(end))));
        }
        Axis { scale: 1.0, domain: Some([start, end]), is_periodic: opening < 1e-3 * width }
    });
    Ok((Shape::Spline(bases, rows), axes))
}
