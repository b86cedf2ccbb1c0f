//! The rules on what instructions mean: legal traffic that is rarely what its author wanted.

use super::findings::Findings;
use super::rule::Rule;
use crate::setup::Rig;
use comseg_model::{Instruction, Picoseconds, Processor};

/// `chip` is the state before the instruction, and `prefetched` whether a read would be fresh.
#[inline]
pub(crate) fn judge_usage(
    at: Picoseconds,
    instruction: Instruction,
    chip: &Processor,
    prefetched: bool,
    rig: &Rig,
    findings: &mut Findings,
) {
    match instruction {
        Instruction::SetDdramAddress(address) if chip.resolve(address) != address => {
            let (lines, actual) = (chip.lines(), chip.resolve(address));
            let message = format_args!("{instruction}: {lines}-line mode has no such address; it acts as {actual}");
            findings.report(Rule::BadAddress, "", at, message);
        }
        Instruction::ReadData if !prefetched => {
            let message = format_args!("{instruction}: the data register was not loaded from {}", chip.address());
            findings.report(Rule::StaleRead, "", at, message);
        }
        // Glyph rows use five bits, so a byte in this range is text.
        Instruction::WriteData(0x20..=0x7E) if chip.is_in_cgram() => {
            let message = format_args!("{instruction}: it goes into CGRAM at {}", chip.address());
            findings.report(Rule::CgramText, "", at, message);
        }
        Instruction::WriteData(_) if !chip.is_in_cgram() && chip.duty().slots() < rig.module.duty.slots() => {
            let (duty, module) = (chip.duty(), rig.module);
            let message =
                format_args!("{instruction}: the chip scans at {duty} duty; a {module} needs {}", module.duty);
            findings.report(Rule::LineMode, "", at, message);
        }
        _ => {}
    }
}

/// Whether the data register holds the byte at the address counter once the instruction is done.
#[inline]
pub(crate) fn leaves_prefetched(instruction: Instruction, chip: &Processor, was: bool) -> bool {
    match instruction {
        Instruction::SetCgramAddress(_) | Instruction::SetDdramAddress(_) | Instruction::ReadData => true,
        Instruction::Shift { display: false, .. } => !chip.is_in_cgram(),
        Instruction::Clear | Instruction::Home | Instruction::WriteData(_) => false,
        _ => was,
    }
}
