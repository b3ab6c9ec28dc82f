//! Conversions from plain Rust values, and comparisons with them.

use std::borrow::Cow;

use super::{Map, Value};

macro_rules! from {
    ($variant:ident: $($ty:ty),*) => {$(
        impl From<$ty> for Value {
            fn from(value: $ty) -> Value {
                Value::$variant(value.into())
            }
        }
    )*};
}
from!(Bool: bool);
from!(Integer: i8, i16, i32, i64, i128, u8, u16, u32, u64);
from!(Float: f64);
from!(String: String, &String, &str, Cow<'_, str>, char);
from!(Object: Map);

impl From<usize> for Value {
    fn from(value: usize) -> Value {
        Value::Integer(value as i128)
    }
}

impl From<isize> for Value {
    fn from(value: isize) -> Value {
        Value::Integer(value as i128)
    }
}

/// Keeps the digits, so `0.1_f32` is `0.1` and not `0.10000000149011612`.
impl From<f32> for Value {
    fn from(value: f32) -> Value {
        Value::Float(value.to_string().parse().unwrap_or(value.into()))
    }
}

impl From<()> for Value {
    fn from((): ()) -> Value {
        Value::Null
    }
}

impl<T: Into<Value>> From<Option<T>> for Value {
    fn from(value: Option<T>) -> Value {
        value.map_or(Value::Null, Into::into)
    }
}

impl<T: Into<Value>> From<Vec<T>> for Value {
    fn from(items: Vec<T>) -> Value {
        items.into_iter().collect()
    }
}

impl<T: Into<Value>, const N: usize> From<[T; N]> for Value {
    fn from(items: [T; N]) -> Value {
        items.into_iter().collect()
    }
}

impl<T: Into<Value>> FromIterator<T> for Value {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Value {
        Value::Array(items.into_iter().map(Into::into).collect())
    }
}

macro_rules! compare {
    (|$value:ident, $other:ident| $equal:expr; $($ty:ty),*) => {$(
        impl PartialEq<$ty> for Value {
            fn eq(&self, $other: &$ty) -> bool {
                let $value = self;
                $equal
            }
        }

        impl PartialEq<Value> for $ty {
            fn eq(&self, value: &Value) -> bool {
                value.eq(self)
            }
        }
    )*};
}
compare!(|value, other| value.as_str() == Some(other); str, &str, String);
compare!(|value, other| value.eq(&Value::from(*other)); bool, f32, f64);
compare!(|value, other| value.eq(&Value::from(*other)); i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, usize);
