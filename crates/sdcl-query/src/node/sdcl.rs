//! An SDCL document as a query sees it: with references followed, and variables not yet read.

use std::borrow::Cow;

use sdcl_hir::toolkit::{Content, View, read_variable};
use sdcl_hir::{Error, ErrorKind, NodeId, NodeKind, Options, Report, Result, Value};
use sdcl_syntax::TextRange;

use super::{Node, Shape};

#[derive(Clone, Copy)]
pub(crate) struct SdclNode<'d> {
    view: View<'d>,
    /// The last value or merge on the way to it that is written in the document itself.
    range: TextRange,
    document: NodeId,
    /// What is wrong with the document. It counts only where it hides what a query looks for.
    report: &'d Report,
}

impl<'d> SdclNode<'d> {
    pub(crate) fn root(view: View<'d>, report: &'d Report) -> SdclNode<'d> {
        SdclNode { view, range: view.site().value_range(), document: view.site().id(), report }
    }

    fn child(self, view: View<'d>) -> SdclNode<'d> {
        let own =
            |it: sdcl_hir::Node<'_>| (it.id().root() == self.document).then(|| it.value_range());
        let range = own(view.site()).or_else(|| own(view.merge()?)).unwrap_or(self.range);
        SdclNode { view, range, ..self }
    }

    fn hidden(self) -> Error {
        Error::from_report(ErrorKind::Document, self.report.errors().cloned().collect())
    }
}

impl<'d> Node<'d> for SdclNode<'d> {
    fn shape(self) -> Result<Shape> {
        Ok(match self.view.end().ok_or_else(|| self.hidden())?.kind() {
            NodeKind::Section => Shape::Section,
            NodeKind::List => Shape::List,
            NodeKind::Reference => Shape::Variable,
            _ => Shape::Scalar,
        })
    }

    fn scalar(self, options: &Options) -> Result<Cow<'d, Value>> {
        let end = self.view.end().ok_or_else(|| self.hidden())?;
        Ok(Cow::Owned(match end.reference() {
            Some(it) => read_variable(end.source(), &it.path(), end.value_range(), options)?.into(),
            None => end.scalar().ok_or_else(|| self.hidden())?,
        }))
    }

    fn get(self, key: &str) -> Result<Option<Self>> {
        match self.view.get(key) {
            None if self.view.may_lack_keys() => Err(self.hidden()),
            found => Ok(found.map(|it| self.child(it))),
        }
    }

    fn children(self) -> Result<impl Iterator<Item = (Option<Cow<'d, str>>, Self)>> {
        if self.view.may_lack_keys() {
            return Err(self.hidden());
        }
        let mut content = self.view.content();
        Ok(std::iter::from_fn(move || match &mut content {
            Content::Section(entries) => {
                entries.next().map(|(key, it)| (Some(key), self.child(it)))
            }
            Content::List(items) => items.next().map(|it| (None, self.child(it))),
            _ => None,
        }))
    }

    fn range(self) -> Option<TextRange> {
        Some(self.range)
    }
}
