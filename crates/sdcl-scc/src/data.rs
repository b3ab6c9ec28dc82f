//! Values while they are being made. They share their parts, and know their size and their origin.

use std::sync::Arc;

use foldhash::fast::RandomState;
use indexmap::IndexMap;
use sdcl_hir::toolkit::{Budget, Limit, Size};
use sdcl_hir::{KeyPath, Map, Segment, Value};
use sdcl_syntax::MAX_DEPTH;
use smol_str::SmolStr;

use crate::morph::MorphId;

#[derive(Debug, Clone, Default)]
pub(crate) enum Data {
    #[default]
    Unset,
    /// What depends on a variable that a check does not have, or on an error.
    Unknown,
    /// The target of a morph that may or may not apply, in the parts that it has not yet changed.
    Untouched,
    /// Only a variable can bring one.
    Null,
    Bool(bool),
    Integer(i128),
    Float(f64),
    String(Arc<String>),
    Array(Arc<Array>),
    Object(Arc<Object>),
}

/// A field or an item.
#[derive(Debug, Clone, Default)]
pub(crate) struct Slot {
    pub(crate) data: Data,
    /// The morph that was last applied to it.
    pub(crate) origin: Option<MorphId>,
    /// The last of its comments, as an index into the evaluator's notes.
    pub(crate) note: Option<usize>,
}

#[derive(Debug, Clone)]
pub(crate) struct Array {
    pub(crate) items: Vec<Slot>,
    pub(crate) size: Size,
}

#[derive(Debug, Clone)]
pub(crate) struct Object {
    pub(crate) fields: IndexMap<SmolStr, Slot, RandomState>,
    /// What every other field is: unset, unless the object is only partly known.
    pub(crate) absent: Data,
    /// Whether it is not known which fields it has.
    pub(crate) is_vague: bool,
    size: Size,
}

impl Array {
    pub(crate) fn new() -> Array {
        Array { items: Vec::new(), size: Size::EMPTY }
    }

    /// Takes an item out, to [`put`](Array::put) it back changed.
    pub(crate) fn take(&mut self, index: usize) -> Slot {
        let slot = self.items.get_mut(index).map(std::mem::take);
        slot.inspect(|it| self.size.remove(it.data.size())).unwrap_or_default()
    }

    /// Puts back an item that was taken, or adds one at the end.
    pub(crate) fn put(&mut self, index: usize, slot: Slot) {
        self.size.insert(0, slot.data.size());
        match self.items.get_mut(index) {
            Some(item) => *item = slot,
            None => self.items.push(slot),
        }
    }
}

impl Object {
    pub(crate) fn new(absent: Data) -> Object {
        Object {
            fields: IndexMap::default(),
            is_vague: absent.is_unknown(),
            absent,
            size: Size::EMPTY,
        }
    }

    pub(crate) fn get(&self, key: &str) -> &Data {
        self.fields.get(key).map_or(&self.absent, |it| &it.data)
    }

    /// Takes a field out, to [`put`](Object::put) it back changed.
    pub(crate) fn take(&mut self, key: &str) -> Slot {
        let slot = self.fields.get_mut(key).map(std::mem::take);
        slot.inspect(|it| self.size.remove(it.data.size()))
            .unwrap_or_else(|| self.absent.clone().into())
    }

    /// Puts back a field that was taken, or adds one at the end.
    pub(crate) fn put(&mut self, key: SmolStr, slot: Slot) {
        let (key_len, size) = (key.len(), slot.data.size());
        self.is_vague |= slot.data.is_unknown();
        let is_new = self.fields.insert(key, slot).is_none();
        self.size.insert(if is_new { key_len } else { 0 }, size);
    }
}

impl From<Data> for Slot {
    fn from(data: Data) -> Slot {
        Slot { data, origin: None, note: None }
    }
}

/// `shared`, to change; `budget` pays if it must be copied first.
pub(crate) fn unshare<'a, T: Clone>(
    shared: &'a mut Arc<T>,
    len: impl Fn(&T) -> (usize, usize),
    budget: &mut Budget,
) -> Result<&'a mut T, Limit> {
    if Arc::strong_count(shared) > 1 {
        let (values, text) = len(shared);
        budget.spend(values, text)?;
    }
    Ok(Arc::make_mut(shared))
}

impl Data {
    pub(crate) fn empty_object() -> Data {
        Data::Object(Arc::new(Object::new(Data::Unset)))
    }

    /// A finite number, as an integer if it is whole.
    pub(crate) fn number(float: f64) -> Option<Data> {
        // By way of its digits, so that 1e23 is not 99999999999999991611392.
        let whole = (float.fract() == 0.0).then(|| float.to_string().parse().ok()).flatten();
        float.is_finite().then(|| whole.map_or(Data::Float(float), Data::Integer))
    }

    pub(crate) fn size(&self) -> Size {
        match self {
            Data::String(it) => Size::scalar(it.len()),
            Data::Array(it) => it.size,
            Data::Object(it) => it.size,
            _ => Size::scalar(0),
        }
    }

    pub(crate) fn is_unknown(&self) -> bool {
        matches!(self, Data::Unknown | Data::Untouched)
    }

    /// Whether it is truthy, if that is known.
    pub(crate) fn truth(&self) -> Option<bool> {
        Some(match self {
            Data::Unknown | Data::Untouched => return None,
            Data::Unset | Data::Null => false,
            Data::Bool(it) => *it,
            Data::Integer(it) => *it != 0,
            Data::String(it) => !it.is_empty(),
            Data::Float(_) | Data::Array(_) | Data::Object(_) => true,
        })
    }

    pub(crate) fn as_f64(&self) -> Option<f64> {
        match *self {
            Data::Integer(it) => Some(it as f64),
            Data::Float(it) => Some(it),
            _ => None,
        }
    }

    /// A string, a number or a boolean as text.
    pub(crate) fn to_text(&self) -> Option<Arc<String>> {
        match self {
            Data::String(it) => Some(it.clone()),
            Data::Bool(_) | Data::Integer(_) | Data::Float(_) => {
                Some(Arc::new(self.to_value().to_string()))
            }
            _ => None,
        }
    }

    pub(crate) fn describe(&self) -> &'static str {
        match self {
            Data::Unset | Data::Unknown | Data::Untouched => "nothing",
            Data::Null => "null",
            Data::Bool(_) => "a boolean",
            Data::Integer(_) | Data::Float(_) => "a number",
            Data::String(_) => "a string",
            Data::Array(_) => "an array",
            Data::Object(_) => "an object",
        }
    }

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
                let mut array = Array::new();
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
                Value::Object(it.fields.iter().map(|(key, it)| (key, it.data.to_value())).collect())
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
        slots.filter_map(|it| it.origin).last()
    }
}
