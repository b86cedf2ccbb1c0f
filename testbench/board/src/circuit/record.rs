//! All that was done to a board, so that it can be done again while every pin is watched.

use super::wires::Wires;
use comseg_model::{I2cLines, Picoseconds};

/// About 64 MB.
const MOST_EVENTS: usize = 4_000_000;

/// One thing that was done.
#[derive(Clone, Copy, Debug)]
pub enum Event {
    /// The parallel bus changed.
    Wires(Wires),
    /// SCL or SDA did.
    I2c(I2cLines),
    /// The backlight did.
    Backlight(bool),
    /// The host took this from the data lines.
    Saw(u8),
    /// A captured busy flag showed that this controller's operation was over.
    Hurry(u8),
}

/// From power-on.
#[derive(Clone, Debug, Default)]
pub struct Record {
    /// In order.
    pub events: Vec<(Picoseconds, Event)>,
    /// When it ran out of room, if it did.
    pub cut_at: Option<Picoseconds>,
}

impl Record {
    #[inline(never)]
    pub(super) fn push(&mut self, at: Picoseconds, event: Event) {
        if self.events.len() < MOST_EVENTS { self.events.push((at, event)) } else { _ = self.cut_at.get_or_insert(at) }
    }
}
