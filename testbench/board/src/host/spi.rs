//! An SPI master in mode 0, at the level of its lines.

use crate::circuit::{Backend, Board, Connection, Visibility};
use comseg_input::lines::{Line, LineLevels, LineSet};
use comseg_model::Picoseconds;

/// For 1 MHz, which keeps every limit of the ST7032's (p.45).
const HALF_PERIOD: Picoseconds = Picoseconds::ns(500);

fn set<D: Backend + ?Sized>(board: &mut Board<D>, lines: LineSet, high: LineSet) {
    board.port(Connection::new(Visibility::DrivesAndReads, lines)).drive(LineLevels { high, driven: lines });
    board.now += HALF_PERIOD;
}

/// Sets RS.
pub(super) fn select<D: Backend + ?Sized>(board: &mut Board<D>, rs: bool) {
    set(board, Line::Rs.into(), LineSet::only_if(Line::Rs, rs));
}

/// Lowers CS.
pub fn begin<D: Backend + ?Sized>(board: &mut Board<D>) {
    set(board, LineSet::SPI, LineSet::NONE);
}

/// Bit 7 first.
pub fn shift<D: Backend + ?Sized>(board: &mut Board<D>, byte: u8) {
    for bit in 0..8 {
        let data = LineSet::only_if(Line::Mosi, byte << bit & 0x80 != 0);
        set(board, LineSet::SPI, data);
        set(board, LineSet::SPI, data | Line::Sck.into());
    }
}

/// Raises CS, which latches a shift register.
pub fn end<D: Backend + ?Sized>(board: &mut Board<D>) {
    set(board, LineSet::SPI, LineSet::NONE);
    set(board, LineSet::SPI, Line::Cs.into());
}

/// A whole transaction.
pub(super) fn write<D: Backend + ?Sized>(board: &mut Board<D>, bytes: &[u8]) {
    begin(board);
    bytes.iter().for_each(|&byte| shift(board, byte));
    end(board);
}
