//! One difference between two documents.

use std::fmt;
use std::sync::Arc;

use sdcl_hir::{KeyPath, Map, Value};

use crate::data::Data;

/// A value that is added, removed or replaced.
#[derive(Clone)]
pub struct Change {
    pub(super) path: KeyPath,
    pub(super) old: Option<Data>,
    pub(super) new: Option<Data>,
    /// Many changes share one.
    pub(super) cause: Option<Arc<Cause>>,
    /// For a removal below a list, its path once the changes before it are made.
    pub(super) shifted_path: Option<Box<KeyPath>>,
    /// Which segment of the path is the first that a reference or a merge gives in the old document.
    pub(super) first_borrowed: Option<u32>,
    /// For an item that has moved, its index and its value in the other list.
    pub(super) counterpart: Option<Box<(usize, Data)>>,
    /// It is that of a merge or an insertion from an unread file. The path is that of its section.
    pub(super) is_directive: bool,
}

/// What a [`Change`] does. These three are all, so a `match` needs no catch-all.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum ChangeKind {
    /// A key or an item is new.
    Add,
    /// A key or an item is gone.
    Remove,
    /// A key or an item has another value.
    Change,
}

/// Where a change is written.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Cause {
    pub(super) file: Option<Box<str>>,
    pub(super) path: KeyPath,
}

impl Change {
    /// What it does.
    pub fn kind(&self) -> ChangeKind {
        match (&self.old, &self.new) {
            (None, _) => ChangeKind::Add,
            (_, None) => ChangeKind::Remove,
            _ => ChangeKind::Change,
        }
    }

    /// Its path in the new document, or for a removal in the old one.
    pub fn path(&self) -> &KeyPath {
        &self.path
    }

    /// The value before. A variable in it is a string that spells the reference.
    pub fn old_value(&self) -> Option<Value> {
        self.old.as_ref().map(Data::to_value)
    }

    /// The value after. A variable in it is a string that spells the reference.
    pub fn new_value(&self) -> Option<Value> {
        self.new.as_ref().map(Data::to_value)
    }

    /// Where it is written, if it arrives through a reference or a merge. A merge that is itself
    /// changed has the path of its section.
    pub fn cause(&self) -> Option<&KeyPath> {
        self.cause.as_ref().map(|it| &it.path)
    }

    /// The file that the cause is in, if that is another one, as a reference would name it.
    pub fn cause_file(&self) -> Option<&str> {
        self.cause.as_ref()?.file.as_deref()
    }

    /// Its item of [`Diff::to_json`](crate::Diff::to_json).
    #[doc(hidden)]
    pub fn to_json(&self) -> Value {
        let members = [
            ("op", Some(self.kind().name().into())),
            ("path", Some(self.path.to_string().into())),
            ("old", self.old_value()),
            ("new", self.new_value()),
            ("cause", Some(self.cause.as_ref().map_or(Value::Null, |it| it.to_string().into()))),
        ];
        Map::from_iter(members.into_iter().filter_map(|(key, it)| Some((key, it?)))).into()
    }
}

impl ChangeKind {
    /// `add`, `remove` or `change`.
    pub fn name(self) -> &'static str {
        match self {
            ChangeKind::Add => "add",
            ChangeKind::Remove => "remove",
            ChangeKind::Change => "change",
        }
    }
}

impl fmt::Debug for Change {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.to_json())
    }
}

impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.file {
            Some(file) => write!(f, ".[{file}].({})", self.path),
            None => self.path.fmt(f),
        }
    }
}
