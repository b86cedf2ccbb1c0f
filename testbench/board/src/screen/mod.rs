//! What the glass shows, read from the COM and SEG levels.

mod appearance;
pub mod charset;
mod measurement;
mod reading;

pub use appearance::{Appearance, MOST_DC_VOLTS, photograph};
pub use measurement::Measurement;
pub use reading::{Mark, Place, Screen, framed, glance};
