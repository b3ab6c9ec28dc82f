//! Rowan's tree types, set to SDCL's kinds.

use std::fmt::Write;

use rowan::{NodeOrToken, WalkEvent};

use crate::SyntaxKind;

/// Marks a rowan tree as SDCL.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum SyntaxLanguage {}

impl rowan::Language for SyntaxLanguage {
    type Kind = SyntaxKind;

    fn kind_from_raw(raw: rowan::SyntaxKind) -> SyntaxKind {
        SyntaxKind::from_raw(raw)
    }

    fn kind_to_raw(kind: SyntaxKind) -> rowan::SyntaxKind {
        kind.into()
    }
}

/// An inner node of the tree.
pub type SyntaxNode = rowan::SyntaxNode<SyntaxLanguage>;
/// A leaf of the tree.
pub type SyntaxToken = rowan::SyntaxToken<SyntaxLanguage>;
/// A node or a token.
pub type SyntaxElement = rowan::SyntaxElement<SyntaxLanguage>;

/// A tree of any language as indented text: one element a line, with each token's whole text.
pub fn dump<L: rowan::Language>(root: &rowan::SyntaxNode<L>) -> String {
    let mut out = String::new();
    let mut depth = 0;
    for event in root.preorder_with_tokens() {
        match event {
            WalkEvent::Enter(element) => {
                out.extend(std::iter::repeat_n("  ", depth));
                _ = write!(out, "{:?}@{:?}", element.kind(), element.text_range());
                if let NodeOrToken::Token(token) = element {
                    _ = write!(out, " {:?}", token.text());
                }
                out.push('\n');
                depth += 1;
            }
            WalkEvent::Leave(_) => depth -= 1,
        }
    }
    out
}
