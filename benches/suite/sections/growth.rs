//! The time and the memory of a large input, beside those of a tenth of it.

use crunode::{Curve, CurveQueries, Options, check_bezier_array, intersect_all};
use ndarray::Array3;
use proptest::prelude::Rng;
use rayon::ThreadPoolBuilder;

use crate::support::targets::{Amount, Goal, Rival};
use crate::support::timing::Effort;
use crate::support::{Bench, Result, memory, seeded};

const GOAL: Goal = Goal::Within(15.0);

/// A name with `#` for the size, the large size, and what builds the input and gives the query's least seconds.
type Case = (&'static str, usize, fn(usize, Effort) -> Result<f64>);

const CASES: [Case; 6] = [
    ("check, a spline of # spans, exact", 100_000, |spans, effort| check_spline(spans, 0.0, effort)),
    ("check, a spline of # spans, tolerance 1e-7", 100_000, |spans, effort| check_spline(spans, 1e-7, effort)),
    ("check, a batch of # random cubics", 1_000_000, check_cubics),
    ("intersect, two splines of # spans", 100_000, intersect_splines),
    ("intersect, # cubics at one density", 100_000, intersect_scattered),
    ("closest, a spline of # spans", 100_000, closest_on_spline),
];

pub fn run(bench: &mut Bench) -> Result<()> {
    let Bench { arguments, targets, .. } = bench;
    for (index, (name, size, measure)) in CASES.into_iter().enumerate().filter(|(_, case)| arguments.wants(case.0)) {
        let cost = |size: usize| -> Result<[Amount; 2]> {
            let memory = memory::measure(arguments, "growth", &format!("{index} {size}"))?;
            Ok([Amount::Seconds(measure(size, arguments.effort(4, 0.5))?), Amount::Bytes(memory.peak - memory.fixed)])
        };
        let size = arguments.share(size);
        let name = name.replace('#', &size.to_string());
        let works = [format!("{name}: time"), format!("{name}: peak memory, without code")];
        for (work, (small, large)) in works.iter().zip(cost(size / 10)?.into_iter().zip(cost(size)?)) {
            targets.compare(work, (large, Some(Rival::new("a tenth of that", small))), GOAL);
        }
    }
    Ok(())
}

/// `case` is an index and a size.
pub fn run_once(case: &str) -> Result<()> {
    let (index, size) = case.split_once(' ').ok_or("a case of growth is an index and a size")?;
    let (.., measure) = CASES.get(index.parse::<usize>()?).ok_or("there is no such case of growth")?;
    measure(size.parse()?, Effort { rounds: 1, seconds: 0.0 }).map(drop)
}

/// A cubic spline that winds along the x-axis.
fn wave(spans: usize, phase: f64) -> crunode::Result<Curve> {
    let knots = (0..spans + 7).map(|knot| knot as f64);
    Curve::nurbs(3, knots, (0..spans + 3).map(|index| [index as f64, (0.7 * index as f64 + phase).sin()]))
}

fn check_spline(spans: usize, tolerance: f64, effort: Effort) -> Result<f64> {
    let (spline, options) = (wave(spans, 0.0)?, Options::new().with_tolerance(tolerance));
    Ok(effort.least(|| spline.check(&options))?.0)
}

fn check_cubics(count: usize, effort: Effort) -> Result<f64> {
    let mut random = seeded(1);
    let points = Array3::from_shape_simple_fn((count, 4, 2), || random.next_u64() as i64 as f64 / i64::MAX as f64);
    let batch = || Ok::<_, crunode::Error>(check_bezier_array(points.view(), &Options::new()));
    let (seconds, reports) = ThreadPoolBuilder::new().num_threads(1).build()?.install(|| effort.least(batch))?;
    reports.into_iter().try_for_each(|report| report.map(drop))?;
    Ok(seconds)
}

fn intersect_splines(spans: usize, effort: Effort) -> Result<f64> {
    let (first, second) = (wave(spans, 0.0)?, wave(spans, 2.0)?);
    Ok(effort.least(|| first.intersect(&second, &Options::new()))?.0)
}

/// The cubics have a size of about 1, and there is one in each cell of a square grid.
fn intersect_scattered(count: usize, effort: Effort) -> Result<f64> {
    let side = count.isqrt();
    let point = |index: usize, corner: usize| {
        let wander = |salt: f64| 0.8 * (salt * (4 * index + corner).pow(2) as f64).sin();
        [(index % side) as f64 + wander(1.3), (index / side) as f64 + wander(2.9)]
    };
    let cubics = (0..count).map(|index| Curve::bezier((0..4).map(|corner| point(index, corner))));
    let cubics = cubics.collect::<crunode::Result<Vec<_>>>()?;
    let pool = ThreadPoolBuilder::new().num_threads(1).build()?;
    Ok(pool.install(|| effort.least(|| intersect_all(&cubics, &Options::new())))?.0)
}

fn closest_on_spline(spans: usize, effort: Effort) -> Result<f64> {
    let spline = wave(spans, 0.0)?;
    Ok(effort.least(|| spline.closest([77.3, 5.0], &Options::new()))?.0)
}
