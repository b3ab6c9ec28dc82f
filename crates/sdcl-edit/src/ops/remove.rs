//! Takes rows out, with care for comments and blank lines.

use foldhash::HashSet;
use sdcl_hir::{KeyPath, Result};
use sdcl_syntax::SyntaxKind::*;
use sdcl_syntax::{SyntaxNode, TextEdit, TextRange, TextSize};

use super::written_row;
use crate::lines::{blank_lines_after, blank_lines_before, line_start};
use crate::row::{self, Row, is_row};
use crate::transaction::Transaction;

/// Which of a row's comments go with it.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Taking {
    All,
    /// All but those that open the file or may be a heading.
    Own,
    None,
}

pub(super) fn remove(tx: &mut Transaction<'_>, path: &KeyPath, keeps_comments: bool) -> Result<()> {
    let row = written_row(tx.doc, path)?;
    let taking = if keeps_comments { Taking::None } else { Taking::Own };
    tx.step(deletions(tx.text(), &[(row, taking)]));
    Ok(())
}

/// The edits that delete `rows`, which are of one block and in source order.
pub(super) fn deletions(text: &str, rows: &[(Row, Taking)]) -> Vec<TextEdit> {
    let going: HashSet<TextSize> = rows.iter().map(|(row, _)| row.range().start()).collect();
    let mut edits = Vec::new();
    let mut whole_lines: Vec<TextRange> = Vec::new();
    for (row, taking) in rows {
        let kept_inside = if *taking == Taking::None { row.opening_comments() } else { Vec::new() };
        edits.extend(super::comment::hoist(text, row, &kept_inside));
        let span = match taking {
            Taking::None => row.range(),
            Taking::Own if comments_may_be_shared(text, row, &going) => {
                TextRange::new(row.range().start(), row.span().end())
            }
            _ => row.span(),
        };
        let leaves_comment = *taking == Taking::None && row.trailing_comment().is_some();
        match (row.lines(text, span).filter(|_| !leaves_comment), whole_lines.last_mut()) {
            (Some(lines), Some(last)) if lines.start() <= last.end() => {
                *last = with_spare_blank_lines(text, &row.block, last.cover(lines))
            }
            (Some(lines), _) if !kept_inside.is_empty() => whole_lines.push(lines),
            (Some(lines), _) => whole_lines.push(with_spare_blank_lines(text, &row.block, lines)),
            (None, _) => edits.push(TextEdit::delete(within_line(row, span))),
        }
    }
    edits.extend(whole_lines.into_iter().map(TextEdit::delete));
    edits
}

/// Whether the comments above `row` open the file, or may be the heading of rows that stay.
fn comments_may_be_shared(text: &str, row: &Row, going: &HashSet<TextSize>) -> bool {
    let Some(first) = row.comments_above().first().map(|it| it.text_range().start()) else {
        return false;
    };
    let opens_file = matches!(&text[..line_start(text, first).into()], "" | "\u{FEFF}");
    opens_file
        || row.rest_of_group().is_some_and(|mut rest| rest.all(|it| it.comments().is_empty()))
            && row
                .rest_of_group()
                .into_iter()
                .flatten()
                .any(|it| !going.contains(&it.range().start()))
}

/// `lines`, and the blank lines that would be doubled or left at an end of `block` without them.
fn with_spare_blank_lines(text: &str, block: &SyntaxNode, lines: TextRange) -> TextRange {
    let (above, below) =
        (blank_lines_before(text, lines.start()), blank_lines_after(text, lines.end()));
    let is_edge = |offset: Option<TextSize>| {
        let element = offset.filter(|&it| block.text_range().contains(it));
        let element =
            element.and_then(|it| block.child_or_token_at_range(TextRange::at(it, 1.into())));
        element.is_none_or(|it| !is_row(it.kind()) && it.kind() != COMMENT)
    };
    let white = [' ', '\t', '\r', '\n'];
    let before = TextSize::of(text[..above.start().into()].trim_end_matches(white));
    let after =
        TextSize::of(text) - TextSize::of(text[below.end().into()..].trim_start_matches(white));
    match (is_edge(before.checked_sub(1.into())), is_edge(Some(after))) {
        (_, true) if !above.is_empty() => lines.cover(above),
        (true, _) => lines.cover(below),
        _ if !above.is_empty() => lines.cover(below),
        _ => lines,
    }
}

/// `span` with the blanks on one side of it, for a row that shares its line.
fn within_line(row: &Row, span: TextRange) -> TextRange {
    let is_first =
        row.starts_line() || row::previous(&row.element).is_some_and(|it| !is_row(it.kind()));
    let (before, after) =
        (row.element.prev_sibling_or_token(), row.element.next_sibling_or_token());
    let blanks = |it: &Option<sdcl_syntax::SyntaxElement>| {
        it.as_ref().filter(|it| it.kind() == WHITESPACE).map(|it| it.text_range())
    };
    // In `[1 "a""b"]` the one blank must stay, or `1` would touch `"b"`.
    let touches_next = row.touches_next() && span.end() == row.range().end();
    let side = if is_first { blanks(&after) } else { blanks(&before).filter(|_| !touches_next) };
    side.map_or(span, |blanks| span.cover(blanks))
}
