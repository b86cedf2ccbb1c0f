//! Why a vector failed.

use comseg_model::Picoseconds;
use comseg_waveforms::NoScan;
use std::fmt::{self, Display};

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Failure {
    pub(crate) line: Option<usize>,
    pub(crate) at: Picoseconds,
    pub(crate) what: String,
    /// The lines of the expected and of the actual value, where there are such.
    pub(crate) expected: Vec<String>,
    pub(crate) actual: Vec<String>,
}

pub(crate) type Checked<T = ()> = Result<T, Box<Failure>>;

impl Failure {
    pub(crate) fn new(what: impl Display) -> Box<Self> {
        Box::new(Self { what: what.to_string(), ..Self::default() })
    }

    /// Fails unless `holds`.
    pub(crate) fn unless(holds: bool, what: impl Display, expected: impl Display, actual: impl Display) -> Checked {
        if holds {
            return Ok(());
        }
        let lines = |value: &dyn Display| value.to_string().lines().map(str::to_owned).collect();
        Err(Box::new(Self {
            expected: lines(&expected),
            actual: lines(&actual),
            ..*Self::new(format_args!("{what} differs"))
        }))
    }
}

impl From<NoScan> for Box<Failure> {
    fn from(error: NoScan) -> Self {
        Failure::new(error)
    }
}

/// The time and the cause; then expected beside actual.
impl Display for Failure {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "at {:.4} ms: {}", self.at.seconds() * 1e3, self.what)?;
        match (&self.expected[..], &self.actual[..]) {
            ([], []) => Ok(()),
            ([expected], [actual]) => write!(out, "\n  expected {expected}\n  actual   {actual}"),
            (expected, actual) => {
                let width = expected.iter().map(|line| line.chars().count()).max().unwrap_or(0).max(8);
                write!(out, "\n  {:width$}   actual", "expected")?;
                expected
                    .iter()
                    .zip(actual)
                    .try_for_each(|(expected, actual)| write!(out, "\n  {expected:width$}   {actual}"))
            }
        }
    }
}
