//! The ST7032's second instruction table, and its icons.

use crate::script::*;
use comseg_runner::vector::Step;
use rand::RngExt;

// ST7032 p.20.
const ICON_RAM: u8 = 0x40;
const POWER: u8 = 0x50;
const ICONS_ON: u8 = 0x08;
const ICON_BYTES: u8 = 16;

/// None of those that set the drive may shift the display, move the address or turn it to CGRAM.
pub(super) fn every_byte(script: &mut Script) {
    script.start_full();
    script.commands(&[DISPLAY_ON | CURSOR, DISPLAY_LEFT]);
    script.function_set(N | IS);
    for byte in (CURSOR_LEFT..FUNCTION_SET).chain(POWER..DDRAM) {
        let place = script.rng.random_range(2..15);
        script.commands(&[DDRAM | place, byte]);
        script.probe();
    }
    script.function_set(N);
    script.read_cgram();
    script.read_ddram();
}

/// At both duties. Each icon is lit and unlit, and CGRAM is a RAM apart.
pub(super) fn icons(script: &mut Script) {
    script.start_full();
    for lines in [N, 0] {
        script.function_set(lines | IS);
        script.command(CLEAR);
        script.fill_with_letters();
        let words: [u8; ICON_BYTES as usize] = script.rng.random();
        for (inverted, power) in [(0x00, POWER | ICONS_ON), (0xFF, POWER | ICONS_ON), (0x00, POWER)] {
            script.command(ICON_RAM);
            words.iter().for_each(|word| script.data(word ^ inverted));
            script.command(power);
            script.look();
        }
        for address in 0..ICON_BYTES {
            script.command(ICON_RAM | address);
            script.status();
            script.read();
        }
        script.function_set(lines);
        script.read_cgram();
    }
    // A reset switches the icons off, and selects the first table.
    script.function_set(N | IS);
    script.command(POWER | ICONS_ON);
    script.switch_power();
    script.push(Step::Poll);
    script.commands(&[DISPLAY_ON, CURSOR_RIGHT]);
    script.probe();
}
