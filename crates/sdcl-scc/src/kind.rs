//! The kinds of tokens and nodes, and questions about them.

mod generated;

pub use self::generated::SyntaxKind;
use SyntaxKind::*;

sdcl_syntax::define_tree!("SCC");

impl SyntaxKind {
    /// Whether this may stand between a key and its morph.
    pub(crate) fn is_assignment_operator(self) -> bool {
        matches!(self, COLON | ARROW | EQ | COLON_EQ) || self.is_compound_assignment()
    }

    pub(crate) fn is_compound_assignment(self) -> bool {
        matches!(self, PLUS_EQ | MINUS_EQ | STAR_EQ | SLASH_EQ | PERCENT_EQ | PLUS2_EQ)
    }

    /// How tightly this binds, if it is a binary operator.
    pub(crate) fn precedence(self) -> Option<u8> {
        Some(match self {
            AND | OR => 1,
            EQ2 | NOT_EQ | LESS | GREATER | LESS_EQ | GREATER_EQ | IS_IN => 2,
            PLUS2 | THEN => 3,
            PLUS | MINUS => 4,
            STAR | SLASH => 5,
            DIAMOND => 6,
            _ => return None,
        })
    }
}
