//! Facts on the wires, watched from start to end in constant memory. They say what the lines did, and blame nobody.

mod enable;
mod line_fault;
mod pairing;
mod repertoire;
mod stillness;
mod watch;

pub(crate) use enable::Runt;
pub(crate) use line_fault::{LineFault, RS_LINE, line_name};
pub(crate) use pairing::Split;
pub(crate) use stillness::{StillStretch, StrobeMark};
pub(crate) use watch::{Facts, LastReads, Unstrobed, WireWatch};
