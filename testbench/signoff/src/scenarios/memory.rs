//! The two RAMs and the address counter.

use crate::script::*;

/// From every address in both directions, by a write, a read and a cursor shift.
pub(super) fn every_step(script: &mut Script) {
    script.start_full();
    let addresses = script.addresses().into_iter().map(|address| DDRAM | address);
    for set in addresses.chain((0..CGRAM_BYTES).map(|address| CGRAM | address)) {
        for entry in [ENTRY_MODE, ENTRY_MODE | INCREMENT] {
            script.commands(&[entry, set]);
            script.status();
            script.data(set ^ entry);
            script.status();
            for step in [None, Some(CURSOR_LEFT), Some(CURSOR_RIGHT)] {
                script.command(set);
                match step {
                    Some(shift) => script.command(shift),
                    None => script.read(),
                }
                script.status();
                script.read();
            }
        }
    }
    script.read_cgram();
    script.read_ddram();
    script.look();
}

pub(super) fn every_value(script: &mut Script) {
    // Odd, so that each address meets all 256, and its neighbours hold others.
    const APART: u8 = 37;
    script.push(comseg_runner::vector::Step::Init);
    for value in 0..=u8::MAX {
        script.fill_ddram(|place| value.wrapping_add(place.wrapping_mul(APART)));
        script.fill_cgram(|address| !value.wrapping_add(address.wrapping_mul(APART)));
        script.read_ddram();
        script.read_cgram();
    }
}

/// From each state that either could leave something of, with the display on and off.
pub(super) fn clear_and_home(script: &mut Script) {
    script.start_full();
    let states: [&[u8]; 5] = [
        &[DISPLAY_LEFT, DISPLAY_LEFT, DDRAM | 5],
        &[DISPLAY_RIGHT, CGRAM | 9],
        &[ENTRY_MODE, DISPLAY_ON | CURSOR, DDRAM | 0x13],
        &[ENTRY_MODE | WITH_SHIFT, DISPLAY_RIGHT, DDRAM],
        &[ENTRY_MODE | INCREMENT | WITH_SHIFT, DISPLAY_LEFT, DISPLAY_OFF],
    ];
    for state in states {
        for instruction in [HOME, CLEAR] {
            script.commands(state);
            script.command(instruction);
            script.probe();
            script.commands(&[ENTRY_MODE | INCREMENT, DISPLAY_ON]);
            script.read_cgram();
            script.read_ddram();
            script.look();
            script.fill_with_letters();
        }
    }
}
