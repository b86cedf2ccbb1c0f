//! The half of a controller that the host talks to.

use crate::bus_interface::{BusInterface, Strobe};
use crate::chip::Chip;
use crate::drive_settings::DriveSettings;
use crate::executor::Executor;
use crate::instruction::Instruction;
use crate::late_address::LateAddress;
use crate::mode::Duty;
use crate::module::Site;
use crate::pins::BusPins;
use crate::ram::Ram;
use crate::units::{Address, Clocks};

/// Bus interface, executor and RAMs, without the scan.
///
/// A bus monitor keeps one of its own, to follow what the traffic means to a chip.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Processor {
    pub(crate) chip: &'static Chip,
    pins: BusPins,
    bus: BusInterface,
    pub(crate) executor: Executor,
    pub(crate) ram: Ram,
    late_address: Option<LateAddress>,
    /// RESET is ignored until the power-on reset ends (S6A0079, "Initializing").
    powering_up: bool,
}

impl Processor {
    /// At power-on.
    pub fn new(chip: &'static Chip) -> Self {
        Self {
            chip,
            pins: BusPins::default(),
            bus: BusInterface::AFTER_RESET,
            executor: Executor::after_reset(chip),
            ram: Ram::AT_POWER_ON,
            late_address: None,
            powering_up: true,
        }
    }

    /// Changes the inputs. If E falls, tells what came of the levels before the edge.
    #[inline]
    pub fn set_bus(&mut self, pins: BusPins) -> Option<Strobe> {
        let before = core::mem::replace(&mut self.pins, pins);
        let falls = before.e && !pins.e;
        if self.is_held_in_reset() {
            self.reset();
            return falls.then_some(Strobe::Ignored);
        }
        let strobe = falls.then(|| self.bus.strobe(before, self.executor.is_busy(), self.chip));
        match strobe {
            Some(Strobe::Whole(Instruction::ReadStatus)) => {}
            Some(Strobe::Whole(instruction)) => self.executor.start(instruction, self.chip),
            _ => {}
        }
        strobe
    }

    /// Takes that many rising oscillator edges.
    #[inline]
    pub fn run(&mut self, clocks: Clocks) {
        if let Some(late) = self.late_address {
            self.late_address = late.after(clocks);
        }
        if self.is_counting() {
            let since_end = clocks - self.executor.remaining;
            self.executor.remaining = self.executor.remaining - clocks;
            if !self.executor.is_busy() {
                self.finish(since_end);
            }
        }
    }

    fn finish(&mut self, since_end: Clocks) {
        if self.chip.has_late_address && self.executor.instruction.is_data() {
            self.late_address = LateAddress::new(self.address()).after(since_end);
        }
        self.executor.finish(&mut self.ram, self.chip);
        self.powering_up = false;
        if self.is_held_in_reset() {
            self.reset();
        }
    }

    #[cold]
    fn reset(&mut self) {
        self.bus = BusInterface::AFTER_RESET;
        self.executor = Executor::after_reset(self.chip);
        self.ram.clear();
    }

    #[inline]
    pub(crate) fn is_at_rest(&self) -> bool {
        !self.is_counting() && self.late_address.is_none()
    }

    #[inline]
    fn is_counting(&self) -> bool {
        self.executor.is_busy() && !self.is_held_in_reset()
    }

    /// Whether RESET is low and has effect.
    #[inline]
    pub fn is_held_in_reset(&self) -> bool {
        self.pins.reset && !self.powering_up && self.chip.reset_width.is_some()
    }

    /// What the chip drives onto the bus at the end of a clock, if anything.
    #[inline]
    pub fn db(&self) -> Option<u8> {
        self.db_while(false)
    }

    #[inline]
    pub(crate) fn db_while(&self, oscillator_is_high: bool) -> Option<u8> {
        (self.pins.e && self.pins.rw).then(|| {
            let address = self.late_address.and_then(|late| late.shown(oscillator_is_high)).unwrap_or(self.address());
            let status = u8::from(self.executor.is_busy()) << 7 | address.0;
            self.bus.present(if self.pins.rs { self.executor.data_register } else { status })
        })
    }

    /// Rising edges until busy falls.
    pub fn busy_for(&self) -> Clocks {
        self.executor.remaining
    }

    /// Whether the status may still lag behind the address counter, as the HD44780U's does.
    pub fn shows_old_address(&self) -> bool {
        self.late_address.is_some()
    }

    /// The DL bit.
    pub fn is_eight_bit(&self) -> bool {
        self.bus.eight_bit
    }

    /// Whether half a byte has crossed the bus.
    pub fn is_between_nibbles(&self) -> bool {
        self.bus.second_nibble
    }

    /// The address counter.
    pub fn address(&self) -> Address {
        self.executor.counter.address
    }

    /// Whether the address counter points into CGRAM.
    pub fn is_in_cgram(&self) -> bool {
        self.executor.counter.in_cgram && !self.is_in_icon_ram()
    }

    /// Whether it points into the ST7032's icon RAM.
    pub fn is_in_icon_ram(&self) -> bool {
        self.executor.counter.in_icon_ram
    }

    /// Whether it points into DDRAM.
    pub fn is_in_ddram(&self) -> bool {
        !self.executor.counter.in_cgram
    }

    /// What the extension table has set. On a chip without one they stay as after reset, and mean nothing.
    pub fn drive_settings(&self) -> DriveSettings {
        self.executor.settings
    }

    /// The D bit.
    pub fn is_display_on(&self) -> bool {
        self.executor.display
    }

    /// The duty that was last selected.
    pub fn duty(&self) -> Duty {
        self.executor.mode.duty
    }

    /// How many lines DDRAM is divided into.
    pub fn lines(&self) -> u8 {
        self.executor.mode.lines()
    }

    /// The DDRAM address that `address` acts as: itself, unless it lies in a gap.
    pub fn resolve(&self, address: Address) -> Address {
        let mode = self.executor.mode;
        mode.address(mode.index(Address(address.0 & 0x7F)))
    }

    /// Whether the instructions so far put the cursor's underline at this place.
    pub fn underlines(&self, site: Site) -> bool {
        self.executor.display && self.executor.cursor && self.shown_at(site) == Some(self.resolve(self.address()))
    }

    /// The DDRAM address that the instructions so far put at this place, if the place is scanned.
    pub fn shown_at(&self, site: Site) -> Option<Address> {
        let Executor { mode, shift, .. } = self.executor;
        let is_scanned = site.band < mode.duty.slots() / mode.duty.cell_height() && site.cell < mode.duty.cells();
        let band = if mode.is_double_height() { 0 } else { site.band };
        is_scanned.then(|| mode.address(mode.shown(band, site.cell, shift)))
    }

    /// The same, with the display shift undone.
    #[must_use]
    pub fn unshifted(&self) -> Self {
        let mut unshifted = self.clone();
        unshifted.executor.shift = 0;
        unshifted
    }

    /// The code that DDRAM holds at an address. This is for explaining a screen; only the pins can judge one.
    pub fn code_at(&self, address: Address) -> u8 {
        self.ram.ddram[usize::from(self.executor.mode.index(Address(address.0 & 0x7F)).0)]
    }
}
