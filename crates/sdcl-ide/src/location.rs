//! A place in any file of a workspace.

use sdcl_hir::{Node, Source};
use sdcl_syntax::TextRange;

/// A range of some file.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Location {
    /// The file's text; [`FileId::of`](crate::FileId::of) names it.
    pub source: Source,
    /// The range in that text.
    pub range: TextRange,
}

impl Location {
    /// Where a node's key is, or all of it if it has none.
    pub(crate) fn of(node: Node<'_>) -> Location {
        Location { source: node.source().clone(), range: name_range(node) }
    }
}

pub(crate) fn name_range(node: Node<'_>) -> TextRange {
    node.key_range().unwrap_or(node.range())
}
