//! `crunode closest`: the nearest points of curves to a point.

use std::io::{self, Write};

use crunode::{Curve, CurveQueries};
use num_traits::ToPrimitive;

use crate::curves::{CurveArguments, Outcome};
use crate::failure::{Failure, Result, Status};
use crate::file::Facts;
use crate::flags::Context;
use crate::numbers::{COMMA_HINT, numbers};
use crate::output::Answer;
use crate::terminal::escaped;

const AFTER_HELP: &str = "\
For a point on a curve the distance is exactly 0, and the nearest parameters are all that reach it.

Examples:
  crunode closest examples/sketch.json --to 0.5,2
  crunode closest 'x = t, y = t^2' --segment -2,2 --to 0,1";

/// Find the distance from a point to each curve, and every parameter that attains it
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Closest {
    #[command(flatten)]
    curves: CurveArguments,
    /// The point; its decimals are exact
    #[arg(long, value_name = "X,Y[,Z]", allow_hyphen_values = true)]
    to: String,
    /// Skip the floating-point filter; the findings are the same
    #[arg(long)]
    exact: bool,
}

impl Closest {
    pub fn run(&self, context: &Context) -> Result<Status> {
        let options = context.options.clone().with_exact_only(self.exact);
        let point = match self.to.split(',').count() {
            2 => numbers::<2>("--to", &self.to, &options)?.to_vec(),
            3 => numbers::<3>("--to", &self.to, &options)?.to_vec(),
            count => {
                let hint = if count > 3 { COMMA_HINT } else { "" };
                return Err(Failure::bad_input(format_args!("--to takes two or three numbers, found {count}{hint}")));
            }
        };
        let mut curves = self.curves.read(context.inputs, &options)?;
        if point.len() == 3 {
            curves.raise_drawing();
        }
        let query = |curve: Curve| curve.closest(&point, &options);
        let found =
            context.output.present(|| Ok(Nearest { facts: curves.facts(), curves: curves.answer(&options, query) }))?;
        let target = std::array::from_fn(|axis| point.get(axis).and_then(ToPrimitive::to_f64).unwrap_or(0.0));
        let status = context.output.report_all(curves.failures(&found.curves));
        context.draw(|| {
            curves.scenes("Nearest points", &found.curves, &options, |scene, id, curve, closest| {
                scene.add_curve(id, curve, &options)?;
                scene.add_closest(curve, target, closest, &options)
            })
        })?;
        Ok(status)
    }
}

#[derive(serde::Serialize)]
struct Nearest<'a> {
    #[serde(flatten)]
    facts: Facts<'a>,
    curves: Vec<Outcome<'a, crunode::Closest>>,
}

impl Answer for Nearest<'_> {
    fn describe(&self, out: &mut impl Write) -> io::Result<()> {
        for outcome in &self.curves {
            let Ok(closest) = &outcome.result else {
                writeln!(out, "{}: no answer", escaped(outcome.id()))?;
                continue;
            };
            writeln!(out, "{}: distance {}", escaped(outcome.id()), closest.distance())?;
            closest.nearest().iter().try_for_each(|at| writeln!(out, "  at t = {}, point {}", at.t(), at.point()))?;
            closest
                .stretches()
                .iter()
                .try_for_each(|all| writeln!(out, "  from t = {} to {}", all.from(), all.to()))?;
        }
        self.facts.describe(0.0, out)
    }
}
