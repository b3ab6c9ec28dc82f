//! Reads and writes the comment of a row.

use sdcl_hir::{KeyPath, Result};
use sdcl_syntax::SyntaxKind::{NEWLINE, WHITESPACE};
use sdcl_syntax::{SyntaxToken, TextEdit, TextRange};

use super::{insert, written_row};
use crate::Document;
use crate::lines::{BLANKS, line_ending, line_start, next_line};
use crate::row::Row;
use crate::transaction::Transaction;
use crate::writer::{Style, comment_lines};

pub(crate) fn comment_of(doc: &Document, path: &KeyPath) -> Result<Option<String>> {
    let mut resolver = doc.resolver();
    let id = resolver.find(path)?;
    let node = resolver.node(id);
    let parse = match id.root() == resolver.root() {
        true => doc.parse().clone(),
        false => sdcl_syntax::parse(node.source().text()),
    };
    let row = node.parent().and_then(|_| Row::at(&parse.syntax(), node.range().start()));
    Ok(row.and_then(|row| text_of(&row.comments())))
}

fn text_of(comments: &[SyntaxToken]) -> Option<String> {
    let lines = comments.iter().map(|comment| {
        let line = comment.text()[1..].trim_end_matches(BLANKS);
        line.strip_prefix(' ').unwrap_or(line)
    });
    (!comments.is_empty()).then(|| lines.collect::<Vec<_>>().join("\n"))
}

/// For a row that has just been added. A comment above it stood alone, so it is kept, and apart.
pub(super) fn add_comment(tx: &mut Transaction<'_>, path: &KeyPath, comment: &str) -> Result<()> {
    let row = written_row(tx.doc, path)?;
    if comment.is_empty() {
        return Ok(());
    }
    if !row.comments_above().is_empty() {
        let start = line_start(tx.text(), row.range().start());
        tx.harmless_step(vec![TextEdit::insert(start, line_ending(tx.text(), start))]);
    }
    set_comment(tx, path, comment)
}

pub(super) fn set_comment(tx: &mut Transaction<'_>, path: &KeyPath, comment: &str) -> Result<()> {
    let mut row = written_row(tx.doc, path)?;
    if text_of(&row.comments()).as_deref() == Some(comment).filter(|it| !it.is_empty()) {
        return Ok(());
    }
    while let edits @ [_, ..] = &insert::spread(tx.text(), &row.block)[..] {
        tx.harmless_step(edits.to_vec());
        row = written_row(tx.doc, path)?;
    }
    let text = tx.text();
    let mut edits: Vec<TextEdit> =
        row.comments().iter().map(|it| TextEdit::delete(with_its_blanks(text, it))).collect();
    if !comment.is_empty() {
        edits.push(above(text, &row, comment_lines(comment)));
    }
    tx.harmless_step(edits);
    Ok(())
}

/// A comment's whole line if it has one, or else the comment and the blanks before it.
fn with_its_blanks(text: &str, comment: &SyntaxToken) -> TextRange {
    let range = comment.text_range();
    let blanks = comment.prev_token().filter(|it| it.kind() == WHITESPACE);
    let before = blanks.as_ref().unwrap_or(comment).prev_token();
    match before.is_none_or(|it| matches!(it.kind(), NEWLINE | sdcl_syntax::SyntaxKind::BOM)) {
        true => TextRange::new(line_start(text, range.start()), next_line(text, range.end())),
        false => blanks.map_or(range, |blanks| range.cover(blanks.text_range())),
    }
}

/// Writes comments that are about to be deleted from inside `row` on lines above it.
pub(super) fn hoist(text: &str, row: &Row, comments: &[SyntaxToken]) -> Option<TextEdit> {
    (!comments.is_empty()).then(|| above(text, row, comments.iter().map(|it| it.text().to_owned())))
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
