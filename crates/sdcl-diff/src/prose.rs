//! The parts of a sound SDCL text that are no value: its comments, and what is around front matter.

use sdcl_edit::Gap;
use sdcl_edit::lines::{line_start, next_line};
use sdcl_hir::Node;
use sdcl_syntax::{TextRange, TextSize};

use crate::evaluated::is_block;

/// A file, in the order of these fields.
pub(crate) struct Frame<'t> {
    pub(crate) byte_order_mark: &'t str,
    /// The lines of `---` are empty if it has no front matter.
    pub(crate) opening: &'t str,
    pub(crate) rows: TextRange,
    pub(crate) closing: &'t str,
    pub(crate) body: &'t str,
}

impl<'t> Frame<'t> {
    pub(crate) fn of(root: Node<'t>) -> Frame<'t> {
        let text = root.source().text();
        let first_line =
            line_start(text, TextSize::of(text.get(..text.ceil_char_boundary(1)).unwrap_or("")));
        let second_line = next_line(text, first_line);
        let byte_order_mark = &text[..first_line.into()];
        let opening = &text[TextRange::new(first_line, second_line)];
        if opening.trim_end_matches([' ', '\t', '\r', '\n']) != "---" {
            let rows = TextRange::new(first_line, TextSize::of(text));
            return Frame { byte_order_mark, opening: "", rows, closing: "", body: "" };
        }
        let last_gap = root
            .children()
            .last()
            .map_or_else(|| Gap::first(text), |it| Gap::at(text, it.range().end()));
        let body = next_line(text, last_gap.end);
        Frame {
            byte_order_mark,
            opening,
            rows: TextRange::new(second_line, last_gap.end),
            closing: &text[TextRange::new(last_gap.end, body)],
            body: &text[body.into()..],
        }
    }
}

/// The comments in `gap`, a text that has no key and no value in it.
pub(crate) fn comments(gap: &str) -> impl Iterator<Item = &str> + Clone {
    gap.lines().filter_map(|line| Some(line[line.find('#')?..].trim_end()))
}

/// The comments inside a row or the root, at any depth, sorted.
pub(crate) fn comments_in(node: Node<'_>) -> Vec<&str> {
    let text = node.source().text();
    let whole = if node.parent().is_some() { node.range() } else { Frame::of(node).rows };
    let tokens = node
        .descendants()
        .flat_map(|it| it.key_range().into_iter().chain((!is_block(it)).then(|| it.value_range())));
    let (mut found, mut start) = (Vec::new(), whole.start());
    for token in tokens.chain([TextRange::empty(whole.end())]) {
        found.extend(comments(&text[TextRange::new(start, token.start())]));
        start = token.end();
    }
    found.sort_unstable();
    found
}
