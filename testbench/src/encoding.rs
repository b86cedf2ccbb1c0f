//! Text as people save it: with or without a BOM, in UTF-8, UTF-16 or Windows-1252.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// The encoding that the start of a file shows: by its BOM, or by the zero bytes of UTF-16.
pub(crate) fn marked(start: &[u8]) -> Option<&'static Encoding> {
    Encoding::for_bom(start).map(|(encoding, _)| encoding).or(match start {
        [1..=255, 0, _, 0, ..] => Some(UTF_16LE),
        [0, 1..=255, 0, ..] => Some(UTF_16BE),
        _ => None,
    })
}

pub(crate) fn decode(bytes: &[u8]) -> String {
    let unmarked = || if str::from_utf8(bytes).is_ok() { UTF_8 } else { WINDOWS_1252 };
    marked(bytes).unwrap_or_else(unmarked).decode(bytes).0.into_owned()
}
