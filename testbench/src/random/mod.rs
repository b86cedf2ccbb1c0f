//! Seeded constrained-random stimulus, its coverage, and the shrinking of failures.

mod campaign;
mod coverage;
mod draft;
mod generate;
mod oracle;
mod shrink;

pub(crate) use campaign::Campaign;
pub(crate) use generate::{Style, case, setup_of};
