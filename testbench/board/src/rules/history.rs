//! When things were done to one controller, which its state does not tell.

use comseg_model::{Address, Instruction, Picoseconds, Processor};

#[derive(Clone, Debug)]
pub(crate) struct History {
    pub(crate) has_function_set: bool,
    pub(crate) has_been_on: bool,
    /// The display was switched on after a function set.
    pub(crate) is_started_up: bool,
    /// The last operation, and the last display control.
    pub(crate) last: Option<(Picoseconds, Instruction)>,
    pub(crate) display_set: Option<Picoseconds>,
    /// A bit for each byte.
    pub(crate) cgram_written: u64,
    /// By DDRAM address. Zero where nothing was written at an address that is known.
    written: [Picoseconds; 128],
    /// Not so when a capture begins in mid-run, until it sets one.
    knows_address: bool,
    /// How many strobes came while the chip was busy.
    pub(crate) lost: u64,
}

impl Default for History {
    fn default() -> Self {
        Self {
            has_function_set: false,
            has_been_on: false,
            is_started_up: false,
            last: None,
            display_set: None,
            cgram_written: 0,
            written: [Picoseconds::ZERO; 128],
            knows_address: true,
            lost: 0,
        }
    }
}

impl History {
    /// `chip` is the state before the instruction.
    #[inline]
    pub(crate) fn take(&mut self, at: Picoseconds, instruction: Instruction, chip: &Processor) {
        // A backpack's first write ends a read that nobody meant.
        if instruction != Instruction::ReadData {
            self.last = Some((at, instruction));
        }
        match instruction {
            Instruction::WriteData(_) if chip.is_in_cgram() => self.cgram_written |= 1 << (chip.address().0 & 0x3F),
            Instruction::WriteData(_) if self.knows_address && chip.is_in_ddram() => {
                self.written[usize::from(chip.address().0 & 0x7F)] = at
            }
            Instruction::FunctionSet { .. } => self.has_function_set = true,
            Instruction::DisplayControl { display, .. } => {
                self.is_started_up |= display && self.has_function_set;
                (self.has_been_on, self.display_set) = (self.has_been_on || display, Some(at))
            }
            Instruction::Clear | Instruction::Home | Instruction::SetDdramAddress(_) => self.knows_address = true,
            _ => {}
        }
    }

    /// Some traffic went unseen, which may have set the address and written any glyph.
    pub(crate) fn lose_track(&mut self) {
        (self.knows_address, self.cgram_written) = (false, u64::MAX);
    }

    pub(crate) fn written(&self, address: Address) -> Option<Picoseconds> {
        Some(self.written[usize::from(address.0 & 0x7F)]).filter(|&at| at > Picoseconds::ZERO)
    }
}
