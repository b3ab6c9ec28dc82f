//! A patch as a value: a JSON Patch (RFC 6902), or an overlay (RFC 7396).

mod blame;
mod operation;
mod part;

use std::fmt;
use std::sync::Arc;

use sdcl_hir::{Error, ErrorKind, Hir, Options, Problem, Report, Result, Source, Value, codes};
use sdcl_syntax::{Diagnostic, TextRange};

pub(crate) use self::blame::blame;
pub(crate) use self::operation::{Operation, Pointer, Verb};
pub use self::part::{Form, Part};
use crate::codes::INVALID_PATCH;
use crate::revision::Revision;

/// Changes to many values, which [`Document::patch`](crate::Document::patch) makes all at once or not at all.
///
/// A list is a JSON Patch, whose operations are made in their order. A section is an *overlay*, or
/// merge patch: sections merge at every depth, null removes, and all else replaces. `sdcl-convert`
/// reads either from a file of any format.
///
/// ```
/// use sdcl_edit::{Document, Options, Patch, Source};
///
/// let mut doc: Document = "db: {\n\t# the primary\n\thost \"a\"\n\tdebug true\n}\n".parse()?;
/// let overlay = Source::new("db: {\n\thost \"b\"\n\tdebug null\n\t# for the peak\n\tpool 9\n}\n");
/// doc.patch(&Patch::from_sdcl(&overlay, &Options::new())?)?;
/// assert_eq!(doc.text(), "db: {\n\t# the primary\n\thost \"b\"\n\t# for the peak\n\tpool 9\n}\n");
/// # Ok::<(), sdcl_edit::Error>(())
/// ```
#[derive(Clone)]
pub struct Patch {
    changes: Arc<Changes>,
    /// The file that the ranges of its parts are in.
    source: Option<Source>,
    match_by: Option<String>,
}

#[derive(Debug, PartialEq)]
pub(crate) enum Changes {
    Operations(Vec<Operation>),
    Overlay(Part),
}

impl Patch {
    /// The patch that a value spells. It has no comments, and its errors have no place.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Document`] if `value` is a scalar, or a list with an item that is no operation.
    pub fn from_value(value: &Value) -> Result<Patch> {
        Patch::from_part(Part::of_value(value, 0)?, None)
    }

    /// An overlay in SDCL. It is not evaluated: its references, merges and insertions are written
    /// into the document as they are spelled, and resolved there.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Document`] if the text has a syntax error or a key twice, or is too large.
    pub fn from_sdcl(source: &Source, options: &Options) -> Result<Patch> {
        let doc = Revision::parse(source.clone(), options)?;
        refuse_duplicates(doc.snapshot.hir())?;
        Patch::from_part(Part::of_document(&doc), Some(source.clone()))
    }

    /// The patch that `root` spells, whose ranges are in `source`.
    #[doc(hidden)]
    pub fn from_part(root: Part, source: Option<Source>) -> Result<Patch> {
        let changes = match root.form {
            Form::Section(_) => Ok(Changes::Overlay(root)),
            Form::List(items) => items
                .into_iter()
                .map(Operation::new)
                .collect::<Result<_, _>>()
                .map(Changes::Operations),
            _ => Err(Flaw::at(
                &root,
                "a patch must be a list of operations (a JSON Patch) or a section (an overlay)",
            )),
        };
        let changes = changes.map_err(|it| it.into_error(source.as_ref()))?;
        Ok(Patch { changes: changes.into(), source, match_by: None })
    }

    /// Makes an overlay merge lists of sections item by item. An item is laid over the one that has
    /// the same value for `key`, or else is added last. It has no bearing on a JSON Patch.
    #[must_use]
    pub fn match_by(self, key: impl Into<String>) -> Patch {
        Patch { match_by: Some(key.into()), ..self }
    }

    pub(crate) fn changes(&self) -> &Changes {
        &self.changes
    }

    pub(crate) fn matching_key(&self) -> Option<&str> {
        self.match_by.as_deref()
    }
}

impl fmt::Debug for Patch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Patch { changes, match_by, .. } = self;
        f.debug_struct("Patch").field("changes", changes).field("match_by", match_by).finish()
    }
}

/// Two patches are equal if they are spelled alike, whichever files they are from.
impl PartialEq for Patch {
    fn eq(&self, other: &Patch) -> bool {
        (&self.changes, &self.match_by) == (&other.changes, &other.match_by)
    }
}

fn refuse_duplicates(hir: &Hir) -> Result<()> {
    let duplicates = hir.diagnostics().iter().filter(|it| it.code() == codes::DUPLICATE_KEY);
    let report: Report = duplicates.map(|it| Problem::error(hir.source(), it.clone())).collect();
    if report.is_empty() { Ok(()) } else { Err(Error::from_report(ErrorKind::Document, report)) }
}

/// What makes a value no patch.
struct Flaw {
    range: Option<TextRange>,
    message: String,
    help: Option<String>,
}

impl Flaw {
    fn at(part: &Part, message: impl Into<String>) -> Flaw {
        Flaw { range: part.range, message: message.into(), help: None }
    }

    fn with_help(self, help: impl Into<String>) -> Flaw {
        Flaw { help: Some(help.into()), ..self }
    }

    fn into_error(self, source: Option<&Source>) -> Error {
        let Flaw { range, message, help } = self;
        let Some(source) = source else {
            return Error::new(ErrorKind::Document, message).with_any_help(help);
        };
        let diagnostic = Diagnostic::new(INVALID_PATCH, range.unwrap_or_default(), message);
        Problem::error(source, diagnostic.with_any_help(help)).into()
    }
}
