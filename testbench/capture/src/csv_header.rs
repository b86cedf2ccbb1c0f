//! What stands above a CSV capture's rows: titles, sigrok's comments, and the column names.

use super::channel::Channel;
use super::rate::Rate;
use comseg_input::quantity::{self, Decimal};
use comseg_input::{Result, Unusable, encoding, names, refuse};
use comseg_model::Picoseconds;

/// Semicolons before commas, which may be decimal marks.
const DELIMITERS: [u8; 4] = *b";\t|,";

const MOST_HEADER_LINES: usize = 1000;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Clock {
    /// A column, and the power of ten that makes picoseconds of it.
    Column(usize, i32),
    /// A row for every sample.
    Rows(Rate),
}

pub(crate) struct Layout {
    pub(crate) delimiter: u8,
    pub(crate) terminator: u8,
    /// Of the first row of samples.
    pub(crate) offset: u64,
    pub(crate) line: usize,
    pub(crate) clock: Clock,
    pub(crate) rate: Option<Rate>,
}

/// A cell's level, which is `None` for x or z; or nothing, if it is no level.
#[inline]
pub(crate) fn level(cell: &[u8]) -> Option<Option<bool>> {
    match cell {
        b"0" => Some(Some(false)),
        b"1" => Some(Some(true)),
        _ => match cell.trim_ascii().to_ascii_lowercase().as_slice() {
            b"l" | b"low" | b"false" => Some(Some(false)),
            b"h" | b"high" | b"true" => Some(Some(true)),
            b"x" | b"z" => Some(None),
            number => Decimal::parse(number)?
                .scaled(6)
                .filter(|value| [0, 1_000_000].contains(value))
                .map(|value| Some(value != 0)),
        },
    }
}

fn cells(line: &[u8], delimiter: u8) -> Vec<String> {
    let mut reader = csv::ReaderBuilder::new().has_headers(false).delimiter(delimiter).from_reader(line);
    let record = reader.byte_records().next().and_then(|record| record.ok()).unwrap_or_default();
    record.iter().map(|cell| encoding::decode(cell).trim().to_owned()).collect()
}

fn holds_samples(cells: &[String]) -> bool {
    let is_value = |cell: &&String| level(cell.as_bytes()).is_some() || Decimal::parse(cell.as_bytes()).is_some();
    let values = cells.iter().filter(is_value).count();
    values >= 2 && values * 2 > cells.iter().filter(|cell| !cell.is_empty()).count()
}

/// `head` is the start of the file.
pub(crate) fn read(head: &[u8], resolution: Option<Picoseconds>) -> Result<(Vec<Channel>, Layout)> {
    let terminator = if head.contains(&b'\n') { b'\n' } else { b'\r' };
    let (mut rate, mut listed, mut titles, mut offset) = (None, Vec::new(), Vec::new(), 0);
    for (line, bytes) in (1..=MOST_HEADER_LINES).zip(head.split_inclusive(|&byte| byte == terminator)) {
        let text = encoding::decode(bytes);
        // A spreadsheet pads and quotes comment lines like any others.
        let comment = text.trim_matches(|c: char| c.is_whitespace() || ";,\"#".contains(c));
        let is_samples = |delimiter: &u8| {
            Some(cells(bytes, *delimiter)).is_some_and(|cells| holds_samples(&cells) && cells != listed)
        };
        if let Some((_, spelled)) = comment.split_once("amplerate:") {
            rate = Rate::parse(spelled.trim());
        } else if let Some((_, names)) = comment.strip_prefix("Channels (").and_then(|rest| rest.split_once("):")) {
            listed = names.split([',', ';']).map(|name| name.trim_matches([' ', '"']).to_owned()).collect();
        } else if let Some(delimiter) = DELIMITERS.iter().copied().find(is_samples) {
            let titles = column_titles(&titles, delimiter);
            let header = |error: Unusable| error.at(line.max(2) - 1);
            let (channels, clock) = columns(titles, &listed, rate, resolution).map_err(header)?;
            return Ok((channels, Layout { delimiter, terminator, offset, line, clock, rate }));
        } else if !comment.is_empty() && !text.starts_with("; ") {
            titles.push(bytes);
        }
        offset += bytes.len() as u64;
    }
    refuse!("this is not a sigrok session or a VCD file, and as CSV it has no row of samples such as `0.001,0,1`")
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

/// `listed` are the names in sigrok's comment, which its column titles may leave out.
fn columns(
    titles: Option<Vec<String>>,
    listed: &[String],
    rate: Option<Rate>,
    resolution: Option<Picoseconds>,
) -> Result<(Vec<Channel>, Clock)> {
    let Some(titles) = titles.or_else(|| (!listed.is_empty()).then(|| listed.to_vec())) else {
        refuse!("no line above the samples names the columns, such as `Time [s],E,RS`");
    };
    let is_time = |title: &String| title.to_lowercase().starts_with("time") || unit_in(title).is_some();
    let time = titles.iter().position(is_time);
    let clock = match (time, rate.or(resolution.and_then(Rate::of_period))) {
        (Some(column), _) => match unit_in(&titles[column]).or(rate.map(sigrok_unit)) {
            Some(power) => Clock::Column(column, power),
            None => refuse!("the column `{}` has no unit: name it like `Time [s]`", names::excerpt(&titles[column])),
        },
        (None, Some(rate)) => Clock::Rows(rate),
        (None, None) => {
            refuse!("there is no column such as `Time [s]`; if each row is a sample, give its period with --resolution")
        }
    };
    let others = titles.iter().enumerate().filter(|&(column, title)| Some(column) != time && !title.is_empty());
    let channel = |(position, (column, title)): (usize, (usize, &String))| {
        Channel::scalar(listed.get(position).filter(|_| title.eq_ignore_ascii_case("logic")).unwrap_or(title), column)
    };
    Ok((others.enumerate().map(channel).collect(), clock))
}

/// As in `Time [s]`, `time_us` or `microseconds`.
fn unit_in(title: &str) -> Option<i32> {
    let mut words = title.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    let first = words.next()?.to_lowercase();
    match words.next_back() {
        Some(unit) if first == "t" || first.starts_with("time") => quantity::power_of(unit, quantity::TIME),
        None if first.ends_with("seconds") => quantity::power_of(&first, quantity::TIME),
        _ => None,
    }
}

/// sigrok's `Time` is in the largest of s, ms, µs and ns that is no longer than a sample.
fn sigrok_unit(rate: Rate) -> i32 {
    (rate.period().0.ilog10() / 3 * 3).min(12) as i32
}
