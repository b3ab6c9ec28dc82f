//! The one way to write a difference: makes a place give what is wanted with the fewest changes.
//!
//! It goes in rounds. Each compares the text with what is wanted, and changes what is written in
//! place. What a reference or a merge gives waits until nothing else is left to do, as those changes
//! may bring it about. Only then is it overridden, and sources come before those that take from them.

mod borrowed;
mod dependencies;
mod list;
mod section;

use sdcl_hir::ast::{self, Block};
use sdcl_hir::{KeyPath, NodeId, Resolver, Result, Value};

pub(super) use self::borrowed::gives;
use super::slot::{needs_spreading, open, put};
use super::{insert, replace};
use crate::changes::Rewrite;
use crate::content::Content;
use crate::draft::Draft;
use crate::locate::{Place, Slot};
use crate::refusal::refusal;
use crate::revision::Revision;
use crate::syntax_errors::has_syntax_error;
use crate::wanted::Wanted;

/// A level of nesting takes a few rounds at most, and so does a link in a chain of references.
const MOST_ROUNDS: usize = 4 * (sdcl_syntax::MAX_DEPTH + sdcl_hir::MAX_CHAIN);

/// Makes `path`, which must lead somewhere, give `wanted`.
pub(super) fn write(draft: &mut Draft<'_>, path: &KeyPath, mut wanted: Wanted) -> Result<()> {
    for _ in 0..MOST_ROUNDS {
        let mut round = Round::new(draft.doc);
        match draft.doc.locate(path)? {
            Place::Root => round.block(&draft.doc.root(), &mut wanted)?,
            Place::At(slot) => round.slot(slot, &mut wanted)?,
            Place::Behind(slot, borrowed) => {
                let node = round.resolver.find(path)?;
                if round.gives(node, &mut wanted) {
                    return Ok(());
                }
                open(draft, &slot, &borrowed)?;
                continue;
            }
            Place::Missing { .. } => return Err(draft.doc.not_found(path)),
        }
        let rewrite = round.finish()?;
        if rewrite.edits.is_empty() {
            return Ok(());
        }
        draft.step(rewrite);
        // The rows are then not the ones that `wanted` counts on. The transaction refuses the edit.
        if has_syntax_error(draft.doc.snapshot.parse().diagnostics()) {
            return Ok(());
        }
    }
    Err(refusal("its references depend on each other in too many steps"))
}

/// Makes each of `places`, whose paths are exact, give what is wanted there.
pub(super) fn write_all(draft: &mut Draft<'_>, places: Vec<(KeyPath, Wanted)>) -> Result<()> {
    if places.is_empty() {
        return Ok(());
    }
    let mut resolver = draft.doc.resolver();
    let wanted = Wanted::at_paths(resolver.view(resolver.root()), places);
    drop(resolver);
    write(draft, &KeyPath::root(), wanted)
}

/// One comparison of the text with what is wanted.
struct Round<'d> {
    doc: &'d Revision,
    resolver: Resolver,
    /// The changes to what is written in place.
    direct: Work,
    waiting: Vec<Waiting>,
}

#[derive(Default)]
struct Work {
    rewrite: Rewrite,
    /// The single-line lists that must become multi-line first.
    to_spread: Vec<Block>,
}

/// Changes to what a reference gives, or to what the merges of a section give.
struct Waiting {
    /// That reference or section.
    node: NodeId,
    /// What that reference is to give, if it is a scalar.
    scalar: Option<Value>,
    /// An error counts only if the changes are still needed when their turn comes.
    work: Result<Work>,
}

impl<'d> Round<'d> {
    fn new(doc: &'d Revision) -> Round<'d> {
        Round { doc, resolver: doc.resolver(), direct: Work::default(), waiting: Vec::new() }
    }

    fn text(&self) -> &'d str {
        self.doc.text()
    }

    /// The next changes to make; none if the text gives what is wanted.
    fn finish(mut self) -> Result<Rewrite> {
        let mut work = std::mem::take(&mut self.direct);
        if work.rewrite.edits.is_empty() && work.to_spread.is_empty() && !self.waiting.is_empty() {
            let waiting = std::mem::take(&mut self.waiting);
            let nodes = waiting.iter().map(|it| (it.node, it.scalar.as_ref())).collect();
            let ready = dependencies::independent(&mut self.resolver, &nodes);
            for it in waiting.into_iter().filter(|it| ready.contains(&it.node)) {
                work.add(it.work?);
            }
        }
        work.rewrite.add(insert::spread_all(self.text(), &work.to_spread));
        Ok(work.rewrite)
    }

    /// Compares a key or an item that the block has, written or inherited.
    fn slot(&mut self, slot: Slot, wanted: &mut Wanted) -> Result<()> {
        let (Some(row), None) = (&slot.row, &slot.merge) else {
            self.wait_for_borrowed(&slot, wanted);
            return Ok(());
        };
        let value = row.value();
        let is_there = match (&*wanted, &value) {
            (Wanted::Unchanged, _) => true,
            (Wanted::Section { .. } | Wanted::Statements(_), ast::Value::Section(it)) => {
                return self.block(&Block::Section(it.clone()), wanted);
            }
            (Wanted::List { .. }, ast::Value::List(it)) => {
                return self.block(&Block::List(it.clone()), wanted);
            }
            (Wanted::Reference(text), _) => !row.is_directive() && value.to_string() == *text,
            (_, ast::Value::Reference(_)) => {
                self.wait_for_borrowed(&slot, wanted);
                true
            }
            (Wanted::Scalar(scalar), _) => replace::has_scalar(row, scalar),
            (Wanted::Float(float, _), _) => replace::has_scalar(row, &(*float).into()),
            _ => false,
        };
        if !is_there {
            let work = self.overwrite(&slot, wanted)?;
            self.direct.add(work);
        }
        Ok(())
    }

    /// Compares a block of the kind that is wanted.
    fn block(&mut self, block: &Block, wanted: &mut Wanted) -> Result<()> {
        match wanted {
            Wanted::Section { directives, .. } if self.add_directives(block, directives)? => Ok(()),
            Wanted::Section { entries, is_whole, .. } => self.section(block, entries, *is_whole),
            Wanted::Statements(statements) => self.statements(block, statements),
            Wanted::List { items, origins, .. } => self.list(block, items, origins),
            _ => Ok(()),
        }
    }

    /// Writes `wanted` in `slot`, and keeps nothing of the value that is there.
    fn overwrite(&self, slot: &Slot, wanted: &Wanted) -> Result<Work> {
        match wanted.source() {
            Some(source) => self.put(slot, &Content::parse(&source)?),
            None => self.put(slot, &Content::Value(&anew(wanted)?)),
        }
    }

    fn put(&self, slot: &Slot, content: &Content<'_>) -> Result<Work> {
        Ok(match needs_spreading(slot, content) {
            true => Work { to_spread: vec![slot.block.clone()], ..Work::default() },
            false => put(self.text(), slot, content)?.into(),
        })
    }
}

/// What is first written for `wanted` where there is nothing to keep.
fn anew(wanted: &Wanted) -> Result<Value> {
    match wanted.needs_written_list() {
        true => {
            Err(refusal("it changes items of a list that another part of the same change removes"))
        }
        false => Ok(wanted.placeholder()),
    }
}

impl Work {
    fn add(&mut self, other: impl Into<Work>) {
        let other = other.into();
        self.rewrite.add(other.rewrite);
        self.to_spread.extend(other.to_spread);
    }
}

impl<T: Into<Rewrite>> From<T> for Work {
    fn from(rewrite: T) -> Work {
        Work { rewrite: rewrite.into(), to_spread: Vec::new() }
    }
}
