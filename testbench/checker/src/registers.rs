//! The chip's registers and memories, as far as the datasheet fixes them.

use crate::assumption::{Assumption, Known};
use crate::geometry::{ADDRESSES, Geometry};
use crate::recent::{Deadline, Recent};
use comseg_model::{Chip, Clocks, Instruction, Picoseconds, Processor, StartUp};

const SPACE: u8 = 0x20;
const CGRAM_BYTES: usize = 64;
const ICON_BYTES: usize = 16;
/// Of the ST7032's function set (p.23).
const IS: u8 = 0x01;
const TEST_BIT: u8 = 0x02;

/// The sheets do not say how soon the glass follows. A design may copy RAM once in two frames, and fetch some lines ahead.
pub fn latency(geometry: Geometry) -> Clocks {
    Clocks(geometry.frame_clocks().0 * 5 / 2)
}

/// For a change of mode, which may wait for the end of the longest frame and then fill a pipeline.
pub fn longest_latency(chip: &Chip) -> Clocks {
    Clocks(Geometry::of(chip, false, true).frame_clocks().0 * 3)
}

#[derive(Clone, Debug)]
pub(crate) struct Registers {
    pub(crate) chip: &'static Chip,
    clock: Picoseconds,
    pub(crate) geometry: Recent<Known<Geometry>>,
    pub(crate) display: Recent<Known<bool>>,
    pub(crate) cursor: Recent<Known<bool>>,
    pub(crate) blink: Recent<Known<bool>>,
    /// Places to the left.
    pub(crate) shift: Recent<Known<u8>>,
    pub(crate) address: Recent<Known<u8>>,
    /// Or in icon RAM, if `in_icon_ram` says so.
    pub(crate) in_cgram: Recent<Known<bool>>,
    in_icon_ram: bool,
    pub(crate) ddram: Vec<Recent<Known<u8>>>,
    pub(crate) cgram: Vec<Recent<Known<u8>>>,
    pub(crate) icon_ram: Vec<Recent<Known<u8>>>,
    pub(crate) icons_on: Recent<Known<bool>>,
    pub(crate) is_extension_table: Known<bool>,
    pub(crate) increments: Known<bool>,
    pub(crate) shifts_on_write: Known<bool>,
    /// The data register holds the byte at the address counter.
    fetched: Known<()>,
    has_read_cgram: bool,
    /// An instruction other than a function set has come since the last reset.
    is_started: bool,
    /// For the changes that are being made.
    deadline: Deadline,
    /// From when the glass must show all that has been done.
    pub(crate) settled_at: Picoseconds,
}

/// Of two reasons not to know a value, the one that also holds for a design which shares our assumptions.
fn doubted<T>(value: Known<T>, reason: Assumption) -> Known<T> {
    Err(value.err().filter(|old| old.depends_on_phase()).unwrap_or(reason))
}

fn doubt<T: Copy + PartialEq>(value: &mut Recent<Known<T>>, reason: Assumption, deadline: Deadline) {
    value.set(doubted(value.now(), reason), deadline);
}

impl Registers {
    /// With nothing known.
    pub(crate) fn new(chip: &'static Chip, clock: Picoseconds) -> Self {
        const UNSET: Assumption = Assumption::PowerOnTime;
        Self {
            chip,
            clock,
            geometry: Recent::new(Err(UNSET)),
            display: Recent::new(Err(UNSET)),
            cursor: Recent::new(Err(UNSET)),
            blink: Recent::new(Err(UNSET)),
            shift: Recent::new(Err(UNSET)),
            address: Recent::new(Err(UNSET)),
            in_cgram: Recent::new(Err(UNSET)),
            ddram: vec![Recent::new(Err(UNSET)); ADDRESSES],
            cgram: vec![Recent::new(Err(Assumption::UnwrittenCgram)); CGRAM_BYTES],
            in_icon_ram: false,
            icon_ram: vec![
                Recent::new(Err(Assumption::UnwrittenCgram));
                if chip.has_extension_table { ICON_BYTES } else { 0 }
            ],
            icons_on: Recent::new(Ok(false)),
            is_extension_table: Ok(false),
            increments: Err(UNSET),
            shifts_on_write: Err(UNSET),
            fetched: Err(Assumption::DataRegister),
            has_read_cgram: false,
            is_started: false,
            deadline: Deadline { oldest_line: Picoseconds::ZERO, shown_by: Picoseconds::ZERO },
            settled_at: Picoseconds::ZERO,
        }
    }

    /// The changes that follow start at `at`, and must be made by `done_by`.
    fn allow(&mut self, at: Picoseconds, done_by: Picoseconds, latency: Clocks) {
        let oldest_line = at - self.clock * longest_latency(self.chip).0;
        self.deadline = Deadline { oldest_line, shown_by: done_by + self.clock * latency.0 };
        self.settled_at = self.settled_at.max(self.deadline.shown_by);
    }

    /// The internal reset (S6A0069 p.25).
    pub(crate) fn reset(&mut self, at: Picoseconds, done_by: Picoseconds) {
        *self = Self::new(self.chip, self.clock);
        self.allow(at, done_by, longest_latency(self.chip));
        let after_reset = Processor::new(self.chip);
        let geometry = Geometry { duty: after_reset.duty(), lines: after_reset.lines() };
        let geometry = if self.chip.is_reset_published { Ok(geometry) } else { Err(Assumption::LinesAfterReset) };
        self.geometry.set(geometry, self.deadline);
        self.set_display(false, false, false);
        self.clear();
        self.shifts_on_write = Ok(false);
    }

    /// Lines are not judged until the scan has had time at the new speed.
    pub(crate) fn clock_changes(&mut self, at: Picoseconds, clock: Picoseconds) {
        self.clock = clock;
        self.allow(at, self.settled_at.max(at), longest_latency(self.chip));
        let geometry = self.geometry.now();
        self.geometry.set(Err(Assumption::BusyTime), self.deadline);
        self.geometry.set(geometry, self.deadline);
    }

    /// Anything may have been done.
    pub(crate) fn forget(&mut self, reason: Assumption, at: Picoseconds) {
        self.allow(at, at, Clocks(0));
        let deadline = self.deadline;
        doubt(&mut self.geometry, reason, deadline);
        for flag in [&mut self.display, &mut self.cursor, &mut self.blink, &mut self.in_cgram] {
            doubt(flag, reason, deadline);
        }
        for byte in [&mut self.shift, &mut self.address].into_iter().chain(&mut self.ddram).chain(&mut self.cgram) {
            doubt(byte, reason, deadline);
        }
        if self.chip.has_extension_table {
            self.icon_ram.iter_mut().for_each(|byte| doubt(byte, reason, deadline));
            doubt(&mut self.icons_on, reason, deadline);
            self.is_extension_table = doubted(self.is_extension_table, reason);
        }
        self.increments = doubted(self.increments, reason);
        self.shifts_on_write = doubted(self.shifts_on_write, reason);
        self.fetched = doubted(self.fetched, reason);
    }

    /// What a data read gives.
    pub(crate) fn data(&self) -> Known<u8> {
        let (in_cgram, address) = (self.in_cgram.now()?, self.address.now()?);
        self.fetched?;
        (if self.in_icon_ram {
            &self.icon_ram
        } else if in_cgram {
            &self.cgram
        } else {
            &self.ddram
        })[usize::from(address)]
        .now()
    }

    pub(crate) fn execute(&mut self, instruction: Instruction, byte: u8, at: Picoseconds, done_by: Picoseconds) {
        if let Err(reason) = self.is_extension_table
            && !instruction.is_data()
            && instruction != Instruction::decode(false, false, byte)
        {
            return self.forget(reason, at);
        }
        let changes_scan = matches!(instruction, Instruction::FunctionSet { .. } | Instruction::DisplayControl { .. });
        let geometry = self.geometry.now().ok().filter(|_| !changes_scan);
        self.allow(at, done_by, geometry.map_or(longest_latency(self.chip), latency));
        match instruction {
            Instruction::Clear => self.clear(),
            Instruction::Home => self.home(),
            Instruction::EntryMode { increment, shift } => {
                (self.increments, self.shifts_on_write) = (Ok(increment), Ok(shift))
            }
            Instruction::DisplayControl { display, cursor, blink } => self.set_display(display, cursor, blink),
            Instruction::Shift { display: true, right } => self.shift_display(Ok(!right)),
            Instruction::Shift { display: false, right } => {
                self.step(Ok(right));
                // The ST7032 asks for an address set before a read (p.25).
                self.fetched = self.in_cgram.now().and_then(|in_cgram| {
                    if in_cgram || self.chip.has_extension_table { Err(Assumption::DataRegister) } else { Ok(()) }
                });
            }
            Instruction::FunctionSet { n, f, .. } if self.chip.has_extension_table => {
                self.set_extended_function(n, f, byte, at)
            }
            Instruction::SetIconAddress(address) => {
                self.set_address(true, Ok(address.0));
                self.in_icon_ram = true;
            }
            Instruction::Power { icons, .. } => self.icons_on.set(Ok(icons), self.deadline),
            Instruction::Oscillator { .. } | Instruction::Follower { .. } | Instruction::Contrast(_) => {}
            Instruction::FunctionSet { n, f, .. } => self.set_function(Geometry::of(self.chip, n, f)),
            Instruction::SetCgramAddress(address) => self.set_address(true, Ok(address.0)),
            Instruction::SetDdramAddress(address) => {
                let is_valid = self.geometry.now().map(|geometry| geometry.has(address.0));
                self.set_address(
                    false,
                    is_valid.and_then(|is_valid| is_valid.then_some(address.0).ok_or(Assumption::AddressInAGap)),
                );
            }
            Instruction::WriteData(byte) => self.write(byte),
            Instruction::ReadData => {
                self.step(self.increments);
                (self.fetched, self.has_read_cgram) = (Ok(()), self.in_cgram.now() != Ok(false));
            }
            _ => self.forget(Assumption::InstructionZero, at),
        }
        self.is_started |= !matches!(instruction, Instruction::FunctionSet { .. } | Instruction::ReadData);
    }

    fn clear(&mut self) {
        self.ddram.iter_mut().for_each(|byte| byte.set(Ok(SPACE), self.deadline));
        self.home();
        self.increments = Ok(true);
    }

    /// On its way a design may walk the counter through RAM, and undo the shift a place at a time.
    fn home(&mut self) {
        self.address.set(Err(Assumption::BusyTime), self.deadline);
        if self.shift.now() != Ok(0) {
            self.shift.set(Err(Assumption::BusyTime), self.deadline);
        }
        self.shift.set(Ok(0), self.deadline);
        self.set_address(false, Ok(0));
        self.fetched = Err(Assumption::DataRegister);
    }

    fn set_display(&mut self, display: bool, cursor: bool, blink: bool) {
        self.display.set(Ok(display), self.deadline);
        self.cursor.set(Ok(cursor), self.deadline);
        self.blink.set(Ok(blink), self.deadline);
    }

    fn set_address(&mut self, in_cgram: bool, address: Known<u8>) {
        self.in_cgram.set(Ok(in_cgram), self.deadline);
        self.address.set(address, self.deadline);
        (self.fetched, self.has_read_cgram, self.in_icon_ram) = (Ok(()), false, false);
    }

    /// The sheet forbids the test bit, and DH with N. Of double height it gives neither the scan nor the other addresses.
    fn set_extended_function(&mut self, n: bool, is_double: bool, byte: u8, at: Picoseconds) {
        if byte & TEST_BIT != 0 || (n && is_double) {
            return self.forget(Assumption::BrokenRule, at);
        }
        self.is_extension_table = Ok(byte & IS != 0);
        self.set_function(Geometry::of(self.chip, n, false));
        if is_double {
            doubt(&mut self.geometry, Assumption::DoubleHeight, self.deadline);
        }
    }

    fn set_function(&mut self, new: Geometry) {
        let (old, deadline) = (self.geometry.now(), self.deadline);
        let is_too_late = self.chip.start_up == StartUp::Hitachi && self.is_started && old != Ok(new);
        // A design may start its scan afresh, even for the same mode.
        self.geometry.set(Err(Assumption::BusyTime), deadline);
        self.geometry.set(if is_too_late { doubted(old, Assumption::LateFunctionSet) } else { Ok(new) }, deadline);
        if old.map(|old| old.lines) == Ok(new.lines) {
            return;
        }
        // The sheets do not say where one mode's addresses lie in another. All but the shortest first line may move.
        let reason = old.err().unwrap_or(Assumption::RamInAnotherMode);
        let common = Geometry::of(self.chip, true, false).line_length();
        let is_blank = self.ddram.iter().all(|byte| byte.now() == Ok(SPACE));
        self.ddram.iter_mut().skip(common.into()).filter(|_| !is_blank).for_each(|byte| doubt(byte, reason, deadline));
        if self.shift.now() != Ok(0) {
            doubt(&mut self.shift, reason, deadline);
        }
        if self.in_cgram.now() != Ok(true) && self.address.now().is_ok_and(|address| address >= common) {
            doubt(&mut self.address, reason, deadline);
        }
        self.fetched = doubted(self.fetched, reason);
    }

    fn step(&mut self, up: Known<bool>) {
        let next = || {
            let (address, up) = (self.address.now()?, up?);
            let next = match self.in_cgram.now()? {
                true => address
                    .checked_add_signed(if up { 1 } else { -1 })
                    .filter(|&next| usize::from(next) < if self.in_icon_ram { ICON_BYTES } else { CGRAM_BYTES }),
                false => self.geometry.now()?.step(address, up),
            };
            next.ok_or(Assumption::EndOfLine)
        };
        self.address.set(next(), self.deadline);
    }

    fn shift_display(&mut self, left: Known<bool>) {
        let next = || {
            let (shift, length, left) = (self.shift.now()?, self.geometry.now()?.line_length(), left?);
            if self.has_read_cgram && self.chip.may_not_shift_after_cgram_read {
                return Err(Assumption::ShiftAfterCgramRead);
            }
            Ok((shift + if left { 1 } else { length - 1 }) % length)
        };
        self.shift.set(next(), self.deadline);
    }

    fn write(&mut self, byte: u8) {
        let (in_cgram, deadline) = (self.in_cgram.now(), self.deadline);
        let rams =
            [(&mut self.ddram, (false, false)), (&mut self.cgram, (true, false)), (&mut self.icon_ram, (true, true))];
        for (ram, place) in rams {
            match in_cgram.and_then(|_| self.address.now()) {
                _ if in_cgram.is_ok_and(|in_cgram| (in_cgram, self.in_icon_ram) != place) => {}
                Ok(address) => ram[usize::from(address)].set(Ok(byte), deadline),
                Err(reason) => ram.iter_mut().for_each(|byte| doubt(byte, reason, deadline)),
            }
        }
        if in_cgram != Ok(true) && self.shifts_on_write != Ok(false) {
            self.shift_display(in_cgram.and(self.shifts_on_write).and(self.increments));
        }
        self.step(self.increments);
        self.fetched = Err(Assumption::DataRegister);
    }
}
