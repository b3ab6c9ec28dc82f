//! The kinds of tokens and nodes, and questions about them.

mod generated;

use sdcl_syntax::toolkit::TokenKind;

pub use self::generated::SyntaxKind;
use SyntaxKind::*;

sdcl_syntax::define_tree!("Suzu");

impl SyntaxKind {
    /// Whether this is white space, a comment or a byte-order mark.
    pub fn is_trivia(self) -> bool {
        matches!(self, WHITESPACE | NEWLINE | COMMENT | BOM)
    }

    /// How tightly this binds, if it is a binary operator.
    pub(crate) fn precedence(self) -> Option<u8> {
        match self {
            PLUS | MINUS => Some(1),
            STAR | SLASH | PERCENT => Some(2),
            _ => None,
        }
    }
}

impl TokenKind for SyntaxKind {
    const UNREADABLE: Self = ERROR;
    const ROOT: Self = SOURCE_FILE;

    fn is_skipped(self) -> bool {
        self.is_trivia()
    }
}
