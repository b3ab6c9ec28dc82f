//! The error that serde passes up: a cause as data, and the path that it has come by.

use std::fmt;

use serde::de::{self, Expected, Unexpected};

use super::Shape;
use crate::Segment;

pub(super) struct Fault(Box<Parts>);

pub(super) struct Parts {
    pub(super) cause: Cause,
    /// Innermost first.
    backwards: Vec<Segment>,
    /// It is about the path's last key, not about that key's value.
    pub(super) is_about_key: bool,
}

pub(super) enum Cause {
    Type { found: Option<Shape<'static>>, expected: String },
    Value { found: Option<Shape<'static>>, expected: String },
    Length { found: usize, expected: String },
    UnknownVariant { found: String, known: &'static [&'static str] },
    UnknownField { found: String, known: &'static [&'static str] },
    MissingField(&'static str),
    DuplicateField(&'static str),
    Custom(String),
}

impl Cause {
    /// Whether an untagged enum has found no variant. serde tells that only in words, which a test pins.
    pub(super) fn is_no_variant(&self) -> bool {
        matches!(self, Cause::Custom(text) if text.starts_with("data did not match any variant"))
    }
}

impl Fault {
    #[cold]
    fn new(cause: Cause) -> Fault {
        Fault(Box::new(Parts { cause, backwards: Vec::new(), is_about_key: false }))
    }

    #[cold]
    pub(super) fn in_item(mut self, index: usize) -> Fault {
        self.0.backwards.push(Segment::Index(index as i64));
        self
    }

    #[cold]
    pub(super) fn in_entry(mut self, key: &str) -> Fault {
        self.0.backwards.push(Segment::Key(key.into()));
        self
    }

    #[cold]
    pub(super) fn in_key(mut self, key: &str) -> Fault {
        self.0.is_about_key = true;
        self.in_entry(key)
    }

    pub(super) fn path(&self) -> Vec<Segment> {
        self.0.backwards.iter().rev().cloned().collect()
    }

    pub(super) fn cause(&self) -> &Cause {
        &self.0.cause
    }

    pub(super) fn into_parts(self) -> Parts {
        *self.0
    }
}

fn shape_of(found: Unexpected<'_>) -> Option<Shape<'static>> {
    Some(match found {
        Unexpected::Unit => Shape::Null,
        Unexpected::Bool(it) => Shape::Bool(it),
        Unexpected::Unsigned(it) => Shape::Integer(it.into()),
        Unexpected::Signed(it) => Shape::Integer(it.into()),
        Unexpected::Float(it) => Shape::Float(it),
        Unexpected::Char(it) => Shape::String(it.to_string().into()),
        Unexpected::Str(it) => Shape::String(it.to_owned().into()),
        Unexpected::Seq => Shape::List(0),
        Unexpected::Map => Shape::Section,
        _ => return None,
    })
}

impl de::Error for Fault {
    fn custom<T: fmt::Display>(message: T) -> Fault {
        Fault::new(Cause::Custom(message.to_string()))
    }

    fn invalid_type(found: Unexpected<'_>, expected: &dyn Expected) -> Fault {
        Fault::new(Cause::Type { found: shape_of(found), expected: expected.to_string() })
    }

    fn invalid_value(found: Unexpected<'_>, expected: &dyn Expected) -> Fault {
        Fault::new(Cause::Value { found: shape_of(found), expected: expected.to_string() })
    }

    fn invalid_length(found: usize, expected: &dyn Expected) -> Fault {
        Fault::new(Cause::Length { found, expected: expected.to_string() })
    }

    fn unknown_variant(found: &str, known: &'static [&'static str]) -> Fault {
        Fault::new(Cause::UnknownVariant { found: found.into(), known })
    }

    fn unknown_field(found: &str, known: &'static [&'static str]) -> Fault {
        Fault::new(Cause::UnknownField { found: found.into(), known })
    }

    fn missing_field(field: &'static str) -> Fault {
        Fault::new(Cause::MissingField(field))
    }

    fn duplicate_field(field: &'static str) -> Fault {
        Fault::new(Cause::DuplicateField(field))
    }
}

/// Only a `Deserialize` impl sees this. It may log it, so no value is quoted.
impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.cause() {
            Cause::Type { expected, .. }
            | Cause::Value { expected, .. }
            | Cause::Length { expected, .. } => write!(f, "expected {expected}"),
            Cause::UnknownVariant { known, .. } => write!(f, "expected one of {known:?}"),
            Cause::UnknownField { found, .. } => write!(f, "unknown field `{found}`"),
            Cause::MissingField(field) => write!(f, "missing field `{field}`"),
            Cause::DuplicateField(field) => write!(f, "duplicate field `{field}`"),
            Cause::Custom(message) => f.write_str(message),
        }
    }
}

impl fmt::Debug for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Fault {}
