//! A scratch folder to run the command in.

use serde_json::Value;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use tempfile::TempDir;

pub(crate) const COMSEG: &str = env!("CARGO_BIN_EXE_comseg");

pub(crate) fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

/// A file under `tests/inputs`.
pub(crate) fn input(name: &str) -> Vec<u8> {
    fs::read(repository().join("testbench/tests/inputs").join(name)).unwrap()
}

pub(crate) struct Sandbox(TempDir);

pub(crate) struct Ran {
    status: Option<i32>,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

impl Sandbox {
    pub(crate) fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub(crate) fn with(name: &str, content: impl AsRef<[u8]>) -> Self {
        let sandbox = Self::new();
        sandbox.write(name, content);
        sandbox
    }

    /// Replays a file under `tests/inputs`, which `arguments` start with.
    pub(crate) fn replay(folder: &str, arguments: &str) -> Ran {
        let name = arguments.split(' ').next().unwrap();
        Self::with(name, input(&format!("{folder}/{name}"))).comseg(&format!("replay {arguments}"))
    }

    /// With the files of `testbench/examples`.
    pub(crate) fn with_examples() -> Self {
        let sandbox = Self::new();
        for file in repository()
            .join("testbench/examples")
            .read_dir()
            .unwrap()
            .map(|entry| entry.unwrap().path())
            .filter(|file| file.is_file())
        {
            sandbox.write(file.file_name().unwrap().to_str().unwrap(), fs::read(&file).unwrap());
        }
        sandbox
    }

    /// With `comseg` on the path, and `$COMSEG_C` and `$COMSEG_LIB` as the manual sets them.
    pub(crate) fn shell(&self, line: &str) -> Ran {
        let built = Path::new(COMSEG).parent().unwrap();
        let path = format!("{}:{}", built.display(), std::env::var("PATH").unwrap());
        let mut command = self.command("sh");
        command
            .args(["-c", line])
            .env("PATH", path)
            .env("SHARD", "1")
            .env("COMSEG_C", repository().join("testbench/c"));
        if line.contains("COMSEG_LIB") {
            build_c_library();
        }
        Ran::of(command.env("COMSEG_LIB", built).env("LD_LIBRARY_PATH", built))
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    pub(crate) fn bytes(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    pub(crate) fn read(&self, name: &str) -> String {
        String::from_utf8(self.bytes(name)).unwrap()
    }

    pub(crate) fn list(&self, folder: &str) -> Vec<String> {
        let mut names: Vec<String> = self
            .path(folder)
            .read_dir()
            .unwrap()
            .map(|entry| entry.unwrap().file_name().into_string().unwrap())
            .collect();
        names.sort();
        names
    }

    pub(crate) fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.current_dir(self.0.path()).env_remove("CLICOLOR_FORCE").env_remove("NO_COLOR");
        command
    }

    /// `arguments` are split at spaces.
    pub(crate) fn comseg(&self, arguments: &str) -> Ran {
        Ran::of(self.command(COMSEG).args(arguments.split_whitespace()))
    }
}

/// Cargo builds no C library for a test, so it is asked to. With the tests among the targets, nothing else is built anew.
fn build_c_library() {
    static BUILT: std::sync::Once = std::sync::Once::new();
    BUILT.call_once(|| {
        _ = Ran::of(
            Command::new(env!("CARGO"))
                .args(["build", "--quiet", "--workspace", "--lib", "--test", "drivers"])
                .current_dir(repository()),
        )
        .exits(0)
    });
}

impl Ran {
    pub(crate) fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
        let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
        Self { status: output.status.code(), stdout, stderr }
    }

    #[track_caller]
    pub(crate) fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, Some(status), "{}{}", self.stdout, self.stderr);
        self
    }

    #[track_caller]
    pub(crate) fn says(self, words: &str) -> Self {
        assert!(
            self.stdout.contains(words) || self.stderr.contains(words),
            "no `{words}` in:\n{}{}",
            self.stdout,
            self.stderr
        );
        self
    }

    #[track_caller]
    pub(crate) fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap()
    }
}

/// The rules in an object's `violations`.
pub(crate) fn rules_in(object: &Value) -> Vec<&str> {
    object["violations"].as_array().unwrap().iter().map(|violation| violation["rule"].as_str().unwrap()).collect()
}

/// The names in an object's `causes`.
pub(crate) fn causes_in(object: &Value) -> Vec<&str> {
    object["causes"].as_array().unwrap().iter().map(|cause| cause["cause"].as_str().unwrap()).collect()
}

pub(crate) fn utf16(text: &str) -> Vec<u8> {
    "\u{FEFF}".encode_utf16().chain(text.encode_utf16()).flat_map(u16::to_le_bytes).collect()
}
