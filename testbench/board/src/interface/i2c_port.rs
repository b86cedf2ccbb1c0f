//! The I2C port of the AiP31068 (p.11) and of the ST7032 (p.12-13).

use super::i2c_slave::{I2cSlave, SlaveEvent};
use super::kind::{I2cTarget, Interface, InterfaceKind, Response, SerialDriver, SerialMaster};
use super::own_port::CoreBus;
use super::writes::{Fit, I2cWrites};
use comseg_input::lines::{Bus, Line, LineLevels, LineSet};
use comseg_model::{Chip, Hertz, Instruction, PinMap, PortPins};

const ADDRESS: u8 = 0x3E;
/// The control byte's two bits. With Co set, one byte follows and then another control byte.
const CO: u8 = 0x80;
const RS: u8 = 0x40;

pub(super) static I2C_PORT: InterfaceKind = InterfaceKind {
    name: "i2c-port",
    bus: Some(Bus::I2c),
    pin_maps: &[],
    input_high: None,
    driver: Some(&I2cPortDriver),
    lines: LineSet(LineSet::I2C.0 | LineSet::of(&[Line::Reset]).0),
    has_latched_outputs: true,
    i2c: Some(I2cTarget {
        addresses: ADDRESS..=ADDRESS,
        fastest_scl: Hertz::khz(400),
        usual_address: ADDRESS,
        is_port_only: false,
        fit,
    }),
    power_on: |fitting| {
        Box::new(I2cPort {
            slave: I2cSlave::new(ADDRESS, false),
            backlight_chip: fitting.backlight_address.map(|address| I2cSlave::new(address, true)),
            framing: Framing::default(),
            core: CoreBus::at_power_on(),
        })
    },
};

/// Where in a transaction the port is.
#[derive(Clone, Default)]
struct Framing {
    /// `None` where the next byte is a control byte.
    control: Option<u8>,
}

impl Framing {
    /// Returns RS and the byte, if it is for the core.
    fn take(&mut self, byte: u8) -> Option<(bool, u8)> {
        let Some(control) = self.control else {
            self.control = Some(byte);
            return None;
        };
        self.control.take_if(|_| control & CO != 0);
        Some((control & RS != 0, byte))
    }
}

#[derive(Clone)]
struct I2cPort {
    slave: I2cSlave,
    /// It acknowledges, so that drivers go on, and does nothing more.
    backlight_chip: Option<I2cSlave>,
    framing: Framing,
    core: CoreBus,
}

impl Interface for I2cPort {
    fn sense(&mut self, outer: LineLevels, _db: u8) -> Response {
        self.backlight_chip.iter_mut().for_each(|chip| _ = chip.sense(outer));
        let ((byte, event), mut response) = (self.slave.sense(outer), self.core.follow_reset(outer));
        match event {
            Some(SlaveEvent::WriteBegins) => self.framing = Framing::default(),
            Some(SlaveEvent::Acknowledged(data)) => {
                if let Some((rs, data)) = self.framing.take(data) {
                    response = self.core.write(rs, data);
                }
            }
            _ => {}
        }
        Response { byte, ..response }
    }

    fn preset(&mut self, outer: LineLevels) -> Response {
        self.backlight_chip.iter_mut().chain([&mut self.slave]).for_each(|slave| slave.preset(outer));
        self.core.follow_reset(outer)
    }

    fn bus_at_power_on(&self) -> Option<LineLevels> {
        Some(self.core.levels())
    }

    fn pulled_low(&self) -> LineSet {
        self.backlight_chip.iter().fold(self.slave.pulled_low(), |lines, chip| lines | chip.pulled_low())
    }

    fn cloned(&self) -> Box<dyn Interface> {
        Box::new(self.clone())
    }
}

struct I2cPortDriver;

impl SerialDriver for I2cPortDriver {
    fn strobe(&self, master: &mut dyn SerialMaster, _map: PinMap, pins: PortPins, db: u8) -> u8 {
        master.write(&[if pins.rs { RS } else { 0 }, db]);
        pins.nibble
    }
}

/// Three transactions in four open with a control byte and go on. A graphic display's do so too, at other addresses.
fn fit(writes: &I2cWrites) -> Fit {
    let is_framed = |bytes: &&Vec<u8>| matches!(bytes[..], [control, _, ..] if control & !(CO | RS) == 0);
    let framed = writes.transactions.iter().filter(is_framed).count();
    if framed * 4 >= writes.transactions.len() * 3 { Fit::Likely } else { Fit::No }
}

/// The controller that some traffic for its own port is likeliest for.
pub struct LikelyController {
    /// The one with the extension table if the traffic uses that, and else the other.
    pub chip: &'static Chip,
    /// Whether the traffic switches a booster on, if it says.
    pub uses_booster: Option<bool>,
}

/// Of writes that fit the I2C port.
pub fn controller_for(writes: &I2cWrites) -> LikelyController {
    let (mut is_extension_table, mut uses_table, mut uses_booster) = (false, false, None);
    for transaction in &writes.transactions {
        let mut framing = Framing::default();
        for (_, byte) in transaction.iter().filter_map(|&byte| framing.take(byte)).filter(|&(rs, _)| !rs) {
            match Instruction::decode_extension(byte) {
                Instruction::FunctionSet { .. } => is_extension_table = byte & 1 == 1,
                Instruction::Power { booster, .. } if is_extension_table => {
                    (uses_table, uses_booster) = (true, Some(booster))
                }
                instruction => {
                    uses_table |= is_extension_table && instruction != Instruction::decode(false, false, byte)
                }
            }
        }
    }
    let chip = Chip::ALL.iter().find(|chip| chip.has_serial_port && chip.has_extension_table == uses_table);
    LikelyController { chip: chip.expect("the table has a serial chip of each kind"), uses_booster }
}
