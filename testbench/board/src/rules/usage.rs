//! The rules on what instructions mean: legal traffic that is rarely what its author wanted.

use super::findings::Findings;
use super::rule::Rule;
use crate::setup::Rig;
use comseg_model::{Instruction, Picoseconds, Processor};

/// What the instructions so far have left in the data register.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Fetched {
    /// It holds the byte at the address counter.
    pub(crate) is_fresh: bool,
    /// CGRAM has been read since the address was last set.
    has_read_cgram: bool,
}

/// `chip` and `fetched` are the state before the instruction.
#[inline]
pub(crate) fn judge_usage(
    at: Picoseconds,
    instruction: Instruction,
    chip: &Processor,
    fetched: Fetched,
    rig: &Rig,
    findings: &mut Findings,
) {
    match instruction {
        Instruction::SetDdramAddress(address) if chip.resolve(address) != address => {
            let (lines, actual) = (chip.lines(), chip.resolve(address));
            let message = format_args!("{instruction}: {lines}-line mode has no such address; it acts as {actual}");
            findings.report(Rule::BadAddress, "", at, message);
        }
        Instruction::Shift { display: true, .. }
            if fetched.has_read_cgram && rig.chip().may_not_shift_after_cgram_read =>
        {
            let message = format_args!("{instruction}: after a CGRAM read the {} may not do this", rig.chip());
            findings.report(Rule::ShiftAfterRead, "", at, message);
        }
        Instruction::ReadData if !fetched.is_fresh => {
            let message = format_args!("{instruction}: the data register was not loaded from {}", chip.address());
            findings.report(Rule::StaleRead, "", at, message);
        }
        // Glyph rows use five bits, so a byte in this range is text.
        Instruction::WriteData(0x20..=0x7E) if chip.is_in_cgram() => {
            let message = format_args!("{instruction}: it goes into CGRAM at {}", chip.address());
            findings.report(Rule::CgramText, "", at, message);
        }
        Instruction::WriteData(_) if chip.is_in_ddram() && chip.duty().slots() < rig.module.duty.slots() => {
            let (duty, module) = (chip.duty(), rig.module);
            let message =
                format_args!("{instruction}: the chip scans at {duty} duty; a {module} needs {}", module.duty);
            findings.report(Rule::LineMode, "", at, message);
        }
        _ => {}
    }
}

impl Fetched {
    /// `chip` is the state before the instruction.
    #[inline]
    pub(crate) fn after(self, instruction: Instruction, chip: &Processor) -> Self {
        match instruction {
            Instruction::SetCgramAddress(_) | Instruction::SetDdramAddress(_) | Instruction::SetIconAddress(_) => {
                Self { is_fresh: true, has_read_cgram: false }
            }
            Instruction::Clear | Instruction::Home => Self::default(),
            Instruction::ReadData => Self { is_fresh: true, has_read_cgram: chip.is_in_cgram() },
            Instruction::Shift { display: false, .. } => Self { is_fresh: chip.is_in_ddram(), ..self },
            Instruction::WriteData(_) => Self { is_fresh: false, ..self },
            _ => self,
        }
    }
}
