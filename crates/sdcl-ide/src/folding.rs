//! The runs of lines that an editor can fold.

use sdcl_hir::ast::{FlatTree, Piece, Pieces};
use sdcl_syntax::TextRange;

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
        let mut finder =
            Finder { text: self.text(), folds: Vec::new(), comments: None, at_line_start: true };
        finder.visit(FlatTree::from_parse(self.snapshot.parse()).pieces());
        finder.end_comments();
        finder.folds
    }
}

struct Finder<'t> {
    text: &'t str,
    folds: Vec<Fold>,
    /// The comment lines so far, with no blank line between them.
    comments: Option<TextRange>,
    at_line_start: bool,
}

impl Finder<'_> {
    fn visit(&mut self, pieces: Pieces<'_>) {
        for (piece, range) in pieces {
            match piece {
                Piece::Comment if self.at_line_start => {
                    self.comments = Some(self.comments.unwrap_or(range).cover(range));
                }
                Piece::Newline if self.text[range].matches('\n').nth(1).is_none() => {}
                _ => self.end_comments(),
            }
            self.at_line_start = matches!(piece, Piece::Newline)
                || self.at_line_start && matches!(piece, Piece::Bom | Piece::Whitespace);
            match piece {
                Piece::Section(inner) | Piece::List(inner) => {
                    self.add(without_closer(inner, range), FoldKind::Value);
                    self.visit(inner);
                }
                Piece::Entry(inner) => self.visit(inner),
                Piece::String => self.add(range, FoldKind::Value),
                _ => {}
            }
        }
    }

    fn end_comments(&mut self) {
        if let Some(comments) = self.comments.take() {
            self.add(comments, FoldKind::Comment);
        }
    }

    fn add(&mut self, range: TextRange, kind: FoldKind) {
        if self.text[range].contains('\n') {
            self.folds.push(Fold { range, kind });
        }
    }
}

fn without_closer(block: Pieces<'_>, range: TextRange) -> TextRange {
    let is_content =
        |(it, _): &_| !matches!(it, Piece::Punctuation | Piece::Newline | Piece::Whitespace);
    let last = block.into_iter().filter(is_content).last();
    TextRange::new(range.start(), last.map_or(range.start(), |(_, it)| it.end()))
}
