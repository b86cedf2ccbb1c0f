//! The character generator: one row of one cell, from ROM or CGRAM, with cursor and blink.

use crate::character_rom::{Pattern, Rom};
use crate::common_scanner::CommonScanner;
use crate::mode::{Duty, Mode};
use crate::processor::Processor;

const ICON_SLOT: u8 = 32;
/// Each phase of the ST7032's blink (p.22).
const BLINK_FRAMES: u8 = 64;

/// The five dots that `slot` shows in `cell`. `mode` is the scan's, which may trail the executor's.
#[inline(always)]
pub(crate) fn row_of_dots(processor: &Processor, rom: Rom, mode: Mode, slot: u8, cell: u8, blink_is_solid: bool) -> u8 {
    let Processor { executor, ram, .. } = processor;
    if !executor.display {
        return 0;
    }
    if slot == ICON_SLOT {
        // S1-S5 are at the top of CGRAM, and SEG81 starts over (S6A0079, Table 5).
        return ram.cgram[usize::from(0x3F - cell % 16)] & Pattern::FULL_ROW;
    }
    let tall = mode.duty == Duty::OneIn11;
    let (band, row) = if tall { (0, slot) } else { (slot / 8, slot % 8) };
    let index = mode.shown(band, cell, executor.shift);
    let covers_row = (executor.blink && blink_is_solid) || (executor.cursor && row + 1 == mode.duty.cell_height());
    if covers_row && index == executor.mode.index(executor.counter.address) {
        return Pattern::FULL_ROW;
    }
    match ram.ddram[usize::from(index.0)] {
        code @ 0x00..=0x0F => {
            let glyph = if tall { code & 0x06 } else { code & 0x07 };
            ram.cgram[usize::from(glyph * 8 + row)] & Pattern::FULL_ROW
        }
        code => rom.pattern(code).row(row),
    }
}

/// The same for the ST7032, whose icons, double height and blink the other chips need not pay for.
#[inline(never)]
pub(crate) fn extended_row_of_dots(processor: &Processor, rom: Rom, scanner: &CommonScanner, cell: u8) -> u8 {
    let (Processor { executor, ram, .. }, &CommonScanner { mode, shifting: slot, frames, .. }) = (processor, scanner);
    if !executor.display {
        return 0;
    }
    if slot + 1 == mode.duty.slots() {
        let icons = ram.icons.get(usize::from(cell)).filter(|_| executor.icons);
        return icons.map_or(0, |icons| icons & Pattern::FULL_ROW);
    }
    let (band, row) = if mode.is_double_height() { (0, slot / 2) } else { (slot / 8, slot % 8) };
    let index = mode.shown(band, cell, executor.shift);
    let covers_row = (executor.blink && frames & BLINK_FRAMES != 0) || (executor.cursor && row == 7);
    if covers_row && index == executor.mode.index(executor.counter.address) {
        return Pattern::FULL_ROW;
    }
    match ram.ddram[usize::from(index.0)] {
        code if code < processor.chip.cgram_codes => ram.cgram[usize::from(code % 8 * 8 + row)] & Pattern::FULL_ROW,
        code => rom.pattern(code).row(row),
    }
}
