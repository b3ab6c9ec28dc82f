//! Parses SDCL into a lossless syntax tree.
//!
//! Parsing never fails: any text produces a tree that contains every byte of it, along with
//! diagnostics for any errors.
//!
//! ```
//! use sdcl_syntax::{TextEdit, TextRange, parse};
//!
//! let text = "# the door\nport 80,\n";
//! let broken = parse(text);
//! assert_eq!(broken.syntax().to_string(), text);
//! assert_eq!(broken.diagnostics()[0].code().name(), "comma");
//!
//! let mended = broken.reparse(&TextEdit::delete(TextRange::new(18.into(), 19.into())));
//! assert!(mended.diagnostics().is_empty());
//! ```
//!
//! # Limits
//!
//! Brackets nest at most [`MAX_DEPTH`] levels deep, and anything deeper becomes one `ERROR` token.
//! Offsets are 32-bit, so a text of 4 GiB or more produces an empty tree and a diagnostic.
//! Diagnostics past the first 100,000 of their [`Class`] may be left out.

pub mod codes;
mod conflicts;
mod diagnostic;
mod findings;
mod grammar;
mod indentation;
mod kind;
mod lexer;
mod line_endings;
pub mod literal;
mod parse;
mod parser;
mod reparse;
mod sink;
mod text_edit;
#[doc(hidden)]
pub mod toolkit;
mod tree;

pub use rowan;
pub use text_size::{TextRange, TextSize};

pub use crate::diagnostic::{Class, Code, Diagnostic, Fix, Label, excerpt};
pub use crate::kind::SyntaxKind;
#[doc(hidden)]
pub use crate::line_endings::first_cr_line_ending;
pub use crate::parse::{Parse, parse, parse_into};
#[doc(hidden)]
pub use crate::reparse::Reparsed;
pub use crate::sink::{Sink, replay};
pub use crate::text_edit::TextEdit;
pub use crate::tree::{SyntaxElement, SyntaxLanguage, SyntaxNode, SyntaxToken, dump};

/// How many levels of sections and lists may nest below the root.
pub const MAX_DEPTH: usize = 128;

/// How many diagnostics of one kind are kept for a text. Each takes some hundred bytes, and a text
/// can have one for every other byte.
#[doc(hidden)]
pub const MAX_DIAGNOSTICS: usize = 100_000;
