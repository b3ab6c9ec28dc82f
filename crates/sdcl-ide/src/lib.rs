//! Editor features for SDCL, including JSON Schema checks. The API uses byte offsets and plain
//! structs, and is independent of any editor protocol.
//!
//! A [`Workspace`] holds an editor's buffers. An [`Analysis`] answers questions about one file,
//! even if its text has errors.
//!
//! ```
//! use sdcl_ide::{FileId, Options, Workspace};
//!
//! let mut workspace = Workspace::new(&Options::new());
//! let file = FileId::untitled("draft");
//! workspace.open(&file, "port 80\ncopy (port)\n", None);
//!
//! let hover = workspace.analysis(&file).and_then(|it| it.hover(15.into())).unwrap();
//! assert_eq!(hover.value.as_deref(), Some("port 80"));
//! ```
//!
//! Nothing here reads an environment variable or reaches the network.

mod actions;
mod analysis;
mod annotations;
mod completion;
#[doc(hidden)]
pub mod folders;
mod folding;
mod hover;
mod inlay_hints;
mod links;
mod location;
mod navigation;
mod preview;
mod rename;
mod selection;
mod symbols;
mod text;
mod tokens;
mod workspace;

pub use sdcl_edit::FileEdit;
pub use sdcl_hir::{
    Error, ErrorKind, HopKind, Language, NodeKind, Options, Report, Result, Severity, Source,
};
#[doc(hidden)]
pub use sdcl_schema::uri;
pub use sdcl_schema::{Checker, codes};
pub use sdcl_syntax::{Code, Fix, TextEdit, TextRange, TextSize};

pub use crate::actions::{Action, ActionKind};
pub use crate::analysis::Analysis;
pub use crate::annotations::Annotations;
pub use crate::completion::{Completion, CompletionKind, Completions};
pub use crate::folding::{Fold, FoldKind};
pub use crate::hover::Hover;
pub use crate::inlay_hints::{InlayHint, InlayHintKind};
pub use crate::links::Link;
pub use crate::location::Location;
pub use crate::navigation::{Definition, Occurrence};
pub use crate::rename::RenameTarget;
pub use crate::symbols::{Symbol, WorkspaceSymbol};
pub use crate::tokens::{Token, TokenKind};
#[doc(hidden)]
pub use crate::workspace::Listing;
pub use crate::workspace::{FileDiagnostic, FileId, Workspace};

#[cfg(doctest)]
#[doc = include_str!("../../../docs/reference/language-server.md")]
struct Manual;
