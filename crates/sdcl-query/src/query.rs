//! A parsed query, with its limit.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use sdcl_hir::{Error, ErrorKind, Options, Problem, Report, Result, Source};
use sdcl_syntax::Diagnostic;

use crate::DEFAULT_STEPS;
use crate::ast::Path;
use crate::parse::parse;

/// A JSONPath query. It is made with [`str::parse`], and displays as it was spelled.
#[derive(Clone)]
pub struct Query {
    source: Source,
    path: Arc<Path>,
    warnings: Report,
    max_steps: u64,
    keeps_values: bool,
    keeps_paths: bool,
}

impl Query {
    /// Sets how much work a run may take, after which it fails. The default is 20 million steps.
    ///
    /// A step is about one look at one value. Long text, regular expressions and the values of the
    /// matches count too, so this bounds both time and memory.
    #[must_use]
    pub fn max_steps(self, max_steps: u64) -> Query {
        Query { max_steps, ..self }
    }

    /// Leaves null as the value of each match, for a caller that wants only their places.
    #[doc(hidden)]
    #[must_use]
    pub fn without_values(self) -> Query {
        Query { keeps_values: false, ..self }
    }

    /// Leaves the root as the path of each match, for a caller that wants only their values.
    #[doc(hidden)]
    #[must_use]
    pub fn without_paths(self) -> Query {
        Query { keeps_paths: false, ..self }
    }

    /// What is valid but can't be meant: a pattern that is no regular expression.
    pub fn warnings(&self) -> &Report {
        &self.warnings
    }

    pub(crate) fn path(&self) -> &Path {
        &self.path
    }

    pub(crate) fn keeps_values(&self) -> bool {
        self.keeps_values
    }

    pub(crate) fn keeps_paths(&self) -> bool {
        self.keeps_paths
    }

    pub(crate) fn step_limit(&self) -> u64 {
        self.max_steps
    }

    pub(crate) fn error(&self, diagnostic: Diagnostic) -> Error {
        error_in(&self.source, diagnostic)
    }
}

/// Resolves a document without its variables, and shows `work` its root and its problems.
fn error_in(source: &Source, diagnostic: Diagnostic) -> Error {
    Error::from_report(
        ErrorKind::InvalidQuery,
        Report::from_iter([Problem::error(source, diagnostic)]),
    )
}

/// Fails with [`ErrorKind::InvalidQuery`], whose report marks the place.
impl FromStr for Query {
    type Err = Error;

    fn from_str(text: &str) -> Result<Query> {
        let (source, options) = (Source::named("<query>", text), Options::new());
        source.check_size(&options)?;
        let (path, diagnostics) = parse(text).map_err(|it| error_in(&source, *it))?;
        let mut warnings = Report::new();
        diagnostics.into_iter().for_each(|it| warnings.add(&source, it, &options));
        Ok(Query {
            source,
            path: path.into(),
            warnings,
            max_steps: DEFAULT_STEPS,
            keeps_values: true,
            keeps_paths: true,
        })
    }
}

impl fmt::Display for Query {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.source.text())
    }
}

impl fmt::Debug for Query {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Query").field(&self.source.text()).finish()
    }
}

/// Two queries are equal if they are spelled alike and have the same limit.
impl PartialEq for Query {
    fn eq(&self, other: &Query) -> bool {
        self.source.text() == other.source.text() && self.max_steps == other.max_steps
    }
}

/// What may stand for a [`Query`]: its spelling, or itself.
pub trait IntoQuery {
    /// The query.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::InvalidQuery`] for a text that spells none.
    fn into_query(self) -> Result<Query>;
}

impl IntoQuery for Query {
    fn into_query(self) -> Result<Query> {
        Ok(self)
    }
}

impl IntoQuery for &Query {
    fn into_query(self) -> Result<Query> {
        Ok(self.clone())
    }
}

macro_rules! spelled_query {
    ($($ty:ty),*) => {$(
        impl IntoQuery for $ty {
            fn into_query(self) -> Result<Query> {
                self.parse()
            }
        }
    )*};
}
spelled_query!(&str, String, &String);
