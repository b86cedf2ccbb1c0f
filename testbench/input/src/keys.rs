//! What is said of a file whose keys do not fit its format.

use crate::{Unusable, names};
use serde::de;
use std::fmt::Display;

impl de::Error for Unusable {
    fn custom<T: Display>(message: T) -> Self {
        Self::new(message)
    }

    fn unknown_field(key: &str, keys: &'static [&'static str]) -> Self {
        Self::new(names::unknown("key", key, keys))
    }

    fn unknown_variant(step: &str, steps: &'static [&'static str]) -> Self {
        Self::new(names::unknown("step", step, steps))
    }

    fn missing_field(key: &'static str) -> Self {
        Self::new(format_args!("`{key}` is missing"))
    }

    fn duplicate_field(key: &'static str) -> Self {
        Self::new(format_args!("`{key}` is given twice"))
    }
}
