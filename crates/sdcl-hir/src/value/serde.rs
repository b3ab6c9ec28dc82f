//! Lets values and maps be written to and read from any serde format.

use std::fmt;

use serde::de::{self, Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};
use serde::{Serialize, Serializer};

use super::{Map, Value};

pub(crate) const TOO_LARGE: &str = "an SDCL integer must fit in an `i128`";

/// With its `arbitrary_precision` feature, which any crate in a build can turn on, `serde_json`
/// passes a number as a struct with one field of this name.
pub(crate) const JSON_NUMBER: &str = "$serde_json::private::Number";

pub(crate) fn json_number(digits: &str) -> Result<Value, &'static str> {
    if !digits.contains(['.', 'e', 'E']) {
        return digits.parse().map(Value::Integer).map_err(|_| TOO_LARGE);
    }
    sdcl_syntax::literal::decode_float(digits).map(Value::Float).ok_or("the float is too large")
}

impl Serialize for Value {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Value::Null => serializer.serialize_unit(),
            Value::Bool(it) => serializer.serialize_bool(*it),
            // Many formats know no 128-bit integers.
            Value::Integer(it) => match (i64::try_from(*it), u64::try_from(*it)) {
                (Ok(it), _) => serializer.serialize_i64(it),
                (_, Ok(it)) => serializer.serialize_u64(it),
                _ => serializer.serialize_i128(*it),
            },
            Value::Float(it) => serializer.serialize_f64(*it),
            Value::String(it) => serializer.serialize_str(it),
            Value::Array(items) => serializer.collect_seq(items),
            Value::Object(map) => map.serialize(serializer),
        }
    }
}

impl Serialize for Map {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self)
    }
}

impl<'de> Deserialize<'de> for Value {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Value, D::Error> {
        deserializer.deserialize_any(AnyValue)
    }
}

impl<'de> Deserialize<'de> for Map {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Map, D::Error> {
        deserializer.deserialize_map(AnyMap)
    }
}

struct AnyValue;

macro_rules! visit_scalars {
    ($($method:ident: $ty:ty),*) => {$(
        fn $method<E>(self, value: $ty) -> Result<Value, E> {
            Ok(value.into())
        }
    )*};
}

impl<'de> Visitor<'de> for AnyValue {
    type Value = Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a value that SDCL can represent")
    }

    visit_scalars! {
        visit_bool: bool, visit_i64: i64, visit_i128: i128, visit_u64: u64, visit_f32: f32,
        visit_f64: f64, visit_str: &str, visit_string: String
    }

    fn visit_u128<E: de::Error>(self, value: u128) -> Result<Value, E> {
        value.try_into().map(Value::Integer).map_err(|_| E::custom(TOO_LARGE))
    }

    fn visit_bytes<E>(self, bytes: &[u8]) -> Result<Value, E> {
        Ok(bytes.iter().copied().collect())
    }

    fn visit_unit<E>(self) -> Result<Value, E> {
        Ok(Value::Null)
    }

    fn visit_none<E>(self) -> Result<Value, E> {
        Ok(Value::Null)
    }

    fn visit_some<D: Deserializer<'de>>(self, inner: D) -> Result<Value, D::Error> {
        Value::deserialize(inner)
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, inner: D) -> Result<Value, D::Error> {
        Value::deserialize(inner)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, items: A) -> Result<Value, A::Error> {
        Vec::deserialize(de::value::SeqAccessDeserializer::new(items)).map(Value::Array)
    }

    fn visit_map<A: MapAccess<'de>>(self, entries: A) -> Result<Value, A::Error> {
        let map = AnyMap.visit_map(entries)?;
        // From any other format it is a key like the rest. Nothing but the name of the error type
        // tells the format, so `json_numbers_of_arbitrary_precision_are_numbers` pins that.
        let is_json = || std::any::type_name::<A::Error>().starts_with("serde_json::");
        match map.get(JSON_NUMBER) {
            Some(Value::String(digits)) if map.len() == 1 && is_json() => {
                json_number(digits).map_err(de::Error::custom)
            }
            _ => Ok(Value::Object(map)),
        }
    }
}

struct AnyMap;

impl<'de> Visitor<'de> for AnyMap {
    type Value = Map;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a map")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<Map, A::Error> {
        std::iter::from_fn(|| entries.next_entry::<String, Value>().transpose()).collect()
    }
}
