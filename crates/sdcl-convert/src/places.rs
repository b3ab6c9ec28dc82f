//! A document's value with the place of each part, for messages about a schema.

use sdcl_hir::{Options, Result, Source, Value};
use sdcl_syntax::TextRange;

use crate::Format;
use crate::read::{self, Wants};
use crate::tree::Tree;

/// Where the values of one document are written.
pub struct Places(Tree);

impl Places {
    /// Reads `source` as [`evaluate`](crate::evaluate) does.
    pub fn new(source: &Source, format: Format, options: &Options) -> Result<Places> {
        Ok(Places(read::format(source, format, Wants::default(), options)?.tree))
    }

    /// The value of the whole document.
    pub fn value(&self) -> Value {
        self.0.root().to_value()
    }

    /// The text of the scalar that these keys and indices lead to, or the start of a larger value.
    pub fn find(&self, path: impl IntoIterator<Item = String>) -> Option<TextRange> {
        let mut view = self.0.root();
        for part in path {
            view = match view.is_section() {
                true => view.members().find(|it| it.key() == Some(&part))?,
                false => view.members().nth(part.parse().ok()?)?,
            };
        }
        let range = view.node().range?;
        let first = self.0.source.text()[range].chars().next().map_or(0, char::len_utf8);
        let opening = TextRange::at(range.start(), (first as u32).into());
        Some(if view.kind().is_block() { opening } else { range })
    }
}

impl std::fmt::Debug for Places {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_tuple("Places").field(&self.0.source).finish()
    }
}
