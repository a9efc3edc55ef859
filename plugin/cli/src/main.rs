//! The `crunode` command: a thin shell over the library's public calls.

mod commands;
mod curves;
mod failure;
mod flags;
mod input;
mod output;
mod picture;
mod terminal;
mod whole;

use std::process::ExitCode;

use clap::error::{ContextKind, ErrorKind};
use clap::{Arg, CommandFactory, Parser};

const AFTER_HELP: &str = "\
Examples:
  crunode check examples/curves.json
  crunode check 'x = t^2 - 1, y = t^3 - t' --segment -2,2
  crunode roots 'x^5 - x - 1' --digits 30

Exit status:
  0 done, 1 check found a defect, 2 bad input, 3 a limit or the timeout was reached, 4 a bug in crunode";

/// Answers shape questions about curves, with proof.
#[derive(Parser)]
#[command(name = "crunode", version, after_help = AFTER_HELP)]
struct Arguments {
    #[command(subcommand)]
    command: commands::Command,
    #[command(flatten)]
    flags: flags::Flags,
}

/// An INPUT may start with a minus sign, so a misspelt flag would pass for one. This parses the arguments
/// without that licence, and with the mathematics that needs it blanked out.
fn refuse_unknown_flags() {
    let is_flag = |text: &str| {
        let name = text.split('=').next().and_then(|text| text.strip_prefix("--"));
        name.is_some_and(|name| name.len() != 1 && name.chars().all(|c| c.is_ascii_alphabetic() || c == '-'))
    };
    let blanked = std::env::args_os().map(|argument| match argument.to_str() {
        Some(text) if text.starts_with('-') && !is_flag(text) => "0".into(),
        _ => argument,
    });
    let strict = |argument: Arg| argument.allow_hyphen_values(false);
    let command = Arguments::command().mut_subcommands(|command| command.mut_args(strict));
    let names_flag =
        |error: &clap::Error| error.get(ContextKind::InvalidArg).is_some_and(|at| is_flag(&at.to_string()));
    if let Err(error) = command.try_get_matches_from(blanked)
        && error.kind() == ErrorKind::UnknownArgument
        && names_flag(&error)
    {
        error.exit();
    }
}

fn main() -> ExitCode {
    refuse_unknown_flags();
    let Arguments { command, flags } = Arguments::parse();
    let status = flags.apply().and_then(|context| command.run(&context)).unwrap_or_else(|failure| failure.report());
    ExitCode::from(status as u8)
}
