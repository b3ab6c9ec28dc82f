//! Reaching into a value by key, by position or by JSON Pointer.

use super::Value;

/// A key or a position: `&str`, `String` or `usize`. It can't be implemented outside this crate.
pub trait Index: sealed::Sealed {}

mod sealed {
    use super::Value;

    pub trait Sealed {
        fn get<'v>(&self, value: &'v Value) -> Option<&'v Value>;
        fn get_mut<'v>(&self, value: &'v mut Value) -> Option<&'v mut Value>;
    }
}

impl<T: sealed::Sealed + ?Sized> Index for T {}

impl sealed::Sealed for usize {
    fn get<'v>(&self, value: &'v Value) -> Option<&'v Value> {
        value.as_array()?.get(*self)
    }

    fn get_mut<'v>(&self, value: &'v mut Value) -> Option<&'v mut Value> {
        value.as_array_mut()?.get_mut(*self)
    }
}

macro_rules! index_by_key {
    ($($ty:ty),*) => {$(
        impl sealed::Sealed for $ty {
            fn get<'v>(&self, value: &'v Value) -> Option<&'v Value> {
                value.as_object()?.get(self)
            }

            fn get_mut<'v>(&self, value: &'v mut Value) -> Option<&'v mut Value> {
                value.as_object_mut()?.get_mut(self)
            }
        }
    )*};
}
index_by_key!(&str, String, &String);

/// Gives null for what is not there, and never panics.
impl<I: Index> std::ops::Index<I> for Value {
    type Output = Value;

    fn index(&self, index: I) -> &Value {
        static NULL: Value = Value::Null;
        self.get(index).unwrap_or(&NULL)
    }
}

/// The keys and indices of a JSON Pointer, unless `pointer` is none.
pub fn pointer_parts(pointer: &str) -> Option<impl Iterator<Item = String>> {
    let mut parts = pointer.split('/');
    (parts.next() == Some("")).then(|| parts.map(|part| part.replace("~1", "/").replace("~0", "~")))
}

/// The index that a part of a JSON Pointer spells.
pub fn pointer_index(part: &str) -> Option<usize> {
    part.parse().ok().filter(|index: &usize| index.to_string() == part)
}
