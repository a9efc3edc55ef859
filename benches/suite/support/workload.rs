//! Files of curves in doubles, held as a modeler would hold them.

use crunode::SplineCurve;
use serde::Deserialize;

use super::Result;
use super::arguments::Arguments;

pub const RANDOM: [&str; 4] = ["cubics", "degree-5", "degree-7", "degree-10"];
pub const REAL: [&str; 2] = ["cad-trim", "cad-edges"];

/// A Bézier or NURBS curve.
#[derive(Deserialize)]
pub struct Sample {
    pub id: String,
    degree: Option<usize>,
    points: Vec<Vec<f64>>,
    weights: Option<Vec<f64>>,
    knots: Option<Vec<f64>>,
    range: Option<[f64; 2]>,
}

/// The curves of `NAME.json`. There is at least one.
pub fn read(arguments: &Arguments, name: &str) -> Result<Vec<Sample>> {
    #[derive(Deserialize)]
    struct File {
        curves: Vec<Sample>,
    }
    let path = arguments.folder.join(name).with_extension("json");
    let parse = || -> Result<Vec<Sample>> {
        let File { mut curves } = serde_json::from_str(&std::fs::read_to_string(&path)?)?;
        curves.truncate(arguments.share(curves.len()));
        if curves.is_empty() { Err("it holds no curves".into()) } else { Ok(curves) }
    };
    parse().map_err(|error| format!("cannot read the workload {}: {error}", path.display()).into())
}

/// The answer of a query on each curve. An error names its curve.
pub fn answers<T>(curves: &[Sample], query: impl Fn(usize, &Sample) -> crunode::Result<T>) -> Result<Vec<T>> {
    let one = |(index, curve): (usize, &Sample)| query(index, curve).map_err(|error| format!("{}: {error}", curve.id));
    Ok(curves.iter().enumerate().map(one).collect::<std::result::Result<_, _>>()?)
}

impl Sample {
    /// One line for a peer: the dimension and the degree, then the coordinates, weights, knots and
    /// range, each list after its length. Every number reads back as the same double.
    pub fn to_line(&self) -> String {
        let coordinates = self.points.concat();
        let lists = [Some(&coordinates[..]), self.weights(), self.knots(), self.range.as_ref().map(|ends| &ends[..])];
        let mut line = format!("{} {}", self.dimension(), self.degree());
        for list in lists.map(Option::unwrap_or_default) {
            line += &format!(" {}", list.len());
            line.extend(list.iter().map(|value| format!(" {value:e}")));
        }
        line + "\n"
    }
}

impl SplineCurve for Sample {
    fn dimension(&self) -> usize {
        self.points.first().map_or(2, Vec::len)
    }

    fn point_count(&self) -> usize {
        self.points.len()
    }

    fn control_point(&self, index: usize) -> [f64; 3] {
        std::array::from_fn(|axis| self.points[index].get(axis).copied().unwrap_or(0.0))
    }

    fn degree(&self) -> usize {
        self.degree.unwrap_or(self.points.len().saturating_sub(1))
    }

    fn knots(&self) -> Option<&[f64]> {
        self.knots.as_deref()
    }

    fn weights(&self) -> Option<&[f64]> {
        self.weights.as_deref()
    }

    fn range(&self) -> Option<[f64; 2]> {
        self.range
    }
}
