//! Single values that exist only in vectors.

use super::spelling::{Spelling, like, spelling};
use comseg_input::{names, quantity};
use comseg_model::Picoseconds;
use comseg_waveforms::Signal;
use schemars::{Schema, json_schema};
use std::ops::RangeInclusive;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Duration {
    Time(Picoseconds),
    /// In thousandths of a clock.
    Clocks(u64),
}

impl Duration {
    pub fn time(self, clock: Picoseconds) -> Picoseconds {
        match self {
            Self::Time(time) => time,
            Self::Clocks(thousandths) => clock * (thousandths / 1000) + clock * (thousandths % 1000) / 1000,
        }
    }
}

const CLOCKS: quantity::Units = &[(&["clk", "clock", "clocks"], 3)];

spelling!(
    Duration,
    |text| match text.to_lowercase().contains("cl") {
        true => quantity::unsigned(text, CLOCKS, "400clk").map(Duration::Clocks),
        false => quantity::time(text).map(Duration::Time),
    },
    |duration| match duration {
        Duration::Time(time) => quantity::spell_time(time),
        Duration::Clocks(thousandths) => format!("{}clk", thousandths as f64 / 1e3),
    },
    like(&["39us", "1.53ms", "400clk"])
);

/// The length of one phase of the blink, or that nothing blinks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Blink(pub Option<Duration>);

spelling!(
    Blink,
    |text| Ok(Blink(if text.eq_ignore_ascii_case("none") { None } else { Some(Duration::parse(text)?) })),
    |blink| blink.0.map_or("none".into(), |phase| phase.spell()),
    like(&["370ms", "102400clk", "none"])
);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Nibble(pub u8);

spelling!(
    Nibble,
    |text| Ok(Nibble(quantity::integer(text, 0xF)? as u8)),
    |nibble| format!("{:#X}", nibble.0),
    like(&["0x3"])
);

// A byte that may be absent: lines that are let go, or a read that is not compared.
spelling!(
    Option<u8>,
    |text| if matches!(text.to_lowercase().as_str(), "z" | "any") { Ok(None) } else { u8::parse(text).map(Some) },
    |byte| byte.map_or("z".into(), |byte| byte.spell()),
    like(&["0x30", "z", "any"])
);

/// What flags leave as the vector has it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pinned {
    Whole(bool),
    Module,
    Waveform,
    Rom,
}

spelling!(
    Pinned,
    |text| bool::parse(text).map(Pinned::Whole).or_else(|_| {
        Ok(match names::find("thing to pin", text, ["module", "waveform", "rom", "true", "false"])? {
            "module" => Pinned::Module,
            "waveform" => Pinned::Waveform,
            _ => Pinned::Rom,
        })
    }),
    |pinned| if let Pinned::Whole(whole) = pinned { whole.spell() } else { format!("{pinned:?}").to_lowercase() },
    json_schema!({ "enum": [true, false, 1, 0, "on", "off", "yes", "no", "module", "waveform", "rom"] })
);

/// What RS selects in a read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Register {
    Status,
    Data,
}

spelling!(
    Register,
    |text| Ok(if names::find("register", text, ["status", "data"])? == "data" {
        Register::Data
    } else {
        Register::Status
    }),
    |register| format!("{register:?}").to_lowercase(),
    json_schema!({ "enum": ["status", "data"] })
);

/// A share of VLCD.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Share(pub f64);

spelling!(
    Share,
    |text| match text.replace(',', ".").parse() {
        Ok(share @ 0.0..=1.0) => Ok(Share(share)),
        _ => Err(format!("`{}` is not a share of VLCD from 0 to 1, such as 0.3162", names::excerpt(text))),
    },
    |share| share.0.to_string(),
    json_schema!({ "type": "number", "minimum": 0, "maximum": 1 })
);

/// An expected contrast ratio.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Contrast {
    pub(crate) least: f64,
    pub most: Option<f64>,
}

fn parse_contrast(text: &str) -> Result<Contrast, String> {
    let ratio = |part: &str| match part.trim().trim_end_matches(":1").replace(',', ".").parse() {
        Ok(ratio @ 1.0..=1000.0) => Ok(ratio),
        _ => Err(format!("`{}` is not a contrast ratio of 1 or more, such as 5 or 1..1.1", names::excerpt(text))),
    };
    match text.split_once("..") {
        None => Ok(Contrast { least: ratio(text.trim_start_matches(['>', '=', '≥']))?, most: None }),
        Some((least, most)) if ratio(least)? <= ratio(most)? => {
            Ok(Contrast { least: ratio(least)?, most: ratio(most).ok() })
        }
        Some(_) => Err("a range runs from low to high".into()),
    }
}

spelling!(
    Contrast,
    parse_contrast,
    |Contrast { least, most }| most.map_or(least.to_string(), |most| format!("{least}..{most}")),
    like(&["5", "1..1.1"])
);

/// A relative tolerance, in parts per million.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tolerance(u64);

impl Tolerance {
    pub fn around(tolerance: Option<Self>, value: f64) -> RangeInclusive<f64> {
        let share = tolerance.map_or(0.002, |tolerance| tolerance.0 as f64 / 1e6);
        value * (1.0 - share)..=value * (1.0 + share)
    }
}

spelling!(
    Tolerance,
    |text| quantity::unsigned(text, &[(&["%"], 4)], "0.5%").map(Tolerance),
    |tolerance| format!("{}%", tolerance.0 as f64 / 1e4),
    like(&["0.5%"])
);

/// An expected frequency, in millihertz.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Band {
    Near(u64, Option<Tolerance>),
    Between(u64, u64),
}

impl Band {
    /// In hertz.
    pub fn range(self, tolerance: Option<Tolerance>) -> RangeInclusive<f64> {
        match self {
            Self::Near(nominal, own) => Tolerance::around(own.or(tolerance), nominal as f64 / 1e3),
            Self::Between(low, high) => low as f64 / 1e3..=high as f64 / 1e3,
        }
    }
}

fn parse_band(text: &str) -> Result<Band, String> {
    let rate = |text: &str| quantity::millihertz(text, "84.3Hz");
    if let Some((low, high)) = text.split_once("..") {
        let (low, high) = (rate(low)?, rate(high)?);
        return if low <= high { Ok(Band::Between(low, high)) } else { Err("a range runs from low to high".into()) };
    }
    match ["±", "+/-", "+-"].iter().find_map(|sign| text.split_once(sign)) {
        None => Ok(Band::Near(rate(text)?, None)),
        Some((nominal, share)) if share.contains('%') => Ok(Band::Near(rate(nominal)?, Some(Tolerance::parse(share)?))),
        Some((nominal, spread)) => {
            let (nominal, spread) = (rate(nominal)?, rate(spread)?);
            Ok(Band::Between(nominal.saturating_sub(spread), nominal.saturating_add(spread)))
        }
    }
}

fn spell_band(band: Band) -> String {
    let rate = |millihertz: u64| format!("{}Hz", millihertz as f64 / 1e3);
    match band {
        Band::Near(nominal, None) => rate(nominal),
        Band::Near(nominal, Some(tolerance)) => format!("{} ± {}", rate(nominal), tolerance.spell()),
        Band::Between(low, high) => format!("{}..{}", rate(low), rate(high)),
    }
}

spelling!(Band, parse_band, spell_band, like(&["84.3Hz", "84Hz ± 1%", "60Hz..120Hz"]));

// COM0 is the S6A0079's second pad for COM33.
spelling!(
    Signal,
    |text| Signal::named(&text.to_lowercase().replace("com0", "com33")).ok_or_else(|| {
        names::unknown("pin", text, ["com1", "seg1", "com1-seg1", "m", "clk1", "clk2", "d", "e", "rs", "rw"])
    }),
    |signal| signal.to_string().to_lowercase(),
    like(&["com1", "seg1"])
);

/// One row of an expected cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DotRow(pub u8);

spelling!(
    DotRow,
    |text| match text.len() == 5 && text.chars().all(|dot| matches!(dot, '.' | '#')) {
        true => Ok(DotRow(text.chars().fold(0, |row, dot| row << 1 | u8::from(dot == '#')))),
        false => Err(format!("`{}` is not a row of five dots, such as \".###.\"", names::excerpt(text))),
    },
    |row| (0..5).map(|dot| if row.0 << dot & 0x10 == 0 { '.' } else { '#' }).collect(),
    json_schema!({ "type": "string", "pattern": "^[.#]{5}$" })
);
