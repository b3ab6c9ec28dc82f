//! The keys that a section ends up with, after its merges and insertions.

use std::collections::BTreeSet;

use smol_str::SmolStr;

use super::Resolver;
use crate::ordered_map::OrderedMap;
use crate::{NodeId, NodeKind, Role};

/// A key of a section's final value.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Member {
    pub(super) key: SmolStr,
    pub(super) slot: Slot,
}

impl Member {
    /// The key.
    pub fn key(&self) -> &str {
        &self.key
    }

    /// The entry or insertion that writes it, in this section or in one that is merged.
    pub fn node(&self) -> NodeId {
        self.slot.node
    }

    /// The merge in this section that brought it, if it is not written here.
    pub fn merge(&self) -> Option<NodeId> {
        self.slot.merge
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Slot {
    pub(super) node: NodeId,
    pub(super) merge: Option<NodeId>,
}

impl Slot {
    fn written(node: NodeId) -> Slot {
        Slot { node, merge: None }
    }
}

#[derive(Debug)]
pub(super) struct Table {
    /// The entries.
    written: OrderedMap<Slot>,
    /// The lengths of the keys that have a dot: only there need a path be cut to try a longer key.
    pub(super) dotted_lengths: BTreeSet<usize>,
    /// Only for a section that has merges or insertions.
    merging: Option<Box<Merging>>,
    /// Some of its keys are unknown, because of an error that has been reported.
    pub(super) incomplete: bool,
}

#[derive(Debug, Default)]
struct Merging {
    progress: Progress,
    /// What the statements so far give.
    members: OrderedMap<Slot>,
    inserted: OrderedMap<NodeId>,
    merges: Vec<NodeId>,
    /// The references that looked in before it was done.
    early: Vec<NodeId>,
    chain: usize,
}

#[derive(Debug, Default, Clone, Copy, PartialEq)]
enum Progress {
    #[default]
    NotStarted,
    At(NodeId),
    Done,
}

impl Table {
    /// The final keys; while it is merging, those so far.
    pub(super) fn members(&self) -> &[(SmolStr, Slot)] {
        self.merging.as_ref().map_or(&self.written, |merging| &merging.members).entries()
    }

    pub(super) fn written(&self, key: &str) -> Option<Slot> {
        self.written.get(key).copied()
    }

    /// The final value of `key`; while it is merging, as written or as the finished merges give it.
    pub(super) fn get(&self, key: &str) -> Option<Slot> {
        let Some(merging) = &self.merging else { return self.written(key) };
        let below = match merging.progress {
            Progress::At(statement) => self.written(key).filter(|slot| slot.node > statement),
            _ => None,
        };
        below.or_else(|| merging.members.get(key).copied())
    }

    fn progress(&self) -> Progress {
        self.merging.as_ref().map_or(Progress::Done, |merging| merging.progress)
    }

    fn note_key(&mut self, key: &str) {
        if key.bytes().any(|it| it == b'.') {
            self.dotted_lengths.insert(key.len());
        }
    }
}

impl Resolver {
    /// The keys of a section's final value, in order. `id` may also be a reference to a section.
    /// If a merge fails, they are those that are known.
    pub fn members(&mut self, id: NodeId) -> Option<Vec<Member>> {
        let members = self.final_table(id)?.members().iter();
        Some(members.map(|(key, slot)| Member { key: key.clone(), slot: *slot }).collect())
    }

    /// One exact key of a section's final value.
    pub fn member(&mut self, id: NodeId, key: &str) -> Option<Member> {
        Some(Member { slot: self.final_table(id)?.get(key)?, key: key.into() })
    }

    /// The entry, insertion and merges of a section that give `key`, from top to bottom. The last
    /// overrides the others.
    pub fn givers(&mut self, id: NodeId, key: &str) -> Vec<NodeId> {
        let Some(table) = self.final_table(id) else { return Vec::new() };
        let mut givers = Vec::from_iter(table.written(key).map(|slot| slot.node));
        if let Some(merging) = &table.merging {
            givers.extend(merging.inserted.get(key));
            let merges = merging.merges.clone();
            givers.extend(merges.into_iter().filter(|&merge| self.member(merge, key).is_some()));
        }
        givers.sort_unstable();
        givers
    }

    fn final_table(&mut self, id: NodeId) -> Option<&Table> {
        let section = self.follow(id).filter(|&it| self.node(it).kind() == NodeKind::Section)?;
        self.start_table(section);
        self.tables.get(section)
    }

    /// The table with its entries, whether or not its merges have begun.
    #[inline]
    pub(super) fn table(&mut self, section: NodeId) -> &mut Table {
        let node = crate::Node { hir: &self.files[section.file as usize], id: section };
        self.tables.get_or_insert_with(section, || {
            let written = OrderedMap::with_capacity(node.item().payload as usize);
            let mut table = Table {
                written,
                dotted_lengths: BTreeSet::new(),
                merging: None,
                incomplete: false,
            };
            for child in node.children() {
                match child.key() {
                    Some(key) if table.written.get(&key).is_some() => {
                        self.shadowed.push(child.id())
                    }
                    Some(key) => {
                        // In `port=80` the key that was meant is not the one that was read.
                        table.incomplete |=
                            child.kind() == NodeKind::Broken && key.contains(['=', '：']);
                        table.note_key(&key);
                        table.written.push(key.into(), Slot::written(child.id()));
                    }
                    None if child.kind() == NodeKind::Broken => table.incomplete = true,
                    None => _ = table.merging.get_or_insert_default(),
                }
            }
            table
        })
    }

    fn merging(&mut self, section: NodeId) -> &mut Merging {
        self.table(section).merging.get_or_insert_default()
    }

    pub(super) fn has_started(&self, section: NodeId) -> bool {
        self.tables.get(section).is_some_and(|table| table.progress() != Progress::NotStarted)
    }

    /// Resolves a section's merges and insertions, unless that has begun.
    pub(super) fn start_table(&mut self, section: NodeId) {
        if self.table(section).progress() != Progress::NotStarted {
            return;
        }
        let (complete, chain) = self.run_task(section, |this| this.merge_all(section));
        self.merging(section).chain = chain;
        self.table(section).incomplete |= !complete;
    }

    /// Makes a section's keys ready for a path that `asker` has. Returns whether they are only
    /// provisional, or `None` for a cycle.
    pub(super) fn pass_through(&mut self, section: NodeId, asker: Option<NodeId>) -> Option<bool> {
        self.start_table(section);
        let inside = asker.filter(|&asker| self.node(section).contains(asker));
        let Some(merging) = &mut self.table(section).merging else { return Some(false) };
        match (merging.progress, inside) {
            (Progress::Done, Some(_)) => {}
            (Progress::Done, None) => {
                let chain = merging.chain;
                self.note_chain(chain);
            }
            (_, Some(asker)) => {
                merging.early.push(asker);
                return Some(true);
            }
            (_, None) => return self.report_cycle_from(section),
        }
        Some(false)
    }

    /// Checks that `merge` leads to a section whose keys are all there.
    pub(super) fn prepare_merge(&mut self, merge: NodeId, end: NodeId) -> Option<()> {
        if self.node(end).kind() != NodeKind::Section {
            return self.report_not_a_section(merge, end);
        }
        self.pass_through(end, None).map(|_| ())
    }

    /// Returns whether all went well.
    fn merge_all(&mut self, section: NodeId) -> bool {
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
        // Each merge copies keys, so their number is limited before the values are measured.
        self.merged_members += self.table(from).members().len() as u64;
        if self.merged_members > self.options.added_values_limit() {
            return self.report_expansion(merge, false);
        }
        let source = self.table(from);
        let (members, incomplete) = (source.members().to_vec(), source.incomplete);
        let mut dotted_lengths = source.dotted_lengths.clone();
        self.table(section).dotted_lengths.append(&mut dotted_lengths);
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
}
