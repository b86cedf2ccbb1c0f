//! A VCD file's value changes.

use super::changes::{Changes, Timestamp};
use super::channel::Tap;
use super::source::Text;
use super::vcd_header::Layout;
use comseg_input::{Result, Unusable};
use std::io::{self, BufReader};
use vcd::{Command, IdCode, Parser, Value};

/// Returns whether the file is cut off.
pub(crate) fn stream(reader: BufReader<Text>, layout: &Layout, taps: &[Tap], changes: &mut Changes) -> Result<bool> {
    let coded = |tap: &Tap| Ok((layout.codes[tap.slot].parse().map_err(Unusable::new)?, *tap));
    let taps: Vec<(IdCode, Tap)> = taps.iter().map(coded).collect::<Result<_>>()?;
    let mut parser = Parser::new(reader);
    while let Some(command) = parser.next() {
        let taken =
            command.map_err(malformed).and_then(|command| take(&command, layout.femtoseconds_per_tick, &taps, changes));
        match taken {
            Ok(()) => parser.reader().get_mut().item_done(),
            Err(_) if parser.reader().get_ref().has_ended() => return Ok(true),
            Err(error) => return Err(error.at(layout.line + parser.line() as usize - 1)),
        }
    }
    Ok(parser.reader().get_ref().ended_in_mid_line())
}

#[cold]
fn malformed(error: io::Error) -> Unusable {
    match error.get_ref().and_then(|inner| inner.downcast_ref::<vcd::ParseError>()) {
        Some(error) => Unusable::new(format_args!("not valid VCD: {}", error.kind())),
        None => error.into(),
    }
}

#[inline]
fn take(command: &Command, femtoseconds_per_tick: u64, taps: &[(IdCode, Tap)], changes: &mut Changes) -> Result<()> {
    let tapped = |code: IdCode| taps.iter().filter(move |(own, _)| *own == code).map(|(_, tap)| tap);
    match command {
        Command::Timestamp(ticks) => {
            let picoseconds = match femtoseconds_per_tick {
                ..1000 => Some((u128::from(*ticks) * u128::from(femtoseconds_per_tick) / 1000) as u64),
                _ => ticks.checked_mul(femtoseconds_per_tick / 1000),
            };
            changes.move_to(Timestamp::checked(picoseconds)?)?;
        }
        Command::ChangeScalar(code, value) => {
            changes.start_at_zero();
            tapped(*code).for_each(|tap| changes.levels.set(tap.role, level(*value)));
        }
        Command::ChangeVector(code, values) => {
            changes.start_at_zero();
            for tap in tapped(*code) {
                // A short value is extended to the left with zeros, or with the x or z that leads it.
                let value = match values.len().checked_sub(tap.place + 1) {
                    Some(position) => values.get(position),
                    None => values.get(0).map(|first| if first == Value::V1 { Value::V0 } else { first }),
                };
                changes.levels.set(tap.role, value.and_then(level));
            }
        }
        _ => {}
    }
    Ok(())
}

#[inline]
fn level(value: Value) -> Option<bool> {
    matches!(value, Value::V0 | Value::V1).then_some(value == Value::V1)
}
