//! Two frames of one controller's drive, timed and integrated.

use crate::circuit::{Backend, Board};
use crate::setup::Rig;
use comseg_model::{Hertz, Oscillator, Picoseconds};
use comseg_waveforms::{Frame, NoScan, Voltages, settle, start_with_m_low};
use std::ops::RangeInclusive;

/// Two frames, as they were recorded.
pub struct Measurement {
    /// As it stood then.
    pub rig: Rig,
    /// When the first frame starts, with M low.
    pub start: Picoseconds,
    pub(super) frames: [Frame; 2],
    /// Across the dots.
    pub voltages: Voltages,
}

impl Measurement {
    /// Lets the scan run until it has two whole frames that show the same.
    pub fn take<D: Backend + ?Sized>(board: &mut Board<D>, controller: usize) -> Result<Self, NoScan> {
        let rig = board.rig;
        board.measure(controller, |lane| {
            settle(lane)?;
            start_with_m_low(lane)?;
            let mut record = || {
                Ok((lane.time(), [Frame::record(lane)?, Frame::record(lane)?].map(|frame| frame.with_bias(rig.bias))))
            };
            let (mut start, mut frames) = record()?;
            // An edge of the blink leaves DC on its cell for these two frames, and for no others.
            if frames[0].exposure() != frames[1].exposure() {
                (start, frames) = record()?;
            }
            Ok(Self { rig, start, voltages: Voltages::measure(rig.module, &frames), frames })
        })
    }

    /// Line slots in a frame.
    pub fn slots(&self) -> usize {
        self.frames[0].slots()
    }

    /// Of one frame.
    pub fn period(&self) -> Picoseconds {
        Oscillator::new(self.rig.fosc, 0).duration(self.frames[0].length())
    }

    /// Of one line slot, on average.
    pub fn line_period(&self) -> Picoseconds {
        self.period() / self.slots() as u64
    }

    /// The same, to the nearest clock.
    pub fn line_clocks(&self) -> u64 {
        (self.frames[0].length().0 + self.slots() as u64) / 2 / self.slots() as u64
    }

    /// In hertz, for a frame of as many clocks as was measured.
    pub fn frame_rate_at(&self, fosc: Hertz) -> f64 {
        2.0 * f64::from(fosc.0) / self.frames[0].length().0 as f64
    }

    /// The lit dot and the unlit dot that leave the least contrast.
    pub fn rms(&self) -> [Option<f64>; 2] {
        [
            self.voltages.rms_on.as_ref().map(RangeInclusive::start),
            self.voltages.rms_off.as_ref().map(RangeInclusive::end),
        ]
        .map(|rms| rms.copied())
    }
}
