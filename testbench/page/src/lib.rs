//! One HTML file to look at a suite or a run. Every figure is worked out here; the scripts in `web/` only draw.
//!
//! This crate is internal to comseg, and any release may change it.
#![forbid(unsafe_code)]
#![expect(missing_docs, reason = "internal: a name that explains itself has no comment")]

mod command;
mod document;
mod scan;
mod summary;
mod timeline;

pub use command::Invocation;
pub use document::{Page, Subject};
