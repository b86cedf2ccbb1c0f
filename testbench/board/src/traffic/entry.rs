//! Where in the traffic a tape begins: at the start-up, or later and perhaps within a byte.

use super::hookup::{Hookup, Pulse};
use super::sense::{Reading, Sense};
use crate::causes::has_wiring_fault;
use crate::circuit::Board;
use comseg_model::{Chipset, Picoseconds};

/// Enough to tell, and few enough that a strobe which is lost later on is not blamed on the start.
const DECIDING_STROBES: usize = 48;
/// Longer than any wait within a start-up, and shorter than any before it.
const POWER_ON_WAIT: Picoseconds = Picoseconds::ms(12);

/// What the first strobe is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Entry {
    /// A whole byte, to a chip in 8-bit mode.
    Whole,
    /// The first half of one.
    HighNibble,
    /// The second half.
    LowNibble,
}

impl Entry {
    /// The reading, `base` but for its entry, that makes the most sense. `usual` needs less evidence than the others.
    pub(crate) fn likeliest(pulses: &[Pulse], base: Reading, usual: Self) -> (Reading, Sense) {
        let tried = [Self::Whole, Self::HighNibble, Self::LowNibble].map(|entry| {
            let reading = Reading { entry, ..base };
            let sense = reading.sense(pulses.iter().copied());
            let handicap = match (entry == Self::Whole, usual == Self::Whole) {
                _ if entry == usual => 0.0,
                (false, false) => 0.5,
                _ => 3.0,
            };
            (reading, Sense { bits: sense.bits - handicap, ..sense })
        });
        tried.into_iter().reduce(|best, next| if next.1.bits > best.1.bits { next } else { best }).unwrap_or(tried[0])
    }
}

/// What the first strobes on a board show.
#[derive(Clone, Copy, Debug)]
pub struct Opening {
    /// If the display was started before them.
    pub entry: Entry,
    /// They make most sense so, and no wiring fault explains them better.
    pub is_after_start_up: bool,
}

impl Opening {
    /// A tape of this length has enough strobes, on any bus.
    pub const TAPE_LENGTH: usize = DECIDING_STROBES * 8;

    /// `board` has taken the start of a capture, which began at `began`, as if it were fresh from its reset.
    pub fn of(board: &Board<Chipset>, began: Picoseconds) -> Self {
        let hookup = Hookup::of(&board.rig, &board.tape);
        let mut pulses = hookup.pulses(&board.tape);
        pulses.truncate(DECIDING_STROBES);
        let base = Reading::new(hookup.is_wide(), Entry::Whole);
        let usual = if hookup.is_wide() { Entry::Whole } else { Entry::HighNibble };
        let (from_reset, sense) = Entry::likeliest(&pulses, base, Entry::Whole);
        let first = pulses.iter().find(|pulse| !pulse.is_stray && !pulse.rw);
        let is_start_up = match first {
            _ if from_reset.entry == Entry::Whole && hookup.is_wide() => sense.start_up_steps != 0,
            Some(first) if !first.rs && matches!(first.db >> 4, 2 | 3) => {
                from_reset.entry == Entry::Whole || first.at - began >= POWER_ON_WAIT
            }
            _ => from_reset.entry == Entry::Whole && sense.start_up_steps == 0b11,
        };
        let (joined, sense) = Entry::likeliest(&pulses, base, usual);
        let makes_sense = sense.oddities * 3 <= sense.writes + 2 && !pulses.is_empty();
        let is_after_start_up = !is_start_up && makes_sense && !has_wiring_fault(board, &sense, DECIDING_STROBES);
        Self { entry: joined.entry, is_after_start_up }
    }
}
