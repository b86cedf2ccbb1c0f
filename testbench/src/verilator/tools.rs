//! Running Verilator and make.
//!
//! Every command runs in a scratch folder on files that we named, so nothing a user wrote reaches
//! a command line or a makefile.

use comseg_input::{Result, Unusable, refuse};
use std::env;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;
use tempfile::TempDir;

pub(super) const INSTALL: &str = "on Debian or Ubuntu: sudo apt-get install verilator g++ make";

/// A user's style is not ours to judge, and the oscillator supplies all the timing.
pub(crate) const LENIENT: &[&str] = &["-Wno-fatal", "-Wno-lint", "-Wno-style", "-Wno-BLKANDNBLK", "--no-timing"];

/// Verilator's makefiles cannot build in a folder whose path has a space or the like.
pub(crate) fn scratch() -> Result<TempDir> {
    let is_tame = |path: &PathBuf| {
        path.to_str().is_some_and(|path| path.chars().all(|c| c.is_ascii_alphanumeric() || "/_-.".contains(c)))
    };
    let parent = Some(env::temp_dir()).filter(is_tame).unwrap_or_else(|| "/tmp".into());
    tempfile::Builder::new()
        .prefix("comseg-")
        .tempdir_in(&parent)
        .map_err(|error| Unusable::from(error).within(parent.display()))
}

/// Returns the standard output. If the program fails, the error is what it had to say.
pub(crate) fn run(program: &str, arguments: &[&[&str]], folder: &Path) -> Result<String> {
    let output =
        match Command::new(program).args(arguments.concat()).current_dir(folder).env_remove("MAKEFLAGS").output() {
            Err(error) if error.kind() == ErrorKind::NotFound => {
                refuse!("this back end needs `{program}`, which is not installed; {INSTALL}")
            }
            output => output?,
        };
    if !output.status.success() {
        let complaints = String::from_utf8_lossy(&output.stderr);
        let from_first_error = &complaints[complaints.find("%Error").unwrap_or(0)..];
        // The sources are joined by includes of our own, which are no news to the user.
        let lines = from_first_error.lines().filter(|line| !line.contains("note: In file included from"));
        refuse!("{program} failed:\n{}", lines.take(30).collect::<Vec<_>>().join("\n"));
    }
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}

pub(super) fn verilator_version() -> Result<&'static str> {
    static VERSION: OnceLock<Result<String>> = OnceLock::new();
    VERSION.get_or_init(|| run("verilator", &[&["--version"]], scratch()?.path())).as_deref().map_err(Clone::clone)
}
