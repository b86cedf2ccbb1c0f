//! A user's HDL, as it is given: files, folders, lists and defines.

use std::path::PathBuf;

#[derive(Clone, Debug, Default)]
pub struct Sources {
    /// Files and folders.
    pub paths: Vec<PathBuf>,
    pub lists: Vec<PathBuf>,
    pub includes: Vec<PathBuf>,
    pub defines: Vec<Define>,
    /// The top's parameters or generics.
    pub parameters: Vec<Define>,
    pub top: Option<String>,
    /// A list's `-v` files and `-y` folders, which only supply what the other files lack.
    pub libraries: Vec<PathBuf>,
    /// A list's `+libext+`.
    pub library_extensions: Vec<String>,
}

impl Sources {
    /// Each with its value, as an instance in Verilog is given it.
    pub(crate) fn given_parameters(&self) -> Vec<(String, String)> {
        self.parameters.iter().map(|own| (own.name.clone(), own.value.clone())).collect()
    }
}

#[derive(Clone, Debug)]
pub struct Define {
    pub(crate) name: String,
    pub(crate) value: String,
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

pub(crate) fn is_identifier(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
}
