//! The files that any command which judges can write its reports to.

use super::files::Staged;
use comseg_input::{Result, quantity};
use comseg_page::{Invocation, Page};
use comseg_report::junit;
use std::path::PathBuf;

#[derive(clap::Args)]
pub(crate) struct ReportFlags {
    /// Write the results as JUnit XML
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    junit: Option<PathBuf>,
    /// Write a page to look at the results and the waveforms
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    html: Option<PathBuf>,
    /// Where the page's detail starts, if a run is too long for all of it
    #[arg(long, value_name = "TIME", help_heading = "Output", requires = "html", allow_hyphen_values = true, value_parser = seconds)]
    html_from: Option<f64>,
}

/// A capture's times may be negative.
fn seconds(text: &str) -> std::result::Result<f64, String> {
    let (sign, size) = text.strip_prefix('-').map_or((1.0, text), |size| (-1.0, size));
    Ok(sign * quantity::time(size)?.seconds())
}

/// Staged before the run, so that a path which cannot be written does not waste it.
pub(crate) struct Presenter {
    junit: Option<Staged>,
    html: Option<Staged>,
    html_from: Option<f64>,
}

impl ReportFlags {
    pub(crate) fn stage<'a>(&self, inputs: impl IntoIterator<Item = &'a PathBuf>) -> Result<Presenter> {
        let inputs = Vec::from_iter(inputs);
        let stage = |path: &Option<PathBuf>| path.as_ref().map(|path| Staged::new(path, inputs.clone())).transpose();
        Ok(Presenter { junit: stage(&self.junit)?, html: stage(&self.html)?, html_from: self.html_from })
    }
}

impl Presenter {
    pub(crate) fn wants_page(&self) -> bool {
        self.html.is_some()
    }

    pub(crate) fn write(self, page: &Page<'_>) -> Result<()> {
        let reports = Vec::from_iter(page.subjects.iter().map(|subject| subject.report));
        self.junit.map_or(Ok(()), |file| {
            file.write(page.requirements.map_or_else(|| junit(&reports), |table| table.junit()))
        })?;
        self.html.map_or(Ok(()), |file| file.write(Ok(page.html(&Invocation::current(), self.html_from)?)))
    }
}
