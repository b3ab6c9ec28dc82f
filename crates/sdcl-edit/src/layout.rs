//! How a row stands among its neighbours, and which comments and lines are its own.

use std::iter::successors;

use sdcl_hir::ast::{AstNode, Block, Row};
use sdcl_syntax::SyntaxKind::*;
use sdcl_syntax::{SyntaxElement, TextEdit, TextRange, TextSize};

use crate::comments::Comments;
use crate::lines::is_in_word;

pub(crate) fn is_row(element: &SyntaxElement) -> bool {
    Row::cast(element.clone()).is_some()
}

pub(crate) fn has_blank_line(element: &SyntaxElement) -> bool {
    element
        .as_token()
        .is_some_and(|it| it.kind() == NEWLINE && it.text().matches('\n').nth(1).is_some())
}

/// The neighbour before `element`, past blanks within the line.
pub(crate) fn previous(element: &SyntaxElement) -> Option<SyntaxElement> {
    successors(element.prev_sibling_or_token(), SyntaxElement::prev_sibling_or_token)
        .find(|it| it.kind() != WHITESPACE)
}

/// The neighbour after `element`, past blanks within the line.
pub(crate) fn next(element: &SyntaxElement) -> Option<SyntaxElement> {
    successors(element.next_sibling_or_token(), SyntaxElement::next_sibling_or_token)
        .find(|it| it.kind() != WHITESPACE)
}

/// Where the row before `row`, or else the opening bracket, ends.
pub(crate) fn end_of_previous(row: &Row) -> TextSize {
    successors(row.syntax().prev_sibling_or_token(), SyntaxElement::prev_sibling_or_token)
        .find(|it| !it.kind().is_trivia())
        .map_or(row.block().range().start(), |it| it.text_range().end())
}

/// `edits`, which are in order, and a space wherever they would join a row to another word, as removing
/// the inner list of `[1[2]3]` would. Few edits need the tree, so it is only asked for then.
pub(crate) fn keep_rows_apart(
    text: &str,
    root: impl Fn() -> Block,
    edits: &[TextEdit],
) -> Vec<TextEdit> {
    let row_at = |offset| root().row_at(offset).map(|it| it.range());
    let are_words = |pair: [Option<char>; 2]| pair.iter().all(|it| it.is_some_and(is_in_word));
    let mut all = Vec::with_capacity(edits.len());
    for run in edits.chunk_by(|one, next| one.range().end() == next.range().start()) {
        let (start, end) = (run[0].range().start(), run[run.len() - 1].range().end());
        let (before, after) =
            (text[..start.into()].chars().next_back(), text[end.into()..].chars().next());
        let new = || run.iter().flat_map(|it| it.new_text().chars());
        if are_words([before, new().next().or(after)])
            && row_at(start - TextSize::new(1)).is_some_and(|it| it.end() == start)
        {
            all.push(TextEdit::insert(start, " "));
        }
        all.extend_from_slice(run);
        if are_words([new().next_back(), after]) && row_at(end).is_some_and(|it| it.start() == end)
        {
            all.push(TextEdit::insert(end, " "));
        }
    }
    all
}

pub(crate) trait Layout {
    fn key_range(&self) -> Option<TextRange>;

    fn starts_line(&self) -> bool;

    /// Whether at most a comment follows it on its line.
    fn ends_line(&self) -> bool;

    /// Whether it follows an item with no blank between, as only a quote or a bracket allows.
    fn touches_previous(&self) -> bool;

    /// Whether an item or a comment follows it with no blank between.
    fn touches_next(&self) -> bool;

    fn comments(&self, text: &str) -> Comments;

    /// From its first comment to its last.
    fn span(&self, text: &str) -> TextRange;
}

impl Layout for Row {
    fn key_range(&self) -> Option<TextRange> {
        Some(self.entry()?.syntax().first_token()?.text_range())
    }

    fn starts_line(&self) -> bool {
        previous(self.syntax()).is_none_or(|it| matches!(it.kind(), NEWLINE | BOM))
    }

    fn ends_line(&self) -> bool {
        next(self.syntax()).is_none_or(|it| matches!(it.kind(), NEWLINE | COMMENT))
    }

    fn touches_previous(&self) -> bool {
        self.syntax().prev_sibling_or_token().is_some_and(|it| is_row(&it))
    }

    fn touches_next(&self) -> bool {
        self.syntax().next_sibling_or_token().is_some_and(|it| is_row(&it) || it.kind() == COMMENT)
    }

    fn comments(&self, text: &str) -> Comments {
        Comments::of(text, end_of_previous(self), self.key_range(), self.value().range())
    }

    fn span(&self, text: &str) -> TextRange {
        self.comments(text).all().fold(self.range(), TextRange::cover)
    }
}
