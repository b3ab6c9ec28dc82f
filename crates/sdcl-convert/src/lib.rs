//! Converts between SDCL, JSON, TOML and YAML, with the comments.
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
//! Any format converts to any other. A value that the target can't hold is an error of the kind
//! [`Unrepresentable`](ErrorKind::Unrepresentable), with its key path.
//!
//! # Limits
//!
//! In every format values nest 128 levels deep and integers have 128 bits. [`Options`] sets the
//! size of a file, and how much YAML's aliases may add to it.

pub mod codes;
mod format;
mod read;
mod tree;
mod write;

use sdcl_hir::Sdcl;
pub use sdcl_hir::{Error, ErrorKind, Language, Loaded, Options, Result, Source, Value};

pub use crate::format::Format;
use crate::read::Reading;

/// The result of a conversion.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Converted {
    text: String,
    notes: Vec<String>,
}

impl Converted {
    /// The document in the target format.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The document, without the notes.
    pub fn into_text(self) -> String {
        self.text
    }

    /// What a user should know that is no fault, such as that several documents were joined.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }
}

/// Reads `source` in one format and writes it in another. SDCL is evaluated on the way.
///
/// # Errors
///
/// [`ErrorKind::Document`] if `source` has errors; [`ErrorKind::Unrepresentable`] for a value that
/// the target can't hold.
pub fn convert(
    source: &Source,
    from: Format,
    to: Format,
    options: &Options,
) -> Result<Loaded<Converted>> {
    source.check_size(options)?;
    finish(read::format(source, from, options, to != Format::Json)?, to, options)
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
    if from.name() == Sdcl.name() {
        return convert(source, Format::Sdcl, to, options);
    }
    finish(read::language(source, from, options)?, to, options)
}

/// The value of `source` in any format. It need not be an object.
///
/// # Errors
///
/// [`ErrorKind::Document`] if `source` has errors.
pub fn evaluate(source: &Source, from: Format, options: &Options) -> Result<Loaded<Value>> {
    source.check_size(options)?;
    let Reading { tree, warnings, .. } = read::format(source, from, options, false)?;
    Loaded::new(Some(tree.root().to_value()), warnings)
}

fn finish(reading: Reading, to: Format, options: &Options) -> Result<Loaded<Converted>> {
    let Reading { tree, warnings, notes } = reading;
    let text = write::format(&tree, to, options)?;
    Loaded::new(Some(Converted { text, notes }), warnings)
}

#[cfg(doctest)]
#[doc = include_str!("../../../docs/convert.md")]
struct Manual;
