//! Text as people save it: with or without a BOM, in UTF-8, UTF-16 or Windows-1252.

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// The encoding that the start of a file shows: by its BOM, or by the zero bytes of UTF-16.
pub fn marked(start: &[u8]) -> Option<&'static Encoding> {
    Encoding::for_bom(start).map(|(encoding, _)| encoding).or(match start {
        [1..=255, 0, _, 0, ..] => Some(UTF_16LE),
        [0, 1..=255, 0, ..] => Some(UTF_16BE),
        _ => None,
    })
}

/// The text, without its BOM. Any bytes decode to something.
pub fn decode(bytes: &[u8]) -> String {
    if let Some(encoding) = marked(bytes) {
        return encoding.decode(bytes).0.into_owned();
    }
    // Windows-1252 is seldom valid UTF-8 by chance, so a stray byte does not outvote whole characters.
    let legacy = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
    let whole = || bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars()).filter(|c| !c.is_ascii()).count();
    let stray = bytes.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count();
    if stray > 0 && stray >= whole() {
        return legacy(bytes).into_owned();
    }
    bytes.utf8_chunks().flat_map(|chunk| [chunk.valid().into(), legacy(chunk.invalid())]).collect()
}
