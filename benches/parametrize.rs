//! Times `parametrize`, beside Singular's `paraPlaneCurve`, which must be on the path.
//!
//! `cargo bench --bench parametrize -- CASES.jsonl [--no-peers]` reads one `{"name", "args": [_, equation]}` a line.
//! It prints crunode's mean CPU time, and that of one run of Singular without its start-up.

use std::io::Write;
use std::process::{Command, Stdio};
use std::time::Duration;

use crunode::{ImplicitCurve, Options, ParametricCurve, Parametrization, Polynomial};
use num_rational::BigRational;

const TIME_PER_CASE: Duration = Duration::from_millis(150);
const PEER_SECONDS: u32 = 5;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

#[derive(serde::Deserialize)]
struct Case {
    name: String,
    args: Vec<String>,
}

/// The time that this thread has run for, on Linux.
fn cpu_time() -> Result<Duration> {
    let text = std::fs::read_to_string("/proc/thread-self/schedstat")?;
    Ok(Duration::from_nanos(text.split(' ').next().unwrap_or_default().parse()?))
}

/// The answer and the mean CPU time in milliseconds.
fn time_crunode(curve: &ImplicitCurve) -> Result<(Parametrization, f64)> {
    let (start, mut runs) = (cpu_time()?, 0.0);
    loop {
        let (found, spent) = (curve.parametrize(&Options::new())?, cpu_time()? - start);
        runs += 1.0;
        if spent > TIME_PER_CASE {
            return Ok((found, spent.as_secs_f64() * 1e3 / runs));
        }
    }
}

/// The length of a curve over the rationals as Singular writes one: three binary forms, as in `s2-t2,2st,s2+t2`.
fn short_length(curve: &ParametricCurve) -> Result<usize> {
    let [x, y] = [0, 1].map(|axis| &curve.coordinates()[axis]);
    let ratio = format!("({})/({})", x.denominator(), y.denominator());
    let ratio = ParametricCurve::from_coordinates(&[&ratio, "t"], &Options::new())?;
    let (only_x, only_y) = (ratio.coordinates()[0].numerator(), ratio.coordinates()[0].denominator());
    let products = [(x.numerator(), only_y), (y.numerator(), only_x), (x.denominator(), only_y)];
    let forms =
        products.iter().map(|(a, b)| format!("({a})*({b})").parse()).collect::<crunode::Result<Vec<Polynomial>>>()?;
    let degree = forms.iter().map(Polynomial::degree).max().unwrap_or(0);
    let power = |exponent: usize| if exponent < 2 { exponent } else { 1 + exponent.to_string().len() };
    let term = |(index, (coefficient, powers)): (usize, (BigRational, &[usize]))| {
        let (text, exponent) = (coefficient.to_string(), powers.iter().sum());
        let plus = usize::from(index > 0 && !text.starts_with('-'));
        plus + text.len() - usize::from(text == "1" || text == "-1") + power(exponent) + power(degree - exponent)
    };
    Ok(2 + forms.iter().flat_map(|form| form.terms().enumerate().map(term)).sum::<usize>())
}

/// Singular's time and the length of its three forms. For a curve that is not rational it computes the genus.
/// The limit is on CPU time, so a busy machine does not count against it.
fn time_singular(equation: &Polynomial, is_rational: bool) -> std::io::Result<String> {
    let term = |(coefficient, powers): (_, &[usize])| {
        let factors = equation.variables().zip(powers).map(|(name, power)| format!("*{name}^{power}"));
        format!("({coefficient}){}", factors.collect::<String>())
    };
    let polynomial = equation.terms().map(term).collect::<Vec<_>>().join("+");
    let work = match is_rational {
        true => "def P = paraPlaneCurve(f); t = timer - t; setring P; string s = string(PARA);",
        false => "int g = genus(ideal(f)); t = timer - t; string s;",
    };
    let script = format!(
        "LIB \"paraplanecurves.lib\"; system(\"--ticks-per-sec\", 1000); ring R = 0, (x, y, z), dp;\n\
         poly f = homog({polynomial}, z); int t = timer;\n{work}\n\
         if (defined(P) or defined(g)) {{ \"result\", t, size(s); }}\nquit;\n"
    );
    let mut shell = Command::new("sh");
    shell.args(["-c", &format!("ulimit -t {PEER_SECONDS}; exec Singular -q --no-rc")]);
    let mut peer = shell.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn()?;
    peer.stdin.take().map_or(Ok(()), |mut input| input.write_all(script.as_bytes()))?;
    let output = peer.wait_with_output()?;
    let text = String::from_utf8_lossy(&output.stdout);
    Ok(match text.lines().find_map(|line| line.strip_prefix("result ")?.split_once(' ')) {
        Some((time, length)) => format!("{time} | {}", if is_rational { length } else { "–" }),
        None if output.status.code().is_none() => format!("over {} | –", 1000 * PEER_SECONDS),
        None => "fails | –".into(),
    })
}

fn main() -> Result<()> {
    let (flags, words): (Vec<_>, Vec<_>) = std::env::args().skip(1).partition(|word| word.starts_with("--"));
    let path = words.first().map_or("../shared/cases/parametrize.jsonl", String::as_str);
    let with_peer = !flags.iter().any(|flag| flag == "--no-peers");
    println!(
        "| Curve | Field | crunode, ms | Characters | Short | Singular, ms | Short |\n|---|---|--:|--:|--:|--:|--:|"
    );
    for line in std::fs::read_to_string(path).map_err(|error| format!("cannot read {path}: {error}"))?.lines() {
        let Case { name, args } = serde_json::from_str(line)?;
        let curve: ImplicitCurve = args.get(1).ok_or("a case has no equation")?.parse()?;
        let (found, time) = time_crunode(&curve)?;
        let length =
            found.coordinates().map_or("–".into(), |[x, y]| format!("{x},{y}").replace(' ', "").len().to_string());
        let short = found.curve().map(short_length).transpose()?.map_or("–".into(), |length| length.to_string());
        let beside =
            if with_peer { time_singular(curve.polynomial(), found.is_rational())? } else { "– | –".into() };
        println!("| {name} | {} | {time:.2} | {length} | {short} | {beside} |", found.field().unwrap_or("–".into()));
    }
    Ok(())
}
