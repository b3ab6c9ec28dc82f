//! The ways to run a query.

use sdcl_hir::toolkit::Snapshot;
use sdcl_hir::{Error, ErrorKind, KeyPath, Loaded, Options, Report, Result, Source, Value};

use crate::ast::{Segment, Selector};
use crate::evaluate::Evaluator;
use crate::matches::Match;
use crate::node::{Node, SdclNode, Shape};
use crate::query::Query;

impl Query {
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
        let located = evaluator.locate(&self.path().segments)?;
        let mut matches = Vec::with_capacity(located.len());
        for (path, node) in located {
            let value = if self.keeps_values() { evaluator.value(node)? } else { Value::Null };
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
        if let Some(warning) = self.warnings().problems().first() {
            return Err(self.error(warning.diagnostic().clone()));
        }
        let (segments, new_key) = match self.path().segments.split_last() {
            Some((Segment { is_descendant: false, selectors, .. }, before))
                if creates && let [Selector::Name(name)] = &selectors[..] =>
            {
                (before, Some(name))
            }
            _ => (&self.path().segments[..], None),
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
}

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
