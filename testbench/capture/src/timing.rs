//! What is known of a capture's times.

use crate::rate::TimeScale;
use comseg_model::Picoseconds;

/// What the user says of a capture's times.
#[derive(Clone, Copy, Debug)]
pub struct Timing {
    /// The sample period, in place of the file's.
    pub resolution: Option<Picoseconds>,
    /// Applied to the times and to the resolution.
    pub scale: TimeScale,
}

impl Default for Timing {
    fn default() -> Self {
        Self { resolution: None, scale: TimeScale::ONE }
    }
}

/// How much of the bus a capture shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CaptureDetail {
    /// Every edge.
    Pins,
    /// Decoded I2C, whose SCL and SDA are made up.
    Bytes {
        /// Otherwise the times are made up too.
        is_timed: bool,
        /// Otherwise every byte is taken as acknowledged.
        shows_refusals: bool,
    },
}
