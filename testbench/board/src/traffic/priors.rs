//! How often hosts send each byte. The figures are estimates from what drivers and their examples do; only their orders
//! of magnitude matter.

/// A byte that is rarer than this is odd.
pub(super) const ODD: f32 = 0.0006;

/// Of English, in hundredths of a per cent.
const LETTERS: [u16; 26] = [
    820, 150, 280, 430, 1270, 220, 200, 610, 700, 15, 77, 400, 240, 670, 750, 190, 10, 600, 630, 910, 280, 98, 240, 15,
    200, 7,
];

/// Among instructions. `is_whole` tells that it came in one strobe.
pub(super) fn of_instruction(byte: u8, is_whole: bool) -> f32 {
    match (byte, is_whole) {
        (0x01, _) | (0x38, true) | (0x28, false) => 0.08,
        (0x06 | 0x0C, _) => 0.06,
        (0x80 | 0xC0, _) => 0.09,
        (0x30, true) => 0.04,
        (0x02 | 0x08 | 0x0E | 0x0F | 0x40, _) | (0x32 | 0x33, false) => 0.02,
        (0x10 | 0x14 | 0x18 | 0x1C | 0x90 | 0x94 | 0xD0 | 0xD4, _) | (0x20, false) => 0.012,
        (0x0D | 0x48 | 0x50 | 0x58 | 0x60 | 0x68 | 0x70 | 0x78, _) | (0x3C, true) | (0x2C, false) => 0.006,
        (0x81..=0x8F | 0xC1..=0xCF, _) => 0.004,
        (0x04 | 0x07, _) | (0x34 | 0x20 | 0x28 | 0x2F, true) | (0x22 | 0x24, false) => 0.002,
        (0x91..=0xA8 | 0xD1..=0xE7, _) | (0x3F, true) => 0.001,
        (0x00..=0x0B | 0x20..=0x3F, _) => 0.0003,
        _ => 0.0001,
    }
}

/// Among the lone nibbles that a chip in 8-bit mode gets over four lines.
pub(super) fn of_lone_nibble(nibble: u8, rs: bool) -> f32 {
    match (nibble, rs) {
        (3, false) => 0.6,
        (2, false) => 0.3,
        (0 | 0xF, false) => 0.004,
        _ => 0.0005,
    }
}

pub(super) fn of_text(byte: u8) -> f32 {
    let letter = |first: u8| f32::from(LETTERS[usize::from(byte - first)]) / 10_000.0;
    match byte {
        b' ' => 0.13,
        b'a'..=b'z' => 0.001 + 0.5 * letter(b'a'),
        b'A'..=b'Z' => 0.002 + 0.12 * letter(b'A'),
        b'0'..=b'9' => 0.012,
        b'.' | b',' | b':' | b'!' | b'-' | b'%' | b'/' | b'=' | b'?' => 0.004,
        0xDF | 0xFF => 0.002,
        0x00..=0x07 | b'\n' | b'\r' | 0x21..=0x7F => 0.0007,
        0xA0.. => 0.0002,
        _ => 0.00005,
    }
}

pub(super) fn of_glyph_row(byte: u8) -> f32 {
    match byte {
        0x00 => 0.25,
        0x04 | 0x0A | 0x0E | 0x11 | 0x1F => 0.08,
        0x01..=0x1E => 0.012,
        _ => 0.0002,
    }
}
