//! One strobe in words, and the log's record of a transfer.

use comseg_model::{Address, Duty, Instruction, Picoseconds, Strobe};
use std::fmt;

/// A fall of E, with enough context to describe it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Decoded {
    pub(crate) strobe: Strobe,
    pub(crate) rs: bool,
    pub(crate) rw: bool,
    pub(crate) db: u8,
    pub(crate) eight_bit: bool,
}

impl Decoded {
    pub(crate) fn is_status_read(self) -> bool {
        self.rw && !self.rs
    }

    pub(crate) fn instruction(self) -> Option<Instruction> {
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
pub(crate) struct Transfer {
    pub(crate) time_s: f64,
    pub(crate) controller: usize,
    pub(crate) decoded: Decoded,
    pub(crate) slack: Slack,
    pub(crate) address: Address,
    pub(crate) in_cgram: bool,
    pub(crate) lines: u8,
    pub(crate) duty: Duty,
}

/// How a transfer stood to the end of the operation before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Slack {
    /// Nothing was owed: it is a status read, or the flag had been read low.
    Free,
    Spare(Picoseconds),
    Early(Picoseconds),
}

impl Slack {
    pub(crate) fn seconds(self) -> Option<f64> {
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
