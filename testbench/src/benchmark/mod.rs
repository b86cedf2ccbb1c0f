//! The speed targets, each as a ratio of two times taken in one run.

mod comparisons;
mod inputs;
mod ratio;

pub(crate) use comparisons::{BenchArguments, measure};
