//! A VCD file's declarations.
//!
//! The `vcd` crate reads the body. Its header parser is too strict for real files: it refuses
//! sigrok's `META` line and variable types that it does not know.

use super::channel::Channel;
use super::rate::Rate;
use super::source::Text;
use comseg_input::quantity::{self, Decimal};
use comseg_input::{Result, Unusable, encoding, limits, names, refuse};
use comseg_model::Picoseconds;
use std::collections::HashMap;
use std::io::{BufRead, BufReader};

/// These write each change at its true time.
const SIMULATORS: &[&str] = &["icarus", "verilat", "ghdl", "modelsim", "questa", "vivado", "comseg"];

pub(crate) struct Layout {
    pub(crate) femtoseconds_per_tick: u64,
    pub(crate) resolution: Picoseconds,
    /// The identifier of each slot.
    pub(crate) codes: Vec<String>,
    /// The line on which the body starts.
    pub(crate) line: usize,
}

#[derive(Default)]
struct Header {
    channels: Vec<Channel>,
    slots: HashMap<String, usize>,
    scope: String,
    scope_lengths: Vec<usize>,
    femtoseconds_per_tick: Option<u64>,
    rate: Option<Rate>,
    is_simulated: bool,
    /// The bytes read, and the scopes' names once more for each channel that holds a copy.
    bulk: u64,
    line: usize,
}

pub(crate) fn read(reader: &mut BufReader<Text>) -> Result<(Vec<Channel>, Layout)> {
    let mut header = Header { line: 1, ..Header::default() };
    header.read_all(reader).map_err(|error| error.at(header.line))?;
    let Some(tick) = header.femtoseconds_per_tick else {
        return Err(Unusable::new("there is no `$timescale`, so the times have no unit").at(header.line));
    };
    let unsampled = Picoseconds(if header.is_simulated { 0 } else { tick.div_ceil(1000) });
    let mut codes = vec![String::new(); header.slots.len()];
    header.slots.into_iter().for_each(|(code, slot)| codes[slot] = code);
    let resolution = header.rate.map_or(unsampled, Rate::period);
    Ok((header.channels, Layout { femtoseconds_per_tick: tick, resolution, codes, line: header.line }))
}

impl Header {
    fn read_all(&mut self, reader: &mut BufReader<Text>) -> Result<()> {
        loop {
            let keyword = self.word(reader)?;
            if keyword == "META" {
                let mut line = String::new();
                reader.read_line(&mut line)?;
                self.rate = self.rate.or(line.split_once("samplerate:").and_then(|(_, rate)| Rate::parse(rate.trim())));
                self.line += 1;
                continue;
            }
            if !keyword.starts_with('$') {
                refuse!("`{}` stands where a declaration or `$enddefinitions` should", names::excerpt(&keyword));
            }
            let mut words = vec![self.word(reader)?];
            while words.pop_if(|word| word == "$end").is_none() {
                words.push(self.word(reader)?);
            }
            reader.get_mut().item_done();
            if keyword == "$enddefinitions" {
                return Ok(());
            }
            self.declare(&keyword, &words)?;
        }
    }

    /// Leaves the space that ends the word unread.
    fn word(&mut self, reader: &mut BufReader<Text>) -> Result<String> {
        let mut word = Vec::new();
        while word.is_empty() || reader.fill_buf()?.first().is_some_and(|next| !next.is_ascii_whitespace()) {
            let Some(&byte) = reader.fill_buf()?.first() else { refuse!("the file is cut off inside its header") };
            reader.consume(1);
            self.line += usize::from(byte == b'\n');
            self.bulk += 1;
            word.extend(Some(byte).filter(|byte| !byte.is_ascii_whitespace()));
        }
        if self.bulk > limits::CAPTURE_HEADER_BYTES {
            refuse!("past the limit of {} MiB for the declarations", limits::CAPTURE_HEADER_BYTES >> 20);
        }
        Ok(String::from_utf8(word).unwrap_or_else(|error| encoding::decode(error.as_bytes())))
    }

    fn declare(&mut self, keyword: &str, words: &[String]) -> Result<()> {
        match (keyword, words) {
            ("$timescale", _) => self.femtoseconds_per_tick = Some(timescale(&words.concat())?),
            ("$version", _) => {
                self.is_simulated = SIMULATORS.iter().any(|name| words.concat().to_lowercase().contains(name))
            }
            ("$comment", [first, .., rate, unit]) if first == "Acquisition" => {
                self.rate = Rate::parse(&format!("{rate}{unit}"))
            }
            ("$scope", [.., name]) => {
                self.scope_lengths.push(self.scope.len());
                self.scope += &format!("{name}.");
            }
            ("$upscope", _) => self.scope.truncate(self.scope_lengths.pop().unwrap_or(0)),
            ("$var", [kind, ..]) if ["real", "realtime", "string", "event", "parameter"].contains(&kind.as_str()) => {}
            ("$var", [_, width, code, name @ ..]) if !name.is_empty() => {
                let Ok(width @ 1..) = width.parse::<i32>() else {
                    refuse!("`{}` is not a variable's width", names::excerpt(width))
                };
                let next = self.slots.len();
                let slot = *self.slots.entry(code.clone()).or_insert(next);
                let (name, range) = split_range(&name.join(" "), width);
                self.bulk += self.scope.len() as u64;
                self.channels.push(Channel { scope: self.scope.clone(), name, range, slot });
            }
            ("$var", _) => refuse!("a `$var` needs a type, a width, an identifier and a name"),
            _ => {}
        }
        Ok(())
    }
}

/// In femtoseconds.
fn timescale(text: &str) -> Result<u64> {
    let (number, unit) = text.split_at(text.find(|c: char| c.is_alphabetic()).unwrap_or(0));
    let power = if unit == "fs" { Some(0) } else { quantity::power_of(unit, quantity::TIME).map(|power| power + 3) };
    match power.and_then(|power| Decimal::parse(number.as_bytes())?.scaled(power)) {
        Some(femtoseconds @ 1..) => Ok(femtoseconds.unsigned_abs()),
        _ => refuse!("`{}` is not a timescale such as `10 ns`", names::excerpt(text)),
    }
}

/// A single bit of a vector, such as `data [3]`, keeps its index in its name.
fn split_range(reference: &str, width: i32) -> (String, Option<(i32, i32)>) {
    let declared = || {
        let (name, range) = reference.strip_suffix(']')?.rsplit_once('[')?;
        let (left, right) = range.split_once(':')?;
        Some((name.trim_end().to_owned(), Some((left.trim().parse().ok()?, right.trim().parse().ok()?))))
    };
    declared().unwrap_or_else(|| (reference.replace(" [", "["), (width > 1).then_some((width - 1, 0))))
}
