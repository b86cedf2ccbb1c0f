//! A 74HC595 shift register with OE low and MR high, as on the SPI side of Adafruit's backpack.

use super::kind::{Interface, InterfaceKind, Response, SerialDriver, SerialMaster};
use crate::wires::{Enables, Wires};
use comseg_input::lines::{Bus, Line, LineLevels, LineSet};
use comseg_model::{InputHigh, PinMap, PortPins};

pub(super) static HC595: InterfaceKind = InterfaceKind {
    name: "74hc595",
    bus: Some(Bus::Spi),
    pin_maps: &[PinMap::Adafruit],
    input_high: Some(InputHigh::Percent(70)),
    driver: Some(&Hc595Driver),
    lines: LineSet::SPI,
    has_latched_outputs: true,
    i2c: None,
    // The datasheet gives no state at power-on; zeros are assumed.
    power_on: |fitting| Box::new(Hc595 { map: fitting.pin_map, high: LineSet::SPI, stages: 0, outputs: 0 }),
};

/// The backpack's data lines run from Q6 down to Q3, where those of its I2C expander run from pin 3 up.
fn with_data_reversed(pins: PortPins) -> PortPins {
    PortPins { nibble: pins.nibble.reverse_bits() >> 4, ..pins }
}

#[derive(Clone)]
struct Hc595 {
    map: PinMap,
    /// The lines that were last seen high.
    high: LineSet,
    stages: u8,
    outputs: u8,
}

impl Hc595 {
    fn bus(&self) -> LineLevels {
        let PortPins { rs, rw, e, nibble, .. } = with_data_reversed(self.map.decode(self.outputs));
        Wires { e: Enables(e.into()), rs, rw, db: nibble << 4, driven: 0xF0, reset: false }.levels()
    }
}

impl Interface for Hc595 {
    /// Where both clocks rise together, the outputs get the stages as they were before the shift.
    fn sense(&mut self, outer: LineLevels, _db: u8) -> Response {
        let risen = outer.high & !std::mem::replace(&mut self.high, outer.high);
        if risen.has(Line::Cs) {
            self.outputs = self.stages;
        }
        if risen.has(Line::Sck) {
            self.stages = self.stages << 1 | u8::from(outer.high.has(Line::Mosi));
        }
        Response { bus: risen.has(Line::Cs).then(|| self.bus()), ..Response::default() }
    }

    fn preset(&mut self, outer: LineLevels) -> Response {
        self.high = outer.high;
        Response::default()
    }

    fn bus_at_power_on(&self) -> Option<LineLevels> {
        Some(self.bus())
    }

    fn backlight(&self) -> bool {
        self.map.decode(self.outputs).backlight
    }

    fn cloned(&self) -> Box<dyn Interface> {
        Box::new(self.clone())
    }
}

struct Hc595Driver;

impl SerialDriver for Hc595Driver {
    fn rest(&self, master: &mut dyn SerialMaster, map: PinMap, pins: PortPins) {
        master.write(&[map.encode(with_data_reversed(pins))]);
    }

    fn strobe(&self, master: &mut dyn SerialMaster, map: PinMap, pins: PortPins, _db: u8) -> u8 {
        for e in [false, true, false] {
            master.write(&[map.encode(with_data_reversed(PortPins { e, ..pins }))]);
        }
        pins.nibble
    }
}
