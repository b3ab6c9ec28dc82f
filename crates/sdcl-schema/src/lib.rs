//! Checks SDCL documents against JSON Schemas.
//!
//! A [`Checker`] uses the schema that a document names in a `#:schema` comment, or a schema that
//! you pass to it. Each error points to the text that the invalid value came from.
//!
//! ```no_run
//! use sdcl_hir::Sdcl;
//! use sdcl_schema::{Checker, Options, Source};
//!
//! let options = Options::new();
//! let checker = Checker::with_schema("app.schema.json", &options)?;
//! let report = checker.check(&Sdcl, &Source::open("app.sdcl", &options)?, &options);
//! assert!(!report.has_errors());
//! # Ok::<(), sdcl_schema::Error>(())
//! ```
//!
//! Schemas are local files of JSON, JSONC, YAML or SDCL. Nothing here reads an environment variable or reaches the network.

mod allowed;
mod associations;
mod blame;
mod branches;
mod checker;
pub mod codes;
mod directive;
mod faults;
mod flaws;
mod instance;
mod load;
mod metered;
mod narrowing;
mod neighbours;
mod outline;
mod rule;
mod schema_file;
mod unknown_values;
#[doc(hidden)]
pub mod uri;
mod violations;

pub use sdcl_hir::{Error, ErrorKind, Language, Options, Report, Result, Source};

pub use crate::checker::Checker;
#[doc(hidden)]
pub use crate::{
    directive::directive,
    flaws::{Flaw, FlawKind},
    load::Schema,
    outline::{Description, Listed, Outline},
    schema_file::is_schema_name,
};

#[cfg(doctest)]
#[doc = include_str!("../../../docs/guides/schema.md")]
struct Manual;
