//! When the oscillator's edges come.

use crate::units::{Clocks, Edges, Hertz, Picoseconds};

/// An ideal square wave that is low at power-on, so odd edges rise.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Oscillator {
    half_period: Picoseconds,
    /// In picoseconds. It can be negative once the frequency has changed.
    lead: i64,
}

impl Oscillator {
    /// The oscillator of a module's controller, counted from 0. The second runs a third of a
    /// clock ahead of the first, since nothing ties the two together.
    pub fn new(fosc: Hertz, controller: usize) -> Self {
        let period = fosc.period();
        let lead = if controller == 0 { Picoseconds::ZERO } else { period / 3 };
        Self { half_period: period / 2, lead: lead.0 as i64 }
    }

    /// The same oscillator, having run for these clocks already at time zero.
    #[must_use]
    pub fn ahead_by(self, clocks: Clocks) -> Self {
        Self { lead: self.lead + self.duration(clocks.edges()).0 as i64, ..self }
    }

    /// The same oscillator, with its next edge half a period of `fosc` after `time`. It tells only of later times.
    #[must_use]
    pub fn retuned(self, time: Picoseconds, fosc: Hertz) -> Self {
        let half_period = fosc.period() / 2;
        Self { half_period, lead: (half_period * self.edges_by(time).0).0.wrapping_sub(time.0) as i64 }
    }

    /// How many edges have come by `time`, one at that very instant included.
    #[inline]
    pub fn edges_by(&self, time: Picoseconds) -> Edges {
        Edges(time.0.saturating_add_signed(self.lead) / self.half_period.0)
    }

    /// When the count of edges reaches `edges`.
    #[inline]
    pub fn time_of(&self, edges: Edges) -> Picoseconds {
        Picoseconds((self.half_period * edges.0).0.saturating_add_signed(-self.lead))
    }

    /// How long that many edges take.
    pub fn duration(&self, edges: Edges) -> Picoseconds {
        self.half_period * edges.0
    }
}
