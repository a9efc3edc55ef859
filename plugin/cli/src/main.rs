//! The `crunode` command.

fn main() -> std::process::ExitCode {
    crunode_cli::main()
}
