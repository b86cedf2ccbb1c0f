//! Between Unicode and the character ROMs.

use comseg_model::Rom;

/// Stands for dots that no character of the ROM has.
pub const UNKNOWN: char = '▒';

/// Characters that people type, each with the one that a ROM may have in its place.
const LOOK_ALIKES: [(&str, &str); 4] = [
    ("°µμ\u{2126}ßβ∑■", "ﾟμµΩβßΣ█"),
    ("·•・•。「」、ー", "･･･·｡｢｣､ｰ"),
    ("\u{A0}‘’“”–—−", " ''\"\"---"),
    ("АВГЕЁКМНОРСТФХ", "ABΓEËKMHOPCTΦX"),
];

/// The code that shows a character, or something that passes for it.
pub fn code(rom: Rom, character: char) -> Option<u8> {
    // Most chips show CGRAM for the lowest codes.
    let exact = |character: char| (0x10..=u8::MAX).chain(0..0x10).find(|&code| rom.character(code) == Some(character));
    if let Some(code) = u8::try_from(character).ok().filter(|&code| rom.character(code) == Some(character)) {
        return Some(code);
    }
    let pairs = LOOK_ALIKES.iter().flat_map(|(typed, stored)| typed.chars().zip(stored.chars()));
    exact(character).or_else(|| pairs.filter(|&(typed, _)| typed == character).find_map(|(_, stored)| exact(stored)))
}

/// What to print for a code. Nearly everyone who writes A00's 0xDF means a degree sign.
pub fn character(rom: Rom, code: u8) -> Option<char> {
    rom.character(code).map(|character| if character == 'ﾟ' { '°' } else { character })
}
