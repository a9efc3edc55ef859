//! One module for each command.

mod analyze;
mod check;
mod closest;
mod convert;
mod curvature;
mod family;
mod implicitize;
mod intersect;
mod manual;
mod offset;
mod parametrize;
mod roots;

use crate::failure::{Result, Status};
use crate::flags::Context;

#[derive(clap::Subcommand)]
pub enum Command {
    Check(check::Check),
    Analyze(analyze::Analyze),
    Curvature(curvature::Curvature),
    Implicitize(implicitize::Implicitize),
    Parametrize(parametrize::Parametrize),
    Closest(closest::Closest),
    Intersect(intersect::Intersect),
    Family(family::Family),
    Offset(offset::Offset),
    Roots(roots::Roots),
    Convert(convert::Convert),
    Completions(manual::Completions),
    Manual(manual::Manual),
}

impl Command {
    pub fn run(&self, context: &Context) -> Result<Status> {
        match self {
            Self::Check(command) => command.run(context),
            Self::Implicitize(command) => command.run(context),
            Self::Analyze(command) => command.run(context),
            Self::Parametrize(command) => command.run(context),
            Self::Closest(command) => command.run(context),
            Self::Intersect(command) => command.run(context),
            Self::Family(command) => command.run(context),
            Self::Curvature(command) => command.run(context),
            Self::Offset(command) => command.run(context),
            Self::Roots(command) => command.run(context),
            Self::Convert(command) => command.run(context),
            Self::Completions(command) => command.run(context),
            Self::Manual(command) => command.run(context),
        }
    }
}
