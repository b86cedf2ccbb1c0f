//! The bus interface: its own clock domain, on the falling edge of E.

use crate::chip::Chip;
use crate::instruction::Instruction;
use crate::pins::BusPins;

/// What the chip made of one fall of E.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Strobe {
    /// The chip was busy or held in reset.
    Ignored,
    /// The first half of a 4-bit transfer.
    FirstNibble,
    /// A transfer is complete.
    Whole(Instruction),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct BusInterface {
    /// DL lives here, so that polling straight after a function set already has the new width.
    pub(crate) eight_bit: bool,
    pub(crate) second_nibble: bool,
    high_nibble: u8,
    /// IS, which decides what the next instruction is.
    pub(crate) is_extension_table: bool,
}

impl BusInterface {
    pub(crate) const AFTER_RESET: Self =
        Self { eight_bit: true, second_nibble: false, high_nibble: 0, is_extension_table: false };

    /// E falls; `pins` are the levels just before it did.
    #[inline]
    pub(crate) fn strobe(&mut self, pins: BusPins, busy: bool, chip: &Chip) -> Strobe {
        let is_status_read = pins.rw && !pins.rs;
        if busy && !is_status_read {
            return Strobe::Ignored;
        }
        if !self.eight_bit && !self.second_nibble {
            self.second_nibble = true;
            if !pins.rw {
                self.high_nibble = pins.db & 0xF0;
            }
            return Strobe::FirstNibble;
        }
        self.second_nibble = false;
        let byte = if self.eight_bit { pins.db } else { self.high_nibble | pins.db >> 4 };
        let instruction = match self.is_extension_table && !pins.rs && !pins.rw {
            true => Instruction::decode_extension(byte),
            false => Instruction::decode(pins.rs, pins.rw, byte),
        };
        if let Instruction::FunctionSet { eight_bit, .. } = instruction {
            (self.eight_bit, self.is_extension_table) = (eight_bit, chip.has_extension_table && byte & 1 == 1);
        }
        Strobe::Whole(instruction)
    }

    /// How `byte` appears on the pins. In 4-bit mode DB0-3 are left to their pull-ups.
    #[inline]
    pub(crate) fn present(&self, byte: u8) -> u8 {
        match (self.eight_bit, self.second_nibble) {
            (true, _) => byte,
            (false, false) => byte | 0x0F,
            (false, true) => byte << 4 | 0x0F,
        }
    }
}
