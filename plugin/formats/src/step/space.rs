//! Points, directions and placements.

use std::ops::{Add, Mul, Sub};

use super::file::Value;
use super::remarks::Read;

/// A point or a vector. In a parameter plane its third coordinate is 0.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Vector(pub [f64; 3]);

impl Vector {
    pub const AXES: [Self; 3] = [Self([1.0, 0.0, 0.0]), Self([0.0, 1.0, 0.0]), Self([0.0, 0.0, 1.0])];

    pub fn dot(self, Self(b): Self) -> f64 {
        self.0[0] * b[0] + self.0[1] * b[1] + self.0[2] * b[2]
    }

    pub fn cross(self, Self(b): Self) -> Self {
        let a = self.0;
        Self([a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]])
    }

    pub fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    pub fn distance(self, other: Self) -> f64 {
        (self - other).length()
    }

    pub fn unit(self) -> Option<Self> {
        let length = self.length();
        length.is_normal().then(|| Self(self.0.map(|value| value / length)))
    }

    /// How far printing with a dozen digits may move a point of this size.
    pub fn noise(self) -> f64 {
        1e-11 * self.length()
    }
}

impl Add for Vector {
    type Output = Self;

    fn add(self, Self(b): Self) -> Self {
        Self([self.0[0] + b[0], self.0[1] + b[1], self.0[2] + b[2]])
    }
}

impl Sub for Vector {
    type Output = Self;

    fn sub(self, Self(b): Self) -> Self {
        Self([self.0[0] - b[0], self.0[1] - b[1], self.0[2] - b[2]])
    }
}

impl Mul<f64> for Vector {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self([self.0[0] * factor, self.0[1] * factor, self.0[2] * factor])
    }
}

/// The diagonal of the box around some points.
pub(super) fn extent(points: impl IntoIterator<Item = Vector>) -> f64 {
    let [low, high] = bounds(points);
    Some(low.distance(high)).filter(|size| size.is_finite()).unwrap_or(0.0)
}

pub(super) fn bounds(points: impl IntoIterator<Item = Vector>) -> [Vector; 2] {
    let (mut low, mut high) = ([f64::INFINITY; 3], [f64::NEG_INFINITY; 3]);
    for Vector(point) in points {
        for axis in 0..3 {
            (low[axis], high[axis]) = (low[axis].min(point[axis]), high[axis].max(point[axis]));
        }
    }
    [Vector(low), Vector(high)]
}

/// The coordinates of a point or a direction, and how many there are.
fn coordinates(value: Value<'_>, name: &'static str) -> Read<(Vector, usize)> {
    let entity = value.entity()?;
    entity.expect(&[name])?;
    let [list] = entity.attributes(&[name])?;
    let (mut read, dimension) = ([0.0; 3], list.items().count());
    if !(2..=3).contains(&dimension) {
        return Err(entity.invalid(format_args!("expected 2 or 3 coordinates, not {dimension}")));
    }
    for (slot, item) in read.iter_mut().zip(list.items()) {
        *slot = item.number()?;
    }
    Ok((Vector(read), dimension))
}

pub(super) fn point(value: Value<'_>) -> Read<(Vector, usize)> {
    coordinates(value, "CARTESIAN_POINT")
}

pub(super) fn direction(value: Value<'_>) -> Read<Vector> {
    let entity = value.entity()?;
    coordinates(value, "DIRECTION")?.0.unit().ok_or_else(|| entity.invalid("the direction has no length"))
}

pub(super) fn vector(value: Value<'_>) -> Read<Vector> {
    let entity = value.entity()?;
    entity.expect(&["VECTOR"])?;
    let [orientation, magnitude] = entity.attributes(&["VECTOR"])?;
    Ok(direction(orientation)? * magnitude.number()?)
}

/// An origin with orthonormal axes.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    pub origin: Vector,
    pub axes: [Vector; 3],
    pub dimension: usize,
}

impl Frame {
    pub fn read(value: Value<'_>) -> Read<Self> {
        let entity = value.entity()?;
        let kind = entity.expect(&["AXIS2_PLACEMENT_3D", "AXIS2_PLACEMENT_2D", "AXIS1_PLACEMENT"])?;
        let optional = |value: Value<'_>| (!value.is_unset()).then(|| direction(value)).transpose();
        let [location, first] = entity.attributes(&["PLACEMENT", kind])?;
        let (z, x) = match kind {
            "AXIS2_PLACEMENT_2D" => (None, optional(first)?),
            "AXIS1_PLACEMENT" => (optional(first)?, None),
            _ => (optional(first)?, optional(entity.attributes::<3>(&["PLACEMENT", kind])?[2])?),
        };
        let z = z.unwrap_or(Vector::AXES[2]);
        let x = x.unwrap_or(Vector::AXES[usize::from(z.0[0].abs() == 1.0)]);
        let x = (x - z * x.dot(z)).unit().ok_or_else(|| entity.invalid("the two directions are parallel"))?;
        let (origin, dimension) = point(location)?;
        Ok(Self { origin, axes: [x, z.cross(x), z], dimension })
    }

    pub fn at(&self, x: f64, y: f64, z: f64) -> Vector {
        self.origin + (self.axes[0] * x + self.axes[1] * y + self.axes[2] * z)
    }

    /// A point's projection on the plane of the first two axes, in their coordinates.
    pub fn flatten(&self, point: Vector) -> Vector {
        let [x, y, _] = self.local(point);
        Vector([x, y, 0.0])
    }

    /// The coordinates of a point along the axes.
    pub fn local(&self, point: Vector) -> [f64; 3] {
        self.axes.map(|axis| axis.dot(point - self.origin))
    }
}
