//! I2C that some tool has decoded already. Its bytes are put back on SCL and SDA, so that the rest need not know.

mod annotations;
mod columns;
mod wire;

use crate::changes::Changes;
use crate::channel::Channel;
use crate::file::CaptureDetail;
use crate::source::Text;
use crate::table::cell;
use annotations::Annotations;
use columns::Columns;
use comseg_input::{Result, Unusable};
use comseg_model::Picoseconds;
use std::io::{BufRead, BufReader};
use wire::{I2cEvent, Wire};

enum RowReader {
    Columns(Columns),
    Annotations(Annotations),
}

pub(crate) struct DecodedTable {
    form: RowReader,
    terminator: u8,
    /// Those above the first row.
    skipped_lines: usize,
    pub(crate) detail: CaptureDetail,
    pub(crate) resolution: Picoseconds,
    pub(crate) note: Option<String>,
}

pub(crate) fn channels() -> Vec<Channel> {
    vec![Channel::scalar("SCL", 0), Channel::scalar("SDA", 1)]
}

/// `None` if `head`, the start of the file, is no such table.
pub(crate) fn read(head: &[u8], resolution: Option<Picoseconds>) -> Result<Option<DecodedTable>> {
    let terminator = cell::terminator(head);
    let lines: Vec<&[u8]> = head.split(|&byte| byte == terminator).take(4000).collect();
    Ok(match Columns::find(&lines, terminator) {
        Some(table) => Some(table),
        None => Annotations::find(&lines, terminator, resolution)?,
    })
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
            let mut take = |event: I2cEvent| wire.take(event);
            let taken = match &mut self.form {
                RowReader::Columns(columns) => columns.row(&line, &mut take),
                RowReader::Annotations(annotations) => annotations.line(&line, &mut take),
            };
            match taken {
                Err(_) if reader.get_ref().ended_in_mid_line() => return wire.finish().map(|()| true),
                taken => taken.map_err(|error| error.at(number))?,
            }
        }
        wire.finish().map(|()| reader.get_ref().is_cut_off())
    }
}
