//! The analysis of implicit curves, and Hilbert's method for cubics.

use crunode::{ImplicitCurve, Options, ParametricCurve, Region};
use num_rational::BigRational;
use proptest::prelude::Rng;
use proptest::test_runner::TestRng;

use crate::support::table::{Table, duration_text};
use crate::support::targets::Amount;
use crate::support::timing::Times;
use crate::support::{Bench, Result, seeded};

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

fn cubics(bench: &mut Bench, random: &mut Generator) -> Result<()> {
    let (effort, mut slowest) = (bench.arguments.case_effort(), None::<f64>);
    let (options, whole) = (Options::new(), |value: i64| BigRational::from_integer(value.into()));
    let square = Region::rectangle([-1, 1].map(whole), [-1, 1].map(whole))?;
    let mut table =
        Table::new("Implicit cubics", &["Cubics", "`cubic`", "Slowest", "Sturm count", "`weierstrass`", "`analyze`"]);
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
        if !bench.arguments.wants(name) {
            continue;
        }
        let cubics = curves.iter().filter_map(|curve| curve.cubic(&options).transpose());
        let cubics = cubics.collect::<crunode::Result<Vec<_>>>()?;
        let own = Times::measure(effort, &curves, |curve| curve.cubic(&options));
        slowest = Some(own.slowest().1.max(slowest.unwrap_or(0.0)));
        let times = [
            own.mean(),
            own.slowest().1,
            Times::measure(effort, &cubics, |cubic| cubic.count_inflections_in(&square, &options)).mean(),
            Times::measure(effort, &cubics, |cubic| cubic.weierstrass(&options)).mean(),
            Times::measure(effort, &curves, |curve| curve.analyze(&options)).mean(),
        ];
        table.push([name.to_owned()].into_iter().chain(times.map(duration_text)));
    }
    if let Some(seconds) = slowest {
        let work = "the real inflections of an implicit cubic, the slowest";
        bench.targets.limit(work, Amount::Seconds(seconds), Amount::Seconds(200e-6));
    }
    bench.tables.push(table);
    Ok(())
}

pub fn run(bench: &mut Bench) -> Result<()> {
    let mut random = Generator(seeded(1));
    cubics(bench, &mut random)?;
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
    let (options, effort) = (Options::new(), bench.arguments.case_effort());
    let mut table = Table::new("Implicit curves", &["Curve", "`genus`", "`analyze`"]);
    for (name, text) in curves.into_iter().filter(|(name, _)| bench.arguments.wants(name)) {
        let curve: ImplicitCurve = text.parse()?;
        let times = [effort.least(|| curve.genus(&options))?.0, effort.least(|| curve.analyze(&options))?.0];
        table.push([name.into()].into_iter().chain(times.map(duration_text)));
    }
    bench.tables.push(table);
    Ok(())
}
