//! Where in the traffic a capture begins: at the start-up, or later and perhaps within a byte.

use super::lines::{self, SuspectLine, Symptoms};
use super::trial;
use crate::circuit::Board;
use crate::traffic::{Hookup, NibblePhase, Reading, Width};
use comseg_model::{Chipset, Picoseconds};

/// Enough to tell, and few enough that a strobe which is lost later on is not blamed on the start.
const DECIDING_STROBES: usize = 48;
/// But only a change of RS proves the phase, so there must be some among them.
const DECIDING_CHANGES: usize = 2;
/// Longer than any wait within a start-up, and shorter than any before it.
const POWER_ON_WAIT: Picoseconds = Picoseconds::ms(12);

/// With which hosts begin to redraw, and no start-up does.
const SET_DDRAM_ADDRESS: u8 = 0x80;

/// What the first strobes on a board show.
#[derive(Clone, Copy, Debug)]
pub struct Opening {
    /// If the display was started before them.
    pub phase: NibblePhase,
    /// They are no start-up, and no wiring fault has made them of one.
    pub is_after_start_up: bool,
    /// The bus rested before them, as it does after power-on.
    pub has_waited: bool,
}

impl Opening {
    /// `board` has taken the start of a capture, as if it were fresh from its reset.
    pub fn of(board: &Board<Chipset>) -> Self {
        let hookup = Hookup::of(&board.rig, &board.buffer);
        let (mut pulses, is_wide) = (hookup.pulses(&board.buffer), hookup.is_wide());
        let mut changes =
            (1..pulses.len()).filter(|&at| (pulses[at - 1].rs, pulses[at - 1].rw) != (pulses[at].rs, pulses[at].rw));
        pulses.truncate(changes.nth(DECIDING_CHANGES - 1).map_or(usize::MAX, |at| DECIDING_STROBES.max(at + 1)));
        let (phase, joined) = Reading::best(&pulses, is_wide, Width::AsSet, NibblePhase::in_mid_run(is_wide));
        let fresh = Reading::of(&pulses, is_wide, Width::AsSet, NibblePhase::Whole);

        let mut writes = pulses.iter().filter(|pulse| !pulse.is_stray && !pulse.rw).peekable();
        let Some(&&first) = writes.peek() else {
            let is_polling = pulses.first().is_some_and(|first| first.at - board.findings.begins < POWER_ON_WAIT);
            return Self {
                phase,
                is_after_start_up: is_polling && pulses.iter().all(|pulse| !pulse.rs),
                has_waited: false,
            };
        };
        let has_waited = first.at - board.findings.begins >= POWER_ON_WAIT;
        let opens_with_function_set = !first.rs && matches!(first.db >> 4, 2 | 3);
        let is_start_up = (fresh.is_started && fresh.errors() <= joined.errors())
            || (opens_with_function_set
                && (has_waited || (phase == NibblePhase::Whole && writes.all(|pulse| !pulse.rs))));
        let is_miswired = || {
            let is_stuck = lines::suspects(&board.watch.facts(), &Symptoms::default(), &board.findings)
                .iter()
                .any(SuspectLine::has_never_moved);
            (is_stuck && has_waited && (first.rs || first.db < SET_DDRAM_ADDRESS)) || trial::hides_start_up(board)
        };
        Self { phase, is_after_start_up: !is_start_up && !is_miswired(), has_waited }
    }
}
