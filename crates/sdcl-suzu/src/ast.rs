//! Typed views of the syntax tree. Every part is optional, since any text has a tree.
//!
//! ```
//! use sdcl_suzu::ast::{AstNode, Item, SourceFile};
//!
//! let file = SourceFile::cast(sdcl_suzu::parse("Size { W :byte, H :byte }").syntax()).unwrap();
//! let Some(Item::Schema(schema)) = file.items().next() else { panic!() };
//! assert_eq!(schema.members().count(), 2);
//! ```

mod generated;

pub use rowan::ast::{AstChildren, AstNode};

pub use self::generated::*;
use crate::SyntaxToken;

impl Operation {
    /// Its operators, in source order.
    pub fn operators(&self) -> impl Iterator<Item = SyntaxToken> + use<> {
        let children = self.syntax().children_with_tokens();
        children.filter(|it| it.kind().precedence().is_some()).filter_map(|it| it.into_token())
    }
}
