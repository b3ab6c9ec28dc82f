//! Formats and edits SDCL, keeping every comment.
//!
//! ```
//! let mut doc: sdcl_edit::Document = "# the door\nport   80\n".parse()?;
//! doc.set("port", 8080)?;
//! doc.set("tls.enabled", true)?;
//! assert_eq!(doc.text(), "# the door\nport   8080\ntls: {\n\tenabled true\n}\n");
//!
//! let tidy = sdcl_edit::format(doc.text())?;
//! assert_eq!(tidy, "# the door\nport 8080\ntls: {\n\tenabled true\n}\n");
//! # Ok::<(), sdcl_hir::Error>(())
//! ```
//!
//! An edit changes as few bytes as possible, and an edit that fails changes nothing. An edit that
//! would make a valid document fail to evaluate is refused, unless you force it.
//!
//! The feature `query` adds JSONPath queries: `Document::query`, and `Edit::at_matches`.

mod changes;
pub mod codes;
mod comments;
mod content;
mod document;
mod draft;
mod edit;
mod file;
mod fix;
mod format;
#[doc(hidden)]
pub mod inferred;
mod layout;
#[doc(hidden)]
pub mod lines;
mod locate;
#[doc(hidden)]
pub mod markdown;
mod modify;
mod ops;
mod origins;
mod patch;
mod refusal;
mod revision;
mod style;
mod syntax_errors;
mod transaction;
mod verify;
mod wanted;
mod writer;

pub use sdcl_hir::{Error, ErrorKind, IntoKeyPath, KeyPath, Options, Result, Source, Value};
#[cfg(feature = "query")]
pub use sdcl_query::{IntoQuery, Match, Query};
pub use sdcl_syntax::{TextEdit, TextRange};

pub use crate::document::Document;
pub use crate::edit::Edit;
pub use crate::file::{FileEdit, write_edits, write_file};
pub use crate::fix::fix;
pub use crate::format::{format, format_edits, format_source};
pub use crate::patch::Patch;
// For the other crates of this project.
#[doc(hidden)]
pub use crate::{
    comments::{
        Gap, blanks_for, comment_of, continues as continues_comment, end_of_file_comments,
        end_with_comments, set_off_file_comments, with_comments_aligned,
    },
    file::{Encoding, write_bytes},
    ops::respell_key,
    patch::{Form, Part},
    writer::{Writer, write_document},
};

#[cfg(doctest)]
#[doc = include_str!("../../../docs/guides/editing.md")]
struct Manual;
