//! What a cell can hold.

use crate::levels::LogicLevel;
use comseg_input::encoding;
use comseg_input::quantity::Decimal;

/// Semicolons before commas, which may be decimal marks.
pub(crate) const DELIMITERS: [u8; 4] = *b";\t|,";

/// The byte that ends the lines of a file which starts so.
pub(crate) fn terminator(head: &[u8]) -> u8 {
    if head.contains(&b'\n') { b'\n' } else { b'\r' }
}

/// Those of one line, trimmed.
pub(crate) fn cells(line: &[u8], delimiter: u8) -> Vec<String> {
    let text = |cell: &[u8]| encoding::decode(cell).trim().to_owned();
    if !line.contains(&b'"') {
        return line.split(|&byte| byte == delimiter).map(text).collect();
    }
    let mut reader = csv::ReaderBuilder::new().has_headers(false).delimiter(delimiter).from_reader(line);
    reader.byte_records().next().and_then(|record| record.ok()).unwrap_or_default().iter().map(text).collect()
}

#[inline]
pub(super) fn level(cell: &[u8]) -> Option<LogicLevel> {
    match cell {
        b"0" | b" 0" => Some(LogicLevel::Low),
        b"1" | b" 1" => Some(LogicLevel::High),
        _ => match cell.trim_ascii().to_ascii_lowercase().as_slice() {
            b"l" | b"low" | b"false" => Some(LogicLevel::Low),
            b"h" | b"high" | b"true" => Some(LogicLevel::High),
            b"z" => Some(LogicLevel::Open),
            b"x" => Some(LogicLevel::Unknown),
            number => {
                let value = Decimal::parse(number)?.scaled(6).filter(|value| [0, 1_000_000].contains(value))?;
                Some((value != 0).into())
            }
        },
    }
}

/// A supply in volts. It counts as on from the least that any of the chips is specified for.
pub(super) fn supply(cell: &[u8]) -> Option<LogicLevel> {
    const LEAST_VOLTS: f64 = 2.7;
    let volts: f64 = str::from_utf8(cell).ok()?.trim().replace(',', ".").parse().ok()?;
    Some((volts >= LEAST_VOLTS).into())
}

/// A whole number. `radix` is that of one without a prefix. Saleae groups digits with spaces, and WaveForms writes `h3F`.
pub(crate) fn number(cell: &str, radix: u32) -> Option<u32> {
    let plain = cell.to_ascii_lowercase().replace([' ', '_'], "");
    let prefixes = [("0x", 16), ("h", 16), ("0b", 2), ("b", 2)];
    let prefixed = prefixes
        .iter()
        .filter(|(_, own)| radix != 16 || *own == 16)
        .find_map(|&(prefix, radix)| u32::from_str_radix(plain.strip_prefix(prefix)?, radix).ok());
    prefixed.or_else(|| u32::from_str_radix(&plain, radix).ok())
}

/// The radix of the numbers without a prefix, as far as a column's cells show it.
pub(crate) fn radix_of<'a>(cells: impl Iterator<Item = &'a str> + Clone) -> u32 {
    let bare = || cells.clone().filter(|cell| !cell.is_empty() && cell.bytes().all(|byte| byte.is_ascii_hexdigit()));
    if bare().all(|cell| cell.len() >= 4 && number(cell, 2).is_some()) && bare().next().is_some() {
        2
    } else if bare().any(|cell| number(cell, 10).is_none() || (cell.len() == 2 && cell.starts_with('0'))) {
        16
    } else {
        10
    }
}
