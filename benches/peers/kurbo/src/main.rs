//! Counts a plane cubic's self-intersections with flo_curves and its inflections with kurbo.
//!
//! `kurbo-peer ROUNDS SECONDS ACCURACY` speaks the protocol of `benches/suite/support/peer.rs`.

#[allow(dead_code, reason = "a peer needs only the timing of workloads")]
#[path = "../../../suite/support/timing.rs"]
mod timing;

use std::error::Error;
use std::panic::catch_unwind;

use flo_curves::bezier::{Curve, find_self_intersection_point};
use flo_curves::{BezierCurveFactory, Coord2};
use kurbo::CubicBez;
use timing::{Effort, Times};

type Cubic = (Curve<Coord2>, CubicBez);

fn read(line: &str) -> Result<Cubic, Box<dyn Error>> {
    let numbers = line.split_whitespace().map(str::parse).collect::<Result<Vec<f64>, _>>()?;
    let [2.0, 3.0, 8.0, x0, y0, x1, y1, x2, y2, x3, y3, 0.0, 0.0, 0.0] = numbers[..] else {
        return Err(format!("not a plane cubic Bézier curve without weights: {line}").into());
    };
    let flo = Curve::from_points(Coord2(x0, y0), (Coord2(x1, y1), Coord2(x2, y2)), Coord2(x3, y3));
    Ok((flo, CubicBez::new((x0, y0), (x1, y1), (x2, y2), (x3, y3))))
}

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [rounds, seconds, accuracy] = &arguments[..] else {
        return Err("usage: kurbo-peer ROUNDS SECONDS ACCURACY".into());
    };
    let (effort, accuracy) = (Effort { rounds: rounds.parse()?, seconds: seconds.parse()? }, accuracy.parse()?);
    let cubics = std::io::stdin().lines().map(|line| read(&line?)).collect::<Result<Vec<_>, _>>()?;
    // flo_curves panics on some loops.
    std::panic::set_hook(Box::new(|_| ()));
    let answer =
        |(flo, kurbo): &Cubic| catch_unwind(|| (find_self_intersection_point(flo, accuracy), kurbo.inflections())).ok();
    println!("kurbo 0.13.2 and flo_curves 0.8.1");
    for (cubic, seconds) in cubics.iter().zip(Times::measure(effort, &cubics, answer).0) {
        match answer(cubic) {
            Some((meeting, inflections)) => println!("{seconds:e} {} {}", meeting.iter().count(), inflections.len()),
            None => println!("{seconds:e}"),
        }
    }
    Ok(())
}
