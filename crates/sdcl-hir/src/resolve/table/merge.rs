//! Fills a table from its section's entries, merges and insertions, from top to bottom.

use smol_str::SmolStr;

use super::{Progress, Slot};
use crate::{NodeId, NodeKind, Resolver, Role};

impl Resolver {
    /// Checks that `merge` leads to a section whose keys are all there.
    pub(in crate::resolve) fn prepare_merge(&mut self, merge: NodeId, end: NodeId) -> Option<()> {
        if self.node(end).kind() != NodeKind::Section {
            return self.report_not_a_section(merge, end);
        }
        self.pass_through(end, None).map(|_| ())
    }

    /// Returns whether all went well.
    pub(super) fn merge_all(&mut self, section: NodeId) -> bool {
        let mut complete = true;
        let hir = self.files[section.file as usize].clone();
        for node in (crate::Node { hir: &hir, id: section }).children() {
            let statement = node.id();
            self.merging(section).progress = Progress::At(statement);
            match (node.key().map(SmolStr::from), node.reference().map(|it| it.role())) {
                (Some(key), _) => self.add_entry(section, key, statement),
                (None, Some(Role::Merge)) => {
                    complete &= self.add_merge(section, statement).is_some()
                }
                (None, _) => complete &= self.add_insertion(section, statement).is_some(),
            }
            self.table(section).incomplete |= !complete;
        }
        let merging = self.merging(section);
        merging.progress = Progress::Done;
        let mut early = std::mem::take(&mut merging.early);
        early.sort_unstable();
        early.dedup();
        for reference in early {
            complete &= self.confirm(reference, section);
        }
        complete
    }

    fn add_entry(&mut self, section: NodeId, key: SmolStr, entry: NodeId) {
        if self.table(section).written(&key) == Some(Slot::written(entry)) {
            self.merging(section).members.insert(key, Slot::written(entry));
        }
    }

    fn add_insertion(&mut self, section: NodeId, insertion: NodeId) -> Option<()> {
        let key = self.link(insertion)?.key;
        let written = self.table(section).written(&key).map(|slot| slot.node);
        if let Some(other) = written.or(self.merging(section).inserted.get(&key).copied()) {
            self.report_duplicate(&key, other, insertion);
            return Some(());
        }
        self.table(section).note_key(&key);
        let merging = self.merging(section);
        merging.inserted.insert(key.clone(), insertion);
        merging.members.insert(key, Slot::written(insertion));
        Some(())
    }

    fn add_merge(&mut self, section: NodeId, merge: NodeId) -> Option<()> {
        let from = self.end_of(merge)?;
        self.pay_for_keys(merge, from)?;
        let source = self.table(from);
        let (members, incomplete) = (source.members().to_vec(), source.incomplete);
        let dotted_lengths = source.dotted_lengths.clone();
        self.table(section).dotted_lengths.extend(dotted_lengths);
        let merging = self.merging(section);
        merging.merges.push(merge);
        merging.members.reserve(members.len());
        let mut replaced = Vec::new();
        for (key, Slot { node, .. }) in members {
            let old = merging.members.insert(key.clone(), Slot { node, merge: Some(merge) });
            replaced.extend(old.filter(|old| old.merge.is_none()).map(|old| (key, old.node)));
        }
        self.shadowed.extend(replaced.iter().map(|(_, entry)| entry));
        self.warn_of_replaced(merge, &replaced);
        (!incomplete).then_some(())
    }

    /// Each merge copies and hashes keys, so those are limited before the values are measured.
    fn pay_for_keys(&mut self, merge: NodeId, from: NodeId) -> Option<()> {
        self.merged_members += self.table(from).members().len() as u64;
        if self.merged_members > self.options.added_values_limit() {
            return self.report_expansion(merge, false);
        }
        let keys = self.table(from).members().iter().map(|(key, _)| key.len() as u64);
        self.merged_text += keys.sum::<u64>();
        if self.merged_text > self.options.added_text_limit() {
            return self.report_expansion(merge, true);
        }
        Some(())
    }
}
