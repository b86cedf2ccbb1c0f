//! Seeded constrained-random stimulus, its coverage, and the shrinking of failures.

mod campaign;
mod coverage;
mod generate;
mod shrink;

pub(crate) use campaign::Campaign;
pub(crate) use generate::case;
pub(crate) use shrink::shrink;
