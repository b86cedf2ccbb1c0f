//! The files that any command which judges can write its reports to.

use super::files::Staged;
use crate::report::{Report, junit};
use comseg_input::Result;
use std::path::PathBuf;

#[derive(clap::Args)]
pub(crate) struct ReportFlags {
    /// Write the results as JUnit XML
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
}

/// Staged before the run, so that a path which cannot be written does not waste it.
pub(crate) struct Presenter {
    junit: Option<Staged>,
}

impl ReportFlags {
    pub(crate) fn stage<'a>(&self, inputs: impl IntoIterator<Item = &'a PathBuf>) -> Result<Presenter> {
        Ok(Presenter { junit: self.junit.as_ref().map(|path| Staged::new(path, inputs)).transpose()? })
    }
}

impl Presenter {
    pub(crate) fn write(self, reports: &[Report]) -> Result<()> {
        self.junit.map_or(Ok(()), |file| file.write(junit(reports)))
    }
}
