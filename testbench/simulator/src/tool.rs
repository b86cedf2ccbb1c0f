//! Finding an outside program, and running it.
//!
//! Every command runs in a scratch folder on files that we named, so no name of the user's reaches a makefile.

use super::cleanup::{Process, Temporary};
use comseg_input::{Result, refuse};
use std::ffi::OsStr;
use std::io::ErrorKind;
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::OnceLock;

const MOST_LINES_QUOTED: usize = 30;

/// A program on the path.
pub struct Tool {
    program: &'static str,
    /// The Debian packages that it takes to work.
    packages: &'static str,
    /// Picks the lines that the user needs from what it says when it fails.
    complaint: fn(&str) -> Vec<&str>,
    version: OnceLock<Result<String>>,
}

impl Tool {
    pub const fn new(program: &'static str, packages: &'static str) -> Self {
        Self::quoting(program, packages, |said| said.lines().collect())
    }

    pub(crate) const fn quoting(
        program: &'static str,
        packages: &'static str,
        complaint: fn(&str) -> Vec<&str>,
    ) -> Self {
        Self { program, packages, complaint, version: OnceLock::new() }
    }

    pub(crate) fn how_to_install(&self) -> String {
        format!("on Debian or Ubuntu: sudo apt-get install {}", self.packages)
    }

    /// Returns the standard output. If the program fails, the error is what it had to say.
    pub fn run(&self, arguments: impl IntoIterator<Item: AsRef<OsStr>>, folder: &Path) -> Result<String> {
        let (program, mut command) = (self.program, Command::new(self.program));
        // A compiler that is killed leaves its own temporary files, so they go where ours do.
        command.args(arguments).current_dir(folder).env_remove("MAKEFLAGS").env("TMPDIR", folder);
        let output = match Process::output(command.stdout(Stdio::piped()).stderr(Stdio::piped())) {
            Err(error) if error.kind() == ErrorKind::NotFound => {
                refuse!("this back end needs `{program}`, which is not installed; {}", self.how_to_install())
            }
            output => output?,
        };
        if !output.status.success() {
            let said = String::from_utf8_lossy(&output.stderr);
            let mut lines = (self.complaint)(&said);
            lines.truncate(MOST_LINES_QUOTED);
            refuse!("{program} failed:\n{}", lines.join("\n"));
        }
        Ok(String::from_utf8_lossy(&output.stdout).into_owned())
    }

    /// What it says to `--version`. What it builds is kept under this.
    pub fn version(&self) -> Result<&str> {
        let ask = || self.run(["--version"], Temporary::folder()?.path());
        self.version.get_or_init(ask).as_deref().map_err(Clone::clone)
    }
}
