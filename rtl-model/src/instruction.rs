//! The instruction set.

use crate::units::Address;
use core::fmt;

/// One whole transfer on the bus, decoded.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Instruction {
    /// 0x00, which no datasheet defines.
    Nothing,
    /// Clear Display.
    Clear,
    /// Return Home.
    Home,
    /// Entry Mode Set.
    EntryMode {
        /// I/D.
        increment: bool,
        /// S.
        shift: bool,
    },
    /// Display On/Off Control.
    DisplayControl {
        /// D.
        display: bool,
        /// C.
        cursor: bool,
        /// B.
        blink: bool,
    },
    /// Cursor or Display Shift.
    Shift {
        /// S/C.
        display: bool,
        /// R/L.
        right: bool,
    },
    /// Function Set.
    FunctionSet {
        /// DL.
        eight_bit: bool,
        /// N: the larger of the chip's two line counts.
        n: bool,
        /// F: the 5x11 font.
        f: bool,
    },
    /// Set CGRAM Address.
    SetCgramAddress(Address),
    /// Set DDRAM Address.
    SetDdramAddress(Address),
    /// Read Busy Flag and Address.
    ReadStatus,
    /// Write Data to RAM.
    WriteData(u8),
    /// Read Data from RAM.
    ReadData,
    /// Bias Selection and Internal Oscillator Frequency, of the extension table.
    Oscillator {
        /// BS.
        is_quarter_bias: bool,
        /// F2 to F0.
        frequency: u8,
    },
    /// Set Icon Address, of the extension table.
    SetIconAddress(Address),
    /// Power, Icon Control and Contrast, of the extension table.
    Power {
        /// Ion.
        icons: bool,
        /// Bon.
        booster: bool,
        /// C5 and C4.
        contrast_high: u8,
    },
    /// Follower Control, of the extension table.
    Follower {
        /// Fon.
        on: bool,
        /// Rab2 to Rab0.
        gain: u8,
    },
    /// Contrast Set, of the extension table: C3 to C0.
    Contrast(u8),
}

impl Instruction {
    /// Decodes a transfer; `byte` matters only in a write.
    #[inline]
    pub fn decode(rs: bool, rw: bool, byte: u8) -> Self {
        let bit = |n: u8| byte >> n & 1 == 1;
        match (rs, rw, byte) {
            (true, true, _) => Self::ReadData,
            (true, false, _) => Self::WriteData(byte),
            (false, true, _) => Self::ReadStatus,
            (.., 0x00) => Self::Nothing,
            (.., 0x01) => Self::Clear,
            (.., 0x02..=0x03) => Self::Home,
            (.., 0x04..=0x07) => Self::EntryMode { increment: bit(1), shift: bit(0) },
            (.., 0x08..=0x0F) => Self::DisplayControl { display: bit(2), cursor: bit(1), blink: bit(0) },
            (.., 0x10..=0x1F) => Self::Shift { display: bit(3), right: bit(2) },
            (.., 0x20..=0x3F) => Self::FunctionSet { eight_bit: bit(4), n: bit(3), f: bit(2) },
            (.., 0x40..=0x7F) => Self::SetCgramAddress(Address(byte & 0x3F)),
            (.., 0x80..=0xFF) => Self::SetDdramAddress(Address(byte & 0x7F)),
        }
    }

    /// Decodes an instruction write while IS=1 (ST7032, p.26-27).
    pub fn decode_extension(byte: u8) -> Self {
        let bit = |n: u8| byte >> n & 1 == 1;
        match byte {
            0x10..=0x1F => Self::Oscillator { is_quarter_bias: bit(3), frequency: byte & 7 },
            0x40..=0x4F => Self::SetIconAddress(Address(byte & 0x0F)),
            0x50..=0x5F => Self::Power { icons: bit(3), booster: bit(2), contrast_high: byte & 3 },
            0x60..=0x6F => Self::Follower { on: bit(3), gain: byte & 7 },
            0x70..=0x7F => Self::Contrast(byte & 0x0F),
            _ => Self::decode(false, false, byte),
        }
    }

    /// Whether it writes or reads RAM.
    #[inline]
    pub fn is_data(self) -> bool {
        matches!(self, Self::WriteData(_) | Self::ReadData)
    }

    /// The instruction's name, without its operands.
    pub fn name(self) -> &'static str {
        match self {
            Self::Nothing => "Instruction 0x00",
            Self::Clear => "Clear",
            Self::Home => "Home",
            Self::EntryMode { .. } => "Entry mode",
            Self::DisplayControl { .. } => "Display control",
            Self::Shift { .. } => "Shift",
            Self::FunctionSet { .. } => "Function set",
            Self::SetCgramAddress(_) => "Set CGRAM address",
            Self::SetDdramAddress(_) => "Set DDRAM address",
            Self::ReadStatus => "Read status",
            Self::WriteData(_) => "Write data",
            Self::ReadData => "Read data",
            Self::Oscillator { .. } => "Bias and oscillator",
            Self::SetIconAddress(_) => "Set icon address",
            Self::Power { .. } => "Power control",
            Self::Follower { .. } => "Follower control",
            Self::Contrast(_) => "Contrast",
        }
    }
}

impl fmt::Display for Instruction {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let either = |bit: bool, set: &'static str, clear: &'static str| if bit { set } else { clear };
        let on = |bit: bool| either(bit, "on", "off");
        out.write_str(self.name())?;
        match *self {
            Self::EntryMode { increment, shift } => {
                write!(out, " ({}, shift {})", either(increment, "increment", "decrement"), on(shift))
            }
            Self::DisplayControl { display, cursor, blink } => {
                write!(out, " (display {}, cursor {}, blink {})", on(display), on(cursor), on(blink))
            }
            Self::Shift { display, right } => {
                write!(out, " {} {}", either(display, "display", "cursor"), either(right, "right", "left"))
            }
            Self::FunctionSet { eight_bit, n, f } => {
                write!(out, " ({}-bit, N={}, F={})", either(eight_bit, "8", "4"), u8::from(n), u8::from(f))
            }
            Self::SetCgramAddress(address) | Self::SetDdramAddress(address) | Self::SetIconAddress(address) => {
                write!(out, " {address}")
            }
            Self::Oscillator { is_quarter_bias, frequency } => {
                write!(out, " (bias {}, F={frequency})", either(is_quarter_bias, "1/4", "1/5"))
            }
            Self::Power { icons, booster, contrast_high } => {
                write!(out, " (icons {}, booster {}, C5-4={contrast_high})", on(icons), on(booster))
            }
            Self::Follower { on: is_on, gain } => write!(out, " ({}, Rab={gain})", on(is_on)),
            Self::Contrast(low) => write!(out, " (C3-0={low})"),
            Self::WriteData(byte @ 0x20..=0x7D) => write!(out, " 0x{byte:02X} '{}'", char::from(byte)),
            Self::WriteData(byte) => write!(out, " 0x{byte:02X}"),
            _ => Ok(()),
        }
    }
}
