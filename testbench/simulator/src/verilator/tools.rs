//! Verilator and make.

use crate::tool::Tool;

const PACKAGES: &str = "verilator g++ make";

pub(super) static VERILATOR: Tool = Tool::quoting("verilator", PACKAGES, from_first_error);
pub(super) static MAKE: Tool = Tool::new("make", PACKAGES);

/// A user's style is not ours to judge, and the oscillator supplies all the timing.
pub(super) const LENIENT: &[&str] = &["-Wno-fatal", "-Wno-lint", "-Wno-style", "-Wno-BLKANDNBLK", "--no-timing"];

pub(crate) fn is_installed() -> bool {
    VERILATOR.is_installed()
}

fn from_first_error(said: &str) -> Vec<&str> {
    // The sources are joined by includes of our own, which are no news to the user.
    said[said.find("%Error").unwrap_or(0)..]
        .lines()
        .filter(|line| !line.contains("note: In file included from"))
        .collect()
}
