//! What every interface provides.

use comseg_input::lines::{LineLevels, LineSet};
use comseg_model::{Hertz, I2cByte, PinMap, PortPins};
use std::fmt;
use std::ops::RangeInclusive;

/// A row of the table of interfaces.
pub struct InterfaceKind {
    /// As a set-up names it.
    pub name: &'static str,
    /// The module's outer lines.
    pub lines: LineSet,
    /// The controller's pins come from one register, so they move in the same instant however coarse a capture is.
    pub has_latched_outputs: bool,
    /// If it is on an I2C bus.
    pub i2c: Option<I2cTarget>,
    /// One at this address and with this wiring, at power-on.
    pub(crate) power_on: fn(u8, PinMap) -> Box<dyn Interface>,
}

/// An interface as a device on an I2C bus.
pub struct I2cTarget {
    /// From all its address pads low to all open.
    pub addresses: RangeInclusive<u8>,
    /// By its datasheet.
    pub fastest_scl: Hertz,
    /// How a host speaks through it.
    pub driver: &'static dyn I2cDriver,
}

/// What came of a change on the outer lines.
#[derive(Default)]
pub(crate) struct Response {
    /// What it now puts on the controller's bus, if it has set that anew.
    pub(crate) bus: Option<LineLevels>,
    /// The byte that the change completes, whoever it is for.
    pub(crate) byte: Option<I2cByte>,
    /// It took the data lines' levels, to hand them to the host.
    pub(crate) has_sampled: bool,
}

/// One interface, with its state. The levels that it is given are those after the pull-ups.
pub(crate) trait Interface: Send {
    /// The outer lines stand at `outer`, and the controller's data lines at `db`.
    fn sense(&mut self, outer: LineLevels, db: u8) -> Response;

    /// The outer lines stood so all along, as at the start of a capture.
    fn preset(&mut self, outer: LineLevels) -> Response;

    /// What it puts on the controller's bus before the host has done anything.
    fn bus_at_power_on(&self) -> Option<LineLevels> {
        None
    }

    /// The outer lines that it holds low by itself.
    fn pulled_low(&self) -> LineSet {
        LineSet::NONE
    }

    /// Whether the backlight is lit.
    fn backlight(&self) -> bool {
        true
    }

    fn cloned(&self) -> Box<dyn Interface>;
}

/// Whole transactions with one device.
pub trait I2cMaster {
    /// Writes the bytes.
    fn write(&mut self, bytes: &[u8]);

    /// Reads one byte.
    fn read(&mut self) -> u8;
}

/// The host's side of an I2C interface: the bytes that move the controller's pins, and what such bytes mean.
pub trait I2cDriver: Sync {
    /// Sets the pins, with E low.
    fn rest(&self, master: &mut dyn I2cMaster, map: PinMap, pins: PortPins);

    /// One pulse of E. Returns DB7-4 as a read saw them.
    fn strobe(&self, master: &mut dyn I2cMaster, map: PinMap, pins: PortPins) -> u8;

    /// The pins that a byte stands for, whether it was written or read.
    fn pins_in(&self, map: PinMap, byte: u8) -> PortPins;
}

impl InterfaceKind {
    /// Whether traffic for this address may be its own.
    pub fn answers_at(&self, address: u8) -> bool {
        self.i2c.as_ref().is_some_and(|target| target.addresses.contains(&address))
    }

    /// The part's number, as it is printed on it.
    pub fn part(&self) -> String {
        self.name.to_uppercase()
    }
}

impl fmt::Display for InterfaceKind {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.name)
    }
}

impl fmt::Debug for InterfaceKind {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.name)
    }
}

impl PartialEq for InterfaceKind {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Eq for InterfaceKind {}
