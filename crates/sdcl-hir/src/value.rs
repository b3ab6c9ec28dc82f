//! The data that a document evaluates to.

pub(crate) mod compare;
mod convert;
pub(crate) mod index;
mod map;
pub(crate) mod ordered_map;
pub(crate) mod serde;
pub(crate) mod size;

pub use self::index::Index;
pub use self::map::{IntoIter, Iter, IterMut, Map};

/// Any SDCL value. It displays as JSON: compact with `{}`, indented with `{:#}`.
///
/// These seven kinds are all that the language has, so a `match` needs no catch-all.
///
/// ```
/// let value: sdcl_hir::Value = "db: {\n\tports: [5432 5433]\n}".parse()?;
/// assert_eq!(value["db"]["ports"][1].as_u64(), Some(5433));
/// assert!(value["db"]["missing"].is_null());
/// assert_eq!(value.to_string(), r#"{"db":{"ports":[5432,5433]}}"#);
/// # Ok::<(), sdcl_hir::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Default)]
pub enum Value {
    /// `null`
    #[default]
    Null,
    /// `true` or `false`
    Bool(bool),
    /// A number with neither fraction nor exponent. It never equals a float.
    Integer(i128),
    /// Any other number. One that was read from SDCL is finite.
    Float(f64),
    /// Text.
    String(String),
    /// A list.
    Array(Vec<Value>),
    /// A section.
    Object(Map),
}

macro_rules! accessors {
    ($($what:literal: $is:ident, $as:ident -> $ty:ty, $pattern:pat => $value:expr;)*) => {$(
        #[doc = concat!("Whether this is ", $what, ".")]
        pub fn $is(&self) -> bool {
            self.$as().is_some()
        }

        #[doc = concat!("This value, if it is ", $what, ".")]
        pub fn $as(&self) -> Option<$ty> {
            match self {
                $pattern => $value,
                _ => None,
            }
        }
    )*};
}

impl Value {
    accessors! {
        "null": is_null, as_null -> (), Value::Null => Some(());
        "a boolean": is_boolean, as_bool -> bool, Value::Bool(it) => Some(*it);
        "an integer": is_i128, as_i128 -> i128, Value::Integer(it) => Some(*it);
        "an integer that fits an `i64`": is_i64, as_i64 -> i64, Value::Integer(it) => (*it).try_into().ok();
        "an integer that fits a `u64`": is_u64, as_u64 -> u64, Value::Integer(it) => (*it).try_into().ok();
        "a string": is_string, as_str -> &str, Value::String(it) => Some(it);
        "an array": is_array, as_array -> &Vec<Value>, Value::Array(it) => Some(it);
        "an object": is_object, as_object -> &Map, Value::Object(it) => Some(it);
    }

    /// Whether this is an integer or a float.
    pub fn is_number(&self) -> bool {
        matches!(self, Value::Integer(_) | Value::Float(_))
    }

    /// Whether this is a float, and not an integer.
    pub fn is_f64(&self) -> bool {
        matches!(self, Value::Float(_))
    }

    /// This number as a float. A large integer is rounded.
    pub fn as_f64(&self) -> Option<f64> {
        match *self {
            Value::Integer(it) => Some(it as f64),
            Value::Float(it) => Some(it),
            _ => None,
        }
    }

    /// This array, to change.
    pub fn as_array_mut(&mut self) -> Option<&mut Vec<Value>> {
        if let Value::Array(items) = self { Some(items) } else { None }
    }

    /// This object, to change.
    pub fn as_object_mut(&mut self) -> Option<&mut Map> {
        if let Value::Object(map) = self { Some(map) } else { None }
    }

    /// The value of one exact key of an object, or one item of an array.
    pub fn get(&self, index: impl Index) -> Option<&Value> {
        index.get(self)
    }

    /// Like [`get`](Value::get), to change.
    pub fn get_mut(&mut self, index: impl Index) -> Option<&mut Value> {
        index.get_mut(self)
    }

    /// The value at a JSON Pointer, such as `/servers/0/name`.
    pub fn pointer(&self, pointer: &str) -> Option<&Value> {
        index::pointer_parts(pointer)?.try_fold(self, |value, part| match value {
            Value::Array(items) => items.get(index::pointer_index(&part)?),
            _ => value.get(&part),
        })
    }

    /// Like [`pointer`](Value::pointer), to change.
    pub fn pointer_mut(&mut self, pointer: &str) -> Option<&mut Value> {
        index::pointer_parts(pointer)?.try_fold(self, |value, part| match value {
            Value::Array(items) => items.get_mut(index::pointer_index(&part)?),
            _ => value.get_mut(&part),
        })
    }

    /// Takes the value, and leaves null.
    pub fn take(&mut self) -> Value {
        std::mem::take(self)
    }

    /// Its type as a message names it, such as "a list".
    #[doc(hidden)]
    pub fn describe(&self) -> &'static str {
        match self {
            Value::Null => "null",
            Value::Bool(_) => "a boolean",
            Value::Integer(_) => "an integer",
            Value::Float(_) => "a float",
            Value::String(_) => "a string",
            Value::Array(_) => "a list",
            Value::Object(_) => "a section",
        }
    }
}
