//! Finds the keys that a side has renamed or moved. A key that is gone and one that is new are the
//! same only if its references were rewritten, or its comment or its whole section came along.

use std::cell::LazyCell;
use std::hash::Hash;
use std::iter::successors;

use foldhash::{HashMap, HashSet};
use sdcl_edit::comment_of;
use sdcl_hir::{Node, NodeId, NodeKind};

use super::touched::{Touched, has_changed};
use crate::align::{counts, likeness, parts};
use crate::evaluated::{Evaluated, is_block};
use crate::item::Item;
use crate::merge::inputs::Inputs;
use crate::merge::three::Side;
use crate::sequence::hash;

pub(super) struct Rename<'m> {
    /// The entry of the base.
    pub(super) from: Node<'m>,
    /// The entry of the side.
    pub(super) to: Node<'m>,
    /// If not, the old key is still there, with another value.
    pub(super) is_certain: bool,
}

struct Search<'m> {
    inputs: &'m Inputs,
    side: Side,
}

/// Those renames of `side` that may concern the other side, in the base's order. Of a section and
/// a key in it, only the section is listed.
pub(super) fn renames(inputs: &Inputs, side: Side) -> Vec<Rename<'_>> {
    let search = Search { inputs, side };
    let (base, own) = (&inputs.documents.base, &inputs.documents[side]);
    let added = Vec::from_iter(own.root().descendants().filter(|it| search.is_added(*it)));
    if added.is_empty() {
        return Vec::new();
    }
    let touched = LazyCell::new(|| Touched::by(inputs, side.other()));
    let concerns_other = |entry: Node<'_>| {
        inputs.rows_of_base(base.node(entry.id()))[side.other()]
            .is_none_or(|it| has_changed(entry, it))
            || touched.has_key_of(entry)
    };
    let mut pairs = search.by_references();
    let removed = Vec::from_iter(base.root().descendants().filter(|it| search.is_removed(*it)));
    if removed.iter().any(|it| concerns_other(*it)) {
        let by_content =
            [with_comment, as_section].map(|sign| search.by_sign(&removed, &added, sign));
        let known: HashSet<NodeId> = pairs.iter().map(|it| it.0).collect();
        pairs.extend(by_content.into_iter().flatten().filter(|it| !known.contains(&it.0)));
    }
    let pairs = one_to_one(pairs);
    let renamed: HashSet<NodeId> = pairs.iter().map(|it| it.0).collect();
    let targets: HashSet<NodeId> = pairs.iter().map(|it| it.1).collect();
    let is_inside = |row: Node<'_>, others: &HashSet<NodeId>| {
        successors(row.parent(), |it| it.parent()).any(|it| others.contains(&it.id()))
    };
    let pairs = pairs.into_iter().map(|(from, to)| (base.node(from), own.node(to)));
    pairs
        .filter(|&(from, to)| {
            !is_inside(from, &renamed) && !is_inside(to, &targets) && concerns_other(from)
        })
        .map(|(from, to)| Rename { from, to, is_certain: search.is_removed(from) })
        .collect()
}

/// The one of some [`renames`] that is of the entry `from`.
pub(super) fn rename_of<'r, 'm>(
    renames: &'r [Rename<'m>],
    from: Node<'_>,
) -> Option<&'r Rename<'m>> {
    renames.binary_search_by_key(&from.id(), |it| it.from.id()).ok().map(|it| &renames[it])
}

/// Leaves out the entries for which the evidence names two partners.
fn one_to_one(mut pairs: Vec<(NodeId, NodeId)>) -> Vec<(NodeId, NodeId)> {
    pairs.sort_unstable();
    pairs.dedup();
    let (froms, tos): (Vec<_>, Vec<_>) = pairs.iter().copied().unzip();
    let (froms, tos) = (counts(&froms), counts(&tos));
    pairs.retain(|(from, to)| froms[from] == 1 && tos[to] == 1);
    pairs
}

impl<'m> Search<'m> {
    fn is_removed(&self, row: Node<'_>) -> bool {
        is_unmatched_entry(row, |it| self.inputs.matchings[self.side].new_of(it).is_some())
    }

    fn is_added(&self, row: Node<'_>) -> bool {
        is_unmatched_entry(row, |it| self.inputs.matchings[self.side].old_of(it).is_some())
    }

    fn documents(&self) -> [&'m Evaluated; 2] {
        [&self.inputs.documents.base, &self.inputs.documents[self.side]]
    }

    fn by_references(&self) -> Vec<(NodeId, NodeId)> {
        let [base, own] = self.documents();
        let mut pairs = Vec::new();
        for old in base.root().references_in_file() {
            let Some(new) = self.inputs.rows_of_base(old)[self.side]
                .filter(|it| it.value_text() != old.value_text())
            else {
                continue;
            };
            let (old_way, new_way) = (base.steps(old).iter().rev(), own.steps(new).iter().rev());
            let mut ways = old_way
                .zip(new_way)
                .map(|(from, to)| (base.node(from.node()), own.node(to.node())));
            let Some(mut pair) = ways.next().filter(|&(from, to)| {
                self.is_added(to) && (self.is_removed(from) || self.has_passed_on(from, to))
            }) else {
                continue;
            };
            // A key that keeps its name has come along with its section.
            for (from, to) in ways {
                let are_parents = (pair.0.parent().map(Node::id), pair.1.parent().map(Node::id))
                    == (Some(from.id()), Some(to.id()));
                if pair.0.key() != pair.1.key()
                    || !are_parents
                    || !self.is_removed(from)
                    || !self.is_added(to)
                {
                    break;
                }
                pair = (from, to);
            }
            pairs.push((pair.0.id(), pair.1.id()));
        }
        pairs
    }

    /// Whether `to` has the value that `from` had, while the key of that now has another.
    fn has_passed_on(&self, from: Node<'m>, to: Node<'m>) -> bool {
        let [base, own] = self.documents();
        let has_old_value =
            |it| Item::Evaluated(base.view(from)).equals(Item::Evaluated(own.view(it)));
        self.inputs.rows_of_base(from)[self.side]
            .is_some_and(|now| has_old_value(to) && !has_old_value(now))
    }

    /// Pairs entries by a sign that no other has: within their section, no other that is gone or
    /// new; for a move, no other in the file.
    fn by_sign(
        &self,
        removed: &[Node<'m>],
        added: &[Node<'m>],
        sign: fn(Node<'_>) -> Option<u64>,
    ) -> Vec<(NodeId, NodeId)> {
        let matching = &self.inputs.matchings[self.side];
        let section_of_old = |it: Node<'_>| matching.new_of(it.parent()?);
        let section_of_new =
            |it: Node<'_>| it.parent().filter(|it| matching.old_of(*it).is_some()).map(Node::id);
        let mut pairs = sole_pairs(
            removed.iter().filter_map(|&it| Some(((section_of_old(it)?, sign(it)?), it))),
            added.iter().filter_map(|&it| Some(((section_of_new(it)?, sign(it)?), it))),
        );
        let signed = |it: Node<'m>| Some((it.key_range().and_then(|_| sign(it))?, it));
        let may_have_moved = sole_pairs(
            removed.iter().copied().filter_map(signed),
            added.iter().copied().filter_map(signed),
        );
        if may_have_moved
            .iter()
            .any(|&(from, to)| section_of_old(from) != to.parent().map(Node::id))
        {
            let [old, new] = self.documents().map(|it| it.root().descendants().filter_map(signed));
            // What is common to a removed section and a new one is no sign that it has moved.
            pairs.extend(sole_pairs(old, new).into_iter().filter(|&(from, to)| {
                self.is_removed(from)
                    && self.is_added(to)
                    && section_of_old(from).or(section_of_new(to)).is_some()
            }));
        }
        pairs.retain(|&(from, to)| {
            let (old, new) = (Item::Written(from), Item::Written(to));
            old.equals(new) || is_block(from) && likeness(&parts(old), &parts(new)) >= 0.5
        });
        pairs.into_iter().map(|(from, to)| (from.id(), to.id())).collect()
    }
}

/// Whether `row` is an entry that is not matched, and is not in a list item that is not.
fn is_unmatched_entry(row: Node<'_>, is_matched: impl Fn(Node<'_>) -> bool) -> bool {
    let mut unmatched = successors(Some(row), |it| it.parent()).take_while(|it| !is_matched(*it));
    !is_matched(row) && unmatched.all(|it| it.key_range().is_some())
}

fn sole_pairs<'m, K: Eq + Hash>(
    old: impl Iterator<Item = (K, Node<'m>)>,
    new: impl Iterator<Item = (K, Node<'m>)>,
) -> Vec<(Node<'m>, Node<'m>)> {
    let (old, new) = (sole(old), sole(new));
    old.into_iter().filter_map(|(key, from)| from.zip(*new.get(&key)?)).collect()
}

fn sole<'m, K: Eq + Hash>(
    rows: impl Iterator<Item = (K, Node<'m>)>,
) -> HashMap<K, Option<Node<'m>>> {
    let mut sole = HashMap::default();
    for (key, row) in rows {
        sole.entry(key).and_modify(|it| *it = None).or_insert(Some(row));
    }
    sole
}

fn with_comment(entry: Node<'_>) -> Option<u64> {
    comment_of(entry).map(|it| hash((it, entry.kind())))
}

fn as_section(entry: Node<'_>) -> Option<u64> {
    (entry.kind() == NodeKind::Section && entry.children().next().is_some())
        .then(|| Item::Written(entry).fingerprint())
}
