//! An I2C master, at the level of SCL and SDA.

use crate::circuit::{Backend, Board, Connection, Visibility};
use comseg_input::lines::{Line, LineLevels, LineSet};
use comseg_model::{Hertz, Picoseconds};

/// One transaction, from its start condition to [`Master::stop`].
pub struct Master<'a, D: ?Sized> {
    board: &'a mut Board<D>,
    period: Picoseconds,
}

impl<'a, D: Backend + ?Sized> Master<'a, D> {
    /// At the speed of the board's set-up.
    pub fn new(board: &'a mut Board<D>) -> Self {
        let period = board.rig.i2c_speed.period();
        Self { board, period }
    }

    fn set(&mut self, scl: bool, sda: bool, then_wait: Picoseconds) -> bool {
        let mut port = self.board.port(Connection::new(Visibility::DrivesAndReads, LineSet::I2C));
        port.drive(LineLevels::pulling_low(LineSet::only_if(Line::Scl, !scl) | LineSet::only_if(Line::Sda, !sda)));
        let level = sda && port.answer().levels.high.has(Line::Sda);
        self.board.now += then_wait;
        level
    }

    /// One period of SCL, from and to the middle of its low half. Returns SDA as SCL rose.
    fn clock(&mut self, sda: bool) -> bool {
        let (half, quarter) = (self.period / 2, self.period / 4);
        self.set(false, sda, half - quarter);
        let level = self.set(true, sda, half);
        self.set(false, sda, quarter);
        level
    }

    /// A start condition, or a repeated one, and the address. Returns whether it was acknowledged.
    pub fn start(&mut self, address: u8, is_read: bool) -> bool {
        self.set(true, true, self.period / 4);
        self.set(true, false, self.period / 2);
        self.set(false, false, self.period / 4);
        self.write(address << 1 | u8::from(is_read))
    }

    /// Returns whether the byte was acknowledged.
    pub fn write(&mut self, byte: u8) -> bool {
        (0..8).for_each(|bit| _ = self.clock(byte << bit & 0x80 != 0));
        !self.clock(true)
    }

    /// The last byte of a read is not acknowledged.
    pub fn read(&mut self, is_last: bool) -> u8 {
        let byte = (0..8).fold(0, |byte, _| byte << 1 | u8::from(self.clock(true)));
        self.clock(is_last);
        byte
    }

    /// A stop condition.
    pub fn stop(mut self) {
        self.set(false, false, self.period / 4);
        self.set(true, false, self.period / 2);
        self.set(true, true, self.period / 4);
    }
}

/// From the start of a one-byte transaction to that byte's acknowledge, and to its end; and what
/// each further byte adds.
pub fn transaction_times(speed: Hertz) -> ((Picoseconds, Picoseconds), Picoseconds) {
    let period = speed.period();
    ((period * 18 + period / 4, period * 20), period * 9)
}

/// A whole write to the host's address. As on real masters, a refused address ends it.
pub fn write<D: Backend + ?Sized>(board: &mut Board<D>, bytes: &[u8]) {
    let address = board.rig.host_address;
    let mut master = Master::new(board);
    _ = master.start(address, false) && bytes.iter().all(|&byte| master.write(byte));
    master.stop();
}

/// A whole read of one byte. If nothing answers, the pull-up gives 0xFF.
pub fn read<D: Backend + ?Sized>(board: &mut Board<D>) -> u8 {
    let address = board.rig.host_address;
    let mut master = Master::new(board);
    let byte = if master.start(address, true) { master.read(true) } else { 0xFF };
    master.stop();
    byte
}
