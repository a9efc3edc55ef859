//! Times the analysis of implicit curves, and Hilbert's method for cubics.
//!
//! `cargo bench --bench implicit [-- FILTER]` prints the least time of several runs on one thread.

#[allow(dead_code)]
mod support;

use std::hint::black_box;
use std::time::{Duration, Instant};

use crunode::{ImplicitCurve, Options, ParametricCurve, Region};
use num_rational::BigRational;
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};
use support::Result;
use support::table::Table;
use support::timing::{Times, duration_text};

const TIME_PER_CASE: Duration = Duration::from_millis(300);

struct Generator(TestRng);

impl Generator {
    fn integer(&mut self, bits: u32) -> i64 {
        self.0.next_u64() as i64 >> (63 - bits)
    }

    /// Every term up to a total degree, as a polynomial in `x` and the given `y`.
    fn dense(&mut self, degree: usize, bits: u32, (y, weight): (&str, usize)) -> String {
        let powers = (0..=degree).flat_map(|i| (0..=(degree - i) / weight).map(move |j| (i, j)));
        powers.map(|(i, j)| format!("({})*x^{i}*({y})^{j}", self.integer(bits))).collect::<Vec<_>>().join("+")
    }

    fn product(&mut self, count: usize, degree: usize) -> String {
        (0..count).map(|_| format!("({})", self.dense(degree, 5, ("y", 1)))).collect::<Vec<_>>().join("*")
    }

    /// A rational curve whose coordinates have the powers of `t` that `steps` allow, and `y` one more if they are 2.
    fn rational(&mut self, degree: usize, step: usize) -> Result<String> {
        let [x, y, w] = [0, step - 1, 0].map(|first| {
            let terms = (first..=degree).step_by(step).map(|power| format!("({})*t^{power}", self.integer(4)));
            terms.collect::<Vec<_>>().join("+")
        });
        let curve: ParametricCurve = format!("x = ({x})/({w}), y = ({y})/({w})").parse()?;
        Ok(curve.implicitize(&Options::new())?.equation().to_string())
    }
}

fn least_time<T>(work: impl Fn() -> crunode::Result<T>) -> Result<String> {
    let (begun, mut least) = (Instant::now(), f64::INFINITY);
    while begun.elapsed() < TIME_PER_CASE {
        let start = Instant::now();
        black_box(work()?);
        least = least.min(start.elapsed().as_secs_f64());
    }
    Ok(duration_text(least))
}

fn cubics(random: &mut Generator, filter: &str) -> Result<()> {
    let (options, whole) = (Options::new(), |value: i64| BigRational::from_integer(value.into()));
    let square = Region::rectangle([-1, 1].map(whole), [-1, 1].map(whole))?;
    let mut table = Table::new(&["Cubics", "`cubic`", "slowest", "Sturm count", "`weierstrass`", "`analyze`"]);
    type Draw = fn(&mut Generator) -> String;
    let families: [(&str, Draw); 4] = [
        ("dense cubic, 7 bits", |random| random.dense(3, 7, ("y", 1))),
        ("dense cubic, 53 bits", |random| random.dense(3, 53, ("y", 1))),
        ("cubic y² = x³ + ax + b", |random| {
            format!("y^2 = x^3 + ({})*x + ({})", random.integer(7), random.integer(7))
        }),
        ("cubic y² = x³ + b", |random| format!("y^2 = x^3 + ({})", random.integer(7))),
    ];
    for (name, draw) in families {
        let curves = (0..40).map(|_| draw(random).parse()).collect::<crunode::Result<Vec<ImplicitCurve>>>()?;
        if !name.contains(filter) {
            continue;
        }
        let cubics = curves.iter().filter_map(|curve| curve.cubic(&options).transpose());
        let cubics = cubics.collect::<crunode::Result<Vec<_>>>()?;
        let own = Times::measure(&curves, |curve| curve.cubic(&options));
        let times = [
            own.mean(),
            own.0[own.percentile(100)],
            Times::measure(&cubics, |cubic| cubic.count_inflections_in(&square, &options)).mean(),
            Times::measure(&cubics, |cubic| cubic.weierstrass(&options)).mean(),
            Times::measure(&curves, |curve| curve.analyze(&options)).mean(),
        ];
        table.push([name.to_owned()].into_iter().chain(times.map(duration_text)));
    }
    table.print();
    Ok(())
}

fn main() -> Result<()> {
    let filter = std::env::args().skip(1).find(|word| !word.starts_with("--")).unwrap_or_default();
    let mut random = Generator(TestRng::from_seed(RngAlgorithm::ChaCha, &[1; 32]));
    cubics(&mut random, &filter)?;
    let curves = [
        ("dense, degree 8", random.dense(8, 7, ("y", 1))),
        ("dense, degree 10", random.dense(10, 7, ("y", 1))),
        ("dense, degree 12", random.dense(12, 7, ("y", 1))),
        ("symmetric in y = 0, degree 8", random.dense(8, 7, ("y^2", 2))),
        ("symmetric in y = 1/2, degree 8", random.dense(8, 7, ("y^2 - y", 2))),
        ("rational, degree 8", random.rational(8, 1)?),
        ("rational and symmetric, degree 8", random.rational(8, 2)?),
        ("x¹² + y¹² = 1", "x^12 + y^12 = 1".into()),
        ("y² = x¹⁰¹ + 1", "y^2 = x^101 + 1".into()),
        ("y² = dense, degree 15", format!("y^2 = {}", random.dense(15, 7, ("1", 16)))),
        ("20 lines", random.product(20, 1)),
        ("8 conics", random.product(8, 2)),
        ("4 cubics", random.product(4, 3)),
    ];
    let (options, mut table) = (Options::new(), Table::new(&["Curve", "`genus`", "`analyze`"]));
    for (name, text) in curves.into_iter().filter(|(name, _)| name.contains(&filter)) {
        let curve: ImplicitCurve = text.parse()?;
        table.push([name.into(), least_time(|| curve.genus(&options))?, least_time(|| curve.analyze(&options))?]);
    }
    table.print();
    Ok(())
}
