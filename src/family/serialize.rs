//! The JSON forms of a family's cells and critical values.

use serde::ser::{Serialize, Serializer};

use super::{Cell, CriticalValue, Event, Hypotheses, Partition};
use crate::parametric::Topology;
use crate::serialize::{Bound, serialize_as_object};
use crate::spline::Report;

macro_rules! serialize_partition {
    ($shape:ty) => {
        serialize_as_object!(Partition<$shape>, |partition| {
            candidates: partition.candidates(),
            critical_values: partition.critical_values(),
            cells: partition.cells(),
        });
        serialize_as_object!(CriticalValue<$shape>, |critical| {
            value: critical.value(),
            confirmed: critical.is_confirmed(),
            events: critical.events(),
            polynomial: critical.polynomial(),
            member: critical.member(),
        });
    };
}
serialize_partition!(Topology);
serialize_partition!(Report);

serialize_as_object!(Cell<Topology>, |cell| {
    from: Bound(cell.from(), "-inf"),
    to: Bound(cell.to(), "inf"),
    sample: cell.sample().to_string(),
    crossings: cell.shape().crossings(),
    isolated_points: cell.shape().isolated_points(),
    cusps: cell.shape().cusps(),
    ends: cell.shape().ends(),
    graph: cell.shape(),
});
serialize_as_object!(Cell<Report>, |cell| {
    from: Bound(cell.from(), "-inf"),
    to: Bound(cell.to(), "inf"),
    sample: cell.sample().to_string(),
    self_intersections: cell.shape().self_intersections().len(),
    overlaps: cell.shape().overlaps().len(),
    cusps: cell.shape().cusps().len(),
    poles: cell.shape().poles().len(),
    inflections: cell.shape().inflections().len(),
    report: cell.shape(),
});
serialize_as_object!(Hypotheses, |hypotheses| {
    tracing_index: hypotheses.tracing_index(),
    substitution: hypotheses.substitution(),
    proper: hypotheses.proper_coordinates(),
    degree: hypotheses.degree(),
    shear: hypotheses.shear(),
    missed_point: hypotheses.missed_point(),
    special_values: hypotheses.special_values(),
});

/// Its name in snake case, as in `"triple_point"`.
impl Serialize for Event {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.words()[0])
    }
}
