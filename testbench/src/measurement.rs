//! Two frames of one controller's drive, timed and integrated.

use crate::board::{Backend, Board};
use crate::setup::Rig;
use comseg_model::{Hertz, Oscillator, Picoseconds};
use comseg_waveforms::{Frame, NoScan, Voltages, settle, start_with_m_low};
use std::ops::RangeInclusive;

pub(crate) struct Measurement {
    rig: Rig,
    /// When the first frame starts, with M low.
    pub(crate) start: Picoseconds,
    frames: [Frame; 2],
    pub(crate) voltages: Voltages,
}

impl Measurement {
    pub(crate) fn take<D: Backend + ?Sized>(board: &mut Board<D>, controller: usize) -> Result<Self, NoScan> {
        let rig = board.rig;
        board.measure(controller, |lane| {
            settle(lane)?;
            start_with_m_low(lane)?;
            let (start, frames) = (lane.time(), [Frame::record(lane)?, Frame::record(lane)?]);
            Ok(Self { rig, start, voltages: Voltages::measure(rig.module, &frames), frames })
        })
    }

    pub(crate) fn slots(&self) -> usize {
        self.frames[0].slots()
    }

    pub(crate) fn period(&self) -> Picoseconds {
        Oscillator::new(self.rig.fosc, 0).duration(self.frames[0].length())
    }

    pub(crate) fn line_period(&self) -> Picoseconds {
        self.period() / self.slots() as u64
    }

    pub(crate) fn line_clocks(&self) -> u64 {
        (self.frames[0].length().0 + self.slots() as u64) / 2 / self.slots() as u64
    }

    /// In hertz, for a frame of as many clocks as was measured.
    pub(crate) fn frame_rate_at(&self, fosc: Hertz) -> f64 {
        2.0 * f64::from(fosc.0) / self.frames[0].length().0 as f64
    }

    /// The lit dot and the unlit dot that leave the least contrast.
    pub(crate) fn rms(&self) -> [Option<f64>; 2] {
        [
            self.voltages.rms_on.as_ref().map(RangeInclusive::start),
            self.voltages.rms_off.as_ref().map(RangeInclusive::end),
        ]
        .map(|rms| rms.copied())
    }
}
