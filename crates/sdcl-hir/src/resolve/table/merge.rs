//! Fills a table from its section's merges and insertions, from top to bottom.

use smol_str::SmolStr;

use super::{Given, Slot, has_directives};
use crate::value::ordered_map::OrderedMap;
use crate::{Node, NodeId, NodeKind, Resolver, Role};

/// So many merges are gone through for each key, before their keys are copied into one map.
const MOST_SHARED: usize = 8;

impl Resolver {
    pub(in crate::resolve) fn has_started(&self, section: NodeId) -> bool {
        self.tables.get(section).is_some()
    }

    /// Resolves a section's merges and insertions, unless that has begun.
    #[inline]
    pub(in crate::resolve) fn start_table(&mut self, section: NodeId) {
        if has_directives(self.node(section)) && !self.has_started(section) {
            self.table(section);
            let ((), chain) = self.run_task(section, |this| this.merge_all(section));
            self.table(section).chain = chain;
        }
    }

    /// Makes a section's keys ready for a path that `asker` has. Returns whether they are only
    /// provisional, or `None` for a cycle.
    pub(in crate::resolve) fn pass_through(
        &mut self,
        section: NodeId,
        asker: Option<NodeId>,
    ) -> Option<bool> {
        self.start_table(section);
        let Some(table) = self.tables.get(section) else { return Some(false) };
        match (table.is_done, asker.filter(|&it| self.node(section).contains(it))) {
            (true, Some(_)) => {}
            (true, None) => self.note_chain(table.chain),
            (false, Some(asker)) => {
                self.table(section).early.push(asker);
                return Some(true);
            }
            (false, None) => return self.report_cycle_from(section),
        }
        Some(false)
    }

    /// Checks that `merge` leads to a section whose keys are all there.
    pub(in crate::resolve) fn prepare_merge(&mut self, merge: NodeId, end: NodeId) -> Option<()> {
        if self.node(end).kind() != NodeKind::Section {
            return self.report_not_a_section(merge, end);
        }
        self.pass_through(end, None).map(|_| ())
    }

    fn merge_all(&mut self, section: NodeId) {
        let hir = self.files[section.file as usize].clone();
        let mut has_own_keys = false;
        for node in (Node { hir: &hir, id: section }).children() {
            let added = match node.reference().map(|it| it.role()) {
                _ if node.key_range().is_some() => Some(()),
                Some(Role::Merge) => self.add_merge(section, node.id(), has_own_keys),
                _ => self.add_insertion(section, node.id()),
            };
            has_own_keys |= !self.is_merge(node.id());
            self.table(section).incomplete |= added.is_none();
        }
        let table = self.table(section);
        table.is_done = true;
        let mut early = std::mem::take(&mut table.early);
        early.sort_unstable();
        early.dedup();
        let mut are_confirmed = true;
        for reference in early {
            are_confirmed &= self.confirm(reference, section);
        }
        self.table(section).incomplete |= !are_confirmed;
    }

    fn add_insertion(&mut self, section: NodeId, insertion: NodeId) -> Option<()> {
        let key = self.link(insertion)?.key;
        let written = self.node(section).entry(&key);
        let table = self.table(section);
        match written.or(table.inserted.get(&key).copied()) {
            Some(other) => self.report_duplicate(&key, other, insertion),
            None => {
                table.dotted_lengths.extend(key.contains('.').then_some(key.len()));
                table.inserted.push(key, insertion);
            }
        }
        Some(())
    }

    fn add_merge(&mut self, section: NodeId, merge: NodeId, is_below_keys: bool) -> Option<()> {
        let source = self.end_of(merge)?;
        self.copy_merged_keys(source);
        self.pay_for_keys(merge, source)?;
        if is_below_keys {
            let replaced = self.replaced_by(section, merge, source);
            self.shadowed.extend(replaced.iter().map(|(_, entry)| entry));
            self.warn_of_replaced(merge, &replaced);
        }
        let dotted_lengths = self.dotted_key_lengths(source);
        let table = self.table(section);
        table.dotted_lengths.extend(dotted_lengths);
        table.merges.push((merge, source));
        if let Some(mut copied) = table.copied.take() {
            self.copy_keys(&mut copied, merge, source);
            self.table(section).copied = Some(copied);
        } else if table.merges.len() > MOST_SHARED {
            self.copy_merged_keys(section);
        }
        (!self.is_incomplete(source)).then_some(())
    }

    /// The entries and insertions above `merge` that would count but for it.
    fn replaced_by(
        &self,
        section: NodeId,
        merge: NodeId,
        source: NodeId,
    ) -> Vec<(SmolStr, NodeId)> {
        let mut replaced = Vec::new();
        self.each_member(source, &mut |key, _| {
            let own = self.slot(section, &key).filter(|it| it.merge.is_none() && it.node < merge);
            replaced.extend(own.map(|it| (key.into(), it.node)));
        });
        replaced
    }

    fn copy_merged_keys(&mut self, section: NodeId) {
        let Some(table) = self.tables.get(section).filter(|it| it.copied.is_none()) else { return };
        let mut copied = OrderedMap::default();
        table.merges.iter().for_each(|&(merge, source)| self.copy_keys(&mut copied, merge, source));
        self.table(section).copied = Some(copied);
    }

    fn copy_keys(&self, copied: &mut OrderedMap<Given>, merge: NodeId, source: NodeId) {
        self.each_member(source, &mut |key, slot| {
            let given = Given::by(Slot { merge: Some(merge), ..slot });
            match copied.get_mut(&key) {
                Some(earlier) => *earlier = earlier.and(given),
                None => copied.push(key.into(), given),
            }
        });
    }

    /// Each merged key costs time, so those are limited before the values are measured.
    fn pay_for_keys(&mut self, merge: NodeId, source: NodeId) -> Option<()> {
        self.require_merges_within_limit(merge)?;
        let (mut members, mut text) = (0, 0);
        self.each_member(source, &mut |key, _| {
            (members, text) = (members + 1, text + key.len() as u64)
        });
        self.merged_members += members;
        self.merged_text += text;
        self.require_merges_within_limit(merge)
    }

    fn require_merges_within_limit(&mut self, merge: NodeId) -> Option<()> {
        let too_many = self.merged_members > self.options.added_values_limit();
        match too_many || self.merged_text > self.options.added_text_limit() {
            true => self.report_expansion(merge, !too_many),
            false => Some(()),
        }
    }
}
