//! `crunode roots`: the roots of a polynomial in one variable.

use std::fmt::Display;
use std::io::{self, Write};

use crunode::Polynomial;
use crunode::roots::{Root, complex_roots, real_roots, real_roots_in};
use serde::Serialize;

use crate::failure::{Result, Status};
use crate::flags::Context;
use crate::input::Input;
use crate::numbers::numbers;
use crate::output::Answer;
use crate::terminal::counted;

const AFTER_HELP: &str = "\
The variable may have any name. Decimals are exact: 0.1 is 1/10.

Examples:
  crunode roots 'x^5 - x - 1' --digits 30
  crunode roots '(3t - 1)^2 (t^2 - 2)' --in -1,1/2
  crunode roots 'z^3 = 1' --complex --json";

/// Find the roots of a polynomial in one variable, with their multiplicities
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Roots {
    /// A polynomial or an equation, a file that holds one, or - for standard input
    #[arg(allow_hyphen_values = true)]
    polynomial: Input,
    /// Only the real roots from A to B, both included
    #[arg(long = "in", value_name = "A,B", allow_hyphen_values = true)]
    interval: Option<String>,
    /// The non-real roots too
    #[arg(long, conflicts_with = "interval")]
    complex: bool,
}

impl Roots {
    pub fn run(&self, context @ Context { options, output, .. }: &Context) -> Result<Status> {
        context.refuse_picture("the roots of a polynomial")?;
        let interval = self.interval.as_ref().map(|text| numbers("--in", text, options)).transpose()?;
        let polynomial =
            self.polynomial.read(context.inputs, options)?.parse(|text| Polynomial::parse(text, options))?;
        let variable = polynomial.variables().next().unwrap_or_default();
        if self.complex {
            let scope = String::new();
            output
                .present(|| Ok(Found { roots: complex_roots(&polynomial, options)?, variable, noun: "root", scope }))?;
        } else {
            output.present(|| {
                let (roots, scope) = match &interval {
                    Some([a, b]) => (real_roots_in(&polynomial, a, b, options)?, format!(" in [{a}, {b}]")),
                    None => (real_roots(&polynomial, options)?, String::new()),
                };
                Ok(Found { roots, variable, noun: "real root", scope })
            })?;
        }
        Ok(Status::Done)
    }
}

#[derive(Serialize)]
struct Found<'a, Value> {
    roots: Vec<Root<Value>>,
    #[serde(skip)]
    variable: &'a str,
    #[serde(skip)]
    noun: &'a str,
    #[serde(skip)]
    scope: String,
}

impl<Value: Serialize + Display> Answer for Found<'_, Value> {
    fn describe(&self, out: &mut impl Write) -> io::Result<()> {
        match self.roots.len() {
            0 => writeln!(out, "No {}s{}.", self.noun, self.scope)?,
            count => writeln!(out, "{}{}.", counted(count, self.noun), self.scope)?,
        }
        for root in &self.roots {
            write!(out, "  {} = {}", self.variable, root.value())?;
            match root.multiplicity() {
                1 => writeln!(out)?,
                multiplicity => writeln!(out, "  (multiplicity {multiplicity})")?,
            }
        }
        Ok(())
    }
}
