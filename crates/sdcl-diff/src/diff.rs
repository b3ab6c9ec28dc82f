//! The values in which two documents differ.

mod cause;
mod change;
mod display;
mod level;
mod patch;
mod walk;

use std::fmt;

use sdcl_hir::{Result, Value};

use self::cause::Causes;
pub use self::change::{Change, ChangeKind};
use crate::Version;

/// Compares two documents by value.
///
/// Layout, comments, the order of keys, and whether a value is written or inherited are no
/// difference. `1` and `1.0` are, and so is the order of a list's items.
pub fn diff(old: &Version, new: &Version) -> Diff {
    Differ::new().diff(old, new)
}

/// The choices of a [`diff`].
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Differ {
    match_by: Option<String>,
}

impl Differ {
    /// The plain comparison, which [`diff`] does.
    pub fn new() -> Differ {
        Differ::default()
    }

    /// Matches the sections of a list by their value for `key`. In a list where none has it, they
    /// are still matched by `name`, `id` or `key`, if every item has its own.
    #[must_use]
    pub fn match_by(self, key: impl Into<String>) -> Differ {
        Differ { match_by: Some(key.into()) }
    }

    /// Compares two documents by value.
    pub fn diff(&self, old: &Version, new: &Version) -> Diff {
        let causes = Some(Causes::new(old, new));
        let changes = walk::changes(old.root(), new.root(), self.match_by.as_deref(), causes);
        Diff { old: old.clone(), new: new.clone(), changes }
    }
}

/// How two documents differ.
///
/// It displays for people: grouped by cause, and with a count at the end. `{:#}` adds terminal
/// colours. If it is empty, so is that text.
#[derive(Clone)]
pub struct Diff {
    old: Version,
    new: Version,
    changes: Vec<Change>,
}

impl Diff {
    /// The changes, in the new document's order. A removal comes after what stood before it.
    pub fn changes(&self) -> &[Change] {
        &self.changes
    }

    /// Whether the documents have one value.
    pub fn is_empty(&self) -> bool {
        self.changes.is_empty()
    }

    /// A list with a section for each change: its `op`, `path`, `old`, `new` and `cause`.
    pub fn to_json(&self) -> Value {
        self.changes.iter().map(Change::to_json).collect()
    }

    /// A JSON Patch that gives the new value, both on the old one as plain JSON and on the old
    /// document with its references. So it also sets what would otherwise follow a reference.
    ///
    /// # Errors
    ///
    /// [`Unrepresentable`](crate::ErrorKind::Unrepresentable) if it would have to hold a variable,
    /// or anything else that JSON has no form for.
    pub fn to_patch(&self) -> Result<Value> {
        patch::of(self)
    }
}

impl fmt::Debug for Diff {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(&self.changes).finish()
    }
}
