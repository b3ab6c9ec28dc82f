//! Builds lists and sections from serde's seven kinds of compound value.

use serde::ser::{self, Error, Serialize};

use super::{Fault, JSON_NUMBER, Serializer, Tag, json_number};
use crate::{Map, Segment, Value};

type Result<T> = std::result::Result<T, Fault>;

pub(super) struct List {
    serializer: Serializer,
    tag: Tag,
    items: Vec<Value>,
}

impl List {
    pub(super) fn new(serializer: Serializer, tag: Tag, len: usize) -> List {
        // A short list would else take room for four items. A long one's length may be a lie.
        List { serializer, tag, items: Vec::with_capacity(len.min(1024)) }
    }

    fn push<T: Serialize + ?Sized>(&mut self, item: &T) -> Result<()> {
        let index = Segment::Index(self.items.len() as i64);
        let item =
            item.serialize(self.serializer).map_err(|it| self.tag.blame(it.within(index)))?;
        self.items.push(item);
        Ok(())
    }
}

macro_rules! lists {
    ($($name:ident::$method:ident),*) => {$(
        impl ser::$name for List {
            type Ok = Value;
            type Error = Fault;

            fn $method<T: Serialize + ?Sized>(&mut self, item: &T) -> Result<()> {
                self.push(item)
            }

            fn end(self) -> Result<Value> {
                Ok(self.tag.wrap(Value::Array(self.items)))
            }
        }
    )*};
}
lists! {
    SerializeSeq::serialize_element, SerializeTuple::serialize_element,
    SerializeTupleStruct::serialize_field, SerializeTupleVariant::serialize_field
}

pub(super) struct Section {
    serializer: Serializer,
    tag: Tag,
    map: Map,
    /// The key whose value comes next.
    key: String,
}

impl Section {
    pub(super) fn new(serializer: Serializer, tag: Tag) -> Section {
        Section { serializer, tag, map: Map::new(), key: String::new() }
    }

    fn insert<T: Serialize + ?Sized>(&mut self, key: &str, value: &T) -> Result<()> {
        let fault = match value.serialize(self.serializer).map(|it| self.map.insert(key, it)) {
            Ok(None) => return Ok(()),
            Ok(Some(_)) => Fault::custom("the key appears twice"),
            Err(fault) => fault,
        };
        Err(self.tag.blame(fault.within(Segment::Key(key.into()))))
    }
}

impl ser::SerializeMap for Section {
    type Ok = Value;
    type Error = Fault;

    fn serialize_key<T: Serialize + ?Sized>(&mut self, key: &T) -> Result<()> {
        self.key = match key.serialize(self.serializer).map_err(|it| Fault::custom(it.why))? {
            Value::String(text) => text,
            scalar @ (Value::Bool(_) | Value::Integer(_) | Value::Float(_)) => scalar.to_string(),
            other => {
                return Err(Fault::custom(format_args!("a key can't be {}", other.describe())));
            }
        };
        Ok(())
    }

    fn serialize_value<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
        let key = std::mem::take(&mut self.key);
        self.insert(&key, value)
    }

    fn end(self) -> Result<Value> {
        Ok(Value::Object(self.map))
    }
}

macro_rules! structs {
    ($($name:ident),*) => {$(
        impl ser::$name for Section {
            type Ok = Value;
            type Error = Fault;

            fn serialize_field<T: Serialize + ?Sized>(&mut self, key: &str, value: &T) -> Result<()> {
                self.insert(key, value)
            }

            fn end(self) -> Result<Value> {
                match self.map.get(JSON_NUMBER) {
                    Some(Value::String(digits)) => json_number(digits).map_err(Fault::custom),
                    _ => Ok(self.tag.wrap(Value::Object(self.map))),
                }
            }
        }
    )*};
}
structs!(SerializeStruct, SerializeStructVariant);
