//! Typed views of the syntax tree. Every part is optional, since any text has a tree.
//!
//! ```
//! use sdcl_scc::ast::{AstNode, Morph, SourceFile};
//!
//! let file = SourceFile::cast(sdcl_scc::parse("if tls port : 443").syntax()).unwrap();
//! let Some(Morph::Selector(selector)) = file.morphs().next() else { panic!() };
//! assert_eq!(selector.body().unwrap().syntax().text(), "port : 443");
//! ```

mod generated;

pub use rowan::ast::{AstChildren, AstNode};

pub use self::generated::*;
use crate::SyntaxToken;

impl Operation {
    /// Its operators, in source order.
    pub fn operators(&self) -> impl Iterator<Item = SyntaxToken> + use<> {
        let tokens = self.syntax().children_with_tokens().filter_map(|it| it.into_token());
        tokens.filter(|it| it.kind().precedence().is_some())
    }
}
