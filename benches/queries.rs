//! Times `intersect` and `closest` beside Open CASCADE, `check` with a tolerance, and growth with size.
//!
//! `cargo bench --bench queries -- [WORKLOAD_DIR] [--no-peers]`

mod support;

use std::path::Path;
use std::time::Instant;

use crunode::{Curve, CurveQueries, Options, SplineCurve, intersect_all};
use support::peer::Peer;
use support::table::Table;
use support::timing::{Times, duration_text};
use support::workload::{self, Sample};
use support::{Arguments, Result};

fn main() -> Result<()> {
    let arguments = Arguments::read();
    beside_open_cascade(&arguments)?;
    with_tolerance(&arguments)?;
    growth()
}

/// Each cubic is intersected with the next, and is asked for its nearest point to the next one's start.
fn beside_open_cascade(arguments: &Arguments) -> Result<()> {
    let (options, cubics) = (Options::new(), workload::read(&arguments.folder, "cubics")?);
    let pairs: Vec<(&Sample, &Sample)> = cubics.iter().zip(cubics.iter().cycle().skip(1)).collect();
    let ours = [
        Times::measure(&pairs, |(curve, next)| curve.intersect(*next, &options)),
        Times::measure(&pairs, |(curve, next)| curve.closest(&next.control_point(0)[..2], &options)),
    ];
    let mut table = Table::new(&["Query on cubics", "crunode", "99th percentile", "Open CASCADE", "Ratio"]);
    for (name, times) in ["intersect", "closest"].into_iter().zip(ours) {
        let libraries = ["TKGeomAlgo", "TKGeomBase", "TKG2d", "TKMath", "TKernel"];
        let peer =
            || Peer::compile(&format!("occt_{name}"), Path::new("/usr/include/opencascade"), &libraries)?.run(&cubics);
        let theirs = arguments.with_peers.then(peer).transpose()?.map_or(f64::NAN, |outcome| outcome.times.mean());
        let [mean, tail, peer] = [times.mean(), times.0[times.percentile(99)], theirs].map(duration_text);
        table.push([name.into(), mean, tail, peer, format!("{:.1}", theirs / times.mean())]);
    }
    table.print();
    Ok(())
}

fn with_tolerance(arguments: &Arguments) -> Result<()> {
    let options = Options::new().with_tolerance(1e-7);
    let mut table = Table::new(&["check, tolerance 1e-7", "Mean", "99th percentile", "Slowest"]);
    for name in arguments.workloads(&["cad-trim", "cad-edges"]) {
        let times = Times::measure(&workload::read(&arguments.folder, name)?, |curve| curve.check(&options));
        let cells = [times.mean(), times.0[times.percentile(99)], times.0[times.percentile(100)]].map(duration_text);
        table.push([name.to_owned()].into_iter().chain(cells));
    }
    table.print();
    Ok(())
}

/// A cubic spline that winds along the x-axis.
fn wave(spans: usize, phase: f64) -> Result<Curve> {
    let knots = (0..spans + 7).map(|knot| knot as f64);
    Ok(Curve::nurbs(3, knots, (0..spans + 3).map(|index| [index as f64, (0.7 * index as f64 + phase).sin()]))?)
}

/// Cubics of size about 1, one in each cell of a square grid.
fn scatter(count: usize) -> Result<Vec<Curve>> {
    let side = count.isqrt();
    let point = |index: usize, corner: usize| {
        let wander = |salt: f64| 0.8 * (salt * (4 * index + corner).pow(2) as f64).sin();
        [(index % side) as f64 + wander(1.3), (index / side) as f64 + wander(2.9)]
    };
    Ok((0..count)
        .map(|index| Curve::bezier((0..4).map(|corner| point(index, corner))))
        .collect::<crunode::Result<_>>()?)
}

fn least_seconds<T>(mut work: impl FnMut() -> crunode::Result<T>) -> Result<f64> {
    (0..5).try_fold(f64::INFINITY, |least, _| {
        let start = Instant::now();
        work()?;
        Ok(least.min(start.elapsed().as_secs_f64()))
    })
}

fn growth() -> Result<()> {
    let (exact, tolerant) = (Options::new(), Options::new().with_tolerance(1e-7));
    let measure = |size: usize| -> Result<[f64; 5]> {
        let (first, second, many) = (wave(size, 0.0)?, wave(size, 2.0)?, scatter(size)?);
        Ok([
            least_seconds(|| first.check(&exact))?,
            least_seconds(|| first.check(&tolerant))?,
            least_seconds(|| first.intersect(&second, &exact))?,
            least_seconds(|| first.closest([77.3, 5.0], &exact))?,
            least_seconds(|| intersect_all(&many, &exact))?,
        ])
    };
    let names =
        ["check, spans", "check with a tolerance, spans", "intersect, spans", "closest, spans", "intersect, curves"];
    let mut table = Table::new(&["Growth", "10,000", "100,000", "Ratio"]);
    for (name, (small, large)) in names.into_iter().zip(measure(10_000)?.into_iter().zip(measure(100_000)?)) {
        table.push([name.into(), duration_text(small), duration_text(large), format!("{:.1}", large / small)]);
    }
    table.print();
    Ok(())
}
