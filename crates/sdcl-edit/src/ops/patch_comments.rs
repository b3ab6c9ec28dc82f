//! Brings the comments of a patch to the rows of a document that have none.

use sdcl_hir::ast::Row;
use sdcl_hir::{KeyPath, Resolver, Result};

use super::comment;
use crate::draft::Draft;
use crate::layout::Layout;
use crate::locate::{Place, Slot, place_of};
use crate::patch::{Form, Part};
use crate::revision::Revision;

#[derive(Default)]
pub(super) struct PatchComments<'p>(Vec<Commented<'p>>);

struct Commented<'p> {
    /// Where it is once the values are written. For a merge or an insertion, that is its section.
    path: KeyPath,
    /// The text of that merge or insertion.
    directive: Option<&'p str>,
    lines: &'p [String],
}

impl<'p> PatchComments<'p> {
    /// Adds the own comment of `part`.
    pub(super) fn add(
        &mut self,
        part: &'p Part,
        directive: Option<&'p str>,
        path: impl FnOnce() -> KeyPath,
    ) {
        if !part.comment.is_empty() {
            self.0.push(Commented { path: path(), directive, lines: &part.comment });
        }
    }

    /// Adds the comments inside `part`, which is written at `path` as a whole.
    pub(super) fn add_inner(&mut self, part: &'p Part, path: &KeyPath) {
        let is_notable = |(_, it): &(_, &Part)| !it.comment.is_empty() || !it.children().is_empty();
        for (index, child) in (0..).zip(part.children()).filter(is_notable) {
            let (path, directive) = match (&part.form, &child.key) {
                (Form::List(_), _) => (path.clone().index(index), None),
                (_, Some(key)) => (path.clone().key(key), None),
                (_, None) => (path.clone(), child.reference()),
            };
            self.add_inner(child, &path);
            self.add(child, directive, || path);
        }
    }

    /// A key that is only inherited has no row, and so gets none.
    pub(super) fn write(&self, draft: &mut Draft<'_>) -> Result<()> {
        comment::replace_comments(draft, |doc| {
            let (text, mut resolver) = (doc.text(), doc.resolver());
            let rows = self.0.iter().filter_map(|it| Some((it.row(doc, &mut resolver)?, it.lines)));
            let lacks_comment = |(row, lines): &(Row, &[String])| {
                row.comments(text).is_empty() && !comment::stands_above(text, row, lines)
            };
            Ok(rows.filter(lacks_comment).collect())
        })
    }
}

impl Commented<'_> {
    fn row(&self, doc: &Revision, resolver: &mut Resolver) -> Option<Row> {
        if let Some(text) = self.directive {
            let section = doc.block_of(resolver, &self.path).ok()?;
            return section.rows().find(|it| it.is_directive() && it.value().to_string() == text);
        }
        match place_of(doc, resolver, &self.path) {
            Ok(Place::At(Slot { row, merge: None, .. })) => row,
            _ => None,
        }
    }
}
