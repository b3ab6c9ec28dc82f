//! Plans how rows change places, each with its comments.

use sdcl_hir::Result;
use sdcl_hir::ast::{self, AstNode, Block, Row};
use sdcl_syntax::{TextEdit, TextRange};

use super::insert::{self, Anchor};
use super::remove::{Taking, deletions};
use crate::changes::Rewrite;
use crate::comments::realign;
use crate::content::{reindentation, tokens};
use crate::layout::Layout;
use crate::lines::{apply_within, indentation, line_ending, line_start};
use crate::style::Style;

/// Takes `row` to a place in `block`, re-indented. `inner` are edits to make in it on the way.
pub(super) fn transfer(
    text: &str,
    row: &Row,
    inner: Vec<TextEdit>,
    block: &Block,
    anchor: Anchor,
) -> Result<Rewrite> {
    let mut rewrite = deletions(text, std::slice::from_ref(row), Taking::All);
    rewrite.add(insert::lines(text, block, anchor, |style| {
        Ok(reindented(text, row, row.span(text), inner, style, ""))
    })?);
    Ok(rewrite)
}

/// The `part` of `row` after `edits`, for a line of `style` on which `start` stands before it.
pub(super) fn reindented(
    text: &str,
    row: &Row,
    part: TextRange,
    mut edits: Vec<TextEdit>,
    style: &Style,
    start: &str,
) -> String {
    let first = row.block().syntax().child_or_token_at_range(TextRange::at(part.start(), 1.into()));
    let elements = std::iter::successors(first, |it| it.next_sibling_or_token());
    let inside = (elements.take_while(|it| it.text_range().start() < part.end()))
        .flat_map(|it| tokens(&it))
        .filter(|it| part.contains_range(it.text_range()));
    edits.extend(reindentation(inside, indentation(text, row.range().start()), style));
    cut(text, row, part, edits, &format!("{}{start}", style.indentation))
}

/// The `part` of `row` after `edits`, for a line on which `before` stands before it.
fn cut(text: &str, row: &Row, part: TextRange, mut edits: Vec<TextEdit>, before: &str) -> String {
    let whole = part.cover_offset(line_start(text, part.start()));
    edits.push(TextEdit::replace(TextRange::new(whole.start(), part.start()), before));
    let mut edits = realign(text, || row.block().root(), edits);
    edits.retain(|it| whole.contains_range(it.range()));
    apply_within(text, whole, &edits).split_off(before.len())
}

/// Whether `row` has a string whose end would move if something followed it on its line.
pub(super) fn is_delicate(row: &Row) -> bool {
    matches!(row.value(), ast::Value::Scalar(it) if it.text().contains('\n') || it.text().ends_with("\\\""))
}

/// Writes `row` over another row of its block. If both start their lines, it brings its indentation
/// along. Each line ending stays.
pub(super) fn in_place_of(text: &str, place: &Row, row: &Row) -> TextEdit {
    let (old, span) = (place.span(text), row.span(text));
    let ending = line_ending(text, old.end());
    let indent = indentation(text, if row.starts_line() { span.start() } else { old.start() });
    let mut new = match text[span].contains('#') {
        true => cut(text, row, span, Vec::new(), indent),
        false => text[span].to_owned(),
    };
    // Nothing may follow a comment.
    if !place.ends_line() && (span.end() > row.range().end() || is_delicate(row)) {
        new.push_str(ending);
    } else if place.touches_next() && old.end() == place.range().end() {
        new.push(' ');
    }
    match place.starts_line() {
        true => TextEdit::replace(
            old.cover_offset(line_start(text, old.start())),
            indent.to_owned() + &new,
        ),
        // A comment would else trail what is before it on this line.
        false if new.contains('#') => TextEdit::replace(old, format!("{ending}{indent}{new}")),
        false if place.touches_previous() => TextEdit::replace(old, format!(" {new}")),
        false => TextEdit::replace(old, new),
    }
}
