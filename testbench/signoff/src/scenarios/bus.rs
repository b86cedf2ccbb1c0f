//! Strobes, below the level of whole transfers. The bus has eight lines here.

use crate::script::*;
use comseg_model::{Clocks, Instruction, Picoseconds};
use comseg_runner::vector::{Duration, Pins, Spelled, Step};
use rand::RngExt;

/// Longer than any short operation with its late address, and than any Clear.
const OPERATION: Clocks = Clocks(20);
const LONG_OPERATION: Clocks = Clocks(900);

#[derive(Clone, Copy)]
enum BusCycle {
    Write { rs: bool, db: u8 },
    Read { rs: bool },
}

const STATUS: BusCycle = BusCycle::Read { rs: false };
const READ: BusCycle = BusCycle::Read { rs: true };

const fn command(db: u8) -> BusCycle {
    BusCycle::Write { rs: false, db }
}

const fn data(db: u8) -> BusCycle {
    BusCycle::Write { rs: true, db }
}

fn pause(script: &mut Script, time: Picoseconds) {
    script.push(Step::Wait(Spelled(Duration::Time(time))));
}

fn set_e(script: &mut Script, e: bool) {
    script.push(Step::Pins(Pins { e: Some(Spelled(e)), ..Pins::default() }));
}

fn set_lines(script: &mut Script, transfer: BusCycle) {
    let (rs, db) = match transfer {
        BusCycle::Write { rs, db } => (rs, Some(db)),
        BusCycle::Read { rs } => (rs, None),
    };
    script.push(Step::Pins(Pins {
        rs: Some(Spelled(rs)),
        rw: Some(Spelled(db.is_none())),
        db: Some(Spelled(db)),
        ..Pins::default()
    }));
}

/// One legal strobe, whose pulse is `longer` than it need be.
fn strobe(script: &mut Script, transfer: BusCycle, longer: Clocks) {
    let timing = script.rig.timing;
    let (high, hold) = (
        timing.e_high.max(timing.e_high_read).max(timing.read_delay).max(timing.data_setup),
        timing.address_hold.max(timing.data_hold),
    );
    let low = (timing.e_cycle - high).max(timing.e_low).max(timing.address_setup + hold);
    set_lines(script, transfer);
    pause(script, low - hold);
    set_e(script, true);
    pause(script, high + script.rig.clock * longer.0);
    set_e(script, false);
    pause(script, hold);
}

/// A write that the host does not wait after.
pub(super) fn unpaced(script: &mut Script, rs: bool, db: u8) {
    strobe(script, BusCycle::Write { rs, db }, Clocks(0));
}

/// On DB7-4, with `between` after the first nibble and time to finish after the second.
fn in_nibbles(script: &mut Script, transfer: BusCycle, between: Clocks) {
    for shift in [0, 4] {
        let noise = script.rng.random_range(0..16);
        let nibble = if let BusCycle::Write { rs, db } = transfer {
            BusCycle::Write { rs, db: db << shift & 0xF0 | noise }
        } else {
            transfer
        };
        strobe(script, nibble, Clocks(0));
        script.wait(if shift == 0 { between } else { OPERATION });
    }
}

/// The host reads the flag high, and strobes all the same, before the next edge of the clock.
pub(super) fn while_busy(script: &mut Script) {
    let early = [
        data(b'!'),
        READ,
        command(CLEAR),
        command(DDRAM | 0x11),
        command(DISPLAY_LEFT),
        command(ENTRY_MODE),
        command(DISPLAY_OFF),
    ];
    script.start_full();
    for (first, into) in [
        (data(b'?'), 0),
        (READ, 0),
        (command(CURSOR_RIGHT), 0),
        (command(HOME), 0),
        (command(HOME), 30),
        (command(CLEAR), 20),
    ] {
        for second in early {
            // Where an edge came between after all, nothing is known. This makes it so again.
            script.commands(&[script.rig.usual_function_set(), DISPLAY_ON, CLEAR, ENTRY_MODE | INCREMENT]);
            (b'a'..b'i').for_each(|code| script.data(code));
            script.command(DDRAM | 2);
            script.dawdle(Clocks(1));
            strobe(script, first, Clocks(0));
            pause(script, script.rig.chip().poll_hold_off + script.rig.clock * into);
            strobe(script, STATUS, Clocks(0));
            strobe(script, second, Clocks(0));
            pause(script, script.rig.busy_time(Instruction::Clear) * 2);
            script.probe();
        }
    }
}

/// In the middle of the work, and with the display on.
pub(super) fn width_changes(script: &mut Script) {
    script.start_full();
    let eight_bits = script.rig.usual_function_set();
    for marks in [0, CURSOR] {
        script.commands(&[DISPLAY_ON | marks, DISPLAY_LEFT, DDRAM | 3]);
        unpaced(script, false, eight_bits & !EIGHT_BITS);
        script.wait(OPERATION);
        for transfer in [STATUS, data(0x5A), data(0xA5), command(DDRAM | 3), READ, READ, STATUS, command(eight_bits)] {
            in_nibbles(script, transfer, Clocks(0));
        }
        script.read();
        script.probe();
    }
}

/// The sheets give no longest time for a pulse, or between two nibbles.
pub(super) fn slow_strobes(script: &mut Script) {
    /// Past the end of a counter of sixteen bits.
    const AGE: Clocks = Clocks(70_000);
    let transfers = [command(DDRAM | 4), data(b'S'), STATUS, command(CURSOR_LEFT), READ, command(DISPLAY_LEFT), STATUS];
    script.start_full();
    for longer in [Clocks(1), Clocks(13), LONG_OPERATION] {
        for transfer in transfers {
            strobe(script, transfer, longer);
            script.wait(OPERATION);
        }
    }
    strobe(script, data(b'L'), AGE);
    // The flag may fall while E is high.
    strobe(script, STATUS, OPERATION);
    script.probe();
    unpaced(script, false, script.rig.usual_function_set() & !EIGHT_BITS);
    script.wait(OPERATION);
    for between in [Clocks(1), LONG_OPERATION, script.geometry.frame_clocks()] {
        transfers.into_iter().for_each(|transfer| in_nibbles(script, transfer, between));
    }
    in_nibbles(script, data(b'G'), AGE);
    in_nibbles(script, STATUS, Clocks(0));
    script.look();
}

/// The bus is shared with other chips, also while this one is busy.
pub(super) fn idle_lines(script: &mut Script) {
    script.start_full();
    for _ in 0..40 {
        let (code, address) = (script.rng.random(), script.any_address());
        for transfer in [command(DDRAM | address), READ, command(DDRAM | address), data(code)] {
            strobe(script, transfer, Clocks(0));
            for _ in 0..5 {
                let (rs, db) = script.rng.random();
                let lines = script.pick(&[BusCycle::Write { rs, db }, BusCycle::Read { rs }]);
                set_lines(script, lines);
                script.dawdle(Clocks(3));
            }
            script.wait(OPERATION);
        }
    }
    script.read_ddram();
    script.look();
}
