//! The executor: counts out the busy time, then carries the instruction out in one clock.

use crate::address_counter::{AddressCounter, ring_step};
use crate::chip::Chip;
use crate::drive_settings::DriveSettings;
use crate::instruction::Instruction;
use crate::mode::Mode;
use crate::ram::Ram;
use crate::units::Clocks;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Executor {
    pub(crate) instruction: Instruction,
    /// Rising edges until busy falls.
    pub(crate) remaining: Clocks,
    pub(crate) counter: AddressCounter,
    /// What the next data read returns. Writes go past it.
    pub(crate) data_register: u8,
    pub(crate) mode: Mode,
    /// Cells shifted to the left, modulo the size of DDRAM, which every line length divides.
    pub(crate) shift: u8,
    increment: bool,
    entry_shift: bool,
    pub(crate) display: bool,
    pub(crate) cursor: bool,
    pub(crate) blink: bool,
    pub(crate) icons: bool,
    pub(crate) settings: DriveSettings,
}

impl Executor {
    pub(crate) fn after_reset(chip: &Chip) -> Self {
        Self {
            instruction: Instruction::Nothing,
            remaining: chip.reset.clocks,
            counter: AddressCounter::default(),
            data_register: 0,
            mode: chip.mode(chip.n_after_reset, false),
            shift: 0,
            increment: true,
            entry_shift: false,
            display: false,
            cursor: false,
            blink: false,
            icons: false,
            settings: DriveSettings::AFTER_RESET,
        }
    }

    #[inline]
    pub(crate) fn is_busy(&self) -> bool {
        self.remaining != Clocks(0)
    }

    #[inline]
    pub(crate) fn start(&mut self, instruction: Instruction, chip: &Chip) {
        self.instruction = instruction;
        self.remaining = chip.cost(instruction).clocks;
    }

    pub(crate) fn finish(&mut self, ram: &mut Ram, chip: &Chip) {
        match self.instruction {
            // Clear also restores increment mode; Home does not (S6A0069, "Clear Display").
            Instruction::Clear => {
                ram.clear();
                self.increment = true;
                self.home();
            }
            Instruction::Home => self.home(),
            Instruction::EntryMode { increment, shift } => (self.increment, self.entry_shift) = (increment, shift),
            Instruction::DisplayControl { display, cursor, blink } => {
                (self.display, self.cursor, self.blink) = (display, cursor, blink);
            }
            Instruction::Shift { display: true, right } => self.shift_display(!right),
            Instruction::Shift { display: false, right } => {
                self.counter.step(right, self.mode);
                if !self.counter.in_cgram {
                    self.prefetch(ram);
                }
            }
            Instruction::FunctionSet { n, f, .. } => {
                self.mode = chip.mode(n, f);
                if !self.counter.in_cgram {
                    self.counter = AddressCounter::ddram(self.counter.address, self.mode);
                }
            }
            Instruction::SetCgramAddress(address) => {
                self.counter = AddressCounter::cgram(address);
                self.prefetch(ram);
            }
            Instruction::SetDdramAddress(address) => {
                self.counter = AddressCounter::ddram(address, self.mode);
                self.prefetch(ram);
            }
            Instruction::WriteData(byte) => {
                *ram.at(self.counter, self.mode) = byte;
                self.counter.step(self.increment, self.mode);
                if self.entry_shift && !self.counter.in_cgram {
                    self.shift_display(self.increment);
                }
            }
            Instruction::ReadData => {
                self.counter.step(self.increment, self.mode);
                self.prefetch(ram);
            }
            Instruction::SetIconAddress(address) => {
                self.counter = AddressCounter::icon_ram(address);
                self.prefetch(ram);
            }
            Instruction::Power { icons, .. } => {
                self.icons = icons;
                self.settings.take(self.instruction);
            }
            Instruction::Oscillator { .. } | Instruction::Follower { .. } | Instruction::Contrast(_) => {
                self.settings.take(self.instruction);
            }
            Instruction::Nothing | Instruction::ReadStatus => {}
        }
    }

    fn home(&mut self) {
        self.counter = AddressCounter::default();
        self.shift = 0;
    }

    fn shift_display(&mut self, left: bool) {
        self.shift = ring_step(self.shift, left, self.mode.size);
    }

    fn prefetch(&mut self, ram: &mut Ram) {
        self.data_register = *ram.at(self.counter, self.mode);
    }
}
