//! Finding frames in the levels, and timing them.

use comseg_model::{Bias, Clocks, Device, Drive, Edges, Exposure, Level};
use std::fmt;
use std::ops::RangeInclusive;

/// More than four of the longest frames.
const PATIENCE: Clocks = Clocks(20_000);

/// The commons did not scan.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct NoScan;

impl fmt::Display for NoScan {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "time-out: the commons do not scan (no frame started at COM1 within {} clocks)", PATIENCE.0)
    }
}

impl std::error::Error for NoScan {}

/// A stretch in which no level changes.
#[derive(Clone, Debug)]
pub(crate) struct Span {
    pub(crate) length: Edges,
    pub(crate) drive: Drive,
}

/// Runs until COM1's slot starts, having passed at least `lines` starts of a slot.
fn run_to_com1(device: &mut dyn Device, mut lines: u8, mut each: impl FnMut(Span)) -> Result<(), NoScan> {
    let mut patience = PATIENCE.edges();
    let mut drive = device.drive();
    while patience > Edges(0) {
        let length = device.advance_to_change(patience);
        patience = patience - length;
        let before = std::mem::replace(&mut drive, device.drive());
        each(Span { length, drive: before });
        if drive.com_outer != before.com_outer {
            lines = lines.saturating_sub(1);
        }
        if lines == 0 && drive.com_outer & !before.com_outer & 1 == 1 {
            return Ok(());
        }
    }
    Err(NoScan)
}

/// Runs to the start of a frame that owes nothing to what came before the call. A line is shown
/// one slot after it is shifted; one more slot is allowed for designs with a longer pipeline.
pub fn settle(device: &mut dyn Device) -> Result<(), NoScan> {
    run_to_com1(device, 3, drop)
}

/// From the start of a frame, runs on to the next one if this one starts with M high.
pub fn start_with_m_low(device: &mut dyn Device) -> Result<(), NoScan> {
    if device.link().m { run_to_com1(device, 1, drop) } else { Ok(()) }
}

/// The levels from one start of COM1's slot to the next.
#[derive(Clone, Debug)]
pub struct Frame {
    pub(crate) spans: Vec<Span>,
    /// Else the module's own.
    pub(crate) bias: Option<Bias>,
}

impl Frame {
    /// Records from now, which must be the start of a frame.
    pub fn record(device: &mut dyn Device) -> Result<Self, NoScan> {
        let mut spans = Vec::with_capacity(66);
        run_to_com1(device, 1, |span| spans.push(span))?;
        Ok(Self { spans, bias: None })
    }

    /// On a ladder that the chip sets itself, in place of the module's.
    #[must_use]
    pub fn with_bias(self, bias: Bias) -> Self {
        Self { bias: Some(bias), ..self }
    }

    /// The frame's period.
    pub fn length(&self) -> Edges {
        total(&self.spans)
    }

    fn lines(&self) -> impl Iterator<Item = &[Span]> {
        self.spans.chunk_by(|a, b| a.drive.com_outer == b.drive.com_outer)
    }

    /// How many line slots it has.
    pub fn slots(&self) -> usize {
        self.lines().count()
    }

    /// The shortest and the longest line slot.
    pub fn line_lengths(&self) -> RangeInclusive<Edges> {
        let lengths = || self.lines().map(total);
        lengths().min().unwrap_or_default()..=lengths().max().unwrap_or_default()
    }

    /// As if the segments changed with the commons, where they do so within `skew` of them.
    pub fn without_skew(&self, skew: Edges) -> Self {
        let mut spans = self.spans.clone();
        for same_commons in
            spans.chunk_by_mut(|a, b| (a.drive.com_outer, a.drive.com_low) == (b.drive.com_outer, b.drive.com_low))
        {
            let lasting: Vec<usize> =
                (0..same_commons.len()).filter(|&index| same_commons[index].length > skew).collect();
            for index in 0..same_commons.len() {
                if let Some(&nearest) = lasting.iter().min_by_key(|lasting| lasting.abs_diff(index)) {
                    same_commons[index].drive = same_commons[nearest].drive;
                }
            }
        }
        Self { spans, ..*self }
    }

    /// Which dots are lit. Levels that last under a quarter of a slot are taken as skew.
    pub fn exposure(&self) -> Exposure {
        let shortest = *self.line_lengths().end() / 4;
        let mut exposure = Exposure::default();
        self.spans.iter().filter(|span| span.length >= shortest).for_each(|span| exposure.add(&span.drive));
        exposure
    }

    /// One pin's level in each half of each slot; `None` where no level fills 95 % of the half.
    pub fn half_lines(&self, pin: impl Fn(&Drive) -> Level) -> Vec<Option<Level>> {
        let steady_level = |line: &[Span], from: Edges, to: Edges| {
            let (mut held, mut start) = ([Edges(0); 6], Edges(0));
            for span in line {
                held[pin(&span.drive) as usize] += (start + span.length).min(to) - start.max(from);
                start += span.length;
            }
            Level::ALL.iter().copied().find(|&level| held[level as usize] * 20 >= (to - from) * 19)
        };
        let halves = |line: &[Span]| {
            let end = total(line);
            [steady_level(line, Edges(0), end / 2), steady_level(line, end / 2, end)]
        };
        self.lines().flat_map(halves).collect()
    }
}

fn total(spans: &[Span]) -> Edges {
    Edges(spans.iter().map(|span| span.length.0).sum())
}
