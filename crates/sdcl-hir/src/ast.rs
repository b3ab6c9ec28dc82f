//! Typed views of the syntax tree. Every part is optional, since any text has a tree.
//!
//! ```
//! use sdcl_hir::ast::{AstNode, SourceFile};
//!
//! let parse = sdcl_syntax::parse("a 1\n\"b c\" 2\n");
//! let file = SourceFile::cast(parse.syntax()).unwrap();
//! let keys: Vec<String> = file.entries().filter_map(|entry| entry.key()).collect();
//! assert_eq!(keys, ["a", "b c"]);
//! ```

mod generated;
mod pieces;
mod rows;

use rowan::ast::support;
pub use rowan::ast::{AstChildren, AstNode};
use sdcl_syntax::{SyntaxElement, SyntaxKind, literal};

pub use self::generated::*;
#[doc(hidden)]
pub use self::pieces::{FlatTree, Piece, Pieces};
pub use self::rows::{Row, Value};

impl SourceFile {
    /// Its entries, without its merges and insertions.
    pub fn entries(&self) -> AstChildren<Entry> {
        support::children(self.syntax())
    }
}

impl Section {
    /// Its entries, without its merges and insertions.
    pub fn entries(&self) -> AstChildren<Entry> {
        support::children(self.syntax())
    }
}

impl Entry {
    /// The key, without quotes or escapes.
    pub fn key(&self) -> Option<String> {
        self.key_token().map(|token| literal::decode_key(token.text()).into_owned())
    }

    /// The value: a scalar's token, or a section, list or reference.
    pub fn value(&self) -> Option<SyntaxElement> {
        self.syntax().children_with_tokens().find(|it| it.kind().is_value())
    }
}

impl List {
    /// Its items: scalars' tokens, and sections, lists and references.
    pub fn items(&self) -> impl Iterator<Item = SyntaxElement> + use<> {
        self.syntax().children_with_tokens().filter(|it| it.kind().is_value())
    }
}

impl Reference {
    /// Whether it has double parentheses, and so brings its target's key along.
    pub fn keeps_key(&self) -> bool {
        self.opener_token().is_some_and(|token| token.kind() == SyntaxKind::L_PAREN2)
    }
}
