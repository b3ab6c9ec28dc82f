//! Turns Rust values into [`Value`]s.

mod compound;

use std::fmt;

use sdcl_syntax::{MAX_DEPTH, excerpt};
use serde::ser::{self, Error as _, Serialize};

use self::compound::{List, Section};
use crate::value::serde::{JSON_NUMBER, TOO_LARGE, json_number};
use crate::{Error, ErrorKind, KeyPath, Map, Result, Segment, Value};

/// Turns anything that serde can write into a [`Value`].
///
/// # Errors
///
/// What SDCL can't hold is an [`ErrorKind::Unrepresentable`] error with its [`path`](Error::path):
/// a float that is not finite, an integer past `i128`, a key that is a list or a section or is
/// given twice, and nesting past the limit.
pub fn to_value<T: Serialize + ?Sized>(value: &T) -> Result<Value> {
    to_value_at(&KeyPath::root(), value)
}

/// Like [`to_value`], with errors that name their place as seen from above `start`.
pub fn to_value_at<T: Serialize + ?Sized>(start: &KeyPath, value: &T) -> Result<Value> {
    value.serialize(Serializer { depth: 0 }).map_err(|Fault { why, backwards }| {
        let inside = backwards.into_iter().rev();
        let path: KeyPath = start.segments().iter().cloned().chain(inside).collect();
        let message = match path.is_root() {
            true => format!("can't write the value: {why}"),
            false => format!("can't write `{}`: {why}", excerpt(&path.to_string())),
        };
        Error::new(ErrorKind::Unrepresentable, message).with_path(path)
    })
}

#[derive(Debug)]
struct Fault {
    why: String,
    /// The path, innermost first.
    backwards: Vec<Segment>,
}

impl Fault {
    fn within(mut self, segment: Segment) -> Fault {
        self.backwards.push(segment);
        self
    }
}

impl ser::Error for Fault {
    fn custom<T: fmt::Display>(why: T) -> Fault {
        Fault { why: why.to_string(), backwards: Vec::new() }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.why)
    }
}

impl std::error::Error for Fault {}

#[derive(Clone, Copy)]
struct Serializer {
    /// How many sections and lists are around the value, the root too.
    depth: usize,
}

impl Serializer {
    fn deeper(self) -> Result<Serializer, Fault> {
        if self.depth > MAX_DEPTH {
            return Err(Fault::custom(format_args!(
                "SDCL allows at most {MAX_DEPTH} levels of nesting"
            )));
        }
        Ok(Serializer { depth: self.depth + 1 })
    }
}

/// The variant that holds a value, if any does.
#[derive(Clone, Copy)]
struct Tag(Option<&'static str>);

impl Tag {
    fn wrap(self, value: Value) -> Value {
        match self.0 {
            Some(variant) => Value::Object(Map::from_iter([(variant, value)])),
            None => value,
        }
    }

    fn blame(self, fault: Fault) -> Fault {
        match self.0 {
            Some(variant) => fault.within(Segment::Key(variant.into())),
            None => fault,
        }
    }
}

macro_rules! scalars {
    ($($method:ident: $ty:ty),*) => {$(
        fn $method(self, value: $ty) -> Result<Value, Fault> {
            Ok(value.into())
        }
    )*};
}

impl ser::Serializer for Serializer {
    type Ok = Value;
    type Error = Fault;
    type SerializeSeq = List;
    type SerializeTuple = List;
    type SerializeTupleStruct = List;
    type SerializeTupleVariant = List;
    type SerializeMap = Section;
    type SerializeStruct = Section;
    type SerializeStructVariant = Section;

    scalars! {
        serialize_bool: bool, serialize_char: char, serialize_str: &str,
        serialize_i8: i8, serialize_i16: i16, serialize_i32: i32, serialize_i64: i64,
        serialize_u8: u8, serialize_u16: u16, serialize_u32: u32, serialize_u64: u64,
        serialize_i128: i128
    }

    fn serialize_u128(self, value: u128) -> Result<Value, Fault> {
        value.try_into().map(Value::Integer).map_err(|_| Fault::custom(TOO_LARGE))
    }

    fn serialize_f32(self, value: f32) -> Result<Value, Fault> {
        // Its short digits are rounded twice on the way back, which in rare cases misses.
        let short = Value::from(value).as_f64().filter(|&it| it as f32 == value);
        self.serialize_f64(short.unwrap_or(value.into()))
    }

    fn serialize_f64(self, value: f64) -> Result<Value, Fault> {
        match value.is_finite() {
            true => Ok(Value::Float(value)),
            false => Err(Fault::custom(format_args!("SDCL can't represent {value}"))),
        }
    }

    fn serialize_bytes(self, bytes: &[u8]) -> Result<Value, Fault> {
        self.collect_seq(bytes)
    }

    fn serialize_none(self) -> Result<Value, Fault> {
        Ok(Value::Null)
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Result<Value, Fault> {
        value.serialize(self)
    }

    fn serialize_unit(self) -> Result<Value, Fault> {
        Ok(Value::Null)
    }

    fn serialize_unit_struct(self, _: &str) -> Result<Value, Fault> {
        Ok(Value::Null)
    }

    fn serialize_unit_variant(self, _: &str, _: u32, variant: &str) -> Result<Value, Fault> {
        Ok(variant.into())
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(
        self,
        _: &str,
        value: &T,
    ) -> Result<Value, Fault> {
        value.serialize(self)
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        _: &str,
        _: u32,
        variant: &'static str,
        value: &T,
    ) -> Result<Value, Fault> {
        let tag = Tag(Some(variant));
        value.serialize(self.deeper()?).map(|it| tag.wrap(it)).map_err(|it| tag.blame(it))
    }

    fn serialize_seq(self, len: Option<usize>) -> Result<List, Fault> {
        Ok(List::new(self.deeper()?, Tag(None), len.unwrap_or(0)))
    }

    fn serialize_tuple(self, _: usize) -> Result<List, Fault> {
        self.serialize_seq(None)
    }

    fn serialize_tuple_struct(self, _: &str, _: usize) -> Result<List, Fault> {
        self.serialize_seq(None)
    }

    fn serialize_tuple_variant(
        self,
        _: &str,
        _: u32,
        variant: &'static str,
        len: usize,
    ) -> Result<List, Fault> {
        Ok(List::new(self.deeper()?.deeper()?, Tag(Some(variant)), len))
    }

    fn serialize_map(self, _: Option<usize>) -> Result<Section, Fault> {
        Ok(Section::new(self.deeper()?, Tag(None)))
    }

    fn serialize_struct(self, _: &str, _: usize) -> Result<Section, Fault> {
        self.serialize_map(None)
    }

    fn serialize_struct_variant(
        self,
        _: &str,
        _: u32,
        variant: &'static str,
        _: usize,
    ) -> Result<Section, Fault> {
        Ok(Section::new(self.deeper()?.deeper()?, Tag(Some(variant))))
    }
}
