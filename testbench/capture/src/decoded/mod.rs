//! I2C that some tool has decoded already. Its bytes are put back on SCL and SDA, so that the rest need not know.

mod annotations;
mod columns;
mod table;
mod wire;

use crate::channel::Channel;
use crate::table::cell;
use annotations::Annotations;
use columns::Columns;
use comseg_input::Result;
use comseg_model::Picoseconds;

pub(crate) use table::DecodedTable;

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
