//! The kinds of tokens and nodes, and questions about them.

mod generated;

pub use self::generated::SyntaxKind;
use SyntaxKind::*;

sdcl_syntax::define_tree!("Suzu");

impl SyntaxKind {
    /// How tightly this binds, if it is a binary operator.
    pub(crate) fn precedence(self) -> Option<u8> {
        match self {
            PLUS | MINUS => Some(1),
            STAR | SLASH | PERCENT => Some(2),
            _ => None,
        }
    }
}
