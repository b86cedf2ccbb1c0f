//! What each instruction does, and what it leaves alone.

use crate::script::*;
use comseg_model::{Clocks, StartUp};
use rand::RngExt;

/// Short enough to run under every condition of the bus.
pub(super) fn tour(script: &mut Script) {
    script.start_full();
    let usual = script.rig.usual_function_set();
    for command in [
        DISPLAY_ON | CURSOR,
        DISPLAY_LEFT,
        CURSOR_RIGHT,
        ENTRY_MODE | INCREMENT,
        usual,
        HOME,
        CGRAM | 0x15,
        DDRAM | 0x0A,
    ] {
        for _ in 0..4 {
            script.dawdle(Clocks(2));
            script.command(command);
            script.status();
        }
        script.data(!command);
        script.command(command);
        script.data(command);
    }
    script.look();
    script.read_cgram();
    script.read_ddram();
    for _ in 0..3 {
        script.dawdle(Clocks(2));
        script.command(CLEAR);
        script.status();
    }
    script.probe();
}

/// The function sets that select this mode and keep the bus, with every bit that does not matter.
fn same_function_sets(script: &Script) -> Vec<u8> {
    let selects = |options: &u8| {
        comseg_checker::Geometry::of(script.rig.chip(), options & N != 0, options & F != 0) == script.geometry
    };
    (0..16)
        .filter(selects)
        .filter(|&options| script.is_plain_mode(options))
        .map(|options| script.rig.function_set(options))
        .collect()
}

/// Each from a state with nothing at its default. The address sets have a scenario of their own.
pub(super) fn every_byte(script: &mut Script) {
    script.start_full();
    for byte in (CLEAR..FUNCTION_SET).chain(same_function_sets(script)) {
        let (entry, place) = (script.rng.random_range(0..4), script.rng.random_range(3..20));
        script.commands(&[DISPLAY_ON | CURSOR, DISPLAY_LEFT, ENTRY_MODE | entry, DDRAM | place, byte]);
        script.probe();
        if byte == CLEAR {
            script.fill_with_letters();
        }
    }
}

/// An instruction may leave something behind that only the next one trips over.
pub(super) fn every_pair(script: &mut Script) {
    #[derive(Clone, Copy)]
    enum Operation {
        Command(u8),
        Write,
        Read,
    }
    let commands = [
        CLEAR,
        HOME,
        ENTRY_MODE,
        ENTRY_MODE | INCREMENT | WITH_SHIFT,
        DISPLAY_ON | CURSOR,
        CURSOR_LEFT,
        CURSOR_RIGHT,
        DISPLAY_LEFT,
        DISPLAY_RIGHT,
    ];
    let commands = commands.into_iter().chain([script.rig.usual_function_set(), CGRAM | 0x1B, DDRAM | 0x0D]);
    let operations: Vec<Operation> =
        commands.map(Operation::Command).chain([Operation::Write, Operation::Read]).collect();
    script.start_full();
    for (&first, &second) in operations.iter().flat_map(|first| operations.iter().map(move |second| (first, second))) {
        for set in [CGRAM | 0x26, DDRAM | 7] {
            script.commands(&[ENTRY_MODE | INCREMENT, set]);
            for operation in [first, second] {
                let code = script.rng.random();
                match operation {
                    Operation::Command(byte) => script.command(byte),
                    Operation::Write => script.data(code),
                    Operation::Read => script.read(),
                }
            }
            script.status();
            script.read();
            script.status();
        }
        // The glass is not left to settle, but a wrong shift stays until a later pair looks.
        script.commands(&[ENTRY_MODE | INCREMENT, DDRAM]);
        (0..16).for_each(|_| script.read());
        script.command(DDRAM);
        (0..16).for_each(|place| script.data(b'a' + place));
        if matches!(second, Operation::Read) {
            script.look();
            script.read_cgram();
        }
    }
}

/// From each mode to each, with the display on and off.
pub(super) fn mode_changes(script: &mut Script) {
    script.start_full();
    if script.rig.chip().start_up == StartUp::Hitachi {
        return script.look();
    }
    let modes: Vec<u8> = [0, F, N, N | F].into_iter().filter(|&options| script.is_plain_mode(options)).collect();
    for (from, to) in
        modes.iter().flat_map(|&from| modes.iter().map(move |&to| (from, to))).filter(|(from, to)| from != to)
    {
        for display in [DISPLAY_ON | CURSOR, DISPLAY_OFF] {
            script.function_set(from);
            script.command(CLEAR);
            script.fill_with_letters();
            script.commands(&[DDRAM | 5, display]);
            script.dawdle(Clocks(script.geometry.frame_clocks().0 * 2));
            script.function_set(to);
            script.command(DISPLAY_ON | CURSOR);
            script.probe();
            script.read_cgram();
            script.command(CLEAR);
            script.read_ddram();
            script.fill_with_letters();
            script.look();
        }
    }
}
