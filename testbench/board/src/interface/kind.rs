//! What every interface provides.

use super::writes::{Fit, I2cWrites};
use comseg_input::lines::{Bus, LineLevels, LineSet};
use comseg_model::{Hertz, I2cByte, InputHigh, PinMap, PortPins};
use std::fmt;
use std::ops::RangeInclusive;

/// A row of the table of interfaces.
pub struct InterfaceKind {
    /// As a set-up names it.
    pub name: &'static str,
    /// The serial bus that it is on, if any.
    pub bus: Option<Bus>,
    /// The wirings that it is known with, the usual one first. Only an expander has any.
    pub pin_maps: &'static [PinMap],
    /// An expander's own VIH.
    pub(crate) input_high: Option<InputHigh>,
    /// How the built-in host speaks through it, unless that is by the pins.
    pub(crate) driver: Option<&'static dyn SerialDriver>,
    /// The module's outer lines.
    pub lines: LineSet,
    /// The controller's pins come from one register, so they move in the same instant however coarse a capture is.
    pub has_latched_outputs: bool,
    /// If it is on an I2C bus.
    pub i2c: Option<I2cTarget>,
    /// One that is fitted so, at power-on.
    pub(crate) power_on: fn(Fitting) -> Box<dyn Interface>,
}

/// How an interface is built into its module.
#[derive(Clone, Copy)]
pub(crate) struct Fitting {
    pub(crate) address: u8,
    pub(crate) pin_map: PinMap,
    /// That of a backlight's chip beside it.
    pub(crate) backlight_address: Option<u8>,
}

/// An interface as a device on an I2C bus.
pub struct I2cTarget {
    /// From all its address pads low to all open.
    pub addresses: RangeInclusive<u8>,
    /// By its datasheet.
    pub fastest_scl: Hertz,
    /// As its boards are sold.
    pub usual_address: u8,
    /// Every byte is for its port, wherever in a transaction it stands.
    pub is_port_only: bool,
    /// Whether some traffic looks like its own.
    pub(crate) fit: fn(&I2cWrites) -> Fit,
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
    /// `bus` has E high, which falls again at once.
    pub(crate) is_pulse: bool,
    /// The host has ended a strobe in the expander's latch, while a pin that it needs is an input.
    pub(crate) has_strobed_inputs: bool,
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

    /// DB7-4, if the byte that the host has just read holds them.
    fn nibble_in(&self, _byte: u8) -> Option<u8> {
        None
    }

    fn cloned(&self) -> Box<dyn Interface>;
}

/// Whole transactions with one device, on I2C or SPI.
pub(crate) trait SerialMaster {
    fn write(&mut self, bytes: &[u8]);

    fn read(&mut self) -> u8;

    /// Sets the RS line that goes with an SPI bus.
    fn select(&mut self, rs: bool);
}

/// The host's side of a serial interface: the bytes that move the controller's pins.
pub(crate) trait SerialDriver: Sync {
    /// Makes it ready for use, and sets the pins with E low.
    fn rest(&self, _master: &mut dyn SerialMaster, _map: PinMap, _pins: PortPins) {}

    /// One pulse of E. `db` has the lines below `pins.nibble` too. Returns DB7-4 as a read saw them.
    fn strobe(&self, master: &mut dyn SerialMaster, map: PinMap, pins: PortPins, db: u8) -> u8;
}

impl InterfaceKind {
    /// Whether traffic for this address may be its own.
    pub fn answers_at(&self, address: u8) -> bool {
        self.i2c.as_ref().is_some_and(|target| target.addresses.contains(&address))
    }

    /// Whether it is a chip of its own, between the host and the controller.
    pub fn is_expander(&self) -> bool {
        !self.pin_maps.is_empty()
    }

    /// Whether it is the controller's own serial port.
    #[inline]
    pub fn is_own_port(&self) -> bool {
        self.bus.is_some() && self.pin_maps.is_empty()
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
