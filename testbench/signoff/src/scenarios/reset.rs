//! The internal reset, at power-on and again.

use crate::script::*;
use comseg_checker::Geometry;
use comseg_model::{Clocks, Processor};
use comseg_runner::vector::{Duration, Nibble, Spelled, Step};
use rand::RngExt;

/// With no start-up: the host polls, and then relies on all that the reset promises.
pub(super) fn use_defaults(script: &mut Script) {
    let (chip, usual) = (script.rig.chip(), script.geometry);
    let after_reset = Processor::new(chip);
    script.geometry = Geometry { duty: after_reset.duty(), lines: after_reset.lines() };
    script.push(Step::Poll);
    // A write hides what the reset left there, so it goes to another address each time.
    (0..script.rng.random_range(0..3u8) * 2).for_each(|_| script.command(CURSOR_RIGHT));
    script.data(b'R');
    script.probe();
    script.read_ddram();
    script.commands(&[DDRAM | 2, DISPLAY_ON]);
    script.probe();
    script.geometry = usual;
}

pub(super) fn from_any_state(script: &mut Script) {
    let upsets: [fn(&mut Script); 5] = [
        |script| script.commands(&[DISPLAY_LEFT, DISPLAY_ON | CURSOR | BLINK, ENTRY_MODE | WITH_SHIFT, CGRAM | 0x2B]),
        // In 4-bit mode, between two nibbles.
        |script| {
            script.commands(&[DDRAM | 0x11, FUNCTION_SET | F]);
            script.push(Step::Nibble(Spelled(Nibble(0xC))));
        },
        // In the middle of a Clear.
        |script| {
            script.push(Step::Nibble(Spelled(Nibble(0))));
            script.wait(Clocks(20));
            super::bus::unpaced(script, false, CLEAR);
            script.dawdle(Clocks(40));
        },
        |script| super::bus::unpaced(script, true, b'x'),
        // In the middle of a reset.
        |script| {
            script.switch_power();
            script.dawdle(Clocks(80));
        },
    ];
    for upset in upsets {
        for by_pin in [None].into_iter().chain(script.rig.chip().reset_width.map(Some)) {
            script.start_full();
            script.dawdle(script.geometry.frame_clocks());
            upset(script);
            match by_pin {
                Some(width) => script.push(Step::Reset(Spelled(Duration::Time(width)))),
                None => script.switch_power(),
            }
            use_defaults(script);
            script.switch_power();
        }
    }
}
