//! Where in the traffic a capture begins: at the start-up, or later and perhaps within a byte.

use super::trial::has_wiring_fault;
use crate::circuit::Board;
use crate::traffic::{Hookup, NibblePhase, Reading};
use comseg_model::{Chipset, Picoseconds};

/// Enough to tell, and few enough that a strobe which is lost later on is not blamed on the start.
const DECIDING_STROBES: usize = 48;
/// Longer than any wait within a start-up, and shorter than any before it.
const POWER_ON_WAIT: Picoseconds = Picoseconds::ms(12);

/// What the first strobes on a board show.
#[derive(Clone, Copy, Debug)]
pub struct Opening {
    /// If the display was started before them.
    pub phase: NibblePhase,
    /// They make most sense so, and no wiring fault explains them better.
    pub is_after_start_up: bool,
}

impl Opening {
    /// A buffer of this length has enough strobes, on any bus.
    pub const BUFFER_LENGTH: usize = DECIDING_STROBES * 8;

    /// `board` has taken the start of a capture, which began at `began`, as if it were fresh from its reset.
    pub fn of(board: &Board<Chipset>, began: Picoseconds) -> Self {
        let hookup = Hookup::of(&board.rig, &board.buffer);
        let mut pulses = hookup.pulses(&board.buffer);
        pulses.truncate(DECIDING_STROBES);
        let base = Reading::new(hookup.is_wide(), NibblePhase::Whole);
        let usual = if hookup.is_wide() { NibblePhase::Whole } else { NibblePhase::HighNibble };
        let (from_reset, likelihood) = NibblePhase::likeliest(&pulses, base, NibblePhase::Whole);
        let first = pulses.iter().find(|pulse| !pulse.is_stray && !pulse.rw);
        let is_start_up = match first {
            _ if from_reset.phase == NibblePhase::Whole && hookup.is_wide() => likelihood.start_up_steps != 0,
            Some(first) if !first.rs && matches!(first.db >> 4, 2 | 3) => {
                from_reset.phase == NibblePhase::Whole || first.at - began >= POWER_ON_WAIT
            }
            _ => from_reset.phase == NibblePhase::Whole && likelihood.start_up_steps == 0b11,
        };
        let (joined, likelihood) = NibblePhase::likeliest(&pulses, base, usual);
        let makes_sense = likelihood.oddities * 3 <= likelihood.writes + 2 && !pulses.is_empty();
        let is_after_start_up = !is_start_up && makes_sense && !has_wiring_fault(board, &likelihood, DECIDING_STROBES);
        Self { phase: joined.phase, is_after_start_up }
    }
}
