//! Evaluates SDCL: a typed AST, a reference resolver, and an evaluator.
//!
//! ```
//! use sdcl_hir::{Options, Source, evaluate};
//!
//! let source = Source::new("base: {\n\tport 80\n}\nweb: {\n\t(base)\n}\n");
//! let value = evaluate(&source, &Options::new())?.into_value();
//! assert_eq!(value["web"]["port"], 80);
//! # Ok::<(), sdcl_hir::Error>(())
//! ```
//!
//! Most callers need only [`evaluate`], [`get`] or [`check`]. A tool that needs to know where
//! values come from lowers a file to a [`Hir`] and queries a [`Resolver`].
//!
//! The crate also has the types that SDCL, SCC and Suzu share: [`Value`], [`Source`], [`Options`],
//! the [`Loader`], [`Report`] and [`Error`].
//!
//! # Limits
//!
//! Values nest at most 128 levels deep, and a chain of references is at most [`MAX_CHAIN`] long.
//! [`Options`] sets the maximum file size, and how much references may add to a document.

pub mod ast;
pub mod codes;
mod de;
mod growth;
mod hir;
mod into_key_path;
mod key_path;
mod language;
mod load;
mod read;
mod report;
mod resolve;
mod secrets;
mod ser;
mod snapshot;
mod source;
#[doc(hidden)]
pub mod toolkit;
pub mod value;
mod view;

pub use smol_str::SmolStr;

pub use crate::de::{Deserializer, from_value, load};
pub use crate::hir::{Hir, Node, NodeId, NodeKind, Origin, Reference, Role};
pub use crate::into_key_path::IntoKeyPath;
pub use crate::key_path::{KeyPath, Segment};
pub use crate::language::{Language, Sdcl};
pub use crate::load::{Loaded, check, evaluate, get};
pub use crate::read::files::Files;
pub use crate::report::{Error, ErrorKind, Problem, Report, Result, closest, printable};
pub use crate::resolve::{Hop, HopKind, Lookup, MAX_CHAIN, Member, Resolver, Step};
pub use crate::ser::to_value;
pub use crate::source::loader::{FileKind, Loader, SystemLoader};
pub use crate::source::options::{Mode, Options, Severity};
pub use crate::source::{Position, Source};
pub use crate::value::{Map, Value};
