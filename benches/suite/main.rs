//! Every benchmark of crunode, as sections of one program that prints Markdown. `benches/run` builds and starts it.

mod sections;
mod support;

use std::process::ExitCode;

use support::arguments::{Arguments, USAGE};
use support::{Bench, Result, machine};

fn main() -> ExitCode {
    run().inspect_err(|error| eprintln!("error: {error}")).map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

fn run() -> Result<()> {
    let arguments = Arguments::read().map_err(|error| format!("{error}\n{USAGE}"))?;
    if let Some((section, case)) = &arguments.child {
        return sections::run_child(section, case, &arguments);
    }
    let chosen = sections::choose(&arguments.only)?;
    let mut bench = Bench::new(arguments);
    for (name, section) in chosen {
        let start = std::time::Instant::now();
        if let Err(error) = section(&mut bench) {
            bench.failures.push(format!("{name}: {error}"));
        }
        eprintln!("{name} took {:.0} s", start.elapsed().as_secs_f64());
    }
    if bench.arguments.is_quick || !bench.arguments.filter.is_empty() {
        println!("This run covers only a part of the cases.\n");
    }
    bench.targets.print();
    bench.tables.iter().for_each(|table| table.print());
    machine::describe().print();
    match bench.failures.is_empty() {
        true => Ok(()),
        false => Err(format!("some work was not measured\n{}", bench.failures.join("\n")).into()),
    }
}
