//! What a harness joins to each port, in any language.

use super::pads::Pad;
use crate::hdl::ports::{Direction, HdlPort};
use crate::hdl::stimulus::Drivers;
use comseg_capture::{Role, Tap};

pub(super) struct Pinout<'a> {
    pub(super) ports: &'a [HdlPort],
    pub(super) drivers: &'a Drivers,
    /// Bit n of a harness's vectors is the nth of these.
    pub(super) pins: Vec<(Tap, Pad<'a>)>,
}

/// One whose line is not known yet.
pub(super) fn is_probe(tap: Tap) -> bool {
    Role::all().all(|line| line != tap.role)
}

/// The bit of a pad's port that a tap means. One enable may serve a whole bus.
pub(super) fn place(tap: Tap, port: &HdlPort) -> usize {
    tap.place.min(port.width as usize - 1)
}

impl Pinout<'_> {
    pub(super) fn bit(&self, role: Role) -> Option<usize> {
        self.pins.iter().position(|(tap, _)| tap.role == role)
    }

    /// Whether the display's answer reaches this input.
    pub(super) fn answers(&self, port: &HdlPort) -> bool {
        self.pins.iter().any(|(_, pad)| pad.input == Some(port))
    }

    /// I2C needs its pull-ups.
    pub(super) fn is_open_drain(&self, port: &HdlPort) -> bool {
        let is_i2c = |(tap, pad): &(Tap, Pad<'_>)| pad.main == port && [Role::SCL, Role::SDA].contains(&tap.role);
        let is_named = port.width == 1 && ["scl", "sda"].iter().any(|name| port.name.to_lowercase().contains(name));
        port.direction != Direction::Input && (is_named || self.pins.iter().any(is_i2c))
    }

    /// The condition on which the display may answer, so that a simulator in another process must wait for it: while
    /// SCL is high, or during a read. `is_low` spells that a bit of the lines is low.
    pub(super) fn gate(&self, is_low: impl Fn(usize) -> String, [not, and]: [&str; 2]) -> Option<String> {
        let low = |role: Role| self.bit(role).map(&is_low);
        let idle: Vec<String> = [Role::E, Role::E2].into_iter().filter_map(low).collect();
        let reading = || Some(format!("{not} {} {and} {not} ({})", low(Role::RW)?, idle.join(&format!(" {and} "))));
        let gate = low(Role::SCL).map(|low| format!("{not} {low}")).or_else(reading);
        gate.filter(|_| self.pins.iter().any(|(_, pad)| pad.is_read()))
    }
}
