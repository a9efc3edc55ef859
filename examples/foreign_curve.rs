//! Plugs a modeler's own curve type into crunode and prints what a check finds.

use crunode::{CurveQueries, Options, SplineCurve};

struct Vertex {
    x: f64,
    y: f64,
}

struct Edge {
    order: usize,
    poles: Vec<Vertex>,
    knots: Vec<f64>,
}

impl SplineCurve for Edge {
    fn dimension(&self) -> usize {
        2
    }
    fn degree(&self) -> usize {
        self.order - 1
    }
    fn point_count(&self) -> usize {
        self.poles.len()
    }
    fn control_point(&self, index: usize) -> [f64; 3] {
        [self.poles[index].x, self.poles[index].y, 0.0]
    }
    fn knots(&self) -> Option<&[f64]> {
        Some(&self.knots)
    }
}

fn main() -> crunode::Result<()> {
    let poles =
        [(0.0, 0.0), (7.0, 4.0), (-2.0, 5.0), (4.0, -1.0), (8.0, 1.0), (9.0, -3.0)].map(|(x, y)| Vertex { x, y });
    let edge = Edge { order: 4, poles: poles.into(), knots: vec![0.0, 0.0, 0.0, 0.0, 1.0, 2.0, 3.0, 3.0, 3.0, 3.0] };

    let report = edge.check(&Options::new())?;
    for crossing in report.self_intersections() {
        println!(
            "crosses itself at {}, t = {} and {}",
            crossing.point(),
            crossing.parameters()[0],
            crossing.parameters()[1]
        );
    }
    for inflection in report.inflections() {
        println!("inflection at {}, t = {}", inflection.point(), inflection.t());
    }
    Ok(())
}
