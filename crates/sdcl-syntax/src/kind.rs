//! The kinds of tokens and nodes, and questions about them.

mod generated;

pub use self::generated::SyntaxKind;
use SyntaxKind::*;

impl SyntaxKind {
    /// Whether this is white space or a comment.
    #[inline]
    pub fn is_trivia(self) -> bool {
        matches!(self, WHITESPACE | NEWLINE | COMMENT)
    }

    /// Whether this is a key, bare or quoted.
    #[inline]
    pub fn is_key(self) -> bool {
        matches!(self, BARE_KEY | QUOTED_KEY)
    }

    /// Whether this is a string, a number, a boolean or `null`.
    #[inline]
    pub fn is_scalar(self) -> bool {
        matches!(self, STRING | INTEGER | FLOAT | TRUE_KW | FALSE_KW | NULL_KW)
    }

    /// Whether this is a scalar, a section, a list or a reference.
    #[inline]
    pub fn is_value(self) -> bool {
        self.is_scalar() || matches!(self, SECTION | LIST | REFERENCE)
    }
}
