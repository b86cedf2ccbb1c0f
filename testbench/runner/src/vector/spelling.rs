//! How each single value is read, written and described in the schema. Flags read the same way.

use comseg_board::interface::InterfaceKind;
use comseg_board::rules::Rule;
use comseg_board::setup::{Bus, HostTiming, Pace};
use comseg_board::wires::Enables;
use comseg_input::{names, quantity};
use comseg_model::{
    Booster, Chip, Duty, Hertz, Level, Millidegrees, Millivolts, Module, Ohms, PinMap, Rom, SignedMillivolts, Waveform,
};
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use std::borrow::Cow;

pub trait Spelling: Sized {
    fn parse(text: &str) -> Result<Self, String>;
    fn spell(&self) -> String;
    fn schema() -> Schema;
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Spelled<T>(pub T);

impl<'de, T: Spelling> Deserialize<'de> for Spelled<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match String::deserialize(deserializer)?.trim() {
            "" => Err(de::Error::custom("a value is missing")),
            text => T::parse(text).map(Self).map_err(de::Error::custom),
        }
    }
}

impl<T: Spelling> Serialize for Spelled<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&self.0.spell())
    }
}

impl<T: Spelling> JsonSchema for Spelled<T> {
    fn inline_schema() -> bool {
        true
    }

    fn schema_name() -> Cow<'static, str> {
        std::any::type_name::<T>().into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        T::schema()
    }
}

/// The schema of a value that is written as text.
pub(crate) fn like(examples: &[&str]) -> Schema {
    json_schema!({ "type": ["string", "number"], "examples": examples })
}

macro_rules! spelled_by_name {
    ($($type:ty: $kind:literal, $all:expr;)*) => {$(
        impl Spelling for $type {
            fn parse(text: &str) -> Result<Self, String> {
                names::find($kind, text, $all)
            }

            fn spell(&self) -> String {
                self.to_string()
            }

            fn schema() -> Schema {
                json_schema!({ "enum": $all.into_iter().map(|item| item.to_string()).collect::<Vec<_>>() })
            }
        }
    )*};
}

spelled_by_name! {
    &'static Module: "module", Module::ALL;
    &'static Chip: "chip", Chip::ALL;
    Waveform: "waveform", Waveform::ALL.iter().copied();
    Rom: "ROM", Rom::ALL.iter().copied();
    Duty: "duty", Duty::ALL.iter().copied();
    Level: "level", Level::ALL.iter().copied();
    &'static InterfaceKind: "expander", InterfaceKind::expanders();
    PinMap: "pin map", PinMap::ALL.iter().copied();
    Rule: "rule", Rule::ALL.iter().copied();
    Bus: "bus", Bus::ALL;
    HostTiming: "host timing", HostTiming::ALL;
    Pace: "pace", [Pace::Datasheet, Pace::Poll, Pace::None];
}

/// Implements [`Spelling`] from a parser, a writer and a schema.
macro_rules! spelling {
    ($type:ty, $parse:expr, $spell:expr, $schema:expr) => {
        impl Spelling for $type {
            fn parse(text: &str) -> Result<Self, String> {
                let parse: fn(&str) -> Result<Self, String> = $parse;
                parse(text)
            }

            fn spell(&self) -> String {
                let spell: fn(Self) -> String = $spell;
                spell(*self)
            }

            fn schema() -> Schema {
                $schema
            }
        }
    };
}
pub(crate) use spelling;

spelling!(Hertz, quantity::frequency, |hertz| hertz.to_string().replace(' ', ""), like(&["270kHz"]));
spelling!(Millivolts, quantity::voltage, |volts| volts.to_string().replace(' ', ""), like(&["5V", "3V"]));
spelling!(
    SignedMillivolts,
    quantity::signed_voltage,
    |volts| volts.to_string().replace(' ', ""),
    like(&["0.5V", "-1.5V"])
);
spelling!(Ohms, quantity::resistance, |ohms| ohms.to_string().replace([' ', 'Ω'], ""), like(&["91k", "75k"]));
spelling!(Millidegrees, quantity::temperature, |degrees| format!("{}C", degrees.celsius()), like(&["25C", "-20C"]));
spelling!(u8, |text| Ok(quantity::integer(text, 0xFF)? as u8), |byte| format!("0x{byte:02X}"), like(&["0x38"]));
spelling!(u64, |text| quantity::integer(text, u64::MAX), |count| count.to_string(), like(&[]));
spelling!(
    bool,
    |text| match text.to_lowercase().as_str() {
        "1" | "true" | "on" | "yes" | "high" | "h" => Ok(true),
        "0" | "false" | "off" | "no" | "low" | "l" => Ok(false),
        _ => Err(format!("`{}` is not true or false, on or off, 1 or 0", names::excerpt(text))),
    },
    |bit| bit.to_string(),
    json_schema!({ "enum": [true, false, 1, 0, "on", "off", "yes", "no", "high", "low"] })
);
spelling!(
    Enables,
    |text| Ok(match names::find("controller", text, ["1", "2", "both"])? {
        "1" => Enables::FIRST,
        "2" => Enables::only(1),
        _ => Enables::BOTH,
    }),
    |enables| if enables == Enables::BOTH { "both".into() } else { enables.0.to_string() },
    json_schema!({ "enum": [1, 2, "both"] })
);
spelling!(
    Booster,
    |text| Ok(match names::find("booster", text.trim_matches(['x', 'X']), [2, 3])? {
        2 => Booster::Double,
        _ => Booster::Triple,
    }),
    |booster| (booster as u8).to_string(),
    json_schema!({ "enum": [2, 3] })
);
