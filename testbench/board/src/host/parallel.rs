//! One strobe on the parallel bus.

use crate::circuit::{Backend, Board, Connection, Visibility};
use crate::interface::PARALLEL;
use crate::setup::HostTiming;
use crate::wires::{Enables, Wires};
use comseg_model::{BusTiming, Picoseconds};

/// Long enough for a design that samples the bus with its oscillator.
const SLOW_CLOCKS: u64 = 5;

const CONNECTION: Connection = Connection::new(Visibility::DrivesAndReads, PARALLEL.lines);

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
    let (timing, lowered) = (board.rig.timing, Wires { e: Enables::NONE, ..wires });
    let [setup, high, hold] = match board.rig.host_timing {
        HostTiming::Slow => [board.rig.clock * SLOW_CLOCKS; 3],
        _ => phases(&timing, wires.rw),
    };
    if board.wires().e != Enables::NONE {
        set(board, Wires { e: Enables::NONE, ..board.wires() });
    }
    board.wait_until(board.e_fell.map_or(board.now, |fell| fell + hold));
    let after = |edge: Option<Picoseconds>, least: Picoseconds| edge.map_or(Picoseconds::ZERO, |edge| edge + least);
    let rise = (board.now + setup).max(after(board.e_rose, timing.e_cycle)).max(after(board.e_fell, timing.e_low));
    if board.rig.host_timing == HostTiming::Tight {
        return tight_strobe(board, wires, rise, [setup, high, hold]);
    }
    set(board, lowered);
    board.wait_until(rise);
    set(board, wires);
    board.now += high;
    let seen = look(board, wires);
    set(board, lowered);
    board.now += hold;
    seen
}

#[inline]
fn look<D: Backend + ?Sized>(board: &mut Board<D>, wires: Wires) -> u8 {
    if wires.rw { board.port(CONNECTION).read().data() } else { wires.db }
}

fn tight_strobe<D: Backend + ?Sized>(
    board: &mut Board<D>,
    wires: Wires,
    rise: Picoseconds,
    phases: [Picoseconds; 3],
) -> u8 {
    let ([setup, high, hold], timing) = (phases, board.rig.timing);
    let fall = rise + high.max(timing.e_cycle - timing.e_low.max(setup + hold));
    let unused = if wires.driven == 0xF0 { 0x0F } else { 0 };
    let right = Wires { db: wires.db & !unused | !wires.db >> 4 & unused, driven: wires.driven | unused, ..wires };
    let wrong_data = Wires { db: !right.db, ..right };
    let lowered = |wires: Wires| Wires { e: Enables::NONE, ..wires };
    for (at, wires) in [(rise - setup, lowered(wrong_data)), (rise, wrong_data), (fall - timing.data_setup, right)] {
        board.wait_until(at);
        set(board, wires);
    }
    board.wait_until(fall);
    let seen = look(board, wires);
    let all_wrong = Wires { rs: !wires.rs, rw: !wires.rw, ..wrong_data };
    for (after, wires) in [(Picoseconds::ZERO, right), (timing.data_hold, wrong_data), (hold, all_wrong)] {
        board.wait_until(fall + after);
        set(board, lowered(wires));
    }
    seen
}
