//! The JSON form of a curve's graph.

use serde::ser::{Serialize, Serializer};

use super::{GraphArc, GraphVertex, Topology, VertexKind};
use crate::serialize::{Bound, serialize_as_object};

serialize_as_object!(Topology, |graph| {
    crossings: graph.crossings(),
    isolated_points: graph.isolated_points(),
    cusps: graph.cusps(),
    ends: graph.ends(),
    curve: graph.curve().to_string(),
    substitution: graph.substitution(),
    vertices: graph.vertices(),
    arcs: graph.arcs(),
});
serialize_as_object!(GraphVertex, |vertex| {
    kind: vertex.kind(),
    point: vertex.point(),
    branches: vertex.branches(),
    cusps: vertex.cusps(),
});
serialize_as_object!(GraphArc, |arc| {
    from: Bound(arc.from(), "-inf"),
    to: Bound(arc.to(), "inf"),
    start: arc.start(),
    end: arc.end(),
});

/// `"crossing"`, `"cusp"`, `"isolated_point"` or `"seam"`.
impl Serialize for VertexKind {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(match self {
            Self::Crossing => "crossing",
            Self::Cusp => "cusp",
            Self::IsolatedPoint => "isolated_point",
            Self::Seam => "seam",
        })
    }
}
