//! A query, and the ways to run it.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use sdcl_hir::toolkit::Snapshot;
use sdcl_hir::{
    Error, ErrorKind, KeyPath, Loaded, Options, Problem, Report, Result, Source, Value,
};
use sdcl_syntax::Diagnostic;

use crate::DEFAULT_STEPS;
use crate::ast::{Path, Segment, Selector};
use crate::evaluate::Evaluator;
use crate::matches::Match;
use crate::node::{Node, SdclNode, Shape};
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

    /// The matches in an SDCL document, in order. A variable is read only if a match holds it or a
    /// filter looks at it.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Document`] if the document has errors or such a variable can't be read, and
    /// [`ErrorKind::InvalidQuery`] if the query takes too many steps.
    pub fn run(&self, source: &Source, options: &Options) -> Result<Loaded<Vec<Match>>> {
        source.check_size(options)?;
        self.run_on_snapshot(&Snapshot::new(source.clone()), options)
    }

    /// The matches in a value, in order.
    ///
    /// ```
    /// let value: sdcl_query::Value = "ports: [80 443]".parse()?;
    /// let query: sdcl_query::Query = "$.ports[-1]".parse()?;
    /// assert_eq!(query.run_on_value(&value)?[0].path().to_string(), "ports[1]");
    /// # Ok::<(), sdcl_query::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`ErrorKind::InvalidQuery`] if the query takes too many steps.
    pub fn run_on_value(&self, value: &Value) -> Result<Vec<Match>> {
        self.run_on_node(value, &Options::new())
    }

    /// Like [`run`](Query::run), with all that is known of the text.
    #[doc(hidden)]
    pub fn run_on_snapshot(
        &self,
        snapshot: &Snapshot,
        options: &Options,
    ) -> Result<Loaded<Vec<Match>>> {
        // It is the document that may read variables or not, whichever file names them.
        let options = &options.clone().allow_env(options.allows_env(snapshot.source()));
        with_root(snapshot, options, |root, report| {
            let matches = (!report.has_errors()).then(|| self.run_on_node(root, options));
            Loaded::new(matches.transpose()?, report.clone())
        })
    }

    /// The matches in a document of any format.
    #[doc(hidden)]
    pub fn run_on_node<'d>(&self, root: impl Node<'d>, options: &Options) -> Result<Vec<Match>> {
        let mut evaluator = Evaluator::new(self, root, options);
        let located = evaluator.locate(&self.path.segments)?;
        let mut matches = Vec::with_capacity(located.len());
        for (path, node) in located {
            let value = if self.keeps_values { evaluator.value(node)? } else { Value::Null };
            matches.push(Match { path, value, range: node.range() });
        }
        Ok(matches)
    }

    /// The paths that an edit is made at. No variable is read, and an error in the document counts
    /// only if it may hide a match. If the edit `creates` keys and the last step is one plain name,
    /// the sections that lack it count too.
    #[doc(hidden)]
    pub fn targets(
        &self,
        snapshot: &Snapshot,
        options: &Options,
        creates: bool,
    ) -> Result<Vec<KeyPath>> {
        // Under `!`, such a pattern would select everything.
        if let Some(warning) = self.warnings.problems().first() {
            return Err(self.error(warning.diagnostic().clone()));
        }
        let (segments, new_key) = match self.path.segments.split_last() {
            Some((Segment { is_descendant: false, selectors, .. }, before))
                if creates && let [Selector::Name(name)] = &selectors[..] =>
            {
                (before, Some(name))
            }
            _ => (&self.path.segments[..], None),
        };
        with_root(snapshot, options, |root, _| {
            let mut paths = Vec::new();
            for (path, node) in
                Evaluator::new(self, root, options).without_variables().locate(segments)?
            {
                match new_key {
                    None => paths.push(path),
                    Some(key) if node.shape()? == Shape::Section => paths.push(path.key(key)),
                    Some(_) => {}
                }
            }
            Ok(paths)
        })
    }

    pub(crate) fn path(&self) -> &Path {
        &self.path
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
fn with_root<T>(
    snapshot: &Snapshot,
    options: &Options,
    work: impl FnOnce(SdclNode<'_>, &Report) -> Result<T>,
) -> Result<T> {
    let mut resolver = snapshot.resolver(&options.clone().allow_env(true));
    let root = resolver.root();
    resolver.check(root);
    let report = resolver.report();
    if !resolver.is_within_limits() {
        return Err(Error::from_report(ErrorKind::Document, report));
    }
    work(SdclNode::root(resolver.view(root), &report), &report)
}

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
