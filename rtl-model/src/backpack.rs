//! The I2C backpack: a PCF8574 or PCF8574A, and how its port is wired to the module.

use crate::i2c::{I2cByte, I2cDecoder, I2cLines};
use core::fmt;

/// The two parts differ only in their addresses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ExpanderKind {
    /// 0x20 to 0x27.
    Pcf8574 = 0x20,
    /// 0x38 to 0x3F.
    Pcf8574A = 0x38,
}

impl ExpanderKind {
    /// Both parts.
    pub const ALL: &[Self] = &[Self::Pcf8574, Self::Pcf8574A];
}

impl fmt::Display for ExpanderKind {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(if *self == Self::Pcf8574 { "pcf8574" } else { "pcf8574a" })
    }
}

/// What a port byte means to the module.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct PortPins {
    /// Register select.
    pub rs: bool,
    /// High to read.
    pub rw: bool,
    /// Enable.
    pub e: bool,
    /// DB7 to DB4.
    pub nibble: u8,
    /// Whether the backlight is lit.
    pub backlight: bool,
}

/// Which port bit goes where.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PinMap {
    /// DSP-1165, YwRobot, DFRobot.
    Common,
    /// MJKDZ.
    Mjkdz,
    /// Adafruit's backpack, which ties R/W low.
    Adafruit,
    /// Port B of Adafruit's RGB shield and Pi plate. The backlight is its blue.
    AdafruitPlate,
}

struct PortBits {
    rs: u8,
    rw: Option<u8>,
    e: u8,
    /// From DB4.
    data: [u8; 4],
    backlight: u8,
    lit_when: bool,
    /// Port pins that their load holds low against the pull-up.
    held_low: u8,
}

impl PinMap {
    /// Every map.
    pub const ALL: &[Self] = &[Self::Common, Self::Mjkdz, Self::Adafruit, Self::AdafruitPlate];

    fn wiring(self) -> PortBits {
        match self {
            Self::Common => PortBits {
                rs: 0,
                rw: Some(1),
                e: 2,
                data: [4, 5, 6, 7],
                backlight: 3,
                lit_when: true,
                held_low: 1 << 3,
            },
            Self::Mjkdz => {
                PortBits { rs: 6, rw: Some(5), e: 4, data: [0, 1, 2, 3], backlight: 7, lit_when: false, held_low: 0 }
            }
            Self::Adafruit => {
                PortBits { rs: 1, rw: None, e: 2, data: [3, 4, 5, 6], backlight: 7, lit_when: true, held_low: 0 }
            }
            Self::AdafruitPlate => {
                PortBits { rs: 7, rw: Some(6), e: 5, data: [4, 3, 2, 1], backlight: 0, lit_when: false, held_low: 0 }
            }
        }
    }

    /// Whether R/W is wired to the port, so that the module can be read.
    pub fn has_rw(self) -> bool {
        self.wiring().rw.is_some()
    }

    /// From a port byte.
    pub fn decode(self, port: u8) -> PortPins {
        let wiring = self.wiring();
        let bit = |n: u8| port >> n & 1 == 1;
        PortPins {
            rs: bit(wiring.rs),
            rw: wiring.rw.is_some_and(bit),
            e: bit(wiring.e),
            nibble: wiring.data.iter().rev().fold(0, |nibble, &pin| nibble << 1 | u8::from(bit(pin))),
            backlight: bit(wiring.backlight) == wiring.lit_when,
        }
    }

    /// What a read of the port gives. On the common board the backlight pin drives a transistor's base, so it reads low.
    pub fn read_back(self, pins: PortPins) -> u8 {
        self.encode(pins) & !self.wiring().held_low
    }

    /// To a port byte.
    pub fn encode(self, pins: PortPins) -> u8 {
        let wiring = self.wiring();
        u8::from(pins.rs) << wiring.rs
            | wiring.rw.map_or(0, |pin| u8::from(pins.rw) << pin)
            | u8::from(pins.e) << wiring.e
            | (0..4).fold(0, |port, line| port | (pins.nibble >> line & 1) << wiring.data[line])
            | u8::from(pins.backlight == wiring.lit_when) << wiring.backlight
    }
}

impl fmt::Display for PinMap {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(["common", "mjkdz", "adafruit", "adafruit-plate"][*self as usize])
    }
}

/// How a backpack is built.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Backpack {
    /// The expander.
    pub kind: ExpanderKind,
    /// A2 to A0. An open pad reads 1.
    pub pads: u8,
    /// Its wiring.
    pub pin_map: PinMap,
}

impl Backpack {
    /// With open pads and the common pin map.
    pub const fn new(kind: ExpanderKind) -> Self {
        Self { kind, pads: 0b111, pin_map: PinMap::Common }
    }

    /// The backpack that answers at a 7-bit address, if any does.
    pub fn at(address: u8) -> Option<Self> {
        let kind = ExpanderKind::ALL.iter().find(|&&kind| kind as u8 == address & !7)?;
        Some(Self { pads: address & 7, ..Self::new(*kind) })
    }

    /// Its 7-bit address.
    pub fn address(&self) -> u8 {
        self.kind as u8 | self.pads & 7
    }
}

/// The expander, at the level of SCL and SDA.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Expander {
    address: u8,
    decoder: I2cDecoder,
    port: u8,
    /// The byte being read out.
    sending: Option<u8>,
    pulls_sda: bool,
}

impl Expander {
    /// At power-on, when every port pin is weakly high.
    pub fn new(backpack: Backpack) -> Self {
        Self {
            address: backpack.address(),
            decoder: I2cDecoder::new(I2cLines::IDLE),
            port: 0xFF,
            sending: None,
            pulls_sda: false,
        }
    }

    /// Joins a bus that already stands at `lines`, which is no start condition.
    pub fn join(&mut self, lines: I2cLines) {
        self.decoder = I2cDecoder::new(lines);
    }

    /// The byte last written. A 0 drives its pin low; a 1 only pulls it up.
    pub fn port(&self) -> u8 {
        self.port
    }

    /// Whether it holds SDA low.
    pub fn pulls_sda(&self) -> bool {
        self.pulls_sda
    }

    /// The levels last seen.
    pub fn lines(&self) -> I2cLines {
        self.decoder.lines()
    }

    /// Takes new levels and returns any byte that they complete, whoever it is for. `port_levels`
    /// is asked for the levels on the port pins when a read samples them.
    pub fn sense(&mut self, lines: I2cLines, port_levels: impl FnOnce() -> u8) -> Option<I2cByte> {
        let byte = self.decoder.sense(lines);
        if let Some(byte) = byte.filter(|byte| byte.address == self.address) {
            self.sending = (byte.is_read && byte.acknowledged).then(port_levels);
            if let (false, true, Some(data)) = (byte.is_read, byte.acknowledged, byte.data) {
                self.port = data;
            }
        }
        if !lines.scl {
            let I2cDecoder { header, bits, shifted, .. } = self.decoder;
            self.pulls_sda = match (header, bits) {
                (None, 8) => shifted >> 1 == self.address,
                (Some(header), 8) => header == self.address << 1,
                (Some(header), _) if header == self.address << 1 | 1 => {
                    self.sending.is_some_and(|byte| byte << bits & 0x80 == 0)
                }
                _ => false,
            };
        }
        byte
    }
}
