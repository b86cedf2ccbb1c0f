//! What shows, where, and for how long.

use crate::script::*;
use comseg_checker::LONGEST_BLINK_PHASE;
use comseg_model::Clocks;
use comseg_runner::vector::Step;
use rand::RngExt;
use rand::seq::SliceRandom;

const SOLID: u8 = 0xFF;
const SPACE: u8 = 0x20;
/// More than a counter of eight bits holds.
const MANY: usize = 300;

/// Each code on the chip's own segments and on the drivers', and each dot of the glass lit and unlit.
pub(super) fn every_code(script: &mut Script) {
    const APART: usize = 16;
    script.push(Step::Init);
    for first in (0..=u8::MAX).step_by(APART) {
        script.fill_cgram_at_random();
        script.fill_ddram(|place| first.wrapping_add(place));
        script.look();
    }
    for rows in [SOLID, 0x15, 0x0A, 0xE0] {
        script.fill_cgram(|_| rows);
        for first in [0, 8] {
            script.fill_ddram(|place| (first + place) % 16);
            script.look();
        }
    }
    script.fill_ddram(|_| SOLID);
    script.look();
}

pub(super) fn every_shift(script: &mut Script) {
    script.start_full();
    script.command(DISPLAY_ON | CURSOR);
    let (mut addresses, length) = (script.addresses(), usize::from(script.geometry.line_length()));
    addresses.shuffle(&mut script.rng);
    // Once round to the left and over the end; then to the right, back over it.
    let shifts = std::iter::repeat_n(DISPLAY_LEFT, length + 1).chain(std::iter::repeat(DISPLAY_RIGHT));
    for (shift, &address) in shifts.zip(addresses.iter().chain(&addresses[..4])) {
        script.commands(&[DDRAM | address, shift]);
        script.status();
        script.look();
    }
    for shift in [DISPLAY_RIGHT, DISPLAY_LEFT] {
        for _ in 0..4 {
            (0..MANY / 4 + 2).for_each(|_| script.command(shift));
            script.look();
        }
    }
    // A shift of the cursor or the display, while the address counter is in CGRAM.
    script.commands(&[DISPLAY_ON, CGRAM | 5, DISPLAY_LEFT, CURSOR_RIGHT]);
    script.probe();
}

pub(super) fn entry_shifts(script: &mut Script) {
    script.start_full();
    script.command(DISPLAY_ON | CURSOR);
    for counts_up in [true, false] {
        script.command(ENTRY_MODE | WITH_SHIFT | if counts_up { INCREMENT } else { 0 });
        let mut addresses = script.addresses();
        if !counts_up {
            addresses.reverse();
        }
        // Further than once round, and through each line's last address.
        for (count, &address) in addresses.iter().chain(&addresses[..3]).enumerate() {
            let code = script.rng.random();
            script.command(DDRAM | address);
            script.data(code);
            if count % 13 == 1 {
                script.look();
            }
        }
        for (set, is_read) in [(DDRAM | 9, true), (CGRAM | 9, false), (CGRAM | 9, true)] {
            script.command(set);
            if is_read {
                script.read()
            } else {
                script.data(set)
            }
            script.commands(&[DDRAM | 9, CURSOR_LEFT]);
            script.look();
        }
    }
}

/// Each for two frames or more, so that it meets the scan everywhere.
pub(super) fn storms(script: &mut Script) {
    const SHORTEST_OPERATION: u64 = 10;
    let code = |place: u8| if place.is_multiple_of(4) { place / 4 % 16 } else { 0x30 + place };
    let row = |address: u8| address.wrapping_mul(29) ^ 0x0B;
    script.push(Step::Init);
    script.fill_cgram(row);
    script.fill_ddram(code);
    script.look();
    let operations = script.geometry.frame_clocks().0 * 2 / SHORTEST_OPERATION;
    for _ in 0..operations / 32 {
        script.fill_ddram(code);
        script.dawdle(Clocks(7));
        script.fill_cgram(row);
        script.read_ddram();
        script.dawdle(Clocks(7));
        script.read_cgram();
    }
    let changes_nothing: [&[u8]; 4] = [
        &[DDRAM | 1, CGRAM | 0x2A],
        &[ENTRY_MODE | WITH_SHIFT, ENTRY_MODE | INCREMENT],
        &[CURSOR_RIGHT, CURSOR_LEFT],
        &[DISPLAY_ON, DISPLAY_ON],
    ];
    for commands in changes_nothing {
        script.command(DDRAM | 3);
        for _ in 0..operations / 2 {
            script.commands(commands);
            script.status();
            script.dawdle(Clocks(3));
        }
    }
    (0..20).for_each(|_| script.command(HOME));
    for _ in 0..operations {
        script.status();
        script.dawdle(Clocks(SHORTEST_OPERATION * 2));
    }
    script.look();
}

fn watch_blink(script: &mut Script) {
    script.look();
    script.wait(LONGEST_BLINK_PHASE + script.geometry.frame_clocks());
}

/// With the cursor on the chip's own segments; and without it, shifted, on the last line.
pub(super) fn blink(script: &mut Script) {
    script.start_full();
    script.command(DDRAM | 2);
    script.data(SPACE);
    script.commands(&[CURSOR_LEFT, DISPLAY_ON | CURSOR | BLINK]);
    watch_blink(script);
    let last = script.addresses().pop().unwrap_or_default();
    script.commands(&[DISPLAY_ON | BLINK, DISPLAY_LEFT, DDRAM | last]);
    script.data(if script.geometry.lines > 1 { 3 } else { b'-' });
    script.command(DDRAM | last);
    watch_blink(script);
    // In whichever phase the blink is stopped, the character must come back.
    for _ in 0..4 {
        script.command(DISPLAY_ON | BLINK);
        script.dawdle(Clocks(LONGEST_BLINK_PHASE.0 / 4));
        script.command(DISPLAY_ON);
        script.look();
    }
}

/// Past the end of a counter of twenty bits, and then the blink must still go on.
pub(super) fn rest(script: &mut Script) {
    script.start_full();
    script.commands(&[DISPLAY_ON | CURSOR, DDRAM | 4]);
    script.wait(Clocks(1 << 20));
    script.look();
    script.status();
    script.read_cgram();
    script.read_ddram();
    script.commands(&[DDRAM | 4, DISPLAY_ON | BLINK]);
    watch_blink(script);
    watch_blink(script);
}

/// Nothing shows, not the cursor or the blink either; and all that is done meanwhile shows afterwards.
pub(super) fn off(script: &mut Script) {
    script.start_full();
    script.command(DISPLAY_LEFT);
    for marks in [0, CURSOR, BLINK, CURSOR | BLINK] {
        script.commands(&[DDRAM | 3, DISPLAY_OFF | marks]);
        script.look();
        script.wait(if marks == BLINK {
            Clocks(LONGEST_BLINK_PHASE.0 / 2)
        } else {
            Clocks(script.geometry.frame_clocks().0 * 8)
        });
        script.fill_cgram_at_random();
        script.commands(&[DISPLAY_LEFT, ENTRY_MODE | INCREMENT | WITH_SHIFT, DDRAM | 6]);
        script.data(marks);
        script.commands(&[ENTRY_MODE | INCREMENT, CURSOR_RIGHT]);
        script.read();
        script.probe();
        script.command(DISPLAY_ON | CURSOR);
        script.look();
    }
}
