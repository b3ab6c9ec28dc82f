//! Reads and changes a document at the matches of a query.

use sdcl_hir::{KeyPath, Loaded, Result, to_value};
use sdcl_query::{IntoQuery, Match, Query};
use serde::Serialize;

use super::Document;
use crate::Edit;

impl Document {
    /// The matches of a JSONPath query, each with its path, its value and its range in the text. A
    /// variable is read only if a match holds it or a filter looks at it.
    ///
    /// ```
    /// let doc: sdcl_edit::Document = "ports: [80 443]\n".parse()?;
    /// let found = &doc.query("$.ports[?@ > 100]")?[0];
    /// assert_eq!(found.path().to_string(), "ports[1]");
    /// assert_eq!(found.range().map(|it| &doc.text()[it]), Some("443"));
    /// # Ok::<(), sdcl_edit::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`InvalidQuery`](crate::ErrorKind::InvalidQuery) for the query, and [`Document`](crate::ErrorKind::Document)
    /// if the document has errors.
    pub fn query(&self, query: impl IntoQuery) -> Result<Vec<Match>> {
        let matches = query.into_query()?.run_on_snapshot(&self.revision.snapshot, self.options());
        matches.map(Loaded::into_value)
    }

    /// The paths that an edit at the matches of `query` is about.
    #[doc(hidden)]
    pub fn targets(&self, query: &Query) -> Result<Vec<KeyPath>> {
        query.targets(&self.revision.snapshot, self.options(), false)
    }

    /// Makes every match of a query give `value`. See [`Edit::at_matches`].
    pub fn set_matches(&mut self, query: impl IntoQuery, value: impl Serialize) -> Result<()> {
        self.make(Edit::set(KeyPath::root(), to_value(&value)?).at_matches(query.into_query()?))
    }

    /// Takes every match of a query out. See [`Edit::at_matches`].
    pub fn remove_matches(&mut self, query: impl IntoQuery) -> Result<()> {
        self.make(Edit::remove(KeyPath::root()).at_matches(query.into_query()?))
    }
}
