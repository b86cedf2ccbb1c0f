//! The regression suite that `comseg run` uses when it is given no files.
#![no_std]

/// Each vector's path, as `topic/name.yaml`, and its text. Sorted by path.
pub const SUITE: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/suite.rs"));
