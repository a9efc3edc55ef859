//! Times root finding, beside PARI/GP if `gp` is on the path.
//!
//! `cargo bench --bench roots [-- FILTER]` prints the least time of several runs on one thread.

use std::io::Write;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use crunode::roots::{complex_roots, real_roots};
use crunode::{Options, Polynomial};
use num_bigint::BigInt;
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

const DIGITS: usize = 38;
const TIME_PER_CASE: Duration = Duration::from_millis(600);

#[derive(Clone, Copy, PartialEq)]
enum Roots {
    Real,
    Complex,
}

fn random_integers(count: usize, bits: usize) -> Vec<BigInt> {
    let mut random = TestRng::from_seed(RngAlgorithm::ChaCha, &[1; 32]);
    let bytes = bits.div_ceil(8);
    let mut draw = || (0..bytes).map(|_| random.next_u32() as u8).collect::<Vec<_>>();
    (0..count).map(|_| BigInt::from_signed_bytes_le(&draw()) >> (8 * bytes - bits)).collect()
}

fn random(degree: usize, bits: usize) -> String {
    let terms = random_integers(degree + 1, bits).into_iter().enumerate().map(|(k, c)| format!("({c})*x^{k}"));
    terms.collect::<Vec<_>>().join("+")
}

/// Random Bernstein coefficients, as curves give. The roots are badly conditioned in the power basis.
fn bernstein(degree: usize, bits: usize) -> String {
    let mut binomial = BigInt::from(1);
    let terms = random_integers(degree + 1, bits).into_iter().enumerate().map(|(k, c)| {
        let term = format!("({})*x^{k}*(1-x)^{}", c * &binomial, degree - k);
        binomial = &binomial * (degree - k) / (k + 1);
        term
    });
    terms.collect::<Vec<_>>().join("+")
}

fn chebyshev(degree: usize) -> String {
    let mut coefficient = BigInt::from(1) << (degree - 1);
    let terms = (0..=degree / 2).map(|k| {
        let power = degree - 2 * k;
        let term = format!("({coefficient})*x^{power}");
        coefficient = -&coefficient * (power * power.saturating_sub(1)) / (4 * (k + 1) * (degree - k - 1));
        term
    });
    terms.collect::<Vec<_>>().join("+")
}

fn cases() -> Vec<(&'static str, Roots, String)> {
    let wilkinson = (1..=100).map(|k| format!("(x-{k})")).collect::<Vec<_>>().join("*");
    vec![
        ("random 50, 64 bits", Roots::Real, random(50, 64)),
        ("random 200, 64 bits", Roots::Real, random(200, 64)),
        ("random 1000, 64 bits", Roots::Real, random(1000, 64)),
        ("Wilkinson 100", Roots::Real, wilkinson.clone()),
        ("Wilkinson 100, plus 1", Roots::Real, wilkinson + "+1"),
        ("Chebyshev 200", Roots::Real, chebyshev(200)),
        ("x^64 - 2(101x - 1)^2", Roots::Real, "x^64-2*(101*x-1)^2".into()),
        ("Bernstein 20, 1000 bits", Roots::Real, bernstein(20, 1000)),
        ("complex: random 72, 350 bits", Roots::Complex, random(72, 350)),
        ("complex: Bernstein 72, 350 bits", Roots::Complex, bernstein(72, 350)),
        ("complex: random 342, 750 bits", Roots::Complex, random(342, 750)),
        ("complex: Bernstein 342, 750 bits", Roots::Complex, bernstein(342, 750)),
        ("complex: x^64 + 2(101x - 1)^2", Roots::Complex, "x^64+2*(101*x-1)^2".into()),
    ]
}

/// The number of roots and the least time in milliseconds.
fn time_crunode(roots: Roots, text: &str) -> crunode::Result<(usize, f64)> {
    let (polynomial, options): (Polynomial, _) = (text.parse()?, Options::new().with_digits(DIGITS));
    let (start, mut least) = (Instant::now(), Duration::MAX);
    loop {
        let run = Instant::now();
        let count = match roots {
            Roots::Real => real_roots(&polynomial, &options)?.len(),
            Roots::Complex => complex_roots(&polynomial, &options)?.len(),
        };
        least = least.min(run.elapsed());
        if start.elapsed() > TIME_PER_CASE {
            return Ok((count, least.as_secs_f64() * 1e3));
        }
    }
}

/// The same from `gp`, whose clock counts whole milliseconds of CPU time: the least mean of a few batches.
fn time_pari(roots: Roots, text: &str) -> Option<(usize, f64)> {
    let function = if roots == Roots::Real { "polrootsreal" } else { "polroots" };
    let script = format!(
        "default(realprecision, {DIGITS}); p = {text}; least = oo; start = getabstime();\n\
         until(getabstime() - start > {}, t = getabstime(); runs = 0; \
         until(getabstime() - t >= 100, r = {function}(p); runs++); least = min(least, (getabstime() - t) / runs));\n\
         printf(\"%d %.4f\", #r, least)\n",
        TIME_PER_CASE.as_millis()
    );
    let mut command = Command::new("gp");
    let mut gp = command.args(["-q", "-f", "-s", "1G"]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().ok()?;
    gp.stdin.take()?.write_all(script.as_bytes()).ok()?;
    let output = String::from_utf8(gp.wait_with_output().ok()?.stdout).ok()?;
    let (count, time) = output.trim().split_once(' ')?;
    Some((count.parse().ok()?, time.parse().ok()?))
}

fn main() -> crunode::Result<()> {
    let filter = std::env::args().skip(1).find(|argument| !argument.starts_with('-')).unwrap_or_default();
    println!("| Polynomial, to {DIGITS} digits | Roots | crunode, ms | PARI, ms | Ratio |\n|---|--:|--:|--:|--:|");
    for (name, roots, text) in cases().into_iter().filter(|(name, ..)| name.contains(&filter)) {
        let (count, time) = time_crunode(roots, &text)?;
        let beside = time_pari(roots, &text).map_or("– | –".into(), |(pari_count, pari_time)| {
            assert_eq!(count, pari_count, "the numbers of roots differ for {name}");
            format!("{pari_time:.3} | {:.1}", pari_time / time)
        });
        println!("| {name} | {count} | {time:.3} | {beside} |");
    }
    Ok(())
}
