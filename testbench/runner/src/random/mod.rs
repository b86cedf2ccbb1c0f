//! Seeded constrained-random stimulus, its coverage, and the shrinking of failures.

mod campaign;
mod coverage;
mod draft;
mod generate;
mod oracle;
mod shrink;

pub use campaign::Campaign;
pub use generate::Style;
pub(crate) use generate::{case, setup_of};
pub use shrink::shrink;
