//! The evidence of references that now lead to another key.

use foldhash::HashSet;
use sdcl_hir::{Node, Role};

use super::{Rename, Search, are_alike};
use crate::item::Item;

impl<'m> Search<'m> {
    pub(super) fn by_references(&self) -> Vec<Rename<'m>> {
        let references = self.old.root().references_in_file();
        let kept = references.filter_map(|old| Some((old, self.new_of(old)?)));
        let rewritten = kept.filter(|(old, new)| old.value_text() != new.value_text());
        rewritten
            .chain(self.replaced_insertions())
            .filter_map(|(old, new)| self.rename_behind(old, new))
            .collect()
    }

    /// An insertion is known by the key that it adds, so one that follows a rename is a new row.
    fn replaced_insertions(&self) -> Vec<(Node<'m>, Node<'m>)> {
        let is_insertion =
            |it: &Node<'_>| it.reference().is_some_and(|it| it.role() == Role::Insertion);
        let is_gone = |it: &Node<'_>| is_insertion(it) && self.new_of(*it).is_none();
        let (mut pairs, mut seen) = (Vec::new(), HashSet::default());
        let sections =
            self.old.root().references_in_file().filter(is_gone).filter_map(Node::parent);
        for section in sections.filter(|it| seen.insert(it.id())) {
            let rows = self.new_of(section).into_iter().flat_map(Node::children);
            let new =
                Vec::from_iter(rows.filter(|it| is_insertion(it) && self.old_of(*it).is_none()));
            let gone = Vec::from_iter(section.children().filter(is_gone));
            if gone.len() == new.len() {
                pairs.extend(gone.into_iter().zip(new));
            }
        }
        pairs
    }

    fn rename_behind(&self, old: Node<'m>, new: Node<'m>) -> Option<Rename<'m>> {
        let steps = self.old.steps(old).iter().rev().zip(self.new.steps(new).iter().rev());
        let mut ways = steps.map(|(from, to)| (self.old.node(from.node), self.new.node(to.node)));
        let (mut from, mut to) = ways.next()?;
        if !self.is_removed(from) || !self.is_added(to) {
            return self.has_passed_on(from, to).then(|| self.rename(from, to, false));
        }
        // A key that keeps its name has come along with its section.
        for (old_section, new_section) in ways {
            let is_in = |row: Node<'_>, section: Node<'_>| {
                row.parent().is_some_and(|it| it.id() == section.id())
            };
            let are_parents = is_in(from, old_section) && is_in(to, new_section);
            if from.key() != to.key()
                || !are_parents
                || !self.is_removed(old_section)
                || !self.is_added(new_section)
            {
                break;
            }
            (from, to) = (old_section, new_section);
        }
        // A reference also changes if one thing takes the place of another.
        let has_old_value =
            || Item::Evaluated(self.old.view(from)).equals(Item::Evaluated(self.new.view(to)));
        Some(self.rename(from, to, are_alike(from, to) || has_old_value()))
    }

    /// Whether `to` has come to have the value that `from` had, and `from` has lost it.
    fn has_passed_on(&self, from: Node<'m>, to: Node<'m>) -> bool {
        let value = Item::Evaluated(self.old.view(from));
        let has_it = |row: Node<'_>| value.equals(Item::Evaluated(self.new.view(row)));
        let had_it = |row: Node<'_>| value.equals(Item::Evaluated(self.old.view(row)));
        from.key_range().and(to.key_range()).is_some()
            && has_it(to)
            && !self.old_of(to).is_some_and(had_it)
            && !self.new_of(from).is_some_and(has_it)
    }
}
