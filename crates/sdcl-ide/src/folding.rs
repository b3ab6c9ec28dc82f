//! The runs of lines that an editor can fold.

use sdcl_syntax::SyntaxKind::*;
use sdcl_syntax::{SyntaxElement, TextRange};

use crate::Analysis;

/// Text on several lines that can be hidden.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fold {
    /// All of it. A block's ends with its last element, so that its closing bracket stays in sight.
    pub range: TextRange,
    /// What it is.
    pub kind: FoldKind,
}

/// What a [`Fold`] hides.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FoldKind {
    /// A section, a list or a string.
    Value,
    /// Comment lines.
    Comment,
}

impl Analysis<'_> {
    /// The file's folds, by their starts.
    pub fn folds(&self) -> Vec<Fold> {
        let mut folds = Vec::new();
        let mut comments: Option<TextRange> = None;
        let mut add = |range: Option<TextRange>, kind| {
            let tall = range.filter(|it| self.text()[*it].contains('\n'));
            folds.extend(tall.map(|range| Fold { range, kind }));
        };
        let mut at_line_start = true;
        for element in self.parse.syntax().descendants_with_tokens() {
            let (kind, range) = (element.kind(), element.text_range());
            match kind {
                COMMENT if at_line_start => comments = Some(comments.unwrap_or(range).cover(range)),
                NEWLINE if self.text()[range].matches('\n').nth(1).is_none() => {}
                _ => add(comments.take(), FoldKind::Comment),
            }
            match kind {
                SECTION | LIST => add(without_closer(&element), FoldKind::Value),
                STRING => add(Some(range), FoldKind::Value),
                _ => {}
            }
            at_line_start =
                kind == NEWLINE || at_line_start && matches!(kind, SOURCE_FILE | BOM | WHITESPACE);
        }
        add(comments, FoldKind::Comment);
        folds
    }
}

fn without_closer(block: &SyntaxElement) -> Option<TextRange> {
    let last = block.as_node()?.last_child_or_token();
    let mut backwards = std::iter::successors(last, SyntaxElement::prev_sibling_or_token);
    let last =
        backwards.find(|it| !matches!(it.kind(), R_BRACE | R_BRACKET | NEWLINE | WHITESPACE))?;
    Some(TextRange::new(block.text_range().start(), last.text_range().end()))
}
