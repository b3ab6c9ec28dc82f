//! Finds values with JSONPath queries, as RFC 9535 defines them.
//!
//! ```
//! use sdcl_query::{Options, Query, Source};
//!
//! let source = Source::new("web: {\n\tport 80\n}\ndb: {\n\tport 5432\n}\n");
//! let query: Query = "$[?@.port > 100].port".parse()?;
//! let matches = query.run(&source, &Options::new())?.into_value();
//! assert_eq!(matches[0].path().to_string(), "db.port");
//! assert_eq!(*matches[0].value(), 5432);
//! # Ok::<(), sdcl_query::Error>(())
//! ```
//!
//! # Limits
//!
//! A query nests at most 32 levels deep. It takes at most 20 million steps, unless you change that
//! with [`Query::max_steps`]. A regular expression has at most 10,000 bytes, and compiles to at
//! most 10 MiB.

mod ast;
pub mod codes;
mod evaluate;
mod matches;
mod node;
mod parse;
mod pattern;
mod query;
mod run;

pub use sdcl_hir::{Error, ErrorKind, KeyPath, Loaded, Options, Result, Source, Value};

pub use crate::matches::Match;
#[doc(hidden)]
pub use crate::node::{Node, Shape};
pub use crate::query::{IntoQuery, Query};

const DEFAULT_STEPS: u64 = 20_000_000;
