//! Sample rates.

use super::changes::Timestamp;
use comseg_input::{Result, quantity};
use comseg_model::Picoseconds;

/// A sample rate, as so many samples in so many picoseconds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rate {
    samples: u64,
    time: Picoseconds,
}

impl Rate {
    /// As sigrok spells one: `500 kHz`, or a plain number of hertz.
    pub fn parse(text: &str) -> Option<Self> {
        let millihertz =
            quantity::millihertz(text, "").or_else(|_| quantity::millihertz(&format!("{text}Hz"), "")).ok()?;
        Self::of_millihertz(millihertz)
    }

    /// None, for a rate of zero.
    pub fn of_millihertz(millihertz: u64) -> Option<Self> {
        (millihertz > 0).then_some(Self { samples: millihertz, time: Picoseconds::ms(1_000_000) })
    }

    pub(crate) fn of_period(period: Picoseconds) -> Option<Self> {
        (period > Picoseconds::ZERO).then_some(Self { samples: 1, time: period })
    }

    /// Rounded up.
    pub fn period(self) -> Picoseconds {
        Picoseconds(self.time.0.div_ceil(self.samples))
    }

    /// Of a sample, counted from 0.
    pub fn time_of(self, sample: u64) -> Result<Timestamp> {
        Timestamp::checked(Some(u128::from(sample) * u128::from(self.time.0) / u128::from(self.samples)))
    }
}
