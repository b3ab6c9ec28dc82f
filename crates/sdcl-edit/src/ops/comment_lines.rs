//! Plans how the comment lines of a row are replaced or moved.

use sdcl_hir::ast::Row;
use sdcl_syntax::{TextEdit, TextRange, TextSize};

use crate::layout::Layout;
use crate::lines::{BLANKS, line_before, line_start, next_line};
use crate::style::Style;

/// Replaces all comments of `row`, which is in no single-line list, with `lines` above it.
pub(super) fn replace(text: &str, row: &Row, lines: &[String]) -> Vec<TextEdit> {
    let mut edits: Vec<TextEdit> = row.comments(text).all().map(|it| deletion(text, it)).collect();
    if !lines.is_empty() {
        edits.push(above(text, row, lines.iter().cloned()));
    }
    edits
}

/// Deletes a comment's whole line if it has one, or else the comment and the blanks before it.
fn deletion(text: &str, comment: TextRange) -> TextEdit {
    let start = line_start(text, comment.start());
    TextEdit::delete(match line_before(text, comment.start()).trim_end_matches(BLANKS) {
        "" => TextRange::new(start, next_line(text, comment.end())),
        code => TextRange::new(start + TextSize::of(code), comment.end()),
    })
}

/// Writes the comments inside the first line of `row` above it, as they are about to be deleted.
pub(super) fn hoist(text: &str, row: &Row) -> Option<TextEdit> {
    copy_above(text, row, &row.comments(text).opening)
}

/// Moves those comments above `row`, so that they stay with it when its value is taken away.
pub(super) fn move_opening_comments_above(text: &str, row: &Row) -> Vec<TextEdit> {
    move_above(text, row, &row.comments(text).opening)
}

/// Moves the trailing comment of a one-line `row` above it, as its value is about to span lines.
/// After the closing bracket it would be far from its key, and the formatter would take it into the
/// block.
pub(super) fn move_trailing_comment_above(text: &str, row: &Row) -> Vec<TextEdit> {
    if text[row.range()].contains('\n') {
        return Vec::new();
    }
    move_above(text, row, &row.comments(text).trailing)
}

fn move_above(text: &str, row: &Row, comments: &[TextRange]) -> Vec<TextEdit> {
    let deletions = comments.iter().map(|it| deletion(text, *it));
    deletions.chain(copy_above(text, row, comments)).collect()
}

fn copy_above(text: &str, row: &Row, comments: &[TextRange]) -> Option<TextEdit> {
    (!comments.is_empty()).then(|| above(text, row, comments.iter().map(|it| text[*it].to_owned())))
}

fn above(text: &str, row: &Row, comments: impl Iterator<Item = String>) -> TextEdit {
    let style = Style::for_new_row(text, row.block(), Some(row));
    let (lines, Style { indentation, line_ending, .. }) = (style.lines(comments), &style);
    match row.starts_line() {
        true => TextEdit::insert(line_start(text, row.range().start()), lines),
        false => {
            TextEdit::insert(row.range().start(), format!("{line_ending}{lines}{indentation}"))
        }
    }
}
