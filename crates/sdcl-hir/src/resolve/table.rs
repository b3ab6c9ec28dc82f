//! The keys that a section ends up with, after its merges and insertions.

mod merge;

use std::collections::BTreeSet;

use foldhash::HashMap;
use smol_str::SmolStr;

use super::Resolver;
use crate::ordered_map::OrderedMap;
use crate::{NodeId, NodeKind};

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
    merges_by_key: Option<HashMap<SmolStr, Vec<NodeId>>>,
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
            givers.extend(self.merges_by_key(id).and_then(|it| it.get(key)).into_iter().flatten());
        }
        givers.sort_unstable();
        givers
    }

    /// An editor asks about every key, and would otherwise go through all merges for each.
    fn merges_by_key(&mut self, id: NodeId) -> Option<&HashMap<SmolStr, Vec<NodeId>>> {
        let section = self.follow(id)?;
        if self.merging(section).merges_by_key.is_none() {
            let mut by_key = HashMap::<_, Vec<_>>::default();
            for merge in self.merging(section).merges.clone() {
                for (key, _) in self.final_table(merge).map_or(&[][..], Table::members) {
                    by_key.entry(key.clone()).or_default().push(merge);
                }
            }
            self.merging(section).merges_by_key = Some(by_key);
        }
        self.merging(section).merges_by_key.as_ref()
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
}
