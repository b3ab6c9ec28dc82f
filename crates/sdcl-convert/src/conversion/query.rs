//! Runs a query on a document of any format.

use std::borrow::Cow;

use sdcl_hir::toolkit::read_variable;
use sdcl_hir::{Loaded, Options, Result, Source, Value};
use sdcl_query::{Match, Node, Query, Shape};
use sdcl_syntax::TextRange;

use super::Conversion;
use crate::Format;
use crate::read::Reading;
use crate::tree::{Kind, View};

impl Conversion {
    /// The matches of `query` in what [`convert`](Conversion::convert) would read from `source`.
    /// Here [`documents`](Conversion::documents) needs no key: without one, the root is their list.
    ///
    /// ```
    /// use sdcl_convert::{Conversion, Format, Options, Source};
    ///
    /// let (source, query) = (Source::new("kind: A\n---\nkind: B\n"), "$[*].kind".parse()?);
    /// let reading = Conversion::new().documents(true);
    /// let matches = reading.query(&source, Format::Yaml, &query, &Options::new())?.into_value();
    /// assert_eq!(*matches[1].value(), "B");
    /// # Ok::<(), sdcl_convert::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`Query::run`], and [`Usage`](crate::ErrorKind::Usage)
    /// if the choices do not suit the format.
    pub fn query(
        &self,
        source: &Source,
        from: Format,
        query: &Query,
        options: &Options,
    ) -> Result<Loaded<Vec<Match>>> {
        let Some(Reading { mut tree, warnings, .. }) =
            self.read_data(source, from, false, options)?
        else {
            return query.run(source, options);
        };
        tree.add_merged_members();
        Loaded::new(Some(query.run_on_node(tree.root(), options)?), warnings)
    }
}

/// Not for a tree that is read from SDCL, which has no index of its keys.
impl<'t> Node<'t> for View<'t> {
    fn shape(self) -> Result<Shape> {
        Ok(match self.kind() {
            Kind::List => Shape::List,
            Kind::Section => Shape::Section,
            Kind::Variable(_) => Shape::Variable,
            _ => Shape::Scalar,
        })
    }

    fn scalar(self, options: &Options) -> Result<Cow<'t, Value>> {
        Ok(match self.kind() {
            Kind::Scalar(value) => Cow::Borrowed(value),
            Kind::Variable(name) => {
                let at = self.node().range.unwrap_or_default();
                Cow::Owned(read_variable(&self.tree.source, name, at, options)?.into())
            }
            _ => Cow::Owned(self.to_value()),
        })
    }

    fn get(self, key: &str) -> Result<Option<Self>> {
        Ok(self.tree.member(self.tree.target(self.id), key).map(|it| self.child(it)))
    }

    fn children(self) -> Result<impl Iterator<Item = (Option<Cow<'t, str>>, Self)>> {
        Ok(self.members().map(|it| (it.key().map(Cow::Borrowed), it)))
    }

    fn range(self) -> Option<TextRange> {
        self.node().range
    }
}
