//! Values while they are being made. They share their parts, and know their size and their origin.

mod convert;

use std::sync::Arc;

use foldhash::fast::RandomState;
use indexmap::IndexMap;
use sdcl_hir::toolkit::{Budget, Limit, Size};
use smol_str::SmolStr;

use crate::ids::MorphId;

// What these count as against the limit of added values, so that one is about 50 bytes and a
// runaway loop ends in an error before it takes a gigabyte.
pub(crate) const OBJECT_COST: usize = 8;
pub(crate) const ARRAY_COST: usize = 2;
pub(crate) const FIELD_COST: usize = 4;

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

/// A field or an item. Its indices are narrow, since there may be millions of slots.
#[derive(Debug, Clone, Default)]
pub(crate) struct Slot {
    pub(crate) data: Data,
    /// The morph that was last applied to it.
    origin: Option<u32>,
    /// The last of its comments, as an index into the evaluator's notes.
    note: Option<u32>,
}

impl Slot {
    pub(crate) fn origin(&self) -> Option<MorphId> {
        self.origin.map(|it| it as usize)
    }

    pub(crate) fn set_origin(&mut self, morph: MorphId) {
        self.origin = morph.try_into().ok();
    }

    pub(crate) fn note(&self) -> Option<usize> {
        self.note.map(|it| it as usize)
    }

    pub(crate) fn set_note(&mut self, note: usize) {
        self.note = note.try_into().ok();
    }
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
    pub(crate) fn with_capacity(capacity: usize) -> Array {
        Array { items: Vec::with_capacity(capacity), size: Size::EMPTY }
    }

    /// Adds `more`'s items, growing by a quarter where a `Vec` would double.
    pub(crate) fn append(&mut self, more: &Array) {
        if self.items.capacity() - self.items.len() < more.items.len() {
            self.items.reserve_exact(more.items.len().max(self.items.len() / 4));
        }
        more.items.iter().for_each(|it| self.put(self.items.len(), it.clone()));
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

/// What is shared until it is changed.
pub(crate) trait Shared: Clone {
    /// How many values and bytes of text a copy adds.
    fn cost(&self) -> (usize, usize);
}

impl Shared for String {
    fn cost(&self) -> (usize, usize) {
        (0, self.len())
    }
}

impl Shared for Array {
    fn cost(&self) -> (usize, usize) {
        (ARRAY_COST + self.items.len(), 0)
    }
}

impl Shared for Object {
    fn cost(&self) -> (usize, usize) {
        (OBJECT_COST + FIELD_COST * self.fields.len(), 0)
    }
}

/// `shared`, to change; `budget` pays if it must be copied first.
pub(crate) fn unshare<'a, T: Shared>(
    shared: &'a mut Arc<T>,
    budget: &mut Budget,
) -> Result<&'a mut T, Limit> {
    if Arc::strong_count(shared) > 1 {
        let (values, text) = shared.cost();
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
}
