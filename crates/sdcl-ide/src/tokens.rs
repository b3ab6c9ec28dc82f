//! What each piece of text is, for colouring.

use sdcl_hir::ast::{FlatTree, Piece, Pieces};
use sdcl_syntax::TextRange;

use crate::Analysis;
use crate::text::touches;

/// A piece of text to colour. A string may span lines.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Token {
    /// Where it is.
    pub range: TextRange,
    /// What it is.
    pub kind: TokenKind,
}

/// What a [`Token`] is.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TokenKind {
    /// An entry's key.
    Key,
    /// A string.
    String,
    /// An integer or a float.
    Number,
    /// `true`, `false`, `null`, or the `env` of a reference.
    Keyword,
    /// A comment.
    Comment,
    /// A reference's path.
    Path,
    /// The name of an environment variable.
    Variable,
    /// The file that a reference names.
    File,
}

impl Analysis<'_> {
    /// The tokens that touch `range`, in source order.
    pub fn tokens(&self, range: TextRange) -> Vec<Token> {
        let mut tokens = Vec::new();
        collect(FlatTree::within(self.snapshot.parse(), range).pieces(), range, &mut tokens);
        tokens
    }
}

fn collect(pieces: Pieces<'_>, within: TextRange, tokens: &mut Vec<Token>) {
    let mut path = TokenKind::Path;
    for (piece, range) in pieces {
        let kind = match piece {
            Piece::Entry(inner)
            | Piece::Section(inner)
            | Piece::List(inner)
            | Piece::Reference(inner) => {
                collect(inner, within, tokens);
                continue;
            }
            Piece::Key => TokenKind::Key,
            Piece::String => TokenKind::String,
            Piece::Number => TokenKind::Number,
            Piece::Keyword => TokenKind::Keyword,
            Piece::Comment => TokenKind::Comment,
            Piece::FileName => TokenKind::File,
            Piece::Path => path,
            Piece::Env => {
                path = TokenKind::Variable;
                TokenKind::Keyword
            }
            _ => continue,
        };
        tokens.extend(touches(range, within).then_some(Token { range, kind }));
    }
}
