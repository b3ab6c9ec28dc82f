//! The keys and values of an object.

use std::fmt;

use smol_str::SmolStr;

use super::Value;
use crate::value::ordered_map::OrderedMap;

/// An object. It keeps its keys in the order in which they came, and compares without that order.
#[derive(Clone, Default)]
pub struct Map(pub(crate) OrderedMap<Value>);

impl Map {
    /// An empty object.
    pub fn new() -> Map {
        Map::default()
    }

    /// How many keys it has.
    pub fn len(&self) -> usize {
        self.0.entries().len()
    }

    /// Whether it has no keys.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Whether it has `key`.
    pub fn contains_key(&self, key: &str) -> bool {
        self.get(key).is_some()
    }

    /// The value of `key`.
    pub fn get(&self, key: &str) -> Option<&Value> {
        self.0.get(key)
    }

    /// The value of `key`, to change.
    pub fn get_mut(&mut self, key: &str) -> Option<&mut Value> {
        self.0.get_mut(key)
    }

    /// Sets `key` and returns its old value. A new key goes last; an old one keeps its place.
    pub fn insert(&mut self, key: impl AsRef<str>, value: Value) -> Option<Value> {
        self.0.insert(SmolStr::new(key), value)
    }

    /// Takes `key` out. The others keep their order, so this takes linear time.
    pub fn remove(&mut self, key: &str) -> Option<Value> {
        self.0.remove(key)
    }

    /// Keeps only the keys for which `keep` is true, in one pass.
    pub fn retain(&mut self, mut keep: impl FnMut(&str, &mut Value) -> bool) {
        let mut entries = std::mem::take(&mut self.0).into_entries();
        entries.retain_mut(|(key, value)| keep(key, value));
        self.0 = OrderedMap::from_distinct(entries);
    }

    /// Its keys and values, in order.
    pub fn iter(&self) -> Iter<'_> {
        Iter(self.0.entries().iter())
    }

    /// Its keys and values, in order, to change the values.
    pub fn iter_mut(&mut self) -> IterMut<'_> {
        IterMut(self.0.entries_mut().iter_mut())
    }

    /// Its keys, in order.
    pub fn keys(&self) -> impl DoubleEndedIterator<Item = &str> + ExactSizeIterator {
        self.iter().map(|(key, _)| key)
    }

    /// Its values, in order.
    pub fn values(&self) -> impl DoubleEndedIterator<Item = &Value> + ExactSizeIterator {
        self.iter().map(|(_, value)| value)
    }

    /// Its values, in order, to change.
    pub fn values_mut(
        &mut self,
    ) -> impl DoubleEndedIterator<Item = &mut Value> + ExactSizeIterator {
        self.iter_mut().map(|(_, value)| value)
    }
}

impl PartialEq for Map {
    fn eq(&self, other: &Map) -> bool {
        self.len() == other.len() && self.iter().all(|(key, value)| other.get(key) == Some(value))
    }
}

impl fmt::Debug for Map {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self).finish()
    }
}

/// Gives null for a key that is not there, and never panics.
impl std::ops::Index<&str> for Map {
    type Output = Value;

    fn index(&self, key: &str) -> &Value {
        static NULL: Value = Value::Null;
        self.get(key).unwrap_or(&NULL)
    }
}

impl<K: AsRef<str>> Extend<(K, Value)> for Map {
    fn extend<I: IntoIterator<Item = (K, Value)>>(&mut self, entries: I) {
        for (key, value) in entries {
            self.insert(key, value);
        }
    }
}

impl<K: AsRef<str>> FromIterator<(K, Value)> for Map {
    fn from_iter<I: IntoIterator<Item = (K, Value)>>(entries: I) -> Map {
        let entries = entries.into_iter();
        let mut map = Map(OrderedMap::from_distinct(Vec::with_capacity(entries.size_hint().0)));
        map.extend(entries);
        map
    }
}

macro_rules! iterator {
    ($(#[$doc:meta])* $name:ident$(<$life:lifetime>)?($inner:ty), $owner:ty, $item:ty, $start:expr, $convert:expr) => {
        $(#[$doc])*
        #[derive(Debug)]
        pub struct $name$(<$life>)?($inner);

        impl$(<$life>)? Iterator for $name$(<$life>)? {
            type Item = $item;

            fn next(&mut self) -> Option<$item> {
                self.0.next().map($convert)
            }

            fn size_hint(&self) -> (usize, Option<usize>) {
                self.0.size_hint()
            }
        }

        impl$(<$life>)? DoubleEndedIterator for $name$(<$life>)? {
            fn next_back(&mut self) -> Option<$item> {
                self.0.next_back().map($convert)
            }
        }

        impl$(<$life>)? ExactSizeIterator for $name$(<$life>)? {}

        impl$(<$life>)? std::iter::FusedIterator for $name$(<$life>)? {}

        impl$(<$life>)? IntoIterator for $owner {
            type Item = $item;
            type IntoIter = $name$(<$life>)?;

            fn into_iter(self) -> Self::IntoIter {
                $start(self)
            }
        }
    };
}

iterator! {
    /// The keys and values of a [`Map`].
    #[derive(Clone)]
    Iter<'m>(std::slice::Iter<'m, (SmolStr, Value)>), &'m Map, (&'m str, &'m Value),
    Map::iter, |(key, value)| (key.as_str(), value)
}
iterator! {
    /// The keys and changeable values of a [`Map`].
    IterMut<'m>(std::slice::IterMut<'m, (SmolStr, Value)>), &'m mut Map, (&'m str, &'m mut Value),
    Map::iter_mut, |(key, value)| (key.as_str(), value)
}
iterator! {
    /// The keys and values that a [`Map`] had.
    #[derive(Clone)]
    IntoIter(std::vec::IntoIter<(SmolStr, Value)>), Map, (String, Value),
    |map: Map| IntoIter(map.0.into_entries().into_iter()), |(key, value)| (key.into(), value)
}
