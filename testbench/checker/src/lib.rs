//! What the datasheets promise at the pins, as a table of requirements; and a checker that holds a design to it at every clock.
//!
//! The checker does not run the model. It follows the bus with only what the datasheet says, so a value that the sheet
//! leaves open is unknown, and any design may have it as it likes.
//!
//! This crate is internal to comseg, and any release may change it.
#![forbid(unsafe_code)]
#![expect(missing_docs, reason = "internal: a name that explains itself has no comment")]

mod assumption;
mod blink;
mod bus;
mod checker;
mod device;
mod dots;
mod evidence;
mod geometry;
mod glass;
mod link;
mod recent;
mod registers;
mod requirement;
mod scan;
mod stretch;
mod suspects;
mod voltages;

pub use assumption::{Assumption, Known};
pub use blink::LONGEST_BLINK_PHASE;
pub use bus::{ADDRESS_BIT_6, BUSY, ReadDoubts};
pub use checker::Checker;
pub use device::UnderCheck;
pub use evidence::{Breach, Evidence, Part};
pub use geometry::Geometry;
pub use registers::{latency, longest_latency};
pub use requirement::{Check, Requirement};
pub use stretch::SKEW_CLOCKS;
