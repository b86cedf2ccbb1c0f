//! Finding an outside program, and running it.
//!
//! Every command runs in a scratch folder on files that we named, so no name of the user's reaches a makefile.

use super::cleanup::{Process, Temporary};
use comseg_input::{Result, Unusable, refuse};
use std::ffi::OsStr;
use std::io::{self, ErrorKind};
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

    pub(crate) fn is_installed(&self) -> bool {
        let path = std::env::var_os("PATH").unwrap_or_default();
        std::env::split_paths(&path).any(|folder| folder.join(self.program).is_file())
    }

    pub(crate) fn command(&self, arguments: impl IntoIterator<Item: AsRef<OsStr>>, folder: &Path) -> Command {
        let mut command = Command::new(self.program);
        // A compiler that is killed leaves its own temporary files, so they go where ours do.
        command.args(arguments).current_dir(folder).env_remove("MAKEFLAGS").env("TMPDIR", folder);
        command
    }

    /// Why it did not start.
    pub(crate) fn blame(&self, error: io::Error) -> Unusable {
        if error.kind() != ErrorKind::NotFound {
            return error.into();
        }
        Unusable::new(format_args!(
            "this back end needs `{}`, which is not installed; {}",
            self.program,
            self.how_to_install()
        ))
    }

    /// Returns the standard output. If the program fails, the error is what it had to say.
    pub fn run(&self, arguments: impl IntoIterator<Item: AsRef<OsStr>>, folder: &Path) -> Result<String> {
        let (program, mut command) = (self.program, self.command(arguments, folder));
        let output = Process::output(command.stdout(Stdio::piped()).stderr(Stdio::piped()))
            .map_err(|error| self.blame(error))?;
        if !output.status.success() {
            let said = String::from_utf8_lossy(if output.stderr.is_empty() { &output.stdout } else { &output.stderr });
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
