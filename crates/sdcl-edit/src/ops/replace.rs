//! Replaces all of a written value.

use sdcl_hir::ast::{self, Row};
use sdcl_hir::{Result, Value};
use sdcl_syntax::SyntaxKind::*;
use sdcl_syntax::{TextEdit, TextRange};

use super::comment_lines;
use crate::content::{Content, written_value};
use crate::layout::{self, Layout};
use crate::style::Style;

/// Unlike `==`, this tells `-0.0` from `0.0`.
pub(super) fn is_same(old: &Value, new: &Value) -> bool {
    old == new && old.as_f64().map(f64::to_bits) == new.as_f64().map(f64::to_bits)
}

/// Whether `row` has the scalar `value` already, however it is spelled.
pub(super) fn has_scalar(row: &Row, value: &Value) -> bool {
    matches!(row.value(), ast::Value::Scalar(_))
        && written_value(&row.value()).is_some_and(|it| is_same(&it, value))
}

/// The edits that make `row`, which gives `key` unless it is an item, have `content`. If it is in a
/// single-line list, that must fit.
pub(super) fn value(
    text: &str,
    row: &Row,
    key: Option<&str>,
    content: &Content<'_>,
) -> Result<Vec<TextEdit>> {
    match key {
        _ if content.scalar().is_some_and(|it| has_scalar(row, &it)) => Ok(Vec::new()),
        Some(key) if row.is_directive() => {
            Ok(vec![replace_row(row, content.under(&[key.into()], &style_of(text, row))?)])
        }
        _ => overwrite(text, row, content),
    }
}

/// Keeps the row apart from neighbours that had no blank between them and it.
fn replace_row(row: &Row, new: String) -> TextEdit {
    let (before, after) = (blank_if(row.touches_previous()), blank_if(row.touches_next()));
    TextEdit::replace(row.range(), format!("{before}{new}{after}"))
}

fn blank_if(is_needed: bool) -> &'static str {
    if is_needed { " " } else { "" }
}

/// The style for the value of `row`.
fn style_of(text: &str, row: &Row) -> Style {
    let is_last_on_line = layout::next(row.syntax()).is_none_or(|it| it.kind() == NEWLINE);
    Style { single_line_strings: !is_last_on_line, ..Style::of_row(text, row) }
}

fn overwrite(text: &str, row: &Row, content: &Content<'_>) -> Result<Vec<TextEdit>> {
    let is_one_line = |new: &String| {
        !content.is_block() && !new.contains(r"\u{A}") || row.block().is_single_line_list()
    };
    let new = match content.inline().filter(is_one_line) {
        Some(new) => new,
        None => content.text(&style_of(text, row))?,
    };
    let mut edits = Vec::from_iter(comment_lines::hoist(text, row));
    let Some(key) = row.key_range() else {
        edits.push(replace_row(row, new));
        return Ok(edits);
    };
    let (new, value) = (new + blank_if(row.touches_next()), row.value().range());
    let gap = TextRange::new(key.end(), value.start());
    let was_block = row.value().is_block();
    let gap_fits = !text[gap].contains('\n')
        && !text[gap].trim_matches('\r').is_empty()
        && (was_block == content.is_block() || text[gap].contains(':') == content.is_block());
    edits.push(match gap_fits {
        true => TextEdit::replace(value, new),
        false => TextEdit::replace(
            gap.cover(value),
            format!("{}{new}", if content.is_block() { ": " } else { " " }),
        ),
    });
    Ok(edits)
}
