//! The MCP23008 (DS21919E) and the MCP23017 (DS20001952C), which has two such ports. Their interrupts are not modelled.

use super::i2c_slave::{I2cSlave, SlaveEvent};
use super::kind::{Fitting, I2cTarget, Interface, InterfaceKind, Response, SerialDriver, SerialMaster};
use super::writes::{Fit, I2cWrites, PortChanges, enable_pin};
use comseg_input::lines::{Bus, Line, LineLevels, LineSet};
use comseg_model::{Hertz, InputHigh, PinMap, PortPins};

/// A port's registers, by their addresses on the MCP23008.
const IODIR: usize = 0x00;
const IPOL: usize = 0x01;
const IOCON: usize = 0x05;
const GPPU: usize = 0x06;
const INTF: usize = 0x07;
const INTCAP: usize = 0x08;
const GPIO: usize = 0x09;
const OLAT: usize = 0x0A;
/// Of IOCON.
const BANK: u8 = 0x80;
const SEQOP: u8 = 0x20;
/// Where port B's registers start with BANK=1.
const SECOND_BANK: u8 = 0x10;
/// The red and the green of the plate's backlight, on port A. Low is on.
const RED_AND_GREEN: u8 = 0xC0;
/// A driver strobes before it has written so many bytes to registers.
const SET_UP_WRITES: usize = 16;

pub(super) static MCP23008: InterfaceKind = row::<1>("mcp23008", &[PinMap::Adafruit]);
pub(super) static MCP23017: InterfaceKind = row::<2>("mcp23017", &[PinMap::AdafruitPlate]);

const fn row<const PORTS: usize>(name: &'static str, pin_maps: &'static [PinMap]) -> InterfaceKind {
    InterfaceKind {
        name,
        bus: Some(Bus::I2c),
        pin_maps,
        input_high: Some(InputHigh::Percent(80)),
        driver: Some(&McpDriver::<PORTS>),
        lines: LineSet::I2C,
        has_latched_outputs: true,
        i2c: Some(I2cTarget {
            addresses: 0x20..=0x27,
            // From 2.7 V. The 1.7 MHz that they have from 4.5 V is the bus's high-speed mode.
            fastest_scl: Hertz::khz(400),
            usual_address: 0x20,
            is_port_only: false,
            fit: fit::<PORTS>,
        }),
        power_on: |Fitting { address, pin_map, .. }| {
            let (slave, registers) = (I2cSlave::new(address, true), RegisterFile::<PORTS>::after_reset());
            Box::new(Mcp { slave, registers, map: pin_map, awaits_pointer: false, has_sent_pins: false })
        },
    }
}

#[derive(Clone)]
struct RegisterFile<const PORTS: usize> {
    ports: [[u8; OLAT + 1]; PORTS],
    pointer: u8,
}

impl<const PORTS: usize> RegisterFile<PORTS> {
    /// The display hangs on the last port.
    const DISPLAY: usize = PORTS - 1;

    fn after_reset() -> Self {
        Self { ports: [std::array::from_fn(|register| if register == IODIR { 0xFF } else { 0 }); PORTS], pointer: 0 }
    }

    /// Whether each register of port A has port B's after it.
    fn is_interleaved(&self) -> bool {
        PORTS == 2 && self.ports[0][IOCON] & BANK == 0
    }

    /// The port and the register that the pointer is on, if it is on any.
    fn pointed_at(&self) -> Option<(usize, usize)> {
        let (port, register) = match self.is_interleaved() {
            true => (self.pointer % 2, self.pointer / 2),
            false => (self.pointer / SECOND_BANK, self.pointer % SECOND_BANK),
        };
        Some((port.into(), register.into())).filter(|&(port, register)| port < PORTS && register <= OLAT)
    }

    fn step(&mut self) {
        let is_sequential = self.ports[0][IOCON] & SEQOP == 0;
        self.pointer = match self.pointed_at() {
            _ if !is_sequential => self.pointer ^ u8::from(self.is_interleaved()),
            Some((port, OLAT)) if port == PORTS - 1 => 0,
            Some((_, OLAT)) if !self.is_interleaved() => SECOND_BANK,
            _ => self.pointer.wrapping_add(1),
        };
    }

    fn write(&mut self, byte: u8) {
        match self.pointed_at() {
            Some((_, IOCON)) => self.ports.iter_mut().for_each(|port| port[IOCON] = byte),
            Some((port, GPIO)) => self.ports[port][OLAT] = byte,
            Some((_, INTF | INTCAP)) | None => {}
            Some((port, register)) => self.ports[port][register] = byte,
        }
        self.step();
    }

    /// `pulled_high` are the pins of the display's port that the display holds high, among its `wired` ones.
    fn read(&mut self, wired: u8, pulled_high: u8) -> u8 {
        let byte = match self.pointed_at() {
            Some((port, GPIO)) => {
                let own = &self.ports[port];
                let inputs = if port == Self::DISPLAY { pulled_high | own[GPPU] & !wired } else { own[GPPU] };
                own[OLAT] & !own[IODIR] | (inputs ^ own[IPOL]) & own[IODIR]
            }
            place => place.map_or(0, |(port, register)| self.ports[port][register]),
        };
        self.step();
        byte
    }

    fn of_display(&self, register: usize) -> u8 {
        self.ports[Self::DISPLAY][register]
    }
}

#[derive(Clone)]
struct Mcp<const PORTS: usize> {
    slave: I2cSlave,
    registers: RegisterFile<PORTS>,
    map: PinMap,
    awaits_pointer: bool,
    /// The byte last read was the display's port.
    has_sent_pins: bool,
}

/// The bits of a port that are wired to these pins.
fn bits_of(map: PinMap, pins: PortPins) -> u8 {
    map.encode(pins) ^ map.encode(PortPins::default())
}

/// The lines that these bits of a port are wired to.
fn lines_of(map: PinMap, bits: u8) -> LineSet {
    let PortPins { rs, rw, e, nibble, .. } = map.decode(bits);
    let controls = [(Line::Rs, rs), (Line::Rw, rw), (Line::E, e)].map(|(line, is_in)| LineSet::only_if(line, is_in));
    controls.into_iter().fold(LineSet::of_data(nibble << 4), |lines, line| lines | line)
}

impl<const PORTS: usize> Mcp<PORTS> {
    /// An input drives nothing, but may have its pull-up.
    fn bus(&self) -> LineLevels {
        let [inputs, latch, pull_ups] = [IODIR, OLAT, GPPU].map(|register| self.registers.of_display(register));
        let tied_low = LineSet::only_if(Line::Rw, !self.map.has_rw());
        LineLevels {
            high: lines_of(self.map, latch & !inputs | pull_ups & inputs),
            driven: lines_of(self.map, !inputs) | tied_low,
        }
    }

    fn write(&mut self, byte: u8) -> Response {
        let was_enabled = self.map.decode(self.registers.of_display(OLAT)).e;
        self.registers.write(byte);
        let latch = self.map.decode(self.registers.of_display(OLAT));
        let needed =
            PortPins { rs: true, rw: true, e: true, nibble: if latch.rw { 0 } else { 0x0F }, backlight: false };
        let has_inputs = bits_of(self.map, needed) & self.registers.of_display(IODIR) != 0;
        Response {
            bus: Some(self.bus()),
            has_strobed_inputs: was_enabled && !latch.e && has_inputs,
            ..Response::default()
        }
    }

    /// The controller pulls RS and R/W up, and leaves E alone.
    fn send(&mut self, db: u8) -> Response {
        self.has_sent_pins = self.registers.pointed_at() == Some((RegisterFile::<PORTS>::DISPLAY, GPIO));
        let pins = |nibble: u8| bits_of(self.map, PortPins { rs: true, rw: true, nibble, ..PortPins::default() });
        self.slave.send(self.registers.read(pins(0x0F), pins(db >> 4)));
        Response { has_sampled: self.has_sent_pins, ..Response::default() }
    }
}

impl<const PORTS: usize> Interface for Mcp<PORTS> {
    /// The outputs change before the acknowledge (MCP23008, p.30-31).
    fn sense(&mut self, outer: LineLevels, db: u8) -> Response {
        let ((byte, event), mut response) = (self.slave.sense(outer), Response::default());
        match event {
            Some(SlaveEvent::WriteBegins) => self.awaits_pointer = true,
            Some(SlaveEvent::Received(pointer)) if self.awaits_pointer => {
                (self.registers.pointer, self.awaits_pointer) = (pointer, false);
            }
            Some(SlaveEvent::Received(data)) => response = self.write(data),
            Some(SlaveEvent::WantsByte) => response = self.send(db),
            _ => {}
        }
        Response { byte, ..response }
    }

    fn preset(&mut self, outer: LineLevels) -> Response {
        self.slave.preset(outer);
        Response::default()
    }

    fn bus_at_power_on(&self) -> Option<LineLevels> {
        Some(self.bus())
    }

    fn pulled_low(&self) -> LineSet {
        self.slave.pulled_low()
    }

    fn backlight(&self) -> bool {
        let pin = bits_of(self.map, PortPins { backlight: true, ..PortPins::default() });
        let is_output = self.registers.of_display(IODIR) & pin == 0;
        let port_a = &self.registers.ports[0];
        let has_other_colour = PORTS == 2 && !(port_a[IODIR] | port_a[OLAT]) & RED_AND_GREEN != 0;
        (is_output && self.map.decode(self.registers.of_display(OLAT)).backlight) || has_other_colour
    }

    fn nibble_in(&self, byte: u8) -> Option<u8> {
        self.has_sent_pins.then(|| self.map.decode(byte ^ self.registers.of_display(IPOL)).nibble)
    }

    fn cloned(&self) -> Box<dyn Interface> {
        Box::new(self.clone())
    }
}

struct McpDriver<const PORTS: usize>;

impl<const PORTS: usize> McpDriver<PORTS> {
    /// Of a register of the display's port, with BANK as after reset.
    fn address_of(register: usize) -> u8 {
        (register * PORTS + RegisterFile::<PORTS>::DISPLAY) as u8
    }
}

impl<const PORTS: usize> SerialDriver for McpDriver<PORTS> {
    fn rest(&self, master: &mut dyn SerialMaster, map: PinMap, pins: PortPins) {
        master.write(&[Self::address_of(GPIO), map.encode(pins)]);
        master.write(&[Self::address_of(IODIR), 0]);
    }

    fn strobe(&self, master: &mut dyn SerialMaster, map: PinMap, pins: PortPins, _db: u8) -> u8 {
        let [iodir, gpio] = [IODIR, GPIO].map(Self::address_of);
        let [low, high] = [false, true].map(|e| [gpio, map.encode(PortPins { e, ..pins })]);
        if !pins.rw {
            [low, high, low].iter().for_each(|bytes| master.write(bytes));
            return pins.nibble;
        }
        let data_as_inputs = [iodir, bits_of(map, PortPins { nibble: 0x0F, ..PortPins::default() })];
        [&data_as_inputs[..], &low, &high, &[gpio]].iter().for_each(|bytes| master.write(bytes));
        let seen = master.read();
        [low, [iodir, 0]].iter().for_each(|bytes| master.write(bytes));
        map.decode(seen).nibble
    }
}

/// Every transaction names a register, and the display's port is strobed on the pin that its usual wiring has for E.
fn fit<const PORTS: usize>(writes: &I2cWrites) -> Fit {
    let (mut registers, mut latched) = (RegisterFile::<PORTS>::after_reset(), Vec::new());
    for (&pointer, bytes) in writes.transactions.iter().filter_map(|transaction| transaction.split_first()) {
        registers.pointer = pointer;
        if registers.pointed_at().is_none() {
            return Fit::No;
        }
        for &byte in bytes {
            registers.write(byte);
            latched.push(registers.of_display(OLAT));
        }
    }
    let (changes, map) = (PortChanges::of(&latched), if PORTS == 1 { PinMap::Adafruit } else { PinMap::AdafruitPlate });
    match changes.strobed_pin() {
        _ if changes.are_too_few() => {
            if latched.len() < SET_UP_WRITES {
                Fit::Possible
            } else {
                Fit::No
            }
        }
        Some(pin) if pin == enable_pin(map) => Fit::Likely,
        _ => Fit::No,
    }
}
