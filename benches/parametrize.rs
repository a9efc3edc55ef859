//! Times `parametrize`, beside Singular's `paraPlaneCurve`, which must be on the path.
//!
//! `cargo bench --bench parametrize -- CASES.jsonl [--no-peers]` reads one `{"name", "args": [_, equation]}` a line.
//! It prints crunode's least time of several runs, and the CPU time of one run of Singular without its start-up.

use std::io::Write;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use crunode::{ImplicitCurve, Options, Parametrization, Polynomial};

const TIME_PER_CASE: Duration = Duration::from_millis(100);
const PEER_SECONDS: u32 = 5;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

#[derive(serde::Deserialize)]
struct Case {
    name: String,
    args: Vec<String>,
}

/// The answer and the least time in milliseconds.
fn time_crunode(curve: &ImplicitCurve) -> Result<(Parametrization, f64)> {
    let (start, mut least) = (Instant::now(), Duration::MAX);
    loop {
        let run = Instant::now();
        let found = curve.parametrize(&Options::new())?;
        least = least.min(run.elapsed());
        if start.elapsed() > TIME_PER_CASE {
            return Ok((found, least.as_secs_f64() * 1e3));
        }
    }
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
    println!("| Curve | Field | crunode, ms | Characters | Singular, ms | Characters |\n|---|---|--:|--:|--:|--:|");
    for line in std::fs::read_to_string(path).map_err(|error| format!("cannot read {path}: {error}"))?.lines() {
        let Case { name, args } = serde_json::from_str(line)?;
        let curve: ImplicitCurve = args.get(1).ok_or("a case has no equation")?.parse()?;
        let (found, time) = time_crunode(&curve)?;
        let length =
            found.coordinates().map_or("–".into(), |[x, y]| format!("{x},{y}").replace(' ', "").len().to_string());
        let beside =
            if with_peer { time_singular(curve.polynomial(), found.is_rational())? } else { "– | –".into() };
        println!("| {name} | {} | {time:.2} | {length} | {beside} |", found.field().unwrap_or("–".into()));
    }
    Ok(())
}
