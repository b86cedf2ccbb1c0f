//! Which requirement a value speaks for: the credit if it is right, and the blame if it is wrong.
//!
//! A wrong value does not tell which instruction spoilt it. But a failing vector is cut down to the instructions that
//! it needs, and then the last one that is more than plain writing and reading is the one to blame.

use crate::assumption::Known;
use crate::evidence::Evidence;
use crate::registers::Registers;
use crate::requirement::Requirement as R;
use comseg_model::Instruction;

#[derive(Clone, Debug)]
pub(crate) struct Suspects {
    pub(crate) address: R,
    pub(crate) data: Option<R>,
    pub(crate) glass: Option<R>,
    /// What selected the scan's mode, unless the start-up did.
    pub(crate) mode: Option<R>,
    /// Whether the display is off by a reset or by an instruction.
    pub(crate) off: R,
    /// What set I/D, unless the start-up did.
    direction: Option<R>,
    /// Something has been written or shifted, so the start-up is over.
    is_in_use: bool,
    /// Exercised, and waiting to be seen in a read, and on the glass.
    for_reads: Vec<R>,
    for_glass: Vec<R>,
}

fn remember(waiting: &mut Vec<R>, requirement: R) {
    if !waiting.contains(&requirement) {
        waiting.push(requirement);
    }
}

/// Whether the byte has a bit set that its instruction ignores.
fn has_unused_bits(instruction: Instruction, byte: u8) -> bool {
    match instruction {
        Instruction::Home => byte & 1 != 0,
        Instruction::Shift { .. } | Instruction::FunctionSet { .. } => byte & 3 != 0,
        _ => false,
    }
}

impl Suspects {
    /// `cleared` is the requirement that the reset's own Clear stands for.
    pub(crate) fn after_reset(cleared: R) -> Self {
        Self {
            address: cleared,
            data: Some(cleared),
            glass: None,
            mode: Some(R::ResetFunction),
            off: R::ResetDisplay,
            direction: Some(R::ResetEntry),
            is_in_use: false,
            for_reads: vec![cleared],
            for_glass: Vec::new(),
        }
    }

    /// Something other than an instruction, which should leave everything as it is.
    pub(crate) fn note(&mut self, requirement: R) {
        (self.address, self.data, self.glass) = (requirement, Some(requirement), Some(requirement));
        self.exercised(requirement);
    }

    pub(crate) fn exercised(&mut self, requirement: R) {
        remember(&mut self.for_reads, requirement);
    }

    /// `before` is the state before the instruction.
    pub(crate) fn take(&mut self, instruction: Instruction, byte: u8, before: &Registers) {
        let (address, glass) = match instruction {
            Instruction::Clear => (R::Clear, Some(R::ClearGlass)),
            Instruction::Home => (R::Home, Some(R::HomeGlass)),
            Instruction::EntryMode { .. } => (R::EntryDirection, Some(R::EntryShift)),
            Instruction::DisplayControl { .. } => (R::DisplayControl, Some(R::DisplayOn)),
            Instruction::Shift { display: true, .. } => (R::ShiftKeepsAddress, Some(R::DisplayShift)),
            Instruction::Shift { right, .. } => {
                (Self::of_step(R::CursorShift, Ok(right), before), Some(R::CursorShift))
            }
            Instruction::FunctionSet { .. } => (R::FunctionSet, Some(R::FunctionSet)),
            Instruction::SetCgramAddress(_) => (R::CgramAddress, None),
            Instruction::SetDdramAddress(_) => (R::DdramAddress, None),
            Instruction::SetIconAddress(_) => (R::IconAddress, None),
            Instruction::Oscillator { .. }
            | Instruction::Power { .. }
            | Instruction::Follower { .. }
            | Instruction::Contrast(_) => (R::ExtensionTable, Some(R::ExtensionTable)),
            _ => self.of_transfer(instruction, before),
        };
        self.is_in_use |= matches!(instruction, Instruction::WriteData(_) | Instruction::Shift { .. });
        self.address = address;
        self.exercised(address);
        if has_unused_bits(instruction, byte) {
            self.exercised(R::DontCare);
        }
        match glass.filter(|_| self.is_in_use) {
            Some(glass) => {
                (self.data, self.glass) =
                    (Some(if address == R::CursorShift { R::ShiftFetches } else { address }), Some(glass));
                remember(&mut self.for_glass, glass);
            }
            None if glass.is_some() || matches!(instruction, Instruction::WriteData(_)) => self.data = None,
            None => {}
        }
        self.follow_modes(instruction, before);
    }

    fn of_transfer(&self, instruction: Instruction, before: &Registers) -> (R, Option<R>) {
        let own = if instruction == Instruction::ReadData { R::ReadData } else { R::WriteData };
        let may_shift = before.shifts_on_write == Ok(true);
        (Self::of_step(self.direction.unwrap_or(own), before.increments, before), may_shift.then_some(R::EntryShift))
    }

    fn of_step(usual: R, up: Known<bool>, before: &Registers) -> R {
        let next = before
            .geometry
            .now()
            .ok()
            .zip(before.address.now().ok())
            .and_then(|(geometry, address)| Some(geometry.step(address, true)? - address));
        let crosses = up == Ok(true) && before.in_cgram.now() == Ok(false) && next.is_some_and(|step| step > 1);
        if crosses { R::NextLine } else { usual }
    }

    fn follow_modes(&mut self, instruction: Instruction, before: &Registers) {
        match instruction {
            Instruction::Clear => self.direction = (before.increments == Ok(false)).then_some(R::ClearIncrements),
            Instruction::EntryMode { increment, .. } => {
                self.direction = (before.increments != Ok(increment)).then_some(R::EntryDirection)
            }
            Instruction::FunctionSet { .. } => {
                self.mode = (self.is_in_use || before.display.now() == Ok(true)).then_some(R::ModeChange)
            }
            Instruction::DisplayControl { .. } => self.off = R::DisplayOff,
            _ => {}
        }
    }

    pub(crate) fn seen_in_a_read(&mut self, evidence: &mut Evidence) {
        self.for_reads.drain(..).for_each(|requirement| evidence.credit(requirement));
    }

    pub(crate) fn seen_on_the_glass(&mut self, evidence: &mut Evidence) {
        self.for_glass.drain(..).for_each(|requirement| evidence.credit(requirement));
    }
}
