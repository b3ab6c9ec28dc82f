//! Writes the comment of a row.

use sdcl_hir::{KeyPath, Result};
use sdcl_syntax::{TextEdit, TextRange, TextSize};

use super::{insert, written_row};
use crate::comments::{Gap, plain_text};
use crate::lines::{BLANKS, line_before, line_start, next_line};
use crate::row::{Row, rows};
use crate::transaction::Transaction;
use crate::writer::{Style, comment_lines};

pub(super) fn set_comment(tx: &mut Transaction<'_>, path: &KeyPath, comment: &str) -> Result<()> {
    let mut row = written_row(tx.doc, path)?;
    if has_comment(tx.text(), &row, comment) {
        return Ok(());
    }
    while let edits @ [_, ..] = &insert::spread(tx.text(), &row.block)[..] {
        tx.harmless_step(edits.to_vec());
        row = written_row(tx.doc, path)?;
    }
    let text = tx.text();
    let mut edits: Vec<TextEdit> = row.comments(text).all().map(|it| deletion(text, it)).collect();
    if !comment.is_empty() {
        edits.push(above(text, &row, comment_lines(comment)));
    }
    tx.harmless_step(edits);
    Ok(())
}

fn has_comment(text: &str, row: &Row, comment: &str) -> bool {
    // Above the first row, a comment that reads like a header has become one, and is not repeated.
    let is_header = || {
        let opening = Gap::before(text, 0.into(), row.range().start());
        opening.ends_in_header && plain_text(text, opening.alone.into_iter()) == comment
    };
    match row.comments(text).text(text) {
        Some(old) => old == comment && !comment.is_empty(),
        None => {
            comment.is_empty()
                || rows(&row.block).next().as_ref() == Some(row)
                    && row.block.parent().is_none()
                    && is_header()
        }
    }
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
    let comments = row.comments(text).opening;
    (!comments.is_empty()).then(|| above(text, row, comments.iter().map(|it| text[*it].to_owned())))
}

/// Moves those comments above `row`, so that they stay with it when its value is taken away.
pub(super) fn move_opening_comments_above(text: &str, row: &Row) -> Vec<TextEdit> {
    let deletions = row.comments(text).opening.into_iter().map(|it| deletion(text, it));
    deletions.chain(hoist(text, row)).collect()
}

fn above(text: &str, row: &Row, comments: impl Iterator<Item = String>) -> TextEdit {
    let Style { indentation, line_ending, .. } = Style::for_new_row(text, &row.block, Some(row));
    let lines: String =
        comments.map(|comment| format!("{indentation}{comment}{line_ending}")).collect();
    match row.starts_line() {
        true => TextEdit::insert(line_start(text, row.range().start()), lines),
        false => {
            TextEdit::insert(row.range().start(), format!("{line_ending}{lines}{indentation}"))
        }
    }
}
