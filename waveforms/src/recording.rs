//! Samples thinned to the width of a plot, so that any window takes the same memory.

use crate::sample::{Rails, Sample, Signal};
use comseg_model::{Level, Picoseconds};
use std::ops::Range;

pub(crate) const COLUMNS: usize = 1200;

/// More slots than this are too narrow to number.
const MOST_SLOTS: usize = 300;

/// What a signal did within one column of pixels.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Extent {
    pub(crate) low: f64,
    pub(crate) high: f64,
    pub(crate) last: f64,
}

/// Chosen signals over a window of time, ready to [`Plot`](crate::Plot).
#[derive(Clone, Debug)]
pub struct Recording {
    pub(crate) window: Range<Picoseconds>,
    pub(crate) rails: Rails,
    /// From the top of the ladder down.
    pub(crate) rail_names: [String; 6],
    pub(crate) signals: Vec<(Signal, Vec<Option<Extent>>)>,
    /// When each line slot began, and its number from 1.
    slots: Vec<(Picoseconds, u32)>,
}

impl Recording {
    /// An empty recording.
    pub fn new(signals: &[Signal], window: Range<Picoseconds>, rails: Rails) -> Self {
        let signals = signals.iter().map(|&signal| (signal, vec![None; COLUMNS + 1])).collect();
        let rail_names = std::array::from_fn(|rail| Level::ALL[rail].to_string());
        Self { window, rails, rail_names, signals, slots: Vec::new() }
    }

    /// For a chip whose datasheet has other names than VDD and V1 to V5.
    #[must_use]
    pub fn with_rail_names(self, names: [&str; 6]) -> Self {
        Self { rail_names: names.map(str::to_owned), ..self }
    }

    /// Takes the next sample.
    pub fn add(&mut self, sample: &Sample) {
        let column = self.column(sample.at);
        for (signal, columns) in &mut self.signals {
            let last = signal.value(sample.bus, &sample.outputs, &self.rails);
            let (low, high) = columns[column].map_or((last, last), |seen| (seen.low.min(last), seen.high.max(last)));
            columns[column] = Some(Extent { low, high, last });
        }
        let slot = sample.outputs.drive.com_outer.trailing_zeros() + 1;
        if self.slots.len() <= MOST_SLOTS && self.slots.last().is_none_or(|&(_, last)| last != slot) {
            self.slots.push((sample.at, slot));
        }
    }

    pub(crate) fn slots(&self) -> &[(Picoseconds, u32)] {
        if self.slots.len() > MOST_SLOTS { &[] } else { &self.slots }
    }

    pub(crate) fn column(&self, at: Picoseconds) -> usize {
        let share = (at - self.window.start).0 as f64 / (self.window.end - self.window.start).0.max(1) as f64;
        ((share * COLUMNS as f64).round() as usize).min(COLUMNS)
    }
}
