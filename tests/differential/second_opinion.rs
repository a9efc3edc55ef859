//! The exact step against Sturm counts, the whole curve with its genus formula, and PARI/GP.

use std::io::{Seek, Write};
use std::ops::Range;
use std::process::Command;

use crunode::roots::count_real_roots;
use crunode::{Curve, CurveQueries, Options, Parameter, ParametricCurve, Polynomial};
use rayon::prelude::*;

use crate::support::{Random, whole};

/// For two coordinates: the pairs of parameters in [0, 1] that reach one point, and the zeros of the curvature.
const GP: &str = r#"default(realprecision, 150);
counts(X, Y) = my(F = (X - subst(X, t, s)) / (t - s), G = (Y - subst(Y, t, s)) / (t - s), r = polrootsreal(polresultant(F, G, s), [0, 1]), P = [subst(X + I * Y, t, a) | a <- r]); print(sum(i = 1, #r, sum(j = 1, i - 1, abs(P[i] - P[j]) < 1e-80)), " ", polsturm(X' * Y'' - Y' * X'', [0, 1]));
"#;

/// A Bézier curve with large random coordinates, and so with only simple findings.
struct Sample {
    coordinates: [String; 2],
    counts: [usize; 2],
}

fn derivative(polynomial: &Polynomial) -> Polynomial {
    let terms = polynomial.terms().filter(|(_, powers)| powers[0] > 0);
    let terms = terms.map(|(coefficient, powers)| format!("+({coefficient})*{0}*t^({0}-1)", powers[0]));
    terms.collect::<String>().parse().unwrap()
}

/// The real nodes of the whole curve whose two parameters are in [0, 1].
fn nodes_in_unit(curve: &ParametricCurve, options: &Options) -> usize {
    let analysis = curve.analyze(options).unwrap();
    let (degree, points) = (analysis.degree(), analysis.singular_points());
    assert_eq!(points.iter().map(|point| point.delta()).sum::<usize>(), (degree - 1) * (degree - 2) / 2, "{curve}");
    let is_in_unit = |parameter: &Parameter| matches!(parameter, Parameter::Finite(value) if value.as_real().is_some_and(|t| t.lo() >= 0.0 && t.hi() <= 1.0));
    points.iter().filter(|point| point.parameters().iter().filter(|t| is_in_unit(t)).count() == 2).count()
}

fn sample(seed: u64) -> Sample {
    let (mut random, options) = (Random::new(seed), Options::new().with_exact_only(true));
    let points = (0..4 + seed % 4).map(|_| [(); 2].map(|()| random.between(-1 << 30, 1 << 30) as f64));
    let bezier = Curve::bezier(points).unwrap();
    let report = bezier.check(&options).unwrap();
    let counts = [report.self_intersections().len(), report.inflections().len()];

    let curve = bezier.rational_spans(&options).unwrap()[0].curve().clone();
    let [x, y] = [0, 1].map(|axis| derivative(curve.coordinates()[axis].numerator()));
    let bending = format!("({x})*({}) - ({y})*({})", derivative(&y), derivative(&x)).parse().unwrap();
    let zeros = count_real_roots(&bending, &whole(0), &whole(1), &options).unwrap();
    assert_eq!([nodes_in_unit(&curve, &options), zeros], counts, "{curve}");
    Sample { coordinates: [0, 1].map(|axis| curve.coordinates()[axis].to_string()), counts }
}

/// Panics on a difference.
pub fn run(seeds: Range<u64>) {
    let samples: Vec<Sample> = seeds.into_par_iter().map(sample).collect();
    println!("\n{} curves agree with Sturm counts, the whole curve's nodes and the genus formula.", samples.len());

    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("differential.gp");
    let mut script = std::fs::File::options().read(true).write(true).create(true).truncate(true).open(path).unwrap();
    let calls = samples.iter().map(|Sample { coordinates: [x, y], .. }| format!("counts({x}, {y});\n"));
    write!(script, "{GP}{}", calls.collect::<String>()).unwrap();
    script.rewind().unwrap();
    let Ok(output) = Command::new("gp").args(["-q", "-f", "-s", "256M"]).stdin(script).output() else {
        return println!("PARI/GP was not asked: `gp` is not on the path.");
    };
    let answers = String::from_utf8(output.stdout).unwrap();
    assert_eq!(answers.lines().count(), samples.len(), "{}", String::from_utf8_lossy(&output.stderr));
    for (Sample { coordinates, counts: [crossings, inflections] }, answer) in samples.iter().zip(answers.lines()) {
        assert_eq!(answer, format!("{crossings} {inflections}"), "{coordinates:?}");
    }
    println!("They agree with PARI/GP too.");
}
