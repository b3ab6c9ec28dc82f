//! The ways from a [`Value`] and to one.

use std::sync::Arc;

use sdcl_hir::{KeyPath, Map, Segment, Value, toolkit};
use sdcl_syntax::MAX_DEPTH;

use super::{Array, Data, Object, Slot};
use crate::ids::MorphId;

impl Data {
    /// The caller's variables, as one object. `None` if one is too deep or not finite.
    pub(crate) fn from_map(map: &Map, depth: usize) -> Option<Data> {
        let mut object = Object::new(Data::Unset);
        for (key, value) in map {
            object.put(key.into(), Data::from_value(value, depth + 1)?.into());
        }
        Some(Data::Object(Arc::new(object)))
    }

    fn from_value(value: &Value, depth: usize) -> Option<Data> {
        Some(match value {
            Value::Null => Data::Null,
            Value::Bool(it) => Data::Bool(*it),
            Value::Integer(it) => Data::Integer(*it),
            Value::Float(it) => Data::number(*it)?,
            Value::String(it) => Data::String(Arc::new(it.clone())),
            _ if depth > MAX_DEPTH => return None,
            Value::Object(map) => Data::from_map(map, depth)?,
            Value::Array(items) => {
                let mut array = Array::with_capacity(items.len());
                for (index, item) in items.iter().enumerate() {
                    array.put(index, Data::from_value(item, depth + 1)?.into());
                }
                Data::Array(Arc::new(array))
            }
        })
    }

    pub(crate) fn to_value(&self) -> Value {
        match self {
            Data::Unset | Data::Unknown | Data::Untouched | Data::Null => Value::Null,
            Data::Bool(it) => Value::Bool(*it),
            Data::Integer(it) => Value::Integer(*it),
            Data::Float(it) => Value::Float(*it),
            Data::String(it) => Value::String(it.as_str().into()),
            Data::Array(it) => Value::Array(it.items.iter().map(|it| it.data.to_value()).collect()),
            Data::Object(it) => {
                toolkit::object(it.fields.iter().map(|(key, it)| (key.clone(), it.data.to_value())))
            }
        }
    }

    /// The last morph that is known to have made a value on the way to `path`.
    pub(crate) fn origin_of(&self, path: &KeyPath) -> Option<MorphId> {
        let slots = path.segments().iter().scan(self, |data, segment| {
            let slot = match (*data, segment) {
                (Data::Object(it), Segment::Key(key)) => it.fields.get(key),
                (Data::Array(it), Segment::Index(index)) => it.items.get(*index as usize),
                _ => None,
            }?;
            *data = &slot.data;
            Some(slot)
        });
        slots.filter_map(Slot::origin).last()
    }
}
