//! What the drop-in HDL modules call. They can only pass numbers and text in, so the printing is done here.

use crate::display::{self, Error, OpenLcd, Result, bad, nth};
use comseg_board::circuit::{Connection, Visibility};
use comseg_hal::front_end;
use comseg_input::lines::{Line, LineLevels, LineSet};
use comseg_model::Picoseconds;
use comseg_report::summary::last_line;
use std::fmt;
use std::io::{self, Write};

fn say(text: impl fmt::Display) {
    let mut out = io::stdout().lock();
    _ = text.to_string().lines().try_for_each(|line| writeln!(out, "comseg: {line}")).and_then(|()| out.flush());
}

pub(crate) fn telling_errors(result: Result) -> Result {
    result.inspect_err(|Error(_, why)| say(why))
}

/// Moves time on first, and prints the violations that are new afterwards.
pub(crate) fn at(handle: i32, now: i64, work: impl FnOnce(&mut OpenLcd) -> Result) -> Result {
    telling_errors(display::with(handle, |display| {
        display.lcd.advance_to(display::time(now)?).map_err(bad)?;
        let result = work(display);
        let new = display.lcd.violations_since(display.printed);
        display.printed += new.len();
        new.iter().for_each(say);
        result
    }))
}

/// A testbench shows only the nets. Of `wired`, those that are neither `high` nor `low` are open.
fn exchange(display: &mut OpenLcd, wired: LineSet, high: LineSet, low: LineSet) -> LineLevels {
    let connection = Connection::new(Visibility::Nets, wired);
    let answer = front_end::exchange(&display.lcd, connection, LineLevels { high, driven: low });
    display.answered_until = answer.until;
    answer.levels
}

/// Those that the HDL modules have. They fit half a word.
const MODULES_LINES: LineSet = LineSet(LineSet::PARALLEL.0 | LineSet::I2C.0 | LineSet::of(&[Line::Reset]).0);

pub(crate) fn lines(display: &mut OpenLcd, high: i32, low: i32) -> Result {
    let set = |bits: i32| u32::try_from(bits).map(LineSet).ok().filter(|&set| set & MODULES_LINES == set);
    let (Some(high), Some(low)) = (set(high), set(low)) else {
        return Err(bad("a bit is set that stands for no line"));
    };
    let answer = exchange(display, MODULES_LINES, high, low & !high);
    Ok(((answer.driven & MODULES_LINES).0 << u16::BITS | (answer.high & MODULES_LINES).0) as i32)
}

pub(crate) fn next_change(display: &mut OpenLcd) -> Result {
    let wait = |until: Picoseconds| i32::try_from((until - display.lcd.now()).0.max(1)).unwrap_or(i32::MAX);
    Ok(display.answered_until.map_or(0, wait))
}

pub(crate) fn pins(display: &mut OpenLcd, controls: i32, db: i32) -> Result {
    let pins = display::pins(controls, db, 0)?;
    let controls = [(Line::Rs, pins.rs), (Line::Rw, pins.rw), (Line::E, pins.e), (Line::E2, pins.e2)];
    let high = controls
        .iter()
        .fold(LineSet::of_data(pins.db), |high, &(line, is_high)| high | LineSet::only_if(line, is_high));
    let answer = exchange(display, LineSet::PARALLEL, high, !high);
    Ok(i32::from(answer.driven.data()) << u8::BITS | i32::from(answer.high.data()))
}

pub(crate) fn expect_row(display: &mut OpenLcd, row: i32, text: &str) -> Result {
    let mut rows = display.lcd.screen();
    let shown = nth("row", row, rows.clone()).inspect_err(|_| display.wrong_rows += 1)?;
    rows[row as usize] = text.into();
    let is_wrong = !display.lcd.shows(&rows);
    if is_wrong {
        say(format_args!("row {row} shows \"{shown}\", not \"{text}\""));
    }
    display.wrong_rows += i32::from(is_wrong);
    Ok(is_wrong.into())
}

pub(crate) fn report(display: &mut OpenLcd) -> Result {
    let (report, told) = (display.report(), display.lcd.violations_since(0));
    if let Some(outcome) = report.main() {
        outcome.view.iter().flat_map(|view| &view.rows).for_each(|row| say(format_args!("| {row}")));
        // The others were printed as they happened.
        outcome.findings.violations.iter().skip(told.len()).for_each(say);
        outcome.diagnosis.causes.iter().for_each(say);
    }
    say(last_line(&report));
    Ok(display.errors() + display.wrong_rows)
}
