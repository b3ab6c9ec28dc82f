//! Brings the comments of a patch to the rows of a document that have none. A block that is new
//! also gets its blank lines, and the comments that stand alone in it.

use sdcl_hir::ast::Row;
use sdcl_hir::{KeyPath, Resolver, Result};
use sdcl_syntax::TextSize;

use super::{comment, insert};
use crate::draft::Draft;
use crate::layout::{Layout, end_of_previous};
use crate::locate::{Place, Slot, place_of};
use crate::patch::{Form, Part};
use crate::revision::Revision;
use crate::style::Style;

#[derive(Default)]
pub(super) struct PatchComments<'p> {
    rows: Vec<Commented<'p>>,
    /// The paths of new blocks, each with the lines that end it.
    endings: Vec<(KeyPath, Vec<String>)>,
}

struct Commented<'p> {
    /// Where it is once the values are written. For a merge or an insertion, that is its section.
    path: KeyPath,
    /// The text of that merge or insertion.
    directive: Option<&'p str>,
    lines: Vec<String>,
}

/// Whether the document had a section or a list in the place of one of the patch.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Age {
    Old,
    New,
}

impl<'p> PatchComments<'p> {
    /// Adds the comment of `part`, which is in a block of that `age`.
    pub(super) fn add(
        &mut self,
        part: &'p Part,
        directive: Option<&'p str>,
        age: Age,
        path: impl FnOnce() -> KeyPath,
    ) {
        let mut lines = if age == Age::New { part.alone_above.clone() } else { Vec::new() };
        lines.dedup_by(|a, b| a.is_empty() && b.is_empty());
        lines.extend_from_slice(&part.comment);
        if !lines.is_empty() {
            self.rows.push(Commented { path: path(), directive, lines });
        }
    }

    /// Adds the comments that end `block`.
    pub(super) fn add_ending(&mut self, block: &Part, age: Age, path: &KeyPath) {
        let runs = block.alone_at_end.split(String::is_empty).filter(|it| !it.is_empty());
        let lines = Vec::from_iter(runs).join(&String::new());
        if age == Age::New && !lines.is_empty() {
            self.endings.push((path.clone(), lines));
        }
    }

    /// Adds the comments inside `part`, which is written at `path` as a whole.
    pub(super) fn add_inner(&mut self, part: &'p Part, age: Age, path: &KeyPath) {
        for (index, child) in (0..).zip(part.children()) {
            let directive = child
                .reference()
                .filter(|_| child.key.is_none() && matches!(part.form, Form::Section(_)));
            let path = || match &child.key {
                _ if directive.is_some() => path.clone(),
                Some(key) => path.clone().key(key),
                None => path.clone().index(index),
            };
            self.add(child, directive, age, path);
            if matches!(child.form, Form::List(_) | Form::Section(_)) {
                self.add_inner(child, age, &path());
            }
        }
        self.add_ending(part, age, path);
    }

    /// A key that is only inherited has no row, and so gets none.
    pub(super) fn write(&self, draft: &mut Draft<'_>) -> Result<()> {
        comment::replace_comments(draft, |doc| {
            let mut resolver = doc.resolver();
            Ok(self.rows.iter().filter_map(|it| it.lacking_row(doc, &mut resolver)).collect())
        })?;
        self.write_endings(draft)
    }

    fn write_endings(&self, draft: &mut Draft<'_>) -> Result<()> {
        let find = |doc: &Revision| {
            let mut resolver = doc.resolver();
            let endings = self.endings.iter();
            Ok(endings
                .filter_map(|(path, lines)| Some((doc.block_of(&mut resolver, path).ok()?, lines)))
                .collect())
        };
        let blocks = comment::with_room(draft, find, |(block, _)| block)?;
        let edits = blocks.iter().map(|(block, lines)| {
            insert::lines(draft.text(), block, None, |it| Ok(joined(lines, it)))
        });
        draft.step(edits.collect::<Result<Vec<_>>>()?);
        Ok(())
    }
}

/// `lines` from after the first indentation to before the last line ending.
fn joined(lines: &[String], style: &Style) -> String {
    style.lines(lines.iter()).trim().to_owned()
}

impl Commented<'_> {
    /// Its row and the lines for that, unless it has a comment.
    fn lacking_row(&self, doc: &Revision, resolver: &mut Resolver) -> Option<(Row, &[String])> {
        let (text, row) = (doc.text(), self.row(doc, resolver)?);
        let opens_block = end_of_previous(&row) == row.block().range().start() + TextSize::new(1);
        let lines = &self.lines[usize::from(opens_block && self.lines[0].is_empty())..];
        let lacks_them = row.comments(text).is_empty() && !comment::stands_above(text, &row, lines);
        lacks_them.then_some((row, lines))
    }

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
