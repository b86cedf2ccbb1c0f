//! A CSV capture's rows.

use super::changes::{Changes, Timestamp};
use super::channel::Tap;
use super::csv_header::{Clock, Layout, level};
use super::source::Text;
use comseg_input::quantity::{self, Decimal};
use comseg_input::{Result, Unusable, encoding, names};
use csv::{ByteRecord, ReaderBuilder, Terminator};
use std::io::{self, Read};

/// Returns whether the file is cut off.
pub(crate) fn stream(mut text: Text, layout: &Layout, taps: &[Tap], changes: &mut Changes) -> Result<bool> {
    io::copy(&mut text.by_ref().take(layout.offset), &mut io::sink())?;
    let mut reader = ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(layout.delimiter)
        .terminator(Terminator::Any(layout.terminator))
        .buffer_capacity(64 << 10)
        .from_reader(text);
    let (mut row, mut last_row, mut samples) = (ByteRecord::new(), ByteRecord::new(), 0);
    loop {
        let taken = match reader.read_byte_record(&mut row) {
            Ok(false) => return Ok(false),
            // sigrok writes a row for every sample, so most are like the last.
            Ok(true) if row.as_slice() == last_row.as_slice() && row.len() == last_row.len() => Ok(true),
            Ok(true) if is_filler(&row) => Ok(false),
            Ok(true) => take(&row, samples, layout.clock, taps, changes)
                .map(|()| true)
                .inspect(|_| std::mem::swap(&mut row, &mut last_row)),
            Err(error) => Err(Unusable::new(error)),
        };
        match taken {
            Ok(is_sample) => samples += u64::from(is_sample),
            Err(_) if reader.get_ref().ended_in_mid_line() => return Ok(true),
            Err(error) => {
                let rows_read = (reader.position().line() - 1).max(reader.position().record()).max(1);
                return Err(error.at(layout.line + rows_read as usize - 1));
            }
        }
        reader.get_mut().item_done();
    }
}

/// As a spreadsheet may format one: with a true minus sign, or with its own unit.
#[cold]
fn typeset_time(cell: &[u8], power: i32) -> Option<Option<i64>> {
    let text = encoding::decode(cell).replace('−', "-");
    Decimal::parse(text.as_bytes())
        .map(|time| time.scaled(power))
        .or_else(|| quantity::signed_time(&text).ok().map(Some))
}

/// An empty row, or a comment.
#[inline]
fn is_filler(row: &ByteRecord) -> bool {
    matches!(row.as_slice().trim_ascii().first(), None | Some(b';' | b'#'))
}

/// A bad row changes nothing, since it may be the stump of a cut-off file.
#[inline]
fn take(row: &ByteRecord, sample: u64, clock: Clock, taps: &[Tap], changes: &mut Changes) -> Result<()> {
    let not_a = |column: usize, what: &str| match row.get(column).map(|cell| encoding::decode(cell.trim_ascii())) {
        Some(cell) if !cell.is_empty() => format!("`{}` in column {} is not {what}", names::excerpt(&cell), column + 1),
        _ => format!("column {} has no value", column + 1),
    };
    let mut levels = changes.levels;
    for tap in taps {
        levels.set(tap.role, row.get(tap.slot).and_then(level).ok_or_else(|| not_a(tap.slot, "a level, 0 or 1"))?);
    }
    changes.move_to(match clock {
        Clock::Rows(rate) => rate.time_of(sample)?,
        Clock::Column(column, power) => {
            let cell = row.get(column).unwrap_or_default().trim_ascii();
            match Decimal::parse(cell) {
                Some(time) => Timestamp::checked(time.scaled(power))?,
                None => Timestamp::checked(typeset_time(cell, power).ok_or_else(|| not_a(column, "a time"))?)?,
            }
        }
    })?;
    changes.levels = levels;
    Ok(())
}
