//! Takes rows out, with care for comments and blank lines.

use std::iter::successors;

use foldhash::HashSet;
use sdcl_hir::ast::{AstNode, Block, Row};
use sdcl_hir::{KeyPath, Result};
use sdcl_syntax::SyntaxKind::*;
use sdcl_syntax::{SyntaxElement, TextEdit, TextRange, TextSize};

use super::heading::{Fate, fate_of_comments_above};
use crate::changes::Rewrite;
use crate::draft::Draft;
use crate::layout::{self, Layout, is_row};
use crate::lines::{blank_lines_after, blank_lines_before, line_start, next_line};
use crate::revision::Revision;
use crate::style::Style;

/// Which of a row's comments go with it.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Taking {
    All,
    /// All but those that open the file or may be a heading.
    Own,
    None,
}

/// None of `paths` may lead into another.
pub(super) fn remove(draft: &mut Draft<'_>, paths: &[KeyPath], keeps_comments: bool) -> Result<()> {
    let rows = draft.doc.for_each(paths, Revision::row_of)?;
    remove_rows(draft, rows, keeps_comments);
    Ok(())
}

pub(super) fn remove_rows(draft: &mut Draft<'_>, mut rows: Vec<Row>, keeps_comments: bool) {
    let (text, mut rewrite) = (draft.text(), Rewrite::default());
    rows.sort_by_cached_key(|it| (it.block().range().end(), it.range().start()));
    if keeps_comments {
        rows.retain(|row| {
            let comments = row.comments(text);
            let beside = [comments.opening, comments.trailing].concat();
            if !beside.is_empty() {
                rewrite.add(all_but(text, row, &beside));
                rewrite.orphans.extend(comments.above.iter().chain(&beside));
            }
            beside.is_empty()
        });
    }
    for siblings in rows.chunk_by(|a, b| a.block() == b.block()) {
        let taking = match keeps_comments {
            true => Taking::None,
            false if draft.steps() > 0 && siblings.iter().all(|it| would_have_gone(draft, it)) => {
                Taking::All
            }
            false => Taking::Own,
        };
        rewrite.add(deletions(text, siblings, taking));
    }
    draft.step(rewrite);
}

/// Whether the comments above `row` were only a row's before the first step. Its neighbours may have
/// changed since, so that they look like a heading and would pass to one of those.
fn would_have_gone(draft: &Draft<'_>, row: &Row) -> bool {
    let first = row.comments(draft.text()).above.first().copied();
    let Some(comment) = first.and_then(|it| draft.old_range(it)) else { return true };
    let old = draft.old_snapshot();
    let token = old.parse().syntax().covering_element(comment);
    let owner = successors(Some(token), SyntaxElement::next_sibling_or_token).find_map(Row::cast);
    owner.is_some_and(|it| fate_of_comments_above(old.source().text(), &it, |_| true) == Fate::Go)
}

/// Deletes `row` but for the comments on its lines, which each get a line of their own.
fn all_but(text: &str, row: &Row, comments: &[TextRange]) -> Vec<TextEdit> {
    let style = Style::for_new_row(text, row.block(), Some(row));
    let new_line = format!("{}{}", style.line_ending, style.indentation);
    let (mut start, mut separator) = match layout::previous(row.syntax()) {
        Some(previous) if !row.starts_line() => (previous.text_range().end(), &*new_line),
        _ => (row.range().start(), ""),
    };
    let mut edits = Vec::new();
    for comment in comments {
        edits.push(TextEdit::replace(TextRange::new(start, comment.start()), separator));
        (start, separator) = (comment.end(), &new_line);
    }
    if start < row.range().end() {
        let rest = TextRange::new(start, row.range().end());
        edits.push(TextEdit::replace(rest, if row.ends_line() { "" } else { &new_line }));
    }
    edits
}

/// Deletes `rows`, which are of one block and in source order.
pub(super) fn deletions(text: &str, rows: &[Row], taking: Taking) -> Rewrite {
    let going: HashSet<TextSize> = rows.iter().map(|row| row.range().start()).collect();
    let mut rewrite = Rewrite::default();
    let mut whole_lines: Vec<TextRange> = Vec::new();
    let share_line = |a: &Row, b: &Row| layout::next(a.syntax()).as_ref() == Some(b.syntax());
    for run in rows.chunk_by(share_line) {
        let (first, last) = (&run[0], &run[run.len() - 1]);
        let fate = match taking {
            Taking::All => Fate::Go,
            _ => fate_of_comments_above(text, first, |it| !going.contains(&it.range().start())),
        };
        let start = match fate {
            Fate::Go if taking != Taking::None => first.span(text).start(),
            Fate::HeadGroup => first.range().start(),
            _ => {
                rewrite.orphans.extend(first.comments(text).above);
                first.range().start()
            }
        };
        let span = TextRange::new(start, last.span(text).end());
        if !first.starts_line() || !last.ends_line() {
            rewrite.add(TextEdit::delete(within_line(first, last, span)));
            continue;
        }
        let lines = TextRange::new(line_start(text, span.start()), next_line(text, span.end()));
        let joined = whole_lines.pop_if(|it| lines.start() <= it.end()).map(|it| it.cover(lines));
        whole_lines.push(with_spare_blank_lines(text, first.block(), joined.unwrap_or(lines)));
    }
    rewrite.edits.extend(whole_lines.into_iter().map(TextEdit::delete));
    rewrite
}

/// `lines`, and the blank lines that would be doubled or left at an end of `block` without them.
fn with_spare_blank_lines(text: &str, block: &Block, lines: TextRange) -> TextRange {
    let (above, below) =
        (blank_lines_before(text, lines.start()), blank_lines_after(text, lines.end()));
    let is_edge = |offset: Option<TextSize>| {
        let element = offset.filter(|&it| block.range().contains(it));
        let element = element
            .and_then(|it| block.syntax().child_or_token_at_range(TextRange::at(it, 1.into())));
        element.is_none_or(|it| !is_row(&it) && it.kind() != COMMENT)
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

/// `span` with the blanks on one side of it, for the rows from `first` to `last` that share a line
/// with something else.
fn within_line(first: &Row, last: &Row, span: TextRange) -> TextRange {
    let is_first =
        first.starts_line() || layout::previous(first.syntax()).is_some_and(|it| !is_row(&it));
    let blanks = |it: Option<SyntaxElement>| {
        it.filter(|it| it.kind() == WHITESPACE).map(|it| it.text_range())
    };
    // In `[1 "a""b"]` the one blank must stay, or `1` would touch `"b"`.
    let touches_next = last.touches_next() && span.end() == last.range().end();
    let side = match is_first {
        true => blanks(last.syntax().next_sibling_or_token()),
        false => blanks(first.syntax().prev_sibling_or_token()).filter(|_| !touches_next),
    };
    side.map_or(span, |blanks| span.cover(blanks))
}
