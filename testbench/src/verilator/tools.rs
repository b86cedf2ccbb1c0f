//! Running Verilator and make, and keeping what they build.
//!
//! Every command runs in a scratch folder on files that we named, so nothing a user wrote reaches
//! a command line or a makefile.

use comseg_input::{Result, Unusable, refuse};
use sha2::{Digest, Sha256};
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};
use tempfile::{NamedTempFile, TempDir};

const INSTALL: &str = "on Debian or Ubuntu: sudo apt-get install verilator g++ make";
const SHIM: &str = include_str!("shim.cpp");
const PRELUDE: &str = include_str!("prelude.h");
const LIBRARY: &str = "design.so";

/// A user's style is not ours to judge, and the oscillator supplies all the timing.
pub(crate) const LENIENT: &[&str] = &["-Wno-fatal", "-Wno-lint", "-Wno-style", "--no-timing"];

const VERILATE: &[&str] = &[
    "--cc",
    "--exe",
    "-O3",
    "--x-assign",
    "0",
    "--x-initial",
    "0",
    "--top-module",
    "comseg_harness",
    "--Mdir",
    "obj",
    "-CFLAGS",
    "-fPIC -fvisibility=hidden -include ../prelude.h",
    "-LDFLAGS",
    "-shared",
    "-o",
    LIBRARY,
    "design.v",
    "../shim.cpp",
];
const MAKE: &[&str] = &["-s", "-j2", "-C", "obj", "-f", "Vcomseg_harness.mk", "OPT_FAST=-O3"];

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
        refuse!("{program} failed:\n{}", from_first_error.lines().take(30).collect::<Vec<_>>().join("\n"));
    }
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}

/// Built libraries, by the hash of all that went into them.
pub(crate) struct Cache {
    folder: PathBuf,
    /// Verilator's version and our flags.
    recipe: String,
    /// Stands in for the cache where that cannot be written.
    _scratch: TempDir,
}

impl Cache {
    pub(crate) fn open() -> Result<Self> {
        let scratch = scratch()?;
        let version = run("verilator", &[&["--version"]], scratch.path())?;
        let variable = |name: &str| env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
        let home = || variable("XDG_CACHE_HOME").or_else(|| Some(variable("HOME")?.join(".cache")));
        let is_writable =
            |folder: &PathBuf| fs::create_dir_all(folder).is_ok() && NamedTempFile::new_in(folder).is_ok();
        let folder = variable("COMSEG_CACHE").or_else(|| Some(home()?.join("comseg"))).filter(is_writable);
        let recipe =
            [&version, env::consts::ARCH, SHIM, PRELUDE, &[LENIENT, VERILATE, MAKE].concat().join(" ")].join("\0");
        Ok(Self {
            folder: std::path::absolute(folder.unwrap_or_else(|| scratch.path().into()))?,
            recipe,
            _scratch: scratch,
        })
    }

    fn path(&self, content: &str, name: &str) -> PathBuf {
        let hash = Sha256::new().chain_update(&self.recipe).chain_update(content).finalize();
        self.folder.join(format!("{}-{name}", hash[..16].iter().map(|byte| format!("{byte:02x}")).collect::<String>()))
    }

    pub(crate) fn library(&self, verilog: &str) -> PathBuf {
        self.path(verilog, LIBRARY)
    }

    /// Builds in a folder of its own and renames into the cache, so runs may race freely.
    pub(crate) fn build(&self, verilog: &str) -> Result<()> {
        let scratch = scratch()?;
        let (folder, objects) = (scratch.path(), scratch.path().join("obj"));
        for (name, text) in [("design.v", verilog), ("shim.cpp", SHIM), ("prelude.h", PRELUDE)] {
            fs::write(folder.join(name), text)?;
        }
        run("verilator", &[LENIENT, VERILATE], folder)?;
        // Verilator's runtime is the same for every design, and half of the work.
        let runtime = ["verilated.o", "verilated_threads.o"].map(|name| (objects.join(name), self.path("", name)));
        let uncached: Vec<_> = runtime
            .iter()
            .filter(|(built, cached)| fs::read(cached).and_then(|bytes| fs::write(built, bytes)).is_err())
            .collect();
        run("make", &[MAKE], folder)
            .map_err(|error| Unusable::new(format_args!("{error}\nIf the compiler is missing, {INSTALL}")))?;
        for (built, cached) in uncached.into_iter().filter(|(built, _)| built.exists()) {
            self.keep(built, cached)?;
        }
        self.keep(&objects.join(LIBRARY), &self.library(verilog))
    }

    fn keep(&self, built: &Path, cached: &Path) -> Result<()> {
        let copy = NamedTempFile::new_in(&self.folder)?;
        fs::copy(built, copy.path())?;
        copy.persist(cached).map(drop).map_err(|error| Unusable::from(error.error).within(cached.display()))
    }
}
