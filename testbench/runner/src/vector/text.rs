//! Vectors to and from files.

use super::format::Vector;
use super::tree;
use comseg_input::{Result, Unusable, encoding, limits, refuse};
use serde::Deserialize;
use serde_yaml::Value;
use std::fs::File;
use std::io::Read;
use std::path::Path;

pub fn read(path: &Path) -> Result<Vector> {
    let mut bytes = Vec::new();
    File::open(path)?.take(limits::VECTOR_BYTES + 1).read_to_end(&mut bytes)?;
    parse(&bytes)
}

pub fn parse(bytes: &[u8]) -> Result<Vector> {
    if bytes.len() as u64 > limits::VECTOR_BYTES {
        refuse!("past the limit of {} MiB for a vector", limits::VECTOR_BYTES >> 20);
    }
    let vector = Vector::deserialize(&tree::parse(&encoding::decode(bytes))?)?;
    match &vector.version {
        Some(version) if version.value.0 != 1 => {
            Err(Unusable::new("this comseg reads format version 1 only").at(version.line))
        }
        _ => Ok(vector),
    }
}

/// One key or step to a line, with what lies below it in brackets.
pub fn write(vector: &Vector) -> Result<String> {
    let to_yaml = serde_yaml::with::singleton_map_recursive::serialize(vector, serde_yaml::value::Serializer);
    let mut text = String::new();
    for (key, value) in entries(&to_yaml.map_err(Unusable::new)?) {
        match value {
            Value::Sequence(steps) if key == "steps" && !steps.is_empty() => {
                text += "steps:\n";
                for step in steps {
                    let line = entries(step)
                        .next()
                        .map_or_else(|| inline(step), |(key, value)| format!("{key}: {}", inline(value)));
                    text += &format!("  - {line}\n");
                }
            }
            _ => text += &format!("{key}: {}\n", inline(value)),
        }
    }
    Ok(text)
}

fn entries(map: &Value) -> impl Iterator<Item = (&str, &Value)> {
    let pairs = map.as_mapping().into_iter().flatten().filter(|(_, value)| !value.is_null());
    pairs.filter_map(|(key, value)| Some((key.as_str()?, value)))
}

fn inline(value: &Value) -> String {
    let joined = |parts: Vec<String>| parts.join(", ");
    match value {
        Value::Sequence(items) => format!("[{}]", joined(items.iter().map(inline).collect())),
        Value::String(text) => scalar(text),
        _ => {
            format!("{{{}}}", joined(entries(value).map(|(key, value)| format!("{key}: {}", inline(value))).collect()))
        }
    }
}

fn scalar(text: &str) -> String {
    let is_plain = text.starts_with(|c: char| c.is_ascii_alphanumeric())
        && text.chars().all(|c| c.is_ascii_alphanumeric() || matches!(c, '.' | '-' | '_'));
    let escape = |c: char| match c {
        '"' | '\\' => format!("\\{c}"),
        _ if c.is_control() || matches!(c, '\u{2028}' | '\u{2029}' | '\u{FEFF}' | '\u{FFFE}' | '\u{FFFF}') => {
            format!("\\u{:04X}", u32::from(c))
        }
        _ => c.into(),
    };
    if is_plain { text.into() } else { format!("\"{}\"", text.chars().map(escape).collect::<String>()) }
}

/// Draft 7, which editors support best.
pub fn schema() -> serde_json::Value {
    let mut schema =
        schemars::generate::SchemaSettings::draft07().into_generator().into_root_schema_for::<Vector>().to_value();
    drop_nulls(&mut schema);
    schema
}

/// An optional key may be left out but not left empty, so editors should not offer `null`.
fn drop_nulls(schema: &mut serde_json::Value) {
    use serde_json::{Value, json};
    match schema {
        Value::Array(items) => {
            items.retain(|item| ![Value::Null, json!("null"), json!({ "type": "null" })].contains(item));
            items.iter_mut().for_each(drop_nulls);
        }
        Value::Object(keys) => {
            keys.remove("default");
            keys.values_mut().for_each(drop_nulls);
        }
        _ => {}
    }
}

#[cfg(test)]
mod tests {
    use super::super::format::Step;
    use super::*;
    use comseg_vectors::SUITE;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    #[test]
    fn the_suite_reads_back_as_written() {
        for (path, text) in SUITE {
            let vector = parse(text.as_bytes()).unwrap();
            assert!(vector.source.is_some(), "{path} names no source");
            assert_eq!(parse(write(&vector).unwrap().as_bytes()), Ok(vector), "{path}");
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 1500, rng_seed: RngSeed::Fixed(44780), ..ProptestConfig::default() })]

        #[test]
        fn any_text_reads_back(name in any::<String>(), text in "(?s).{0,20}") {
            let vector = Vector { name: Some(name), steps: vec![Step::Text(text).into()], ..Vector::default() };
            prop_assert_eq!(parse(write(&vector).unwrap().as_bytes()), Ok(vector));
        }

        #[test]
        fn a_damaged_vector_is_read_or_refused_with_a_line(
            file in 0..SUITE.len(),
            edits in prop::collection::vec((any::<prop::sample::Index>(), prop_oneof![any::<u8>(), prop::sample::select(&b"[]{}:,-&*!|>#'\"\n 09"[..])]), 1..5),
        ) {
            let mut bytes = SUITE[file].1.as_bytes().to_vec();
            for (at, byte) in edits {
                *at.get_mut(&mut bytes) = byte;
            }
            prop_assert!(parse(&bytes).err().is_none_or(|error| error.line.is_some()));
        }
    }
}
