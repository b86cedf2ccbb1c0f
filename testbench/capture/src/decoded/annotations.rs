//! The lines of sigrok's I2C decoder, such as `1200-1280 i2c-1: Data write: 0C`, and DSView's table of the same.

use super::table::{DecodedTable, RowReader};
use super::wire::I2cEvent;
use crate::changes::Timestamp;
use crate::rate::Rate;
use crate::table::cell;
use crate::table::clock::{self, Clock};
use crate::timing::CaptureDetail;
use comseg_input::{Result, encoding, names, refuse};
use comseg_model::{Backpack, Picoseconds};

/// Where there are no times, the bytes come slowly enough for any chip.
const UNHURRIED: Picoseconds = Picoseconds::ms(3);

enum TimeSource {
    Samples(Rate),
    Column(Clock),
    /// With the time that was last made up.
    None(Timestamp),
}

pub(super) struct Annotations {
    timing: TimeSource,
    has_eight_bit_addresses: bool,
}

/// Whether it is an address, whether it is read, and its digits.
fn byte_in(line: &str) -> Option<(bool, bool, &str)> {
    let labels = [
        ("Address write: ", true, false),
        ("Address read: ", true, true),
        ("Data write: ", false, false),
        ("Data read: ", false, true),
    ];
    let (rest, is_address, is_read) = labels
        .iter()
        .find_map(|&(label, is_address, is_read)| Some((line.split_once(label)?.1, is_address, is_read)))?;
    Some((is_address, is_read, rest.split([' ', ',', '"', '\r', '\n']).next()?))
}

fn first_sample(line: &str) -> Option<u64> {
    line.trim_start().split_once('-')?.0.parse().ok()
}

impl Annotations {
    pub(super) fn find(
        lines: &[&[u8]],
        terminator: u8,
        resolution: Option<Picoseconds>,
    ) -> Result<Option<DecodedTable>> {
        let lines: Vec<String> = lines.iter().map(|line| encoding::decode(line)).collect();
        let Some(example) = lines.iter().find(|line| byte_in(line).is_some()) else { return Ok(None) };
        let titles = cell::cells(lines[0].as_bytes(), b',');
        let column = titles
            .iter()
            .enumerate()
            .find_map(|(column, title)| Some(Clock::in_column(column, clock::unit_in(title)?)));
        let timing = match (column, first_sample(example), resolution.and_then(Rate::of_period)) {
            (Some(clock), ..) => TimeSource::Column(clock),
            (_, Some(_), Some(rate)) => TimeSource::Samples(rate),
            (_, Some(_), None) => {
                refuse!("the annotations are numbered by sample: give the sample rate, as in --resolution 1MHz")
            }
            _ => TimeSource::None(Timestamp(0)),
        };
        let addresses = lines.iter().filter_map(|line| byte_in(line)).filter(|&(is_address, ..)| is_address);
        let addresses: Vec<(u32, bool)> =
            addresses.filter_map(|(_, is_read, digits)| Some((cell::number(digits, 16)?, is_read))).collect();
        let is_timed = !matches!(timing, TimeSource::None(_));
        let shows_refusals = lines.iter().any(|line| line.contains("ACK"));
        Ok(Some(DecodedTable {
            detail: CaptureDetail::Bytes { is_timed, shows_refusals },
            resolution: Picoseconds::us(1),
            note: (!is_timed).then(|| "The annotations have no times; to have the waits judged, give sigrok-cli --protocol-decoder-samplenum.".into()),
            rows: Box::new(Self { timing, has_eight_bit_addresses: are_eight_bit(&addresses) }),
            terminator,
            skipped_lines: 0,
        }))
    }
}

/// Whether these addresses, each with its direction, include the read/write bit.
pub(super) fn are_eight_bit(addresses: &[(u32, bool)]) -> bool {
    let has_backpack =
        |shift: u32| addresses.iter().any(|&(address, _)| Backpack::at((address >> shift) as u8).is_some());
    let bits_agree = addresses.iter().all(|&(address, is_read)| address & 1 == 0 || is_read);
    addresses.iter().any(|&(address, _)| address > 0x7F) || (bits_agree && has_backpack(1) && !has_backpack(0))
}

impl RowReader for Annotations {
    fn read_row(&mut self, line: &[u8], take: &mut dyn FnMut(I2cEvent) -> Result<()>) -> Result<()> {
        let text = encoding::decode(line);
        let Some((is_address, is_read, digits)) = byte_in(&text) else {
            return if text.contains("NACK") { take(I2cEvent::Refused) } else { Ok(()) };
        };
        let Some(byte) = cell::number(digits, 16).and_then(|byte| u8::try_from(byte).ok()) else {
            refuse!("`{}` is not a byte in hexadecimal", names::excerpt(digits));
        };
        let at = match &mut self.timing {
            TimeSource::Samples(rate) => first_sample(&text).map(|sample| rate.time_of(sample)).transpose()?,
            TimeSource::Column(clock) => {
                let cells = cell::cells(line, b',');
                clock
                    .time_of(0, clock.column.and_then(|column| cells.get(column)).map_or(&[], |cell| cell.as_bytes()))?
            }
            TimeSource::None(last) => Some(*last).inspect(|_| last.0 = last.0.saturating_add_unsigned(UNHURRIED.0)),
        };
        let Some(at) = at else { refuse!("this annotation has no time") };
        let address = byte >> u8::from(self.has_eight_bit_addresses);
        take(if is_address { I2cEvent::Address { at, address, is_read } } else { I2cEvent::Data { at, byte } })
    }
}
