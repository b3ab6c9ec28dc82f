//! Replaces a written value, and keeps whatever of it the new one still has.

use foldhash::HashSet;
use sdcl_hir::{Map, Result, Value};
use sdcl_syntax::SyntaxKind::*;
use sdcl_syntax::{SyntaxNode, TextEdit, TextRange};

use super::align::{Fate, align};
use super::remove::{Taking, deletions};
use super::{comment, insert};
use crate::content::{Content, written_value};
use crate::edit::Side;
use crate::row::{self, Row, is_row, is_single_line, rows};
use crate::writer::Style;

/// The fewest edits that make `row` have `value`. If it is in a single-line list, that must fit.
pub(super) fn update(text: &str, row: &Row, value: &Value) -> Result<Vec<TextEdit>> {
    match (value, row.value().into_node()) {
        (Value::Object(map), Some(section)) if section.kind() == SECTION => {
            update_section(text, &section, map)
        }
        (Value::Array(items), Some(list)) if list.kind() == LIST && !is_single_line(&list) => {
            update_list(text, &list, items)
        }
        (Value::Array(items), Some(list))
            if list.kind() == LIST && Content::Value(value).inline().is_some() =>
        {
            update_single_line_list(text, &list, items)
        }
        _ if written_value(&row.value()).is_some_and(|old| is_same(&old, value)) => Ok(Vec::new()),
        _ => overwrite(text, row, &Content::Value(value)),
    }
}

/// Unlike `==`, this tells `-0.0` from `0.0`.
fn is_same(old: &Value, new: &Value) -> bool {
    old == new && old.as_f64().map(f64::to_bits) == new.as_f64().map(f64::to_bits)
}

pub(super) fn update_section(text: &str, section: &SyntaxNode, map: &Map) -> Result<Vec<TextEdit>> {
    let (mut edits, mut going, mut kept) = (Vec::new(), Vec::new(), HashSet::default());
    for row in rows(section) {
        match row.key().and_then(|key| Some((map.get(&key)?, kept.insert(key)))) {
            Some((value, true)) => edits.extend(update(text, &row, value)?),
            _ => going.push((row, Taking::Own)),
        }
    }
    edits.extend(deletions(text, &going));
    let mut added = map.iter().filter(|(key, _)| !kept.contains(*key)).peekable();
    if added.peek().is_some() {
        let write = |style: &Style| {
            joined(
                added.map(|(key, value)| Content::Value(value).under(&[key.into()], style)),
                style,
            )
        };
        edits.push(insert::lines(text, section, None, write)?);
    }
    Ok(edits)
}

fn joined(rows: impl Iterator<Item = Result<String>>, style: &Style) -> Result<String> {
    Ok(rows
        .collect::<Result<Vec<_>>>()?
        .join(&format!("{}{}", style.line_ending, style.indentation)))
}

fn update_list(text: &str, list: &SyntaxNode, items: &[Value]) -> Result<Vec<TextEdit>> {
    let old: Vec<Row> = rows(list).collect();
    let fates =
        align(&old.iter().map(|row| written_value(&row.element)).collect::<Vec<_>>(), items);
    let mut taking = vec![Some(Taking::Own); old.len()];
    let mut edits = Vec::new();
    let mut start = 0;
    // Each run of new items ends at an item that stays, or at the end.
    for end in (0..=items.len())
        .filter(|&it| fates.get(it).is_none_or(|fate| matches!(fate, Fate::Stays(_))))
    {
        let mut anchor = None;
        if let Some(&Fate::Stays(index)) = fates.get(end) {
            taking[index] = None;
            edits.extend(update(text, &old[index], &items[end])?);
            anchor = Some((Side::Before, old[index].clone()));
        }
        let mut write_item = |position: usize, style: &Style| match fates[position] {
            Fate::Moves(index) => {
                taking[index] = Some(Taking::All);
                Ok(text[old[index].span()].to_owned())
            }
            _ => Content::Value(&items[position]).text(style),
        };
        if start < end {
            let write = |style: &Style| {
                joined((start..end).map(|position| write_item(position, style)), style)
            };
            edits.push(insert::lines(text, list, anchor, write)?);
        }
        start = end + 1;
    }
    let going: Vec<_> =
        old.into_iter().zip(taking).filter_map(|(row, taking)| Some((row, taking?))).collect();
    edits.extend(deletions(text, &going));
    Ok(edits)
}

fn update_single_line_list(
    text: &str,
    list: &SyntaxNode,
    items: &[Value],
) -> Result<Vec<TextEdit>> {
    let old: Vec<Row> = rows(list).collect();
    let old_values: Vec<_> = old.iter().map(|row| written_value(&row.element)).collect();
    let spelled = |(fate, item): (Fate, &Value)| match fate {
        Fate::Stays(index) | Fate::Moves(index)
            if old_values[index].as_ref().is_some_and(|it| is_same(it, item)) =>
        {
            text[old[index].range()].to_owned()
        }
        _ => Content::Value(item).inline().unwrap_or_default(),
    };
    let new: Vec<String> = align(&old_values, items).into_iter().zip(items).map(spelled).collect();
    if new.len() != old.len() {
        return Ok(vec![TextEdit::replace(list.text_range(), format!("[{}]", new.join(" ")))]);
    }
    let changed = old.iter().zip(new).filter(|(row, new)| text[row.range()] != *new);
    Ok(changed.map(|(row, new)| replace_row(row, new)).collect())
}

/// Keeps the row apart from neighbours that had no blank between them and it.
fn replace_row(row: &Row, new: String) -> TextEdit {
    let touches_previous = row.element.prev_sibling_or_token().is_some_and(|it| is_row(it.kind()));
    let (before, after) = (blank_if(touches_previous), blank_if(row.touches_next()));
    TextEdit::replace(row.range(), format!("{before}{new}{after}"))
}

fn blank_if(is_needed: bool) -> &'static str {
    if is_needed { " " } else { "" }
}

/// The style for the value of `row`.
fn style_of(text: &str, row: &Row) -> Style {
    let is_last_on_line = row::next(&row.element).is_none_or(|it| it.kind() == NEWLINE);
    Style { single_line_strings: !is_last_on_line, ..Style::of_row(text, row) }
}

/// Replaces all of the value of `row`.
pub(super) fn overwrite(text: &str, row: &Row, content: &Content<'_>) -> Result<Vec<TextEdit>> {
    let is_one_line =
        |new: &String| !content.is_block() && !new.contains(r"\u{A}") || is_single_line(&row.block);
    let new = match content.inline().filter(is_one_line) {
        Some(new) => new,
        None => content.text(&style_of(text, row))?,
    };
    let mut edits = Vec::from_iter(comment::hoist(text, row, &row.opening_comments()));
    let Some(key) = row.key_token() else {
        edits.push(replace_row(row, new));
        return Ok(edits);
    };
    let (new, value) = (new + blank_if(row.touches_next()), row.value().text_range());
    let gap = TextRange::new(key.text_range().end(), value.start());
    let was_block = matches!(row.value().kind(), SECTION | LIST);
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

/// Replaces a `((path))` statement with an entry.
pub(super) fn overwrite_insertion(
    text: &str,
    row: &Row,
    keys: &[String],
    content: &Content<'_>,
) -> Result<Vec<TextEdit>> {
    Ok(vec![replace_row(row, content.under(keys, &style_of(text, row))?)])
}
