//! The JSON forms of a cubic's facts.

use super::{Cubic, CubicPoint, Weierstrass};
use crate::branch::AlgebraicPoint;
use crate::number::Enclosure;
use crate::serialize::serialize_as_object;

struct Line<'a>(&'a [Enclosure; 3]);
struct Located<'a>(&'a AlgebraicPoint);

serialize_as_object!(Line<'_>, |line| { a: line.0[0], b: line.0[1], c: line.0[2] });
serialize_as_object!(Located<'_>, |located| { point: located.0, at_infinity: located.0.is_at_infinity() });
serialize_as_object!(CubicPoint, |found| { point: found.point(), at_infinity: found.is_at_infinity() });
serialize_as_object!(Weierstrass, |form| { a: form.a().to_string(), b: form.b().to_string(), matrix: form.matrix() });

serialize_as_object!(Cubic, |cubic| {
    S: cubic.s().to_string(),
    J: cubic.j().to_string(),
    kind: cubic.kind().to_string(),
    inflection_line: cubic.inflection_line().map(Line),
    inflections: cubic.inflections(),
    double_point: cubic.double_point().map(Located),
});
