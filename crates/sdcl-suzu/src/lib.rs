//! Reads the schemas, records and tables of the Suzu language into the same [`Value`] as SDCL.
//!
//! ```
//! use sdcl_suzu::{Options, Source, evaluate};
//!
//! let source = Source::new("Size { W :natural, H :natural }\nIcon: Size.{ W: 16 }");
//! let value = evaluate(&source, &Options::new())?.into_value();
//! assert_eq!(value.to_string(), r#"{"Icon":{"W":16,"H":0}}"#);
//! # Ok::<(), sdcl_suzu::Error>(())
//! ```
//!
//! [`load_at`] loads a table into a `Vec` of structs, [`parse`] returns the lossless syntax tree,
//! and [`Suzu`] implements [`Language`]. The rest of the Suzu language is not supported.
//!
//! # Limits
//!
//! Brackets, types and values nest at most 128 levels deep. [`Options`] sets the maximum file size,
//! and how much defaults and copies may add to a document.

pub mod ast;
pub mod codes;
mod comments;
mod data;
mod document;
mod evaluate;
mod grammar;
mod ids;
mod kind;
mod language;
mod lexer;
mod load;
mod lower;
mod order;
mod output;
mod types;

pub use sdcl_hir::{
    Error, ErrorKind, IntoKeyPath, KeyPath, Language, Loaded, Map, Options, Report, Result, Source,
    Value,
};

pub use crate::grammar::parse;
pub use crate::kind::{Parse, SyntaxElement, SyntaxKind, SyntaxLanguage, SyntaxNode, SyntaxToken};
pub use crate::language::Suzu;
pub use crate::load::{check, evaluate, get, load, load_at};

#[cfg(doctest)]
#[doc = include_str!("../../../docs/reference/suzu.md")]
struct Manual;
