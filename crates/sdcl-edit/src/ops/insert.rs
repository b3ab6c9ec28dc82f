//! Plans new lines and items, in the style of their neighbours.

use foldhash::HashSet;
use sdcl_hir::Result;
use sdcl_hir::ast::{AstNode, Block, Row};
use sdcl_syntax::SyntaxKind::*;
use sdcl_syntax::{SyntaxElement, TextEdit, TextRange, TextSize};

use super::comment_lines::move_trailing_comment_above;
use crate::edit::Side;
use crate::layout::{self, Layout};
use crate::lines::{indentation, line_start, next_line};
use crate::style::Style;

/// Where in a block something new goes: beside a row, or else last.
pub(super) type Anchor = Option<(Side, Row)>;

/// Adds lines to a section or a multi-line list. `write` gives their text from after the first
/// indentation to before the last line ending.
pub(super) fn lines(
    text: &str,
    block: &Block,
    anchor: Anchor,
    write: impl FnOnce(&Style) -> Result<String>,
) -> Result<TextEdit> {
    let anchor = anchor.or_else(|| Some((Side::After, block.last_row()?)));
    let style = Style::for_new_row(text, block, anchor.as_ref().map(|(_, row)| row));
    let Style { indentation: indent, line_ending: ending, .. } = &style;
    let line_at = match &anchor {
        Some((Side::Before, row)) if row.starts_line() => line_start(text, row.span(text).start()),
        Some((Side::After, row)) if row.ends_line() => next_line(text, row.span(text).end()),
        Some((Side::Before, row)) => {
            // A comment would else trail what is before it on this line.
            let new = write(&style)?;
            let start = if new.contains('#') { format!("{ending}{indent}") } else { String::new() };
            return Ok(TextEdit::insert(
                row.range().start(),
                format!("{start}{new}{ending}{indent}"),
            ));
        }
        Some((Side::After, row)) => {
            // The closing bracket or another item is on this line, and may not follow a comment.
            let new = write(&style)?;
            let outer = match layout::next(row.syntax()).map(|it| it.kind()) {
                Some(R_BRACE | R_BRACKET) => indentation(text, block.range().start()),
                _ => indent,
            };
            return Ok(TextEdit::insert(
                row.range().end(),
                format!("{ending}{indent}{new}{ending}{outer}"),
            ));
        }
        None => match last_filled(block) {
            None => {
                TextSize::of(text) - TextSize::of(text.strip_prefix('\u{FEFF}').unwrap_or(text))
            }
            Some(last) if layout::next(&last).is_some_and(|it| it.kind() == NEWLINE) => {
                next_line(text, last.text_range().end())
            }
            Some(opener) => {
                let inside = TextRange::new(
                    opener.text_range().end(),
                    block.range().end() - TextSize::new(1),
                );
                let outer = indentation(text, inside.start());
                return Ok(TextEdit::replace(
                    inside,
                    format!("{ending}{indent}{}{ending}{outer}", write(&style)?),
                ));
            }
        },
    };
    Ok(TextEdit::insert(line_at, format!("{indent}{}{ending}", write(&style)?)))
}

/// Like [`lines`], with a row for each of `new`.
pub(super) fn several<T>(
    text: &str,
    block: &Block,
    anchor: Anchor,
    new: &[T],
    write: impl Fn(&T, &Style) -> Result<String>,
) -> Result<Vec<TextEdit>> {
    if new.is_empty() {
        return Ok(Vec::new());
    }
    let write_all = |style: &Style| {
        let rows = new.iter().map(|it| write(it, style)).collect::<Result<Vec<_>>>()?;
        Ok(rows.join(&format!("{}{}", style.line_ending, style.indentation)))
    };
    Ok(vec![lines(text, block, anchor, write_all)?])
}

/// The last comment of a block that has no rows, or else what opens it.
fn last_filled(block: &Block) -> Option<SyntaxElement> {
    let mut opened = false;
    let inside = block
        .syntax()
        .children_with_tokens()
        .take_while(|it| it.kind() != DASHES || !std::mem::replace(&mut opened, true));
    inside.filter(|it| matches!(it.kind(), COMMENT | DASHES | L_BRACE | L_BRACKET)).last()
}

/// Adds an item to a single-line list.
pub(super) fn inline_item(list: &Block, anchor: Anchor, item: &str) -> TextEdit {
    match anchor.or_else(|| Some((Side::After, list.last_row()?))) {
        Some((Side::Before, row)) => TextEdit::insert(row.range().start(), format!("{item} ")),
        Some((Side::After, row)) => TextEdit::insert(row.range().end(), format!(" {item}")),
        None => TextEdit::insert(list.range().start() + TextSize::new(1), item),
    }
}

/// Makes multi-line the outermost of the single-line lists that `block` is, or is directly in.
/// There is nothing to do if `block` is no such list.
pub(super) fn spread(text: &str, block: &Block) -> Vec<TextEdit> {
    spread_all(text, [block])
}

/// Does [`spread`] for several blocks, which may be in one list.
pub(super) fn spread_all<'b>(
    text: &str,
    blocks: impl IntoIterator<Item = &'b Block>,
) -> Vec<TextEdit> {
    let mut seen = HashSet::default();
    let mut is_new = |it: &Block| seen.insert(it.range());
    let mut lists = Vec::new();
    for block in blocks {
        // A list that has been seen is not asked again, as that goes through all its items.
        let around = block.ancestors().take_while(|it| is_new(it) && it.is_single_line_list());
        lists.extend(around.last());
    }
    lists.retain(|it| !it.ancestors().nth(1).is_some_and(|it| it.is_single_line_list()));
    lists.iter().flat_map(|it| spread_list(text, it)).collect()
}

fn spread_list(text: &str, list: &Block) -> Vec<TextEdit> {
    let Style { indentation: inner, line_ending: ending, .. } =
        Style::for_new_row(text, list, None);
    let mut end = list.range().start() + TextSize::new(1);
    let mut break_before = |next: TextRange, indent: &str| {
        let gap = TextRange::new(std::mem::replace(&mut end, next.end()), next.start());
        TextEdit::replace(gap, format!("{ending}{indent}"))
    };
    let mut edits: Vec<TextEdit> =
        list.rows().map(|item| break_before(item.range(), &inner)).collect();
    let closer = TextRange::empty(list.range().end() - TextSize::new(1));
    edits.push(break_before(closer, indentation(text, list.range().start())));
    if let Some(row) = list.root().row_at(list.range().start()) {
        edits.extend(move_trailing_comment_above(text, &row));
    }
    edits
}
