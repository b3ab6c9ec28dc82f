//! What a query has found.

use sdcl_hir::{KeyPath, Value};
use sdcl_syntax::TextRange;

/// One value that a query has found.
#[derive(Debug, Clone, PartialEq)]
pub struct Match {
    pub(crate) path: KeyPath,
    pub(crate) value: Value,
    pub(crate) range: Option<TextRange>,
}

impl Match {
    /// The way to it, in exact keys and indices.
    pub fn path(&self) -> &KeyPath {
        &self.path
    }

    /// Its value, after references and merges.
    pub fn value(&self) -> &Value {
        &self.value
    }

    /// Its value, without the rest.
    pub fn into_value(self) -> Value {
        self.value
    }

    /// Where the value of its entry or item is written in the text that was queried. For an
    /// inherited key that is in the section which is merged; for one of another file, it is the
    /// reference or the merge that brings it.
    ///
    /// A match in SDCL always has a range, and one in a plain [`Value`] never.
    pub fn range(&self) -> Option<TextRange> {
        self.range
    }
}
