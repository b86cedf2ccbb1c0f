//! The delay.

use super::shared::Shared;
use comseg_model::Picoseconds;

/// Moves simulated time on, and returns at once.
#[derive(Clone)]
pub struct Delay(pub(crate) Shared);

impl embedded_hal::delay::DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        self.0.lock().board.now += Picoseconds::ns(ns.into());
    }
}
