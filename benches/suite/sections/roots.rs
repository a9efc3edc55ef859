//! Root finding, beside PARI/GP.

use std::process::Command;

use crunode::roots::{complex_roots, real_roots};
use crunode::{Options, Polynomial};
use num_bigint::BigInt;
use proptest::prelude::Rng;

use crate::support::arguments::Arguments;
use crate::support::table::{NONE, Table, duration_text, number_text};
use crate::support::targets::{Amount, Goal, Rival};
use crate::support::{Bench, Result, output_of, seeded};

const DIGITS: usize = 38;

#[derive(Clone, Copy, PartialEq)]
enum Roots {
    /// Real roots, with the target of PARI's speed.
    Target,
    Real,
    Complex,
}

fn random_integers(count: usize, bits: usize) -> Vec<BigInt> {
    let mut random = seeded(1);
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
        ("random 50, 64 bits", Roots::Target, random(50, 64)),
        ("random 200, 64 bits", Roots::Target, random(200, 64)),
        ("random 1000, 64 bits", Roots::Target, random(1000, 64)),
        ("Wilkinson 100", Roots::Target, wilkinson.clone()),
        ("Wilkinson 100, plus 1", Roots::Real, wilkinson + "+1"),
        ("Chebyshev 200", Roots::Target, chebyshev(200)),
        ("x^64 - 2(101x - 1)^2", Roots::Target, "x^64-2*(101*x-1)^2".into()),
        ("Bernstein 20, 1000 bits", Roots::Real, bernstein(20, 1000)),
        ("complex: random 72, 350 bits", Roots::Complex, random(72, 350)),
        ("complex: Bernstein 72, 350 bits", Roots::Complex, bernstein(72, 350)),
        ("complex: random 342, 750 bits", Roots::Complex, random(342, 750)),
        ("complex: Bernstein 342, 750 bits", Roots::Complex, bernstein(342, 750)),
        ("complex: x^64 + 2(101x - 1)^2", Roots::Complex, "x^64+2*(101*x-1)^2".into()),
    ]
}

/// The least seconds, and the number of roots.
fn time_crunode(arguments: &Arguments, roots: Roots, text: &str) -> crunode::Result<(f64, usize)> {
    let (polynomial, options): (Polynomial, _) = (text.parse()?, Options::new().with_digits(DIGITS));
    arguments.case_effort().least(|| match roots {
        Roots::Target | Roots::Real => real_roots(&polynomial, &options).map(|found| found.len()),
        Roots::Complex => complex_roots(&polynomial, &options).map(|found| found.len()),
    })
}

/// The same from `gp`, and its name. Its clock counts whole milliseconds of CPU time, so it times batches of calls.
fn time_pari(arguments: &Arguments, roots: Roots, text: &str) -> Result<(f64, usize, String)> {
    let function = if roots == Roots::Complex { "polroots" } else { "polrootsreal" };
    let script = format!(
        "default(nbthreads, 1); default(realprecision, {DIGITS});\np = {text}; least = oo; start = getabstime();\n\
         until(getabstime() - start > {:.0}, t = getabstime(); runs = 0; \
         until(getabstime() - t >= 50, r = {function}(p); runs++); least = min(least, (getabstime() - t) / runs));\n\
         printf(\"%.9f %d %s\", least / 1000, #r, strjoin(version()[1..3], \".\"))\n",
        1e3 * arguments.case_effort().seconds
    );
    let output = output_of(Command::new("gp").args(["-q", "-f", "-s", "1G"]).stdin(arguments.input(&script)?))?;
    let [seconds, count, version] = output.split_whitespace().collect::<Vec<_>>()[..] else {
        return Err(format!("gp gave no answer from {function}").into());
    };
    Ok((seconds.parse()?, count.parse()?, format!("PARI/GP {version}, `{function}`")))
}

pub fn run(bench: &mut Bench) -> Result<()> {
    let mut table =
        Table::new("Roots to 38 digits", &["Polynomial", "Roots", "crunode", "PARI", "Ratio", "PARI's roots"]);
    for (name, roots, text) in cases() {
        if !bench.arguments.wants(name) {
            continue;
        }
        let (ours, count) = time_crunode(&bench.arguments, roots, &text)?;
        let pari = bench.peer(|arguments| time_pari(arguments, roots, &text));
        let cells = pari.as_ref().map_or([NONE; 3].map(String::from), |(theirs, count, _)| {
            [duration_text(*theirs), number_text(theirs / ours), count.to_string()]
        });
        table.push([name.into(), count.to_string(), duration_text(ours)].into_iter().chain(cells));
        if roots == Roots::Target {
            let rival = pari.map(|(theirs, found, peer)| {
                Rival::new(&peer, Amount::Seconds(theirs)).with_wrong(usize::from(found != count), 0, 1)
            });
            let work = format!("roots to {DIGITS} digits, {name}");
            bench.targets.compare(&work, (Amount::Seconds(ours), rival), Goal::Faster(1.0));
        }
    }
    bench.tables.push(table);
    Ok(())
}
