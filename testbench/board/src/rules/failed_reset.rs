//! The rule on a supply that comes back too soon for the chip to reset (HD44780U p.59, ST7032 p.47).

use super::findings::{Findings, digits_to_tell};
use super::rule::Rule;
use super::transfer::Decoded;
use crate::setup::Rig;
use comseg_model::{Picoseconds, StartUp};

/// What the chips whose datasheets say so need. For the others a shorter time cannot be judged.
const USUAL_OFF_TIME: Picoseconds = Picoseconds::ms(1);
/// The initialisation by instruction opens with this many 8-bit function sets (HD44780U, p.45).
const FUNCTION_SETS: u8 = 3;

/// The chip's state is unknown. The model has reset, which is one of the things that a chip may do.
#[derive(Clone, Copy, Debug)]
pub(crate) struct FailedReset {
    at: Picoseconds,
    line: Option<usize>,
    off_for: Picoseconds,
    needed: Picoseconds,
    function_sets: u8,
}

impl FailedReset {
    /// If the supply that comes back at `at` was off too briefly.
    pub(crate) fn after(at: Picoseconds, off_for: Picoseconds, rig: &Rig, findings: &mut Findings) -> Option<Self> {
        let Some(needed) = rig.chip().least_off_time else {
            if off_for < USUAL_OFF_TIME {
                findings.cannot_check(Rule::UnknownState);
            }
            return None;
        };
        let is_short = off_for + findings.resolution <= needed && off_for < needed;
        if !is_short && off_for < needed + findings.resolution {
            findings.cannot_check(Rule::UnknownState);
        }
        is_short.then_some(Self { at, line: findings.line, off_for, needed, function_sets: 0 })
    }

    /// Takes a strobe. `None` once the host has put the chip right, or has been found not to.
    #[cold]
    pub(crate) fn take(self, decoded: Decoded, rig: &Rig, findings: &mut Findings) -> Option<Self> {
        if decoded.rw {
            return Some(self);
        }
        if decoded.rs || decoded.db >> 4 != 3 || rig.chip().start_up != StartUp::Hitachi {
            self.report(rig, findings);
            return None;
        }
        Some(Self { function_sets: self.function_sets + 1, ..self }).filter(|next| next.function_sets < FUNCTION_SETS)
    }

    pub(crate) fn report(self, rig: &Rig, findings: &mut Findings) {
        let (Self { at, line, off_for, needed, .. }, chip) = (self, rig.chip());
        let digits = digits_to_tell(off_for, needed);
        let message = format_args!(
            "VDD was off for {off_for:.digits$}; the {chip} needs {needed} to reset, so its state is unknown, and the screen is a guess"
        );
        findings.on_line(line, |findings| findings.report(Rule::UnknownState, "", at, message));
    }
}
