//! `parametrize` and `genus`, beside Singular.

use crunode::{ImplicitCurve, Options, ParametricCurve, Polynomial};
use num_rational::BigRational;

use super::singular::{self, Run};
use crate::support::arguments::Arguments;
use crate::support::table::{NONE, Table, duration_text};
use crate::support::targets::{Amount, Goal, Rival};
use crate::support::{Bench, Result, memory};

/// The target for the ratio holds where Singular takes longer than this.
const SLOW_SECONDS: f64 = 0.05;

const NOTE: &str = "\
\"Characters\" is the length of `x,y` without spaces. \"Short\" is the length in Singular's notation, three binary forms
such as `s2-t2,2st,s2+t2`; it is not computed for crunode's quadratic fields.";

/// One call on one curve, by both.
struct Contest {
    name: String,
    ours: f64,
    theirs: Run,
    /// Unknown for a parametrization, which is not unique.
    right_answer: Option<i64>,
}

impl Contest {
    fn cells(&self) -> [String; 2] {
        [duration_text(self.ours), self.theirs.map_or(NONE.into(), |(time, _)| time.text())]
    }
}

/// The file has one `{"name", "args": [_, equation]}` a line.
fn read_cases(arguments: &Arguments) -> Result<Vec<(String, ImplicitCurve)>> {
    #[derive(serde::Deserialize)]
    struct Case {
        name: String,
        args: Vec<String>,
    }
    let case = |line: &str| -> Result<(String, ImplicitCurve)> {
        let Case { name, args } = serde_json::from_str(line)?;
        Ok((name, args.get(1).ok_or("a case has no equation")?.parse()?))
    };
    let read = || -> Result<Vec<_>> { std::fs::read_to_string(&arguments.cases)?.lines().map(case).collect() };
    let mut cases = read().map_err(|error| format!("cannot read {}: {error}", arguments.cases.display()))?;
    cases.retain(|(name, _)| arguments.wants(name));
    Ok(cases)
}

pub fn run_once(arguments: &Arguments) -> Result<()> {
    Ok(read_cases(arguments)?.iter().try_for_each(|(_, curve)| curve.parametrize(&Options::new()).map(drop))?)
}

pub fn run(bench: &mut Bench) -> Result<()> {
    let headings = &[
        "Curve",
        "Field",
        "`parametrize`",
        "Singular",
        "Characters",
        "Short",
        "Singular's short",
        "`genus`",
        "Singular",
    ];
    let mut table = Table::new("Parametrization and genus", headings).with_note(NOTE);
    let (options, effort) = (Options::new(), bench.arguments.case_effort());
    let peer = bench.peer(|_| singular::name());
    let (mut parametrizations, mut genera, mut times) = (Vec::new(), Vec::new(), Vec::new());
    for (name, curve) in read_cases(&bench.arguments)? {
        let ask = |call: fn(&Arguments, &Polynomial) -> Result<Run>, is_wanted: bool| match is_wanted && peer.is_some()
        {
            true => call(&bench.arguments, curve.polynomial()),
            false => Ok(None),
        };
        let (ours, found) = effort.least(|| curve.parametrize(&options))?;
        let theirs = ask(singular::parametrize, found.is_rational())?;
        let parametrization = Contest { name: name.clone(), ours, theirs, right_answer: None };
        times.push((ours, name.clone()));
        let (ours, genus) = effort.least(|| curve.genus(&options))?;
        let (theirs, right_answer) = (ask(singular::genus, true)?, genus.map(|it| it as i64));
        let genus = Contest { name: name.clone(), ours, theirs, right_answer };

        let lengths = [
            found.coordinates().map(|[x, y]| format!("{x},{y}").replace(' ', "").len().to_string()),
            found.curve().map(short_length).transpose()?.map(|length| length.to_string()),
            parametrization.theirs.and_then(|(_, length)| Some(length?.to_string())),
        ];
        let start = [name, found.field().unwrap_or(NONE.into())].into_iter().chain(parametrization.cells());
        table.push(start.chain(lengths.map(|length| length.unwrap_or(NONE.into()))).chain(genus.cells()));
        parametrizations.extend(found.is_rational().then_some(parametrization));
        genera.push(genus);
    }
    let Some((slowest, name)) = times.into_iter().max_by(|a, b| a.0.total_cmp(&b.0)) else { return Ok(()) };
    if let Some(peer) = peer {
        closest_contest(bench, "parametrize", &format!("{peer}, `paraPlaneCurve`"), &parametrizations);
        closest_contest(bench, "genus", &format!("{peer}, `genus`"), &genera);
    }
    let work = format!("parametrize, the slowest case: {name}");
    bench.targets.limit(&work, Amount::Seconds(slowest), Amount::Seconds(2.0));
    let peak = memory::measure(&bench.arguments, "parametrize", "")?.peak;
    bench.targets.limit("parametrize, all cases: peak memory", Amount::Bytes(peak), Amount::Bytes(200e6));
    bench.tables.push(table);
    Ok(())
}

/// The target holds for all slow cases if it does for the one with the least ratio.
fn closest_contest(bench: &mut Bench, call: &str, peer: &str, contests: &[Contest]) {
    if !contests.is_empty() && contests.iter().all(|contest| contest.theirs.is_none()) {
        bench.failures.push(format!("{peer} failed on every case"));
    }
    let timed = contests.iter().filter_map(|contest| Some((contest, contest.theirs?.0)));
    let slow: Vec<_> = timed.filter(|(_, theirs)| theirs.value() > SLOW_SECONDS).collect();
    let ratio = |(contest, theirs): &(&Contest, Amount)| theirs.value() / contest.ours;
    let Some(&(closest, theirs)) = slow.iter().min_by(|a, b| ratio(a).total_cmp(&ratio(b))) else { return };
    let answers: Vec<_> = contests.iter().filter_map(|it| Some((it.theirs?.1?, it.right_answer))).collect();
    let wrong = answers.iter().filter(|(answer, right)| right.is_some_and(|it| it != *answer)).count();
    let (failed, total) = (contests.len() - answers.len(), contests.len());
    let rival = match closest.right_answer {
        Some(_) => Rival::new(peer, theirs).with_wrong(wrong, failed, total),
        None => Rival::new(peer, theirs).with_unchecked(failed, total),
    };
    let work =
        format!("{call}, the least ratio where the peer takes over 50 ms ({} cases): {}", slow.len(), closest.name);
    bench.targets.compare(&work, (Amount::Seconds(closest.ours), Some(rival)), Goal::Faster(5.0));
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
