//! What stands above a CSV capture's rows: titles, comments, and the column names.

use super::cell::{self, DELIMITERS, cells, level};
use super::clock::{self, Clock};
use crate::channel::Channel;
use crate::rate::Rate;
use crate::usual_names;
use comseg_input::quantity::{self, Decimal};
use comseg_input::{Result, Unusable, encoding, refuse};
use comseg_model::Picoseconds;

const MOST_HEADER_LINES: usize = 1000;

/// A column that holds several lines as one number.
#[derive(Clone, Copy)]
pub(super) struct BusColumn {
    pub(super) radix: u32,
    pub(super) width: u32,
}

pub(crate) struct TableLayout {
    pub(super) delimiter: u8,
    pub(super) terminator: u8,
    /// Of the first row of samples.
    pub(super) offset: u64,
    pub(super) line: usize,
    pub(super) clock: Clock,
    /// By column.
    pub(super) buses: Vec<Option<BusColumn>>,
    pub(crate) rate: Option<Rate>,
}

/// Channels may be named by number, so a row of titles is told by its first cell.
fn holds_samples(cells: &[String]) -> bool {
    let is_value = |cell: &&String| {
        let is_number = Decimal::parse(cell.as_bytes()).is_some() || cell.starts_with("0x") || cell.starts_with("0b");
        is_number || level(cell.as_bytes()).is_some() || clock::time_of_day(cell).is_some()
    };
    let (values, is_titled) = (
        cells.iter().filter(is_value).count(),
        cells.first().is_some_and(|cell| clock::is_time(cell) || clock::counts_samples(cell)),
    );
    !is_titled && values >= 2 && values * 2 > cells.iter().filter(|cell| !cell.is_empty()).count()
}

/// `head` is the start of the file.
pub(crate) fn read(head: &[u8], resolution: Option<Picoseconds>) -> Result<(Vec<Channel>, TableLayout)> {
    let terminator = cell::terminator(head);
    let (mut rate, mut listed, mut titles, mut offset) = (None, Vec::new(), Vec::new(), 0);
    for (line, bytes) in (1..=MOST_HEADER_LINES).zip(head.split_inclusive(|&byte| byte == terminator)) {
        let text = encoding::decode(bytes);
        // A spreadsheet pads and quotes comment lines like any others.
        let comment = text.trim_matches(|c: char| c.is_whitespace() || ";,\"#".contains(c));
        let is_samples = |delimiter: &u8| {
            Some(cells(bytes, *delimiter)).is_some_and(|cells| holds_samples(&cells) && cells != listed)
        };
        let is_rate = |(key, _): &(&str, &str)| key.to_lowercase().replace([' ', '_'], "").ends_with("samplerate");
        if let Some((_, spelled)) = comment.split_once(':').filter(is_rate) {
            rate = Rate::parse(spelled.trim());
        } else if let Some((_, names)) = comment.strip_prefix("Channels (").and_then(|rest| rest.split_once("):")) {
            listed = names.split([',', ';']).map(|name| name.trim_matches([' ', '"']).to_owned()).collect();
        } else if let Some(delimiter) = DELIMITERS.iter().copied().find(is_samples) {
            let rows: Vec<Vec<String>> =
                head[offset..].split(|&byte| byte == terminator).take(4000).map(|row| cells(row, delimiter)).collect();
            let header = |error: Unusable| error.at(line.max(2) - 1);
            let Some(titles) =
                column_titles(&titles, delimiter).or_else(|| (!listed.is_empty()).then(|| listed.clone()))
            else {
                return Err(header(Unusable::new(
                    "no line above the samples names the columns, such as `Time [s],E,RS`",
                )));
            };
            let clock = Clock::of(&titles, &rows[0], rate, resolution).map_err(header)?;
            let (channels, buses) = columns(&titles, &listed, clock, &rows);
            return Ok((
                channels,
                TableLayout { delimiter, terminator, offset: offset as u64, line, clock, buses, rate },
            ));
        } else if !comment.is_empty() && !text.starts_with("; ") {
            titles.push(bytes);
        }
        offset += bytes.len();
    }
    refuse!("this is no capture or dump of a known form, and as CSV it has no row of samples such as `0.001,0,1`")
}

/// The last line above the samples; or the one before, if the last is a row of units.
fn column_titles(lines: &[&[u8]], delimiter: u8) -> Option<Vec<String>> {
    let mut rows = lines.iter().rev().map(|line| cells(line, delimiter));
    let last = rows.next().filter(|titles| titles.len() > 1)?;
    let is_unit = |cell: &String| quantity::power_of(cell.trim_matches(['[', ']', '(', ')']), quantity::TIME).is_some();
    let has_units = last.iter().any(|cell| is_unit(cell) && cell.len() < 6);
    match rows.next().filter(|titles| has_units && titles.len() == last.len()) {
        Some(titles) => Some(
            titles
                .iter()
                .zip(&last)
                .map(|(title, unit)| if is_unit(unit) { format!("{title} {unit}") } else { title.clone() })
                .collect(),
        ),
        None => Some(last),
    }
}

/// `listed` are the names in sigrok's comment, which its column titles may leave out. `rows` are the first few.
fn columns(
    titles: &[String],
    listed: &[String],
    clock: Clock,
    rows: &[Vec<String>],
) -> (Vec<Channel>, Vec<Option<BusColumn>>) {
    let mut buses = vec![None; titles.len()];
    let is_channel = |&(column, title): &(usize, &String)| {
        Some(column) != clock.column && !title.is_empty() && !clock::counts_samples(title)
    };
    let channel = |(position, (column, title)): (usize, (usize, &String))| {
        let title = listed.get(position).filter(|_| title.eq_ignore_ascii_case("logic")).unwrap_or(title);
        let (channel, bus) = channel(title, column, rows.iter().filter_map(|row| row.get(column)).map(String::as_str));
        buses[column] = bus;
        channel
    };
    (titles.iter().enumerate().filter(is_channel).enumerate().map(channel).collect(), buses)
}

/// A bus is as wide as its title says, as in `DB[7:4]`, or else as its numbers need. Saleae puts their radix in the title.
fn channel<'a>(
    title: &str,
    column: usize,
    cells: impl Iterator<Item = &'a str> + Clone,
) -> (Channel, Option<BusColumn>) {
    let stated = [("[Hex]", 16), ("[Dec]", 10), ("[Bin]", 2)]
        .iter()
        .find_map(|&(end, radix)| Some((title.strip_suffix(end)?, radix)));
    let (title, radix) = stated.unwrap_or_else(|| (title, cell::radix_of(cells.clone())));
    let is_single = usual_names::role(title).is_some();
    let most = cells.filter(|_| !is_single).filter_map(|cell| cell::number(cell, radix)).max().unwrap_or(0);
    let width = if most > 1 { (most.ilog2() + 1).next_power_of_two().max(4) } else { 1 };
    let channel =
        if is_single { Channel::scalar(title, column) } else { Channel::declared("", title, width as i32, column) };
    let bus = Some(BusColumn { radix, width: channel.width() }).filter(|bus| bus.width > 1);
    (channel, bus)
}
