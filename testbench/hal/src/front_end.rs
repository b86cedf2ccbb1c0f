//! What the C library and the Python package use beyond the released methods: the port itself, and the report.

use super::lcd::Lcd;
use comseg_board::circuit::{Answer, Connection};
use comseg_input::lines::{LineLevels, LineSet};
use comseg_report::{Failure, Report};

/// The host's lines stand at `host` from now.
pub fn exchange(lcd: &Lcd, connection: Connection, host: LineLevels) -> Answer {
    let board = &mut lcd.0.lock().board;
    let mut port = board.port(connection);
    port.drive(host);
    port.answer()
}

/// The host reads now. Returns the lines that are high.
pub fn read(lcd: &Lcd, connection: Connection) -> LineSet {
    lcd.0.lock().board.port(connection).read()
}

/// As if the run ended now. `failure` is one that the caller found itself, such as a wrong row.
pub fn report(lcd: &Lcd, failure: Option<Box<Failure>>) -> Report {
    lcd.report(failure)
}
