//! One strobe on the parallel bus, as fast as the chip allows.

use crate::circuit::{Backend, Board, Connection, Visibility};
use crate::wires::{Enables, Wires};
use comseg_input::lines::LineSet;
use comseg_model::{BusTiming, Picoseconds};

const CONNECTION: Connection = Connection::new(Visibility::DrivesAndReads, LineSet::ALL);

#[inline]
fn set<D: Backend + ?Sized>(board: &mut Board<D>, wires: Wires) {
    board.port(CONNECTION).drive(wires.levels());
}

/// The time before E rises, the time that it is high, and the time after it falls.
#[inline]
fn phases(timing: &BusTiming, is_read: bool) -> [Picoseconds; 3] {
    let hold = timing.address_hold.max(timing.data_hold);
    let high = if is_read { timing.e_high_read.max(timing.read_delay) } else { timing.e_high.max(timing.data_setup) };
    // Never in the same instant, even where the chip allows it: a trace should show the order.
    [timing.address_setup.max(hold), high, hold]
}

/// From the start of a strobe on a rested bus to the fall of E, and to its end.
pub fn strobe_times(timing: &BusTiming, is_read: bool) -> (Picoseconds, Picoseconds) {
    let [setup, high, hold] = phases(timing, is_read);
    (setup + high, setup + high + hold)
}

/// Sets the lines to `wires`, pulses the enables in `wires.e`, and returns what a read saw.
#[inline]
pub(crate) fn strobe<D: Backend + ?Sized>(board: &mut Board<D>, wires: Wires) -> u8 {
    let timing = board.rig.timing;
    let (lowered, [setup, high, hold]) = (Wires { e: Enables::NONE, ..wires }, phases(&timing, wires.rw));
    if board.wires().e != Enables::NONE {
        set(board, Wires { e: Enables::NONE, ..board.wires() });
    }
    board.wait_until(board.e_fell.map_or(board.now, |fell| fell + hold));
    set(board, lowered);
    board.now += setup;
    board.wait_until(board.e_rose.map_or(board.now, |rose| rose + timing.e_cycle));
    board.wait_until(board.e_fell.map_or(board.now, |fell| fell + timing.e_low));
    set(board, wires);
    board.now += high;
    let seen = if wires.rw { board.port(CONNECTION).read().data() } else { wires.db };
    set(board, lowered);
    board.now += hold;
    seen
}
