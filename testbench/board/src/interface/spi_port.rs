//! The ST7032's four-wire serial port (p.7, 45). Its pin timing is not judged.

use super::kind::{Interface, InterfaceKind, Response, SerialDriver, SerialMaster};
use super::own_port::CoreBus;
use comseg_input::lines::{Bus, Line, LineLevels, LineSet};
use comseg_model::{PinMap, PortPins};

pub(super) static SPI_PORT: InterfaceKind = InterfaceKind {
    name: "spi-port",
    bus: Some(Bus::Spi),
    pin_maps: &[],
    input_high: None,
    driver: Some(&SpiPortDriver),
    lines: LineSet(LineSet::SPI.0 | LineSet::of(&[Line::Rs, Line::Reset]).0),
    has_latched_outputs: true,
    i2c: None,
    power_on: |_| Box::new(SpiPort { sck: true, bits: 0, shifted: 0, core: CoreBus::at_power_on() }),
};

#[derive(Clone)]
struct SpiPort {
    sck: bool,
    bits: u8,
    shifted: u8,
    core: CoreBus,
}

impl Interface for SpiPort {
    /// RS counts as the eighth bit is taken.
    fn sense(&mut self, outer: LineLevels, _db: u8) -> Response {
        let rises = !self.sck && outer.high.has(Line::Sck);
        let response = self.preset(outer);
        if outer.high.has(Line::Cs) {
            self.bits = 0;
        } else if rises {
            (self.shifted, self.bits) = (self.shifted << 1 | u8::from(outer.high.has(Line::Mosi)), (self.bits + 1) % 8);
            if self.bits == 0 {
                return self.core.write(outer.high.has(Line::Rs), self.shifted);
            }
        }
        response
    }

    fn preset(&mut self, outer: LineLevels) -> Response {
        self.sck = outer.high.has(Line::Sck);
        self.core.follow_reset(outer)
    }

    fn bus_at_power_on(&self) -> Option<LineLevels> {
        Some(self.core.levels())
    }

    fn cloned(&self) -> Box<dyn Interface> {
        Box::new(self.clone())
    }
}

struct SpiPortDriver;

impl SerialDriver for SpiPortDriver {
    fn strobe(&self, master: &mut dyn SerialMaster, _map: PinMap, pins: PortPins, db: u8) -> u8 {
        master.select(pins.rs);
        master.write(&[db]);
        pins.nibble
    }
}
