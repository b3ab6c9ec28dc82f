//! What the parsers of this project's other languages share. It is no part of the public API.

mod cursor;

use std::marker::PhantomData;
use std::sync::Arc;

use rowan::GreenNode;

pub use self::cursor::{Cursor, MAX_NESTING, TokenKind};
use crate::Diagnostic;

/// A syntax tree and its diagnostics. It is cheap to clone, and may be sent between threads.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Parse<L> {
    green: GreenNode,
    diagnostics: Arc<[Diagnostic]>,
    language: PhantomData<L>,
}

impl<L: rowan::Language> Parse<L> {
    /// The root, a `SOURCE_FILE`.
    pub fn syntax(&self) -> rowan::SyntaxNode<L> {
        rowan::SyntaxNode::new_root(self.green.clone())
    }

    /// The diagnostics of every class, in source order.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }
}

/// Sets rowan's tree types to the `SyntaxKind` that is in scope.
#[doc(hidden)]
#[macro_export]
macro_rules! define_tree {
    ($name:literal) => {
        #[doc = concat!("Marks a rowan tree as ", $name, ".")]
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Language {}

        impl $crate::rowan::Language for Language {
            type Kind = SyntaxKind;

            fn kind_from_raw(raw: $crate::rowan::SyntaxKind) -> SyntaxKind {
                SyntaxKind::from_raw(raw)
            }

            fn kind_to_raw(kind: SyntaxKind) -> $crate::rowan::SyntaxKind {
                kind.into()
            }
        }

        /// An inner node of the tree.
        pub type SyntaxNode = $crate::rowan::SyntaxNode<Language>;
        /// A leaf of the tree.
        pub type SyntaxToken = $crate::rowan::SyntaxToken<Language>;
    };
}
