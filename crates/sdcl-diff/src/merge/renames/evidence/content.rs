//! The evidence of a comment or a whole section that has come along to another key.

use std::hash::Hash;

use sdcl_edit::comment_of;
use sdcl_hir::{Node, NodeKind};
use sdcl_syntax::TextRange;

use super::{Rename, Search, are_alike};
use crate::align::{counts, sole_owners};
use crate::evaluated::{count_nodes, is_block};
use crate::item::Item;
use crate::sequence::hash;

/// What an entry may be known by.
#[derive(Clone, Copy, PartialEq)]
enum Sign {
    Comment,
    Section,
}

type Pair<'m> = (Node<'m>, Node<'m>);

impl<'m> Search<'m> {
    /// It looks only if an entry that may have been renamed is `of_interest`.
    pub(super) fn by_content(&self, of_interest: impl Fn(Node<'_>) -> bool) -> Vec<Rename<'m>> {
        let mut old =
            Vec::from_iter(self.old.root().descendants().filter(|it| self.is_removed(*it)));
        let mut new = Vec::from_iter(self.new.root().descendants().filter(|it| self.is_added(*it)));
        let changed = self.changed_beside_others(&old, &new);
        old.extend(changed.iter().map(|it| it.0));
        new.extend(changed.iter().map(|it| it.1));
        if new.is_empty() || !old.iter().any(|it| of_interest(*it)) {
            return Vec::new();
        }
        let mut renames = Vec::new();
        for sign in [Sign::Comment, Sign::Section] {
            let pairs =
                self.renamed(&old, &new, sign).into_iter().chain(self.moved(&old, &new, sign));
            for (from, to) in pairs.filter(|&(from, to)| {
                self.matching.new_of(from) != Some(to.id()) && are_alike(from, to)
            }) {
                renames.push(self.rename(from, to, self.is_strong(sign, from, to)));
            }
        }
        renames
    }

    fn is_strong(&self, sign: Sign, from: Node<'m>, to: Node<'m>) -> bool {
        if has_only_switches(from) {
            return sign == Sign::Comment && self.is_in_place(from, to);
        }
        // A comment such as `# seconds` and one value say too little if all else has changed.
        let keeps_section =
            from.parent().and_then(|it| self.matching.new_of(it)) == to.parent().map(Node::id);
        is_block(from) || keeps_section || from.key() == to.key()
    }

    /// The entries with a new value that may have come from a sibling, or passed to one.
    fn changed_beside_others(&self, removed: &[Node<'m>], added: &[Node<'m>]) -> Vec<Pair<'m>> {
        let entries = self.old.root().descendants().filter(|it| it.key_range().is_some());
        let kept = entries.filter_map(|it| Some((it, self.new_of(it)?)));
        let mut changed =
            Vec::from_iter(kept.filter(|(old, new)| old.value_text() != new.value_text()));
        let sections = (changed.iter().map(|it| &it.0).chain(removed).filter_map(|it| it.parent()))
            .chain(added.iter().filter_map(|it| self.old_of(it.parent()?)));
        let counts = counts(&Vec::from_iter(sections.map(Node::id)));
        changed.retain(|(old, _)| old.parent().is_some_and(|it| counts[&it.id()] > 1));
        changed
    }

    /// Pairs entries of one section by a sign that no other of them has.
    fn renamed(&self, old: &[Node<'m>], new: &[Node<'m>], sign: Sign) -> Vec<Pair<'m>> {
        sole_pairs(
            old.iter()
                .filter_map(|&it| Some(((self.matching.new_of(it.parent()?)?, sign.of(it)?), it))),
            new.iter().filter_map(|&it| Some(((it.parent()?.id(), sign.of(it)?), it))),
        )
    }

    /// Pairs an entry that is gone with a new one, by a sign that no other in the file has.
    fn moved(&self, old: &[Node<'m>], new: &[Node<'m>], sign: Sign) -> Vec<Pair<'m>> {
        let signed = |it: Node<'m>| Some((it.key_range().and_then(|_| sign.of(it))?, it));
        let is_move = |&(from, to): &Pair<'m>| {
            let (old_section, new_section) =
                (from.parent().and_then(|it| self.new_of(it)), to.parent());
            // What is common to a removed section and a new one is no sign that it has moved.
            let stays = old_section.or(new_section.and_then(|it| self.old_of(it))).is_some();
            self.is_removed(from)
                && self.is_added(to)
                && stays
                && old_section.map(Node::id) != new_section.map(Node::id)
        };
        let removed = old.iter().copied().filter(|it| self.is_removed(*it)).filter_map(signed);
        let added = new.iter().copied().filter(|it| self.is_added(*it)).filter_map(signed);
        if !sole_pairs(removed, added).iter().any(is_move) {
            return Vec::new();
        }
        let [old, new] = [self.old, self.new].map(|it| it.root().descendants().filter_map(signed));
        sole_pairs(old, new).into_iter().filter(is_move).collect()
    }

    /// Whether `to` stands where `from` did, and its comment can't be the heading of a group.
    fn is_in_place(&self, from: Node<'m>, to: Node<'m>) -> bool {
        let above = from.previous_sibling().map(|it| self.matching.new_of(it));
        let next = from.id().at((from.id().index() + count_nodes(from)) as u32);
        let below = from.parent().filter(|it| it.contains(next)).map(|_| self.old.node(next));
        let may_be_heading = below.is_some_and(|it| {
            let gap = &from.source().text()[TextRange::new(from.range().end(), it.range().start())];
            !gap.contains('#') && gap.matches('\n').count() == 1
        });
        !may_be_heading && above == to.previous_sibling().map(|it| Some(it.id()))
    }
}

impl Sign {
    fn of(self, entry: Node<'_>) -> Option<u64> {
        match self {
            Sign::Comment => comment_of(entry).map(|it| hash((it, entry.kind()))),
            Sign::Section if entry.kind() != NodeKind::Section => None,
            Sign::Section => entry.children().next().map(|_| Item::Written(entry).fingerprint()),
        }
    }
}

/// Keys that have nothing to do with each other are often equal in such a value.
fn has_only_switches(entry: Node<'_>) -> bool {
    entry
        .descendants()
        .all(|it| is_block(it) || matches!(it.kind(), NodeKind::Bool | NodeKind::Null))
}

fn sole_pairs<'m, K: Eq + Hash>(
    old: impl Iterator<Item = (K, Node<'m>)>,
    new: impl Iterator<Item = (K, Node<'m>)>,
) -> Vec<Pair<'m>> {
    let (old, new) = (sole_owners(old), sole_owners(new));
    old.into_iter().filter_map(|(key, from)| from.zip(*new.get(&key)?)).collect()
}
