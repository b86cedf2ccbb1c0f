//! A table of decoded bytes, whatever its rows look like.

use super::wire::{I2cEvent, Wire};
use crate::changes::Changes;
use crate::source::Text;
use crate::timing::CaptureDetail;
use comseg_input::{Result, Unusable};
use comseg_model::Picoseconds;
use std::io::{BufRead, BufReader};

pub(super) trait RowReader: Send {
    /// Hands what one line of the file tells to `take`.
    fn read_row(&mut self, line: &[u8], take: &mut dyn FnMut(I2cEvent) -> Result<()>) -> Result<()>;
}

pub(crate) struct DecodedTable {
    pub(super) rows: Box<dyn RowReader>,
    pub(super) terminator: u8,
    /// Those above the first row.
    pub(super) skipped_lines: usize,
    pub(crate) detail: CaptureDetail,
    pub(crate) resolution: Picoseconds,
    pub(crate) note: Option<String>,
}

impl DecodedTable {
    /// Returns whether the file is cut off.
    pub(crate) fn stream(mut self, text: Text, changes: &mut Changes) -> Result<bool> {
        let (mut reader, mut wire, mut line) = (BufReader::new(text), Wire::new(changes), Vec::new());
        for number in 1.. {
            line.clear();
            if reader.read_until(self.terminator, &mut line).map_err(|error| Unusable::from(error).at(number))? == 0 {
                break;
            }
            reader.get_mut().item_done();
            if number <= self.skipped_lines || matches!(line.trim_ascii().first(), None | Some(b'#' | b';' | b',')) {
                continue;
            }
            match self.rows.read_row(&line, &mut |event| wire.take(event)) {
                Err(_) if reader.get_ref().ended_in_mid_line() => return wire.finish().map(|()| true),
                taken => taken.map_err(|error| error.at(number))?,
            }
        }
        wire.finish().map(|()| reader.get_ref().is_cut_off())
    }
}
