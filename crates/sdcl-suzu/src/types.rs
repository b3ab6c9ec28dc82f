//! The types of members.

use crate::ids::SchemaId;

/// A type is flat, so that no chain of declarations makes one that is too deep to drop.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Type {
    pub(crate) base: Base,
    /// From the innermost to the outermost.
    pub(crate) wrappers: Vec<Wrapper>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Base {
    Natural,
    Integer,
    Byte,
    Boolean,
    Sequence,
    Record(SchemaId),
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Wrapper {
    Option,
    List,
}

pub(crate) const BUILT_IN: [(&str, Base); 5] = [
    ("natural", Base::Natural),
    ("integer", Base::Integer),
    ("byte", Base::Byte),
    ("boolean", Base::Boolean),
    ("sequence", Base::Sequence),
];

impl Base {
    pub(crate) fn named(name: &str) -> Option<Base> {
        BUILT_IN.iter().find(|it| it.0 == name).map(|it| it.1)
    }

    /// The least and the greatest of its values, if those are numbers.
    pub(crate) fn bounds(self) -> Option<(i128, i128)> {
        match self {
            Base::Natural => Some((0, u64::MAX.into())),
            Base::Integer => Some((i64::MIN.into(), i64::MAX.into())),
            Base::Byte => Some((0, u8::MAX.into())),
            _ => None,
        }
    }
}

impl From<Base> for Type {
    fn from(base: Base) -> Type {
        Type { base, wrappers: Vec::new() }
    }
}

impl Type {
    pub(crate) fn schema(&self) -> Option<SchemaId> {
        match self.base {
            Base::Record(schema) if self.wrappers.is_empty() => Some(schema),
            _ => None,
        }
    }

    /// The type of the items of a list, or of an optional one.
    pub(crate) fn item(mut self) -> Type {
        while self.wrappers.pop() == Some(Wrapper::Option) {}
        self
    }
}
