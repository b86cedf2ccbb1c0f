//! From the tree to the format's types: keys in any case, one item in place of a list, and a line
//! on every error.

use super::tree::{Node, Value};
use comseg_input::{Unusable, names};
use schemars::{JsonSchema, Schema, SchemaGenerator};
use serde::de::value::SeqDeserializer;
use serde::de::{self, DeserializeSeed, IntoDeserializer, Visitor};
use serde::{Deserialize, Serialize};
use std::borrow::Cow;
use std::fmt::{self, Display};
use std::marker::PhantomData;

type Result<T> = std::result::Result<T, Unusable>;

/// A value with the line on which it starts. The line takes no part in comparisons.
#[derive(Clone, Debug, Default, Serialize)]
#[serde(transparent)]
pub struct Located<T> {
    #[serde(skip)]
    pub line: usize,
    pub value: T,
}

const LOCATED: &str = "$located";

impl<T> From<T> for Located<T> {
    fn from(value: T) -> Self {
        Self { line: 0, value }
    }
}

impl<T: PartialEq> PartialEq for Located<T> {
    fn eq(&self, other: &Self) -> bool {
        self.value == other.value
    }
}

impl<T: JsonSchema> JsonSchema for Located<T> {
    fn inline_schema() -> bool {
        true
    }

    fn schema_name() -> Cow<'static, str> {
        T::schema_name()
    }

    fn json_schema(generator: &mut SchemaGenerator) -> Schema {
        generator.subschema_for::<T>()
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Located<T> {
    fn deserialize<D: de::Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        struct SuiteEntry<T>(PhantomData<T>);
        impl<'de, T: Deserialize<'de>> Visitor<'de> for SuiteEntry<T> {
            type Value = Located<T>;

            fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
                out.write_str("a line and its value")
            }

            fn visit_map<A: de::MapAccess<'de>>(self, mut map: A) -> std::result::Result<Self::Value, A::Error> {
                let (line, value) = map.next_entry()?.ok_or_else(|| de::Error::invalid_length(0, &self))?;
                Ok(Located { line, value })
            }
        }
        deserializer.deserialize_newtype_struct(LOCATED, SuiteEntry(PhantomData))
    }
}

impl Node {
    fn here<T>(&self, result: Result<T>) -> Result<T> {
        result.map_err(|error| error.at(self.line))
    }

    fn unexpected<T>(&self, wanted: impl Display) -> Result<T> {
        let found = match &self.value {
            Value::Empty => "nothing".into(),
            Value::Scalar(text) => format!("`{}`", names::excerpt(text)),
            Value::List(_) => "a list".into(),
            Value::Map(_) => "`key: value` pairs".into(),
        };
        self.here(Err(Unusable::new(format_args!("expected {wanted}, found {found}"))))
    }

    fn as_key<'de, K: DeserializeSeed<'de>>(&self, seed: K) -> Result<K::Value> {
        let Value::Scalar(key) = &self.value else { return self.unexpected("a name") };
        self.here(seed.deserialize(key.trim().to_lowercase().replace(['-', ' '], "_").into_deserializer()))
    }
}

impl<'de> IntoDeserializer<'de, Unusable> for &Node {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}

impl<'de> de::Deserializer<'de> for &Node {
    type Error = Unusable;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.here(match &self.value {
            Value::Empty => visitor.visit_str(""),
            Value::Scalar(text) => visitor.visit_str(text),
            Value::List(items) => visitor.visit_seq(SeqDeserializer::new(items.iter())),
            Value::Map(pairs) => visitor.visit_map(Pairs(pairs)),
        })
    }

    fn deserialize_str<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.value {
            Value::Empty | Value::Scalar(_) => self.deserialize_any(visitor),
            _ => self.unexpected("a single value (quote text that holds `:`, `[` or `{`)"),
        }
    }

    fn deserialize_string<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.deserialize_str(visitor)
    }

    /// A key without a value is a mistake to report, not an absence.
    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_some(self)
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.value {
            Value::Empty => self.unexpected("a value or a list"),
            Value::List(_) => self.deserialize_any(visitor),
            _ => visitor.visit_seq(SeqDeserializer::new([self].into_iter())),
        }
    }

    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.value {
            Value::Empty => self.here(visitor.visit_map(Pairs(&[]))),
            Value::Map(_) => self.deserialize_any(visitor),
            _ => self.unexpected("`key: value` pairs"),
        }
    }

    fn deserialize_struct<V: Visitor<'de>>(self, _: &str, keys: &[&str], visitor: V) -> Result<V::Value> {
        match self.value {
            Value::Empty | Value::Map(_) => self.deserialize_map(visitor),
            _ => self.unexpected(format_args!("`key: value` pairs ({})", keys.join(", "))),
        }
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, name: &str, visitor: V) -> Result<V::Value> {
        if name == LOCATED {
            visitor.visit_map(de::value::MapDeserializer::new([(self.line, self)].into_iter()))
        } else {
            visitor.visit_newtype_struct(self)
        }
    }

    fn deserialize_enum<V: Visitor<'de>>(self, _: &str, _: &[&str], visitor: V) -> Result<V::Value> {
        self.here(match &self.value {
            Value::Scalar(_) => visitor.visit_enum(EnumEntry(self, &Node { line: self.line, value: Value::Empty })),
            Value::Map(pair) if pair.len() == 2 => visitor.visit_enum(EnumEntry(&pair[0], &pair[1])),
            Value::Map(pairs) if pairs.len() > 2 => Err(Unusable::new(
                "a step has one key: start the next step with `- `, or indent what belongs to this one",
            )
            .at(pairs[2].line)),
            _ => self.unexpected("a step"),
        })
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char bytes byte_buf unit unit_struct tuple tuple_struct
        identifier ignored_any
    }
}

struct Pairs<'a>(&'a [Node]);

impl<'de> de::MapAccess<'de> for Pairs<'_> {
    type Error = Unusable;

    fn next_key_seed<K: DeserializeSeed<'de>>(&mut self, seed: K) -> Result<Option<K::Value>> {
        self.0.split_off_first().map(|key| key.as_key(seed)).transpose()
    }

    fn next_value_seed<V: DeserializeSeed<'de>>(&mut self, seed: V) -> Result<V::Value> {
        let value = self.0.split_off_first().ok_or_else(|| Unusable::new("a key has no value"))?;
        value.here(seed.deserialize(value))
    }
}

struct EnumEntry<'a>(&'a Node, &'a Node);

impl<'de> de::EnumAccess<'de> for EnumEntry<'_> {
    type Error = Unusable;
    type Variant = Self;

    fn variant_seed<V: DeserializeSeed<'de>>(self, seed: V) -> Result<(V::Value, Self)> {
        Ok((self.0.as_key(seed)?, self))
    }
}

impl<'de> de::VariantAccess<'de> for EnumEntry<'_> {
    type Error = Unusable;

    fn unit_variant(self) -> Result<()> {
        if matches!(self.1.value, Value::Empty) { Ok(()) } else { self.1.unexpected("no value") }
    }

    fn newtype_variant_seed<T: DeserializeSeed<'de>>(self, seed: T) -> Result<T::Value> {
        seed.deserialize(self.1)
    }

    fn tuple_variant<V: Visitor<'de>>(self, _: usize, visitor: V) -> Result<V::Value> {
        de::Deserializer::deserialize_seq(self.1, visitor)
    }

    fn struct_variant<V: Visitor<'de>>(self, _: &[&str], visitor: V) -> Result<V::Value> {
        de::Deserializer::deserialize_map(self.1, visitor)
    }
}
