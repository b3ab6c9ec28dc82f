//! Finds where a value is written in a document of any format, for messages about a schema.

use sdcl_hir::{Options, Source};
use sdcl_syntax::TextRange;

use crate::Format;
use crate::read::{self, Wants};

/// The text of the scalar that these keys and indices lead to, or the start of a larger value.
pub fn place_of(
    source: &Source,
    format: Format,
    path: impl IntoIterator<Item = String>,
    options: &Options,
) -> Option<TextRange> {
    let tree = read::format(source, format, Wants::default(), options).ok()?.tree;
    let mut view = tree.root();
    for part in path {
        view = match view.is_section() {
            true => view.members().find(|it| it.key() == Some(&part))?,
            false => view.members().nth(part.parse().ok()?)?,
        };
    }
    let range = view.node().range?;
    let first = source.text()[range].chars().next().map_or(0, char::len_utf8);
    let opening = TextRange::at(range.start(), (first as u32).into());
    Some(if view.kind().is_block() { opening } else { range })
}
