//! What any source of traffic comes to, and the ways of presenting it: as text, as JSON and as JUnit XML.

pub(crate) mod appearance;
pub(crate) mod coverage;
mod failure;
pub(crate) mod findings;
pub(crate) mod json;
mod junit;
pub(crate) mod matrix;
mod result;
mod terminal;
pub(crate) mod text;

pub(crate) use failure::{Checked, Failure};
pub(crate) use junit::junit;
pub(crate) use result::{Gap, Mismatch, Origin, Outcome, ReadCheck, Recorded, Report, Tally, Verdict, View};
pub(crate) use terminal::{Exit, Terminal, complain, indented};
