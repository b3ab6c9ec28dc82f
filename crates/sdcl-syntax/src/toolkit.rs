//! What the parsers of this project's other languages share. It is no part of the public API.

mod comments;
mod cursor;
mod tokens;

use std::sync::Arc;

use rowan::GreenNode;

pub use self::comments::{Comments, comment_line, comments_of_children};
pub use self::cursor::{Cursor, MAX_NESTING};
pub use self::tokens::{Lexer, TokenKind};
use crate::Diagnostic;
pub use crate::sink::Checkpoint;
pub use crate::tree::Dump;

/// A syntax tree of any language.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Tree {
    /// The root.
    pub green: GreenNode,
    /// In source order.
    pub diagnostics: Arc<[Diagnostic]>,
}

/// Defines a language's tree types for the `SyntaxKind` that is in scope, as SDCL has them.
#[doc(hidden)]
#[macro_export]
macro_rules! define_tree {
    ($name:literal) => {
        #[doc = concat!("Marks a rowan tree as ", $name, ".")]
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum SyntaxLanguage {}

        impl $crate::rowan::Language for SyntaxLanguage {
            type Kind = SyntaxKind;

            fn kind_from_raw(raw: $crate::rowan::SyntaxKind) -> SyntaxKind {
                SyntaxKind::from_raw(raw)
            }

            fn kind_to_raw(kind: SyntaxKind) -> $crate::rowan::SyntaxKind {
                kind.into()
            }
        }

        /// An inner node of the tree.
        pub type SyntaxNode = $crate::rowan::SyntaxNode<SyntaxLanguage>;
        /// A leaf of the tree.
        pub type SyntaxToken = $crate::rowan::SyntaxToken<SyntaxLanguage>;
        /// A node or a token.
        pub type SyntaxElement = $crate::rowan::SyntaxElement<SyntaxLanguage>;

        /// A syntax tree and its diagnostics. It is cheap to clone, and may be sent between threads.
        #[derive(Debug, Clone, PartialEq, Eq)]
        pub struct Parse(pub(crate) $crate::toolkit::Tree);

        impl Parse {
            /// The root, a `SOURCE_FILE`.
            pub fn syntax(&self) -> SyntaxNode {
                SyntaxNode::new_root(self.green().clone())
            }

            /// The root as rowan stores it.
            pub fn green(&self) -> &$crate::rowan::GreenNode {
                &self.0.green
            }

            /// The diagnostics of every class, in source order.
            pub fn diagnostics(&self) -> &[$crate::Diagnostic] {
                &self.0.diagnostics
            }
        }

        impl SyntaxKind {
            /// Whether this is white space, a comment or a byte-order mark.
            pub fn is_trivia(self) -> bool {
                $crate::toolkit::TokenKind::is_skipped(self)
            }
        }

        impl $crate::toolkit::TokenKind for SyntaxKind {
            const SOURCE_FILE: Self = SyntaxKind::SOURCE_FILE;
            const ERROR: Self = SyntaxKind::ERROR;
            const WHITESPACE: Self = SyntaxKind::WHITESPACE;
            const NEWLINE: Self = SyntaxKind::NEWLINE;
            const COMMENT: Self = SyntaxKind::COMMENT;
            const BOM: Self = SyntaxKind::BOM;
        }
    };
}
