//! Singular as a peer: `genus` of normal.lib and `paraPlaneCurve` of paraplanecurves.lib.

use std::process::Command;

use crunode::Polynomial;

use crate::support::arguments::Arguments;
use crate::support::targets::Amount;
use crate::support::{Result, output_of};

/// A run is stopped after this much CPU time, and one more second for loading the libraries.
const LIMIT_SECONDS: u32 = 5;

/// The least time of a call, without start-up, and its answer unless it was stopped. `None` if Singular gave up.
pub type Run = Option<(Amount, Option<i64>)>;

pub fn name() -> Result<String> {
    let banner = output_of(Command::new("Singular").args(["--version", "-c", "quit;"]))?;
    let version = banner.split_whitespace().skip_while(|&word| word != "version").nth(1);
    Ok(format!("Singular {}", version.ok_or("Singular does not state its version")?))
}

pub fn genus(arguments: &Arguments, equation: &Polynomial) -> Result<Run> {
    run(arguments, equation, "def found = genus(ideal(f));", "answer = found;")
}

/// The answer is the length of the three forms.
pub fn parametrize(arguments: &Arguments, equation: &Polynomial) -> Result<Run> {
    run(arguments, equation, "def found = paraPlaneCurve(f);", "setring found; answer = size(string(PARA)); setring R;")
}

/// `call` defines `found` from the form `f` and is timed; `read` sets `answer` from it.
fn run(arguments: &Arguments, equation: &Polynomial, call: &str, read: &str) -> Result<Run> {
    let term = |(coefficient, powers): (_, &[usize])| {
        let factors = equation.variables().zip(powers).map(|(name, power)| format!("*{name}^{power}"));
        format!("({coefficient}){}", factors.collect::<String>())
    };
    let polynomial = equation.terms().map(term).collect::<Vec<_>>().join("+");
    let microseconds = arguments.case_effort().seconds * 1e6;
    let script = format!(
        r#"LIB "paraplanecurves.lib"; system("--ticks-per-sec", 1000000); ring R = 0, (x, y, z), dp;
        poly f = homog({polynomial}, z); int began = rtimer; int spent; int answer;
        while (1) {{
            spent = rtimer; {call} spent = rtimer - spent;
            {read} "result", spent, answer; kill found;
            if (rtimer - began >= {microseconds:.0}) {{ break; }}
        }}
        quit;
        "#
    );
    let shell = format!("ulimit -c 0; ulimit -t {}; exec Singular -q --no-rc --random=1", LIMIT_SECONDS + 1);
    let output = Command::new("sh").args(["-c", &shell]).stdin(arguments.input(&script)?).output()?;
    let mut runs = Vec::new();
    for line in String::from_utf8_lossy(&output.stdout).lines() {
        if let Some((spent, answer)) = line.strip_prefix("result ").and_then(|rest| rest.split_once(' ')) {
            runs.push((spent.parse::<u32>()?, answer.parse()?));
        }
    }
    // Singular draws at random, so it gets the least time and the shortest answer of its runs.
    Ok(match runs.iter().map(|run| run.0).min() {
        Some(least) => Some((Amount::Seconds(f64::from(least) / 1e6), runs.iter().map(|run| run.1).min())),
        // The limit on CPU time ends a process with SIGKILL, which a crash does not.
        None => {
            output.status.to_string().contains("SIGKILL").then_some((Amount::OverSeconds(LIMIT_SECONDS.into()), None))
        }
    })
}
