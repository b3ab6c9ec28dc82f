//! Finds the keys that a side has renamed or moved. A key that is gone and one that is new are the
//! same only if its references were rewritten, or its comment or its whole section came along.

mod content;
mod references;

use std::cell::LazyCell;
use std::iter::successors;

use foldhash::HashSet;
use sdcl_hir::{Node, NodeId};

use super::touched::{Touched, has_changed};
use crate::align::{counts, likeness, parts};
use crate::evaluated::{Evaluated, is_block};
use crate::item::Item;
use crate::matching::Matching;
use crate::merge::inputs::Inputs;
use crate::merge::three::Side;

#[derive(Clone, Copy)]
pub(super) struct Rename<'m> {
    /// The entry of the base.
    pub(super) from: Node<'m>,
    /// The entry of the side.
    pub(super) to: Node<'m>,
    /// If not, it is enough for a conflict, and not enough to follow: the evidence is weak, or one of
    /// the two keys is in both texts, with another value.
    pub(super) is_certain: bool,
}

/// The base and one side.
struct Search<'m> {
    old: &'m Evaluated,
    new: &'m Evaluated,
    matching: &'m Matching,
}

/// Those renames of `side` that may concern the other side, in the base's order. Of a section and
/// a key in it, only the section is listed.
pub(super) fn renames(inputs: &Inputs, side: Side) -> Vec<Rename<'_>> {
    let (old, new) = (&inputs.documents.base, &inputs.documents[side]);
    let search = Search { old, new, matching: &inputs.matchings[side] };
    let touched = LazyCell::new(|| Touched::by(inputs, side.other()));
    let concerns_other = |entry: Node<'_>| {
        let in_other = inputs.rows_of_base(old.node(entry.id()))[side.other()];
        in_other.is_none_or(|it| has_changed(entry, it)) || touched.has_key_of(entry)
    };
    let mut renames =
        one_to_one([search.by_references(), search.by_content(concerns_other)].concat());
    let sources: HashSet<NodeId> = renames.iter().map(|it| it.from.id()).collect();
    let targets: HashSet<NodeId> = renames.iter().map(|it| it.to.id()).collect();
    let is_inside = |row: Node<'_>, others: &HashSet<NodeId>| {
        successors(row.parent(), |it| it.parent()).any(|it| others.contains(&it.id()))
    };
    renames.retain(|it| {
        !is_inside(it.from, &sources) && !is_inside(it.to, &targets) && concerns_other(it.from)
    });
    renames
}

/// The one of some [`renames`] that is of the entry `from`.
pub(super) fn rename_of<'r, 'm>(
    renames: &'r [Rename<'m>],
    from: Node<'_>,
) -> Option<&'r Rename<'m>> {
    renames.binary_search_by_key(&from.id(), |it| it.from.id()).ok().map(|it| &renames[it])
}

/// Keeps one rename for each old entry. It is certain only if the evidence names no other partner.
fn one_to_one(mut renames: Vec<Rename<'_>>) -> Vec<Rename<'_>> {
    renames.sort_unstable_by_key(|it| (it.from.id(), it.to.id(), !it.is_certain));
    renames.dedup_by_key(|it| (it.from.id(), it.to.id()));
    let (froms, tos): (Vec<_>, Vec<_>) =
        renames.iter().map(|it| (it.from.id(), it.to.id())).unzip();
    let (froms, tos) = (counts(&froms), counts(&tos));
    renames.dedup_by_key(|it| it.from.id());
    for rename in &mut renames {
        rename.is_certain &= froms[&rename.from.id()] == 1 && tos[&rename.to.id()] == 1;
    }
    renames
}

impl<'m> Search<'m> {
    fn rename(&self, from: Node<'m>, to: Node<'m>, is_strong: bool) -> Rename<'m> {
        Rename { from, to, is_certain: is_strong && self.is_removed(from) && self.is_added(to) }
    }

    fn new_of(&self, old: Node<'_>) -> Option<Node<'m>> {
        self.matching.new_of(old).map(|it| self.new.node(it))
    }

    fn old_of(&self, new: Node<'_>) -> Option<Node<'m>> {
        self.matching.old_of(new).map(|it| self.old.node(it))
    }

    fn is_removed(&self, row: Node<'_>) -> bool {
        is_unmatched_entry(row, |it| self.new_of(it).is_some())
    }

    fn is_added(&self, row: Node<'_>) -> bool {
        is_unmatched_entry(row, |it| self.old_of(it).is_some())
    }
}

fn are_alike(old: Node<'_>, new: Node<'_>) -> bool {
    let (one, other) = (Item::Written(old), Item::Written(new));
    one.equals(other) || is_block(old) && likeness(&parts(one), &parts(other)) >= 0.5
}

/// Whether `row` is an entry that is not matched, and is not in a list item that is not.
fn is_unmatched_entry(row: Node<'_>, is_matched: impl Fn(Node<'_>) -> bool) -> bool {
    let mut unmatched = successors(Some(row), |it| it.parent()).take_while(|it| !is_matched(*it));
    !is_matched(row) && unmatched.all(|it| it.key_range().is_some())
}
