//! Builds a truck solid with one looped edge, and gets that edge's id back.

use crunode_truck::prelude::*;
use truck_modeling::{Point3, Shell, Solid, Wire, builder};

/// A triangle at height `z` whose first side is a cubic with these inner control points.
fn outline(z: f64, inner: [(f64, f64); 2]) -> Wire {
    let [a, b, c] = [(0.0, 0.0), (3.0, 0.0), (1.5, -5.0)].map(|(x, y)| builder::vertex(Point3::new(x, y, z)));
    let side = builder::bezier(&a, &b, inner.map(|(x, y)| Point3::new(x, y, z)).into());
    vec![side, builder::line(&b, &c), builder::line(&c, &a)].into()
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let bottom = outline(0.0, [(1.0, 1.0), (2.0, 1.0)]);
    let top = outline(2.0, [(5.0, 3.0), (-2.0, 3.0)]);
    let mut shell: Shell = builder::try_wire_homotopy(&bottom, &top)?;
    shell.push(builder::try_attach_plane(&[bottom.inverse()])?);
    shell.push(builder::try_attach_plane(std::slice::from_ref(&top))?);
    let solid = Solid::try_new(vec![shell])?;

    let report = solid.check(&Options::new())?;

    for (id, findings) in report.edges() {
        for meeting in findings.clone()?.self_intersections() {
            println!("edge {id:?} crosses itself at {}", meeting.point());
        }
    }
    assert!(report.defective_edges().eq([&top[0].id()]));
    Ok(())
}

#[test]
fn runs() {
    main().unwrap();
}
