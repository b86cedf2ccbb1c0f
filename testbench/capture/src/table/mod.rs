//! CSV exports with a column for each channel or bus, and what all tables share.

pub(crate) mod cell;
pub(crate) mod clock;
mod header;
mod rows;

pub(crate) use header::{TableLayout, read};
pub(crate) use rows::stream;
