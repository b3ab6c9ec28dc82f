//! Reads SCC, the cascading configuration language, into the same [`Value`] as SDCL.
//!
//! A [`Program`] is parsed once, and can then be evaluated many times with different variables.
//!
//! ```
//! use sdcl_scc::{Map, Program};
//!
//! let program: Program = "port : 80\nif tls port : 443".parse()?;
//! assert_eq!(program.evaluate(&Map::new())?.value()["port"], 80);
//!
//! let variables = Map::from_iter([("tls", true.into())]);
//! assert_eq!(program.evaluate(&variables)?.value()["port"], 443);
//! # Ok::<(), sdcl_scc::Error>(())
//! ```
//!
//! [`parse`] returns the lossless syntax tree, and [`Scc`] implements [`Language`].
//!
//! # Limits
//!
//! Brackets and values nest at most 128 levels deep. Morphs (SCC's statements and expressions) nest
//! at most 384 levels deep, counted across includes. [`Options`] sets the maximum file size, and
//! how much evaluation may add. Each loop iteration counts as one added value, and a new object as
//! several.

pub mod ast;
pub mod codes;
mod data;
mod evaluate;
mod grammar;
mod ids;
mod kind;
mod language;
mod lexer;
mod linked;
mod literal;
mod lower;
mod morph;
mod program;

pub use sdcl_hir::{
    Error, ErrorKind, IntoKeyPath, KeyPath, Language, Loaded, Map, Options, Report, Result, Source,
    Value,
};

pub use crate::grammar::parse;
pub use crate::kind::{Parse, SyntaxElement, SyntaxKind, SyntaxLanguage, SyntaxNode, SyntaxToken};
pub use crate::language::Scc;
pub use crate::program::Program;

#[cfg(doctest)]
#[doc = include_str!("../../../docs/reference/scc.md")]
struct Manual;
