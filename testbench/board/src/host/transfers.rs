//! Nibbles, bytes and pacing, on whichever bus the host has.

use super::serial::Transactions;
use super::{i2c, parallel};
use crate::circuit::{Backend, Board};
use crate::setup::Pace;
use crate::wires::{Enables, Wires};
use comseg_model::{Instruction, Picoseconds, PortPins};

/// The busy flag stayed high for this long, and the host gave up.
#[derive(Clone, Copy, Debug)]
pub struct StuckBusy(pub Picoseconds);

/// The built-in host's own state.
#[derive(Clone, Copy, Debug)]
pub struct Host {
    /// The enables that it strobes.
    pub enables: Enables,
    /// The backlight bit that it puts in each byte for a backpack.
    pub backlight: bool,
}

impl Default for Host {
    fn default() -> Self {
        Self { enables: Enables::FIRST, backlight: true }
    }
}

impl Host {
    /// One pulse of E. `lines` are those of `db` that a write drives.
    #[inline]
    fn strobe<D: Backend + ?Sized>(self, board: &mut Board<D>, rs: bool, rw: bool, db: u8, lines: u8) -> u8 {
        if let Some(driver) = board.rig.interface().driver {
            let (map, pins) =
                (board.rig.host_pin_map, PortPins { rs, rw, e: false, nibble: db >> 4, backlight: self.backlight });
            return driver.strobe(&mut Transactions(board), map, pins, db) << 4 | 0x0F;
        }
        let driven = if rw { 0 } else { lines };
        parallel::strobe(board, Wires { e: self.enables, rs, rw, db, driven, reset: board.wires().reset })
    }

    /// Makes a backpack ready, and sends it the backlight bit with E low. Without one it does nothing.
    pub fn rest_backpack<D: Backend + ?Sized>(self, board: &mut Board<D>) {
        if let Some(driver) = board.rig.interface().driver {
            let (map, pins) = (board.rig.host_pin_map, PortPins { backlight: self.backlight, ..PortPins::default() });
            driver.rest(&mut Transactions(board), map, pins);
        }
    }

    /// Writes raw bytes to the backpack, and keeps the backlight as they leave it.
    pub fn write_i2c<D: Backend + ?Sized>(&mut self, board: &mut Board<D>, bytes: &[u8]) {
        i2c::write(board, bytes);
        if !board.rig.takes_port_bytes() {
            self.backlight = board.backlight();
        } else if let Some(&last) = bytes.last() {
            self.backlight = board.rig.host_pin_map.decode(last).backlight;
        }
    }

    /// One strobe on DB4-7.
    pub fn write_nibble<D: Backend + ?Sized>(self, board: &mut Board<D>, rs: bool, nibble: u8) {
        self.strobe(board, rs, false, nibble << 4, 0xF0);
    }

    /// One strobe with R/W high. Returns the data lines.
    pub fn read_strobe<D: Backend + ?Sized>(self, board: &mut Board<D>, rs: bool) -> u8 {
        self.strobe(board, rs, true, 0xFF, 0)
    }

    /// A whole byte, in one strobe or two.
    #[inline]
    pub fn write<D: Backend + ?Sized>(self, board: &mut Board<D>, rs: bool, byte: u8) {
        if board.rig.is_eight_bit() {
            self.strobe(board, rs, false, byte, 0xFF);
        } else {
            self.write_nibble(board, rs, byte >> 4);
            self.write_nibble(board, rs, byte & 0x0F);
        }
    }

    /// A whole byte, in one strobe or two.
    pub fn read<D: Backend + ?Sized>(self, board: &mut Board<D>, rs: bool) -> u8 {
        let first = self.read_strobe(board, rs);
        if board.rig.is_eight_bit() { first } else { first & 0xF0 | self.read_strobe(board, rs) >> 4 }
    }

    /// Does what the pace asks after an instruction.
    #[inline]
    pub fn pace<D: Backend + ?Sized>(self, board: &mut Board<D>, instruction: Instruction) -> Result<(), StuckBusy> {
        self.pace_for(board, board.rig.busy_time(instruction))?;
        if board.rig.chip().has_late_address && instruction.is_data() && board.rig.pace != Pace::None {
            board.wait_clocked(board.rig.address_lag());
        }
        Ok(())
    }

    /// The same, after an operation of that length.
    #[inline]
    pub fn pace_for<D: Backend + ?Sized>(self, board: &mut Board<D>, time: Picoseconds) -> Result<(), StuckBusy> {
        match board.rig.pace {
            Pace::Datasheet => board.wait_clocked(time),
            Pace::Poll => match self.wait_to_poll(board) {
                true => return self.poll(board),
                false => board.wait_clocked(time),
            },
            Pace::None => {}
        }
        Ok(())
    }

    /// Waits until the busy flag may be read, and tells whether it may be at all.
    fn wait_to_poll<D: Backend + ?Sized>(self, board: &mut Board<D>) -> bool {
        let times = self.enables.controllers().map(|controller| board.monitors[controller].may_poll_at(&board.rig));
        let earliest = times.into_iter().try_fold(Picoseconds::ZERO, |latest, time| Some(latest.max(time?)));
        earliest.inspect(|&time| board.wait_until(time)).is_some()
    }

    /// A paced host reads the status no sooner than it may, unless waiting would change what it reads.
    pub fn read_status<D: Backend + ?Sized>(self, board: &mut Board<D>) -> u8 {
        if board.rig.pace != Pace::None && board.now >= board.ready_at() {
            self.wait_to_poll(board);
        }
        self.read(board, false)
    }

    /// Reads the status until the busy flag is low, from now on.
    pub fn poll<D: Backend + ?Sized>(self, board: &mut Board<D>) -> Result<(), StuckBusy> {
        self.enables.controllers().try_for_each(|controller| self.poll_one(board, controller))
    }

    fn poll_one<D: Backend + ?Sized>(self, board: &mut Board<D>, controller: usize) -> Result<(), StuckBusy> {
        let (start, patience) = (board.now, board.rig.reset_time() * 4);
        loop {
            let status = Self { enables: Enables::only(controller), ..self }.read(board, false);
            // The datasheet asks for this after the flag falls; between polls it only saves strobes.
            board.now += board.rig.clock / 2;
            if status & 0x80 == 0 {
                return Ok(());
            }
            if board.now - start > patience {
                return Err(StuckBusy(board.now - start));
            }
        }
    }
}
