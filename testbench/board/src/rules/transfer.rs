//! One strobe in words, and the log's record of a transfer.

use comseg_model::{Address, Duty, Instruction, Picoseconds, Strobe};
use std::fmt;

/// A fall of E, with enough context to describe it.
#[derive(Clone, Copy, Debug)]
pub struct Decoded {
    /// What the chip made of it.
    pub strobe: Strobe,
    /// High for data.
    pub rs: bool,
    /// High for a read.
    pub rw: bool,
    /// The data lines, after their pull-ups.
    pub db: u8,
    /// The chip's DL bit before the strobe.
    pub eight_bit: bool,
}

impl Decoded {
    pub(crate) fn is_status_read(self) -> bool {
        self.rw && !self.rs
    }

    /// The transfer, if this strobe completed one.
    pub fn instruction(self) -> Option<Instruction> {
        match self.strobe {
            Strobe::Whole(instruction) => Some(instruction),
            _ => None,
        }
    }
}

impl fmt::Display for Decoded {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let as_if_whole = Instruction::decode(self.rs, self.rw, self.db);
        match self.instruction() {
            Some(instruction) => write!(out, "{instruction}")?,
            None if self.eight_bit => write!(out, "{as_if_whole}")?,
            None if self.rw => write!(out, "{as_if_whole}, one nibble")?,
            None => write!(out, "{} nibble {:#X}", if self.rs { "Data" } else { "Instruction" }, self.db >> 4)?,
        }
        if self.strobe == Strobe::Ignored { out.write_str(" (ignored)") } else { Ok(()) }
    }
}

/// A whole transfer or an ignored strobe, with the chip's state just before it.
#[derive(Clone, Copy, Debug)]
pub struct Transfer {
    /// When E fell.
    pub time_s: f64,
    /// Counted from 0.
    pub controller: usize,
    /// Its last strobe.
    pub decoded: Decoded,
    /// How it stood to the operation before it.
    pub slack: Slack,
    /// The address counter.
    pub address: Address,
    /// Whether that points into CGRAM or icon RAM.
    pub in_cgram: bool,
    /// How many lines DDRAM is divided into.
    pub lines: u8,
    /// The duty that was last selected.
    pub duty: Duty,
}

/// How a transfer stood to the end of the operation before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slack {
    /// Nothing was owed: it is a status read, or the flag had been read low.
    Free,
    /// It came this long after.
    Spare(Picoseconds),
    /// It came this long before.
    Early(Picoseconds),
}

impl Slack {
    /// Negative if it was early.
    pub fn seconds(self) -> Option<f64> {
        match self {
            Self::Free => None,
            Self::Spare(time) => Some(time.seconds()),
            Self::Early(time) => Some(-time.seconds()),
        }
    }
}

impl fmt::Display for Transfer {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let enable = if self.controller == 0 { "E " } else { "E2" };
        write!(out, "{:>14.4} ms  {enable}  ", self.time_s * 1e3)?;
        let words = self.decoded.to_string();
        match self.slack {
            Slack::Free => out.write_str(&words),
            Slack::Spare(time) => write!(out, "{words:<52} slack {time}"),
            Slack::Early(time) => write!(out, "{words:<52} slack -{time}"),
        }
    }
}
