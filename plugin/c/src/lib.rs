//! The C interface. `include/crunode.h` is generated from these modules, and states the rules for pointers on
//! which every `unsafe` block relies.

mod answer;
mod batch;
mod boundary;
mod command;
mod curve;
mod finding;
mod listing;
mod model;
mod options;
mod queries;
mod result;
mod workers;
