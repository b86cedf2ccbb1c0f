//! One strobe on the parallel bus, as fast as the chip allows.

use crate::bench::{Backend, Bench};
use crate::wires::{Enables, Wires};
use comseg_model::{BusTiming, Picoseconds};

/// The time before E rises, the time that it is high, and the time after it falls.
#[inline]
fn phases(timing: &BusTiming, is_read: bool) -> [Picoseconds; 3] {
    let hold = timing.address_hold.max(timing.data_hold);
    let high = if is_read { timing.e_high_read.max(timing.read_delay) } else { timing.e_high.max(timing.data_setup) };
    // Never in the same instant, even where the chip allows it: a trace should show the order.
    [timing.address_setup.max(hold), high, hold]
}

/// From the start of a strobe on a rested bus to the fall of E, and to its end.
pub(crate) fn strobe_times(timing: &BusTiming, is_read: bool) -> (Picoseconds, Picoseconds) {
    let [setup, high, hold] = phases(timing, is_read);
    (setup + high, setup + high + hold)
}

/// Sets the lines to `wires`, pulses the enables in `wires.e`, and returns what a read saw.
#[inline]
pub(crate) fn strobe<D: Backend + ?Sized>(bench: &mut Bench<D>, wires: Wires) -> u8 {
    let timing = bench.rig.timing;
    let (lowered, [setup, high, hold]) = (Wires { e: Enables::NONE, ..wires }, phases(&timing, wires.rw));
    if bench.wires().e != Enables::NONE {
        bench.set_wires(Wires { e: Enables::NONE, ..bench.wires() });
    }
    bench.wait_until(bench.e_fell.map_or(bench.now, |fell| fell + hold));
    bench.set_wires(lowered);
    bench.now += setup;
    bench.wait_until(bench.e_rose.map_or(bench.now, |rose| rose + timing.e_cycle));
    bench.wait_until(bench.e_fell.map_or(bench.now, |fell| fell + timing.e_low));
    bench.set_wires(wires);
    bench.now += high;
    let seen = if wires.rw { bench.sample() } else { wires.db };
    bench.set_wires(lowered);
    bench.now += hold;
    seen
}
