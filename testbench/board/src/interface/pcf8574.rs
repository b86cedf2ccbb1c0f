//! A backpack with a PCF8574, or with a PCF8574A, which differs only in its addresses.

use super::kind::{I2cDriver, I2cMaster, I2cTarget, Interface, InterfaceKind, Response};
use crate::wires::{Enables, Wires};
use comseg_input::lines::{Line, LineLevels, LineSet};
use comseg_model::{Backpack, Expander, ExpanderKind, Hertz, I2cLines, PinMap, PortPins};

pub(super) static PCF8574: InterfaceKind = row("pcf8574", ExpanderKind::Pcf8574);
pub(super) static PCF8574A: InterfaceKind = row("pcf8574a", ExpanderKind::Pcf8574A);

/// A2 to A0.
const ADDRESS_PADS: u8 = 0b111;

const fn row(name: &'static str, part: ExpanderKind) -> InterfaceKind {
    InterfaceKind {
        name,
        lines: LineSet::I2C,
        has_latched_outputs: true,
        i2c: Some(I2cTarget {
            addresses: part as u8..=part as u8 | ADDRESS_PADS,
            fastest_scl: Hertz::khz(100),
            driver: &Pcf8574Driver,
        }),
        power_on: |address, map| {
            let backpack = Backpack::at(address).expect("the address is one of the row's");
            Box::new(Pcf8574 { expander: Expander::new(backpack), address, map })
        },
    }
}

#[derive(Clone)]
struct Pcf8574 {
    expander: Expander,
    address: u8,
    map: PinMap,
}

fn i2c_lines(outer: LineLevels) -> I2cLines {
    I2cLines { scl: outer.high.has(Line::Scl), sda: outer.high.has(Line::Sda) }
}

impl Pcf8574 {
    fn pins(&self) -> PortPins {
        self.map.decode(self.expander.port())
    }

    /// Only the data lines that are written low are driven.
    fn bus(&self) -> LineLevels {
        let PortPins { rs, rw, e, nibble, .. } = self.pins();
        Wires { e: Enables(e.into()), rs, rw, db: 0, driven: !nibble << 4, reset: false }.levels()
    }
}

impl Interface for Pcf8574 {
    fn sense(&mut self, outer: LineLevels, db: u8) -> Response {
        let (pins, map, mut has_sampled) = (self.pins(), self.map, false);
        let byte = self.expander.sense(i2c_lines(outer), || {
            has_sampled = true;
            map.read_back(PortPins { nibble: db >> 4, ..pins })
        });
        let is_written = byte.is_some_and(|byte| {
            byte.address == self.address && byte.acknowledged && !byte.is_read && byte.data.is_some()
        });
        Response { bus: is_written.then(|| self.bus()), byte, has_sampled }
    }

    fn preset(&mut self, outer: LineLevels) -> Response {
        self.expander.join(i2c_lines(outer));
        Response::default()
    }

    fn bus_at_power_on(&self) -> Option<LineLevels> {
        Some(self.bus())
    }

    fn pulled_low(&self) -> LineSet {
        LineSet::only_if(Line::Sda, self.expander.pulls_sda())
    }

    fn backlight(&self) -> bool {
        self.pins().backlight
    }

    fn cloned(&self) -> Box<dyn Interface> {
        Box::new(self.clone())
    }
}

struct Pcf8574Driver;

impl I2cDriver for Pcf8574Driver {
    fn rest(&self, master: &mut dyn I2cMaster, map: PinMap, pins: PortPins) {
        master.write(&[map.encode(pins)]);
    }

    fn strobe(&self, master: &mut dyn I2cMaster, map: PinMap, pins: PortPins) -> u8 {
        let [low, high] = [false, true].map(|e| map.encode(PortPins { e, ..pins }));
        if !pins.rw {
            master.write(&[low, high, low]);
            return pins.nibble;
        }
        master.write(&[low, high]);
        let seen = master.read();
        master.write(&[low]);
        map.decode(seen).nibble
    }

    fn pins_in(&self, map: PinMap, byte: u8) -> PortPins {
        map.decode(byte)
    }
}
