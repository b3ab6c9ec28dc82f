//! What each piece of text is, for colouring.

use sdcl_syntax::SyntaxKind::*;
use sdcl_syntax::rowan::{GreenNodeData, NodeOrToken};
use sdcl_syntax::{SyntaxKind, TextRange, TextSize};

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
        collect(self.parse.green(), 0.into(), range, &mut tokens);
        tokens
    }
}

fn collect(node: &GreenNodeData, mut offset: TextSize, within: TextRange, tokens: &mut Vec<Token>) {
    let mut path = TokenKind::Path;
    for child in node.children() {
        let range = TextRange::at(offset, child.text_len());
        offset = range.end();
        let kind = match (child, SyntaxKind::from_raw(child.kind())) {
            (NodeOrToken::Node(node), _) if touches(range, within) => {
                collect(node, range.start(), within, tokens);
                continue;
            }
            (_, BARE_KEY | QUOTED_KEY) => TokenKind::Key,
            (_, STRING) => TokenKind::String,
            (_, INTEGER | FLOAT) => TokenKind::Number,
            (_, TRUE_KW | FALSE_KW | NULL_KW) => TokenKind::Keyword,
            (_, COMMENT) => TokenKind::Comment,
            (_, FILE_NAME) => TokenKind::File,
            (_, PATH) => path,
            (_, ENV_KW) => {
                path = TokenKind::Variable;
                TokenKind::Keyword
            }
            _ => continue,
        };
        tokens.extend(touches(range, within).then_some(Token { range, kind }));
    }
}
