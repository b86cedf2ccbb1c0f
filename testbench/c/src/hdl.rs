//! What the drop-in HDL modules call. They can only pass numbers and text in, so the printing is done here.

use crate::display::{self, Error, OpenLcd, Result, bad, nth, within};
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

/// A testbench shows only the resolved bus, so the host is taken to drive the lines that are low and not the display's.
pub(crate) fn pins(display: &mut OpenLcd, controls: i32, db: i32) -> Result {
    let driven = !within("`db`", db, 255)? & !display.driving;
    display.lcd.set_pins(display::pins(controls, db, driven.into())?);
    let (levels, lines) = display.lcd.output();
    display.driving = lines;
    Ok(i32::from(lines) << 8 | i32::from(levels))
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
    let (lcd, failures) = (&display.lcd, display.errors() + display.wrong_rows);
    let (live, causes) = (lcd.violations_since(0), lcd.causes());
    lcd.screen().iter().for_each(|row| say(format_args!("| {row}")));
    lcd.violations().iter().filter(|violation| !live.contains(violation)).for_each(say);
    causes.iter().for_each(say);
    let margin = lcd
        .min_fosc()
        .map_or("relies on no fixed wait".into(), |fosc| format!("works down to {:.0} kHz", f64::from(fosc.0) / 1e3));
    let but = causes.first().map_or(String::new(), |cause| format!(", but see the cause {}", cause.kind));
    say(format_args!("{}; the host {margin}", if failures == 0 { format!("ok{but}") } else { "FAIL".into() }));
    Ok(failures)
}
