//! Loads, writes, formats and edits SDCL configuration files.
//!
//! ```
//! #[derive(serde::Deserialize, serde::Serialize)]
//! struct Config {
//!     name: String,
//!     replicas: u32,
//! }
//!
//! let text = "name \"api\"\n# two at least\nreplicas 2\n";
//! let config: Config = sdcl::from_str(text)?;
//! assert_eq!(config.replicas, 2);
//! assert_eq!(sdcl::to_string(&config)?, "name \"api\"\nreplicas 2\n");
//!
//! let mut doc: sdcl::Document = text.parse()?;
//! doc.modify(|config: &mut Config| config.replicas += 1)?;
//! assert_eq!(doc.text(), "name \"api\"\n# two at least\nreplicas 3\n");
//! # Ok::<(), sdcl::Error>(())
//! ```
//!
//! | to | use |
//! | --- | --- |
//! | load a type | [`from_path`], [`from_str`], [`from_reader`], [`from_value`] |
//! | load with [`Options`], or see warnings | [`load`] |
//! | load through a seed, `serde_ignored` or `serde_path_to_error` | [`Deserializer`] |
//! | load without a type | [`Value`], [`get`] |
//! | list what is wrong with a file | [`check`] |
//! | write a type | [`to_string`], [`to_value`] |
//! | change a file and keep its comments | [`Document`] |
//! | apply a JSON Patch or an overlay | [`Patch`] |
//! | format a text | [`format()`] |
//! | build a tool on the tree, the resolver or a diagnostic's code | [`syntax`], [`hir`], [`edit`] |
//!
//! All functions use the same [`Error`] type, which shows the source line when it is printed or
//! returned from `main`.
//!
//! # Features
//!
//! No feature is on by default.
//!
//! | feature | adds |
//! | --- | --- |
//! | `config`, `figment` | `Layer`, an SDCL file as a source for that crate |
//! | `convert` | the module of that name, which converts from and to JSON, TOML and YAML |
//! | `diff` | the module of that name, which compares documents by value and merges them |
//! | `query` | JSONPath: `Query`, `Document::query` and `Edit::at_matches` |
//! | `scc`, `suzu` | the module of that name, which reads that language |
//!
//! # Limits
//!
//! Values nest at most 128 levels deep, and a chain of references is at most 256 long. By default a
//! file is at most 128 MiB, and references add at most 10 million values or 256 MiB of text. You
//! can raise those three limits with [`Options`].

#[cfg(any(feature = "config", feature = "figment"))]
mod layer;

use std::io::Read;
use std::path::Path;

#[cfg(feature = "convert")]
pub use sdcl_convert as convert;
#[cfg(feature = "diff")]
pub use sdcl_diff as diff;
pub use sdcl_edit as edit;
pub use sdcl_edit::{Document, Edit, FileEdit, Patch, format, write_edits};
pub use sdcl_hir as hir;
pub use sdcl_hir::{
    Deserializer, Error, ErrorKind, FileKind, IntoKeyPath, KeyPath, Loaded, Loader, Map, Mode,
    Options, Position, Problem, Report, Result, Segment, Severity, Source, SystemLoader, Value,
    check, from_value, get, load, to_value, value,
};
#[cfg(feature = "query")]
pub use sdcl_query::{self as query, IntoQuery, Match, Query};
#[cfg(feature = "scc")]
pub use sdcl_scc as scc;
#[cfg(feature = "suzu")]
pub use sdcl_suzu as suzu;
pub use sdcl_syntax as syntax;
pub use sdcl_syntax::{Class, Code, Diagnostic, Fix, Label, TextEdit, TextRange, TextSize};
use serde::Serialize;
use serde::de::DeserializeOwned;

#[cfg(any(feature = "config", feature = "figment"))]
pub use crate::layer::Layer;

/// Loads text, which reaches neither files nor the environment. [`load`] can allow both.
///
/// ```
/// let ports: std::collections::BTreeMap<String, u16> = sdcl::from_str("http 80\nproxy (http)")?;
/// assert_eq!(ports["proxy"], 80);
/// # Ok::<(), sdcl::Error>(())
/// ```
///
/// # Errors
///
/// [`ErrorKind::Document`] if the text has errors; [`ErrorKind::Type`] if a value does not fit
/// `T`.
pub fn from_str<T: DeserializeOwned>(text: &str) -> Result<T> {
    load(&Source::new(text), &Options::new()).map(Loaded::into_value)
}

/// Loads what `reader` gives. Like any text, it reaches neither files nor the environment.
///
/// ```
/// let value: sdcl::Value = sdcl::from_reader(&b"port 80"[..])?;
/// assert_eq!(value["port"], 80);
/// # Ok::<(), sdcl::Error>(())
/// ```
///
/// # Errors
///
/// As for [`from_str`], and [`ErrorKind::Io`] if reading fails.
pub fn from_reader<T: DeserializeOwned>(reader: impl Read) -> Result<T> {
    let options = Options::new();
    load(&Source::from_reader("<reader>", reader, &options)?, &options).map(Loaded::into_value)
}

/// Loads a file, with the files and the environment variables that it refers to.
///
/// ```no_run
/// let value: sdcl::Value = sdcl::from_path("app.sdcl")?;
/// # Ok::<(), sdcl::Error>(())
/// ```
///
/// # Errors
///
/// As for [`from_str`], and [`ErrorKind::Io`] if the file can't be read.
pub fn from_path<T: DeserializeOwned>(path: impl AsRef<Path>) -> Result<T> {
    let options = Options::new();
    load(&Source::open(path, &options)?, &options).map(Loaded::into_value)
}

/// Writes a struct or a map as a formatted document.
///
/// ```
/// let ports = std::collections::BTreeMap::from([("http", [80, 8080])]);
/// assert_eq!(sdcl::to_string(&ports)?, "http: [80 8080]\n");
/// # Ok::<(), sdcl::Error>(())
/// ```
///
/// # Errors
///
/// [`ErrorKind::Unrepresentable`] for any other root, and for what [`to_value`] refuses.
pub fn to_string<T: Serialize + ?Sized>(value: &T) -> Result<String> {
    sdcl_edit::write_document(&to_value(value)?)
}

/// The manual's examples. Only the checkout has the page, and only there do tests get the features.
#[cfg(all(doctest, feature = "config", feature = "figment"))]
#[doc = include_str!("../../../docs/guides/library.md")]
struct Manual;

#[cfg(all(doctest, feature = "query"))]
#[doc = include_str!("../../../docs/guides/queries.md")]
#[doc = include_str!("../../../docs/guides/patches.md")]
struct Scripts;

#[cfg(all(doctest, feature = "diff"))]
#[doc = include_str!("../../../docs/guides/diff.md")]
#[doc = include_str!("../../../docs/guides/merge.md")]
struct History;

#[cfg(doctest)]
#[doc = include_str!(concat!("../", env!("CARGO_PKG_README")))]
struct Readme;
