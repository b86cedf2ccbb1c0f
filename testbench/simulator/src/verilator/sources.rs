//! A user's Verilog, as it is given: files, folders, lists and defines.

use std::path::PathBuf;

#[derive(Clone, Debug, Default)]
pub struct Sources {
    /// Files and folders.
    pub paths: Vec<PathBuf>,
    pub lists: Vec<PathBuf>,
    pub includes: Vec<PathBuf>,
    pub defines: Vec<Define>,
}

#[derive(Clone, Debug)]
pub struct Define {
    pub(super) name: String,
    pub(super) value: String,
}

impl std::str::FromStr for Define {
    type Err = String;

    fn from_str(text: &str) -> std::result::Result<Self, String> {
        let (name, value) = text.split_once('=').unwrap_or((text, "1"));
        if !is_identifier(name) || value.contains(['\n', '\r']) {
            return Err(format!("`{text}` is not NAME or NAME=VALUE"));
        }
        Ok(Self { name: name.into(), value: value.into() })
    }
}

impl std::fmt::Display for Define {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "{}={}", self.name, self.value)
    }
}

pub(super) fn is_identifier(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
}

pub(super) fn declares_module(verilog: &str, module: &str) -> bool {
    let words = || verilog.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty());
    words().zip(words().skip(1)).any(|pair| pair == ("module", module))
}
