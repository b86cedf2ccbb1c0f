//! One HTML file to look at a suite or a run. Every figure is worked out here; the scripts in `web/` only draw.

mod command;
mod document;
mod scan;
mod summary;
mod timeline;

pub(crate) use command::Invocation;
pub(crate) use document::{Page, Subject};
