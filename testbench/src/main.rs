//! The `comseg` command: its flags and its printing.

mod cli;

fn main() -> std::process::ExitCode {
    cli::main()
}
