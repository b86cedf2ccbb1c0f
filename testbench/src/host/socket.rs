//! Joins a host's pins to the board's lines, in both directions.

use super::simulation::{HostLevels, Program};
use comseg_board::circuit::Board;
use comseg_board::setup::Bus;
use comseg_board::wires::{Enables, Wires};
use comseg_capture::{Role, Tap};
use comseg_model::{Chipset, I2cByte, I2cLines};

/// Each line as a mask of [`HostLevels`], which is empty where the line is not wired.
pub(super) struct Socket {
    data: [u64; 8],
    rs: u64,
    rw: u64,
    enables: [u64; 2],
    scl: u64,
    sda: u64,
    yielding: u64,
    tells_looks: bool,
}

impl Socket {
    pub(super) fn new(program: &dyn Program, taps: &[Tap]) -> Self {
        let mask = |is_it: &dyn Fn(Tap) -> bool| {
            taps.iter().enumerate().fold(0, |mask, (bit, &tap)| mask | u64::from(is_it(tap)) << bit)
        };
        let line = |role: Role| mask(&|tap| tap.role == role);
        Self {
            data: std::array::from_fn(|number| line(Role::data(number as u8))),
            rs: line(Role::RS),
            rw: line(Role::RW),
            enables: [Role::E, Role::E2].map(line),
            scl: line(Role::SCL),
            sda: line(Role::SDA),
            yielding: mask(&|tap| tap.role.is_data() && program.yields_to_reads(tap)),
            tells_looks: program.tells_looks(),
        }
    }

    fn byte(&self, pins: u64) -> u8 {
        self.data.iter().rev().fold(0, |byte, mask| byte << 1 | u8::from(pins & mask != 0))
    }

    fn pins(&self, byte: u8) -> u64 {
        self.data.iter().enumerate().fold(0, |pins, (line, mask)| pins | (mask * u64::from(byte >> line & 1)))
    }

    /// The host's pins have changed. A line that the board drives tells nothing of the host, and is taken as let go.
    pub(super) fn take(&self, board: &mut Board<Chipset>, pins: HostLevels, answer: HostLevels) -> Option<I2cByte> {
        let driven = if self.tells_looks { pins.driven } else { pins.driven & !answer.driven };
        let is_high = |mask: u64| (pins.high | !driven) & mask != 0;
        if board.rig.bus == Bus::I2c {
            return board.follow_i2c_host(I2cLines { scl: is_high(self.scl), sda: is_high(self.sda) });
        }
        let ([e, e2], rw) = (self.enables.map(|mask| u8::from(pins.high & mask != 0)), is_high(self.rw));
        let driven = self.byte(if rw { driven & !self.yielding } else { driven });
        let wires =
            Wires { e: Enables(e | e2 << 1), rs: is_high(self.rs), rw, db: self.byte(pins.high), driven, reset: false };
        if self.tells_looks {
            board.set_wires(wires)
        } else {
            board.follow_host(wires)
        }
        None
    }

    /// What the board drives now.
    pub(super) fn answer(&self, board: &mut Board<Chipset>) -> HostLevels {
        if board.rig.bus == Bus::I2c {
            return HostLevels { high: 0, driven: if board.pulls_sda() { self.sda } else { 0 } };
        }
        let (db, lines) = board.output();
        if lines == 0 {
            HostLevels::default()
        } else {
            HostLevels { high: self.pins(db & lines), driven: self.pins(lines) }
        }
    }
}
