//! The `comseg` command.

mod benchmark;
mod cli;
mod faults;
mod host;
mod page;
mod random;
mod replay;
mod report;
mod runner;
mod vector;
mod verilator;

fn main() -> std::process::ExitCode {
    cli::main()
}
