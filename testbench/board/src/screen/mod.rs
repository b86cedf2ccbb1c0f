//! What the glass shows, read from the COM and SEG levels.

pub mod charset;
mod measurement;
mod reading;

pub use measurement::Measurement;
pub use reading::{Mark, Place, Screen, framed, glance};
