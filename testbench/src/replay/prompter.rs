//! Holds a capture's first moments back until it is clear where in the traffic they begin, and does so again after each gap.

use super::track::{Start, Track};
use crate::report::Gap;
use comseg_board::setup::{Bus, Rig};
use comseg_board::traffic::{Entry, Opening};
use comseg_capture::{Moment, Role, Timestamp};
use comseg_input::Result;
use comseg_model::Picoseconds;

/// Other traffic on an I2C bus can keep the display's tape short for any time.
const MOST_HELD: usize = 1 << 16;
const MOST_GAPS: usize = 1000;

#[derive(Clone, Copy)]
pub(super) enum Cue {
    /// Comes first. With an entry, the display was started before the capture.
    Begin(Option<Entry>),
    /// The first moment after a gap.
    Resume(Moment, Entry),
    Next(Moment),
}

type Stage<'a> = &'a mut dyn FnMut(Cue) -> Result<()>;

pub(super) struct Prompter {
    rig: Rig,
    start: Start,
    resolution: Picoseconds,
    /// A board that the held moments are tried on.
    rehearsal: Option<Track>,
    held: Vec<Moment>,
    last: Option<Moment>,
    e_rose: Option<Timestamp>,
    gap_since: Option<Timestamp>,
    /// `Some` once the first cue is given.
    pub(super) entry: Option<Option<Entry>>,
    pub(super) gaps: Vec<Gap>,
}

impl Prompter {
    pub(super) fn new(rig: Rig, start: Start, resolution: Picoseconds) -> Self {
        let (rehearsal, held, gaps) = (Some(Track::rehearsal(rig)), Vec::new(), Vec::new());
        Self { rig, start, resolution, rehearsal, held, last: None, e_rose: None, gap_since: None, entry: None, gaps }
    }

    #[inline]
    pub(super) fn take(&mut self, moment: Moment, stage: Stage<'_>) -> Result<()> {
        let last = self.last.replace(moment).unwrap_or(moment);
        // A simulation starts with x on everything, which hides nothing.
        if moment.levels.hides_traffic() && (!last.levels.hides_traffic() || self.gap_since.is_some()) {
            self.gap_since.get_or_insert(moment.at);
            return self.release(stage);
        }
        if let Some(since) = self.gap_since.take() {
            self.add_gap(since, moment.at, "the capture shows nothing of the bus");
            (self.rehearsal, self.e_rose) = (Some(Track::rehearsal(self.rig)), None);
        } else {
            self.watch_strobe(last, moment);
        }
        let Some(rehearsal) = &mut self.rehearsal else { return stage(Cue::Next(moment)) };
        rehearsal.take(moment);
        self.held.push(moment);
        let has_enough = rehearsal.board.tape.length() >= Opening::TAPE_LENGTH || self.held.len() >= MOST_HELD;
        if has_enough { self.release(stage) } else { Ok(()) }
    }

    pub(super) fn finish(&mut self, end: Timestamp, stage: Stage<'_>) -> Result<()> {
        if let Some(since) = self.gap_since.take() {
            self.add_gap(since, end, "the capture shows nothing of the bus");
        }
        self.release(stage)
    }

    #[inline]
    fn watch_strobe(&mut self, last: Moment, moment: Moment) {
        let [was_high, is_high] =
            [last, moment].map(|moment| moment.levels.is_high(Role::E) || moment.levels.is_high(Role::E2));
        if is_high && !was_high {
            self.e_rose = Some(moment.at);
        } else if let Some(rose) = self.e_rose.take_if(|_| !is_high)
            && last.levels.blurs_strobe(if self.rig.bus == Bus::EightBit { 0xFF } else { 0xF0 })
        {
            self.add_gap(rose, moment.at, "a strobe takes a line that is x, which is read as high");
        }
    }

    /// Past a limit, the last gap grows to take in the rest.
    fn add_gap(&mut self, from: Timestamp, to: Timestamp, what: &'static str) {
        let [from_s, to_s] = [from, to].map(|at| at.0 as f64 / 1e12);
        match self.gaps.get_mut(MOST_GAPS - 1) {
            Some(last) => last.to_s = to_s,
            None => self.gaps.push(Gap { from_s, to_s, what }),
        }
    }

    fn release(&mut self, stage: Stage<'_>) -> Result<()> {
        let Some(rehearsal) = self.rehearsal.take() else { return Ok(()) };
        let opening = Opening::of(&rehearsal.board, rehearsal.board.findings.begins);
        let mut held = std::mem::take(&mut self.held).into_iter().peekable();
        if self.entry.is_some() {
            held.next().map_or(Ok(()), |first| stage(Cue::Resume(first, opening.entry)))?;
        } else {
            // A simulation from its time zero has left nothing out.
            let is_whole =
                self.resolution == Picoseconds::ZERO && held.peek().is_some_and(|first| first.at == Timestamp(0));
            let is_started = self.start == Start::Initialised
                || (self.start == Start::Reset && opening.is_after_start_up && !is_whole);
            stage(Cue::Begin(*self.entry.insert(is_started.then_some(opening.entry))))?;
        }
        held.try_for_each(|moment| stage(Cue::Next(moment)))
    }
}
