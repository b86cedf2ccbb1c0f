//! A CSV capture's rows.

use super::cell::{self, level};
use super::clock::Clock;
use super::header::{BusColumn, TableLayout};
use crate::changes::Changes;
use crate::levels::{LogicLevel, Role, Tap};
use crate::source::Text;
use comseg_input::{Result, Unusable, encoding, names};
use csv::{ByteRecord, ReaderBuilder, Terminator};
use std::io::{self, Read};

/// Returns whether the file is cut off.
pub(crate) fn stream(mut text: Text, layout: &TableLayout, taps: &[Tap], changes: &mut Changes) -> Result<bool> {
    io::copy(&mut text.by_ref().take(layout.offset), &mut io::sink())?;
    let mut reader = ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(layout.delimiter)
        .terminator(Terminator::Any(layout.terminator))
        .buffer_capacity(64 << 10)
        .from_reader(text);
    let (mut row, mut last_row, mut samples) = (ByteRecord::new(), ByteRecord::new(), 0);
    let mut clock = layout.clock;
    loop {
        let taken = match reader.read_byte_record(&mut row) {
            Ok(false) => return Ok(reader.get_ref().is_cut_off()),
            // sigrok writes a row for every sample, so most are like the last.
            Ok(true) if row.as_slice() == last_row.as_slice() && row.len() == last_row.len() => Ok(true),
            Ok(true) if is_filler(&row) => Ok(false),
            Ok(true) => take(&row, samples, &mut clock, layout, taps, changes)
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

/// An empty row, or a comment.
#[inline]
fn is_filler(row: &ByteRecord) -> bool {
    matches!(row.as_slice().trim_ascii().first(), None | Some(b';' | b'#'))
}

/// A bad row changes nothing, since it may be the stump of a cut-off file.
#[inline]
fn take(
    row: &ByteRecord,
    sample: u64,
    clock: &mut Clock,
    layout: &TableLayout,
    taps: &[Tap],
    changes: &mut Changes,
) -> Result<()> {
    let not_a = |column: usize, what: &str| match row.get(column).map(|cell| encoding::decode(cell.trim_ascii())) {
        Some(cell) if !cell.is_empty() => format!("`{}` in column {} is not {what}", names::excerpt(&cell), column + 1),
        _ => format!("column {} has no value", column + 1),
    };
    let mut levels = changes.levels;
    for tap in taps {
        let cell = row.get(tap.slot);
        let (found, what) = match layout.buses[tap.slot] {
            Some(bus) => (cell.and_then(|cell| bit_of(cell, bus, tap.place)), "a number of this bus's width"),
            None => (cell.and_then(level), "a level, 0 or 1"),
        };
        let found = found.or_else(|| cell.filter(|_| tap.role == Role::VDD).and_then(cell::supply));
        // An analogue channel may be sampled less often than the logic.
        if tap.role == Role::VDD && cell.is_none_or(|cell| cell.trim_ascii().is_empty()) {
            continue;
        }
        // Which columns are no logic is among the things that probes are to find out.
        let found = found.or(tap.role.is_probe().then_some(LogicLevel::Unknown));
        levels.set(tap.role, found.ok_or_else(|| not_a(tap.slot, what))?);
    }
    let column = clock.column.unwrap_or(0);
    let time = clock.time_of(sample, row.get(column).unwrap_or_default().trim_ascii())?;
    changes.move_to(time.ok_or_else(|| not_a(column, "a time"))?)?;
    changes.levels = levels;
    Ok(())
}

fn bit_of(cell: &[u8], bus: BusColumn, place: usize) -> Option<LogicLevel> {
    let Some(value) = cell::number(str::from_utf8(cell).ok()?.trim(), bus.radix) else {
        let digit = cell.trim_ascii().last().map(std::slice::from_ref)?;
        return level(digit).filter(|level| matches!(level, LogicLevel::Open | LogicLevel::Unknown));
    };
    let shifted = |places: u32| value.checked_shr(places).unwrap_or(0);
    (shifted(bus.width) == 0).then(|| (shifted(place as u32) & 1 == 1).into())
}
