//! The `crunode` command.
fn main() {}
