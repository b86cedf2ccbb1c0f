//! Value change dumps.

mod body;
mod header;

pub(crate) use body::stream;
pub(crate) use header::{Tick, VcdLayout, read};
