//! The `comseg` command.

fn main() -> std::process::ExitCode {
    comseg::main()
}
