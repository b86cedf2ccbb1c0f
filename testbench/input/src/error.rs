//! Input or a set-up that cannot be used, which ends a command with exit status 2.

use std::fmt::{self, Display};

/// What is wrong, and where.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unusable {
    file: Option<String>,
    /// Counted from 1.
    pub line: Option<usize>,
    /// Without the file and line.
    pub message: String,
}

/// For whatever reads input.
pub type Result<T> = std::result::Result<T, Unusable>;

impl Unusable {
    /// With no file or line yet.
    pub fn new(message: impl Display) -> Self {
        Self { file: None, line: None, message: message.to_string() }
    }

    /// The innermost line given is the one kept.
    pub fn at(self, line: usize) -> Self {
        Self { line: self.line.or(Some(line)), ..self }
    }

    /// The innermost file given is the one kept.
    pub fn within(self, file: impl Display) -> Self {
        Self { file: self.file.or_else(|| Some(file.to_string())), ..self }
    }
}

impl Display for Unusable {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.file, self.line) {
            (Some(file), Some(line)) => write!(out, "{file}:{line}: ")?,
            (Some(file), None) => write!(out, "{file}: ")?,
            (None, Some(line)) => write!(out, "line {line}: ")?,
            (None, None) => {}
        }
        out.write_str(&self.message)
    }
}

impl std::error::Error for Unusable {}

impl From<std::io::Error> for Unusable {
    fn from(error: std::io::Error) -> Self {
        Self::new(error)
    }
}

impl From<String> for Unusable {
    fn from(message: String) -> Self {
        Self { file: None, line: None, message }
    }
}

/// Returns an [`Unusable`] with a formatted message.
#[macro_export]
macro_rules! refuse {
    ($($message:tt)*) => {
        return Err($crate::Unusable::new(format_args!($($message)*)))
    };
}
