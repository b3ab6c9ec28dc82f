//! Rowan's tree types, set to SDCL's kinds.

use std::fmt;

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
    Dump(root.clone()).to_string()
}

/// Displays as [`dump`] does. That text may be hundreds of times the size of its file.
#[derive(Debug)]
pub struct Dump<L: rowan::Language>(pub rowan::SyntaxNode<L>);

impl<L: rowan::Language> fmt::Display for Dump<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut indentation = String::new();
        for event in self.0.preorder_with_tokens() {
            match event {
                WalkEvent::Enter(element) => {
                    write!(f, "{indentation}{:?}@{:?}", element.kind(), element.text_range())?;
                    if let NodeOrToken::Token(token) = element {
                        write!(f, " {:?}", token.text())?;
                    }
                    writeln!(f)?;
                    indentation += "  ";
                }
                WalkEvent::Leave(_) => indentation.truncate(indentation.len() - 2),
            }
        }
        Ok(())
    }
}
