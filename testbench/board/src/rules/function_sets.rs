//! The rule that N and F are chosen once, at start-up (HD44780U p.27 and 45, SPLC780D p.10).

use super::findings::Findings;
use super::rule::Rule;
use crate::setup::Rig;
use comseg_model::{Duty, Instruction, Picoseconds, Processor, StartUp};

/// This many function sets in a row are the start-up sequence over again.
const RESTART: u8 = 3;

#[derive(Clone, Copy, Debug)]
struct Change {
    at: Picoseconds,
    line: Option<usize>,
    instruction: Instruction,
    from: Duty,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct FunctionSets {
    /// Another instruction has followed a function set.
    is_started: bool,
    in_a_row: u8,
    changes_width: bool,
    /// The first of this row to change the duty. It is judged once the row is over.
    change: Option<Change>,
}

impl FunctionSets {
    /// `chip` is the state before the instruction, but for DL, which `was_eight_bit` gives.
    #[inline]
    pub(crate) fn take(
        &mut self,
        at: Picoseconds,
        instruction: Instruction,
        chip: &Processor,
        was_eight_bit: bool,
        rig: &Rig,
        findings: &mut Findings,
    ) {
        match instruction {
            Instruction::FunctionSet { eight_bit, n, f } => {
                self.in_a_row = self.in_a_row.saturating_add(1);
                self.changes_width |= eight_bit != was_eight_bit;
                if self.is_started && rig.chip().start_up == StartUp::Hitachi && rig.chip().duty(n, f) != chip.duty() {
                    self.change.get_or_insert(Change { at, line: findings.line, instruction, from: chip.duty() });
                }
            }
            Instruction::ReadStatus => {}
            _ if self.in_a_row > 0 => {
                self.judge(rig, findings);
                *self = Self { is_started: true, ..Self::default() };
            }
            _ => {}
        }
    }

    pub(crate) fn judge(&self, rig: &Rig, findings: &mut Findings) {
        if let Some(Change { at, line, instruction, from }) =
            self.change.filter(|_| self.in_a_row < RESTART && !self.changes_width)
        {
            let message = format_args!("{instruction}: the {} was started up for {from} duty", rig.chip());
            findings.on_line(line, |findings| findings.report(Rule::LateFunctionSet, "", at, message));
        }
    }
}
