//! Converts between SDCL, JSON, TOML and YAML, keeping comments.
//!
//! ```
//! use sdcl_convert::{Format, Options, Source, convert};
//!
//! let source = Source::new("[web]\nport = 80 # http\n");
//! let converted = convert(&source, Format::Toml, Format::Sdcl, &Options::new())?;
//! assert_eq!(converted.value().text(), "web: {\n\t# http\n\tport 80\n}\n");
//! # Ok::<(), sdcl_convert::Error>(())
//! ```
//!
//! Any format converts to any other. A value that the output format can't represent is an error of
//! the kind [`Unrepresentable`](ErrorKind::Unrepresentable), which includes its key path. A
//! [`Conversion`] has options for what SDCL has no syntax for: YAML tags, multi-document YAML, a
//! list at the top level, and front matter. The feature `query` runs JSONPath queries on any of
//! these formats, and the feature `diff` reads any of them as one side of a diff.
//!
//! # Limits
//!
//! In every format, values nest at most 128 levels deep and integers must fit in 128 bits.
//! [`Options`] sets the maximum file size, and how much YAML aliases may add to a document.

pub mod codes;
mod conversion;
mod format;
mod front_matter;
mod number;
mod place;
mod read;
mod tag;
mod tree;
mod write;

pub use sdcl_hir::{Error, ErrorKind, Language, Loaded, Options, Result, Source, Value};

pub use crate::conversion::{Conversion, Converted, get};
#[doc(hidden)]
pub use crate::conversion::{Output, get_output};
pub use crate::format::Format;
#[doc(hidden)]
pub use crate::place::place_of;
use crate::read::{Reading, Wants};

/// Reads `source` in one format and writes it in another. SDCL is evaluated on the way.
///
/// # Errors
///
/// [`ErrorKind::Document`] if `source` has errors; [`ErrorKind::Unrepresentable`] for a value that
/// the target can't hold; [`ErrorKind::Usage`] if `from` is only written or `to` is only read.
pub fn convert(
    source: &Source,
    from: Format,
    to: Format,
    options: &Options,
) -> Result<Loaded<Converted>> {
    Conversion::new().convert(source, from, to, options)
}

/// Evaluates `source` in any [`Language`], and writes its value and its comments in a format.
///
/// # Errors
///
/// As for [`convert`].
pub fn convert_language(
    source: &Source,
    from: &dyn Language,
    to: Format,
    options: &Options,
) -> Result<Loaded<Converted>> {
    Conversion::new().convert_language(source, from, to, options)
}

/// The value of `source` in any format. It need not be an object.
///
/// # Errors
///
/// [`ErrorKind::Document`] if `source` has errors.
pub fn evaluate(source: &Source, from: Format, options: &Options) -> Result<Loaded<Value>> {
    let Reading { tree, warnings, .. } = read::format(source, from, Wants::default(), options)?;
    Loaded::new(Some(tree.root().to_value()), warnings)
}

#[cfg(doctest)]
#[doc = include_str!("../../../docs/reference/convert.md")]
struct Manual;
