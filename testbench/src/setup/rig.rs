//! A set-up with every choice made.

use comseg_model::{
    Backpack, Booster, BusTiming, Chip, Hertz, Instruction, Millivolts, Module, Picoseconds, PinMap, Variant,
};
use comseg_waveforms::{Rails, Signal};
use std::fmt;

/// How the host is wired.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Bus {
    EightBit,
    FourBit,
    I2c,
}

impl fmt::Display for Bus {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(["8bit", "4bit", "i2c"][*self as usize])
    }
}

/// What the host does after each byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pace {
    Datasheet,
    Poll,
    None,
}

impl fmt::Display for Pace {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(["datasheet", "poll", "none"][*self as usize])
    }
}

/// A set-up with nothing left open.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Rig {
    pub(crate) module: &'static Module,
    pub(crate) variant: Variant,
    pub(crate) fosc: Hertz,
    pub(crate) vdd: Millivolts,
    pub(crate) vlcd: Millivolts,
    pub(crate) booster: Option<Booster>,
    pub(crate) bus: Bus,
    pub(crate) pace: Pace,
    /// Fitted only when the bus is I2C.
    pub(crate) backpack: Backpack,
    pub(crate) i2c_speed: Hertz,
    pub(crate) host_address: u8,
    pub(crate) host_pin_map: PinMap,
    pub(crate) timing: BusTiming,
    /// One oscillator period.
    pub(crate) clock: Picoseconds,
    /// Clear, data and the rest, worked out once because every transfer asks.
    pub(super) busy_times: [Picoseconds; 3],
}

impl Rig {
    pub(crate) fn chip(&self) -> &'static Chip {
        self.variant.chip
    }

    /// The datasheet's time for an instruction, at this oscillator frequency.
    pub(crate) fn busy_time(&self, instruction: Instruction) -> Picoseconds {
        match instruction {
            Instruction::Nothing | Instruction::ReadStatus => Picoseconds::ZERO,
            Instruction::Clear | Instruction::Home => self.busy_times[0],
            Instruction::WriteData(_) | Instruction::ReadData => self.busy_times[1],
            _ => self.busy_times[2],
        }
    }

    /// A function set for the host's bus width. `options` are DB3-0: N, F and two unused bits.
    pub(crate) fn function_set(&self, options: u8) -> u8 {
        0x20 | u8::from(self.bus == Bus::EightBit) << 4 | options
    }

    pub(crate) fn reset_time(&self) -> Picoseconds {
        self.chip().reset.at(self.fosc)
    }

    pub(crate) fn rails(&self) -> Rails {
        Rails { vdd: self.vdd, vlcd: self.vlcd, bias: self.module.bias }
    }

    /// Commons and segments of one controller, its extension drivers' included.
    pub(crate) fn pin_counts(&self) -> (usize, usize) {
        (self.chip().coms.into(), usize::from(self.chip().segs) + 40 * self.module.drivers())
    }

    pub(crate) fn check_has(&self, signal: Signal) -> Result<(), String> {
        let (coms, segs) = self.pin_counts();
        match signal {
            Signal::Com(com) | Signal::Dot(com, _) if com >= coms => {}
            Signal::Seg(seg) | Signal::Dot(_, seg) if seg >= segs => {}
            _ => return Ok(()),
        }
        Err(format!("there is no {signal}: a {} has COM1 to COM{coms} and SEG1 to SEG{segs}", self.module))
    }
}

impl fmt::Display for Rig {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}, {}, {}, {}", self.module, self.chip(), self.fosc, self.vdd)
    }
}
