//! Compares a written section with the keys that are wanted.

use foldhash::{HashMap, HashSet};
use sdcl_hir::ast::{Block, Row};
use sdcl_hir::{Member, NodeId, Result};

use super::borrowed::{Giver, Override};
use super::{Round, Waiting, Work, anew};
use crate::content::Content;
use crate::edit::Side;
use crate::locate::{Slot, is_merge, node_of, written_twice};
use crate::ops::insert::{self, Anchor};
use crate::ops::remove::{Taking, deletions};
use crate::ops::slot::{copy_as_spelled, uncover_block};
use crate::wanted::Wanted;

/// The lines of a section.
#[derive(Default)]
struct Lines {
    /// The entries and insertions, by key.
    keyed: HashMap<String, Row>,
    /// Those that give nothing: the second of two equal keys, and insertions that lead nowhere.
    void: Vec<Row>,
    /// The second row of each key that is written twice.
    repeated: HashMap<String, Row>,
    merges: HashMap<NodeId, Row>,
    /// The section's node, if it has merges.
    merging: Option<NodeId>,
}

/// A new entry: its key, how it is first written, and what it is to give.
type NewEntry<'w> = (&'w String, Override, &'w Wanted);

impl Round<'_> {
    pub(super) fn section(
        &mut self,
        block: &Block,
        entries: &mut [(String, Wanted)],
        is_whole: bool,
    ) -> Result<()> {
        let mut lines = self.lines_of(block);
        let spent = match lines.merging.filter(|_| is_whole) {
            Some(section) => self.merges_with_unwanted_keys(section, &lines, entries),
            None => HashSet::default(),
        };
        let (mut going, mut added, mut refusal) = (Vec::new(), Vec::new(), None);
        let mut heirs: HashMap<NodeId, Vec<NewEntry<'_>>> = HashMap::default();
        for (key, wanted) in entries {
            let row = lines.keyed.remove(key);
            if !is_whole && let Some(first) = row.as_ref().filter(|_| *wanted != Wanted::Unchanged)
            {
                self.refuse_duplicate(key, first, &lines)?;
            }
            let member = lines.merging.and_then(|it| self.resolver.member(it, key));
            let merge = member.as_ref().and_then(Member::merge);
            let merge_row = merge.and_then(|it| lines.merges.get(&it)).cloned();
            let slot = Slot { block: block.clone(), key: Some(key.clone()), row, merge: merge_row };
            match (&slot.row, member) {
                (Some(row), _) if matches!(wanted, Wanted::Absent { .. }) => {
                    match self.overrides_merge(lines.merging, key, wanted) {
                        Some(section) => self.wait_to_blank(section, &slot, wanted),
                        None => going.push(row.clone()),
                    }
                }
                // What that uncovers is left, as `remove` leaves it.
                (Some(row), _) if *wanted == Wanted::Removed => {
                    going.push(row.clone());
                    *wanted = Wanted::Unchanged;
                }
                (None, _)
                    if *wanted == Wanted::Removed
                        && let Some((id, row)) = merge.zip(slot.merge.as_ref()) =>
                {
                    let path = self.resolver.path_of(id).key(key);
                    refusal = Some(self.doc.not_written(row.range()).with_path(path));
                }
                (Some(_), _) if merge.is_some_and(|it| spent.contains(&it)) => {}
                (Some(_), _) => self.slot(slot, wanted)?,
                (None, None) if wanted.needs_key() => added.push((&*key, Override::Anew, &*wanted)),
                (None, None) => {}
                (None, Some(member)) => {
                    let is_given = self.gives(member.node(), wanted);
                    if let Some(merge) = merge.filter(|it| spent.contains(it)) {
                        let copy = copy_as_spelled(&self.resolver, &block.root(), member.node());
                        let how = copy.transpose()?.map_or(Override::Anew, Override::Source);
                        heirs.entry(merge).or_default().push((key, how, wanted));
                    } else if !is_given {
                        match self.override_of(&slot, &Giver { node: member.node(), merge }, wanted)
                        {
                            Ok(how) => added.push((key, how, wanted)),
                            Err(error) => refusal = Some(error),
                        }
                    }
                }
            }
        }
        if is_whole {
            going.extend(lines.keyed.into_values().chain(lines.void));
        }
        self.direct.add(self.delete(going));
        let additions = self.add_entries(block, None, &added)?;
        let Some(section) = lines.merging else {
            self.direct.add(additions);
            return Ok(());
        };
        let mut work = Work::default();
        // The keys of a merge that goes are written in its place, so that none is missing meanwhile.
        lines.merges.retain(|id, _| spent.contains(id));
        for (id, row) in &lines.merges {
            let heirs = heirs.remove(id).unwrap_or_default();
            work.add(self.add_entries(block, Some((Side::After, row.clone())), &heirs)?);
        }
        work.add(additions);
        work.add(self.delete(lines.merges.into_values().collect()));
        if refusal.is_some() || !work.rewrite.edits.is_empty() {
            self.waiting.push(Waiting {
                node: section,
                scalar: None,
                work: refusal.map_or(Ok(work), Err),
            });
        }
        Ok(())
    }

    /// Adds those of `directives` that `block` lacks, and tells whether there were any.
    pub(super) fn add_directives(&mut self, block: &Block, directives: &[String]) -> Result<bool> {
        if directives.is_empty() {
            return Ok(false);
        }
        let written = block.rows().filter(Row::is_directive).map(|it| it.value().to_string());
        let mut written = HashSet::from_iter(written);
        let missing = Vec::from_iter(directives.iter().filter(|&it| written.insert(it.clone())));
        self.direct
            .add(insert::several(self.text(), block, None, &missing, |&it, _| Ok(it.clone()))?);
        Ok(!missing.is_empty())
    }

    fn refuse_duplicate(&mut self, key: &str, first: &Row, lines: &Lines) -> Result<()> {
        let Some(again) = lines.repeated.get(key) else { return Ok(()) };
        let [first, again] = [first, again].map(|it| node_of(&self.resolver, it));
        Err(written_twice(&self.resolver, key, first, again)
            .with_path(self.resolver.path_of(first)))
    }

    fn lines_of(&mut self, block: &Block) -> Lines {
        let (mut lines, rows) = (Lines::default(), Vec::from_iter(block.rows()));
        lines.keyed.reserve(rows.len());
        for row in rows {
            let mut key = row.key();
            if row.is_directive() {
                let resolver = &mut self.resolver;
                let id = node_of(resolver, &row);
                if row.is_merge() {
                    lines.merging = resolver.node(id).parent().map(|it| it.id());
                    lines.merges.insert(id, row);
                    continue;
                }
                key = resolver.inserted_key(id);
            }
            match key {
                Some(key) if lines.keyed.contains_key(&key) => {
                    lines.repeated.entry(key).or_insert(row.clone());
                    lines.void.push(row);
                }
                Some(key) => _ = lines.keyed.insert(key, row),
                None => lines.void.push(row),
            }
        }
        lines
    }

    /// The merges that have to go, as they give a key that is not wanted or lead to no section.
    fn merges_with_unwanted_keys(
        &mut self,
        section: NodeId,
        lines: &Lines,
        entries: &[(String, Wanted)],
    ) -> HashSet<NodeId> {
        let wanted: HashSet<&str> = entries.iter().map(|(key, _)| key.as_str()).collect();
        let resolver = &mut self.resolver;
        let members = resolver.members(section).unwrap_or_default();
        let unwanted = members.iter().filter(|it| !wanted.contains(it.key()));
        let broken = lines.merges.keys().copied().filter(|&it| resolver.members(it).is_none());
        unwanted.filter_map(Member::merge).chain(broken).collect()
    }

    /// The section, if removing its entry for `key` would uncover what a merge gives, and that
    /// won't do.
    fn overrides_merge(
        &mut self,
        section: Option<NodeId>,
        key: &str,
        absent: &mut Wanted,
    ) -> Option<NodeId> {
        let resolver = &mut self.resolver;
        let merge =
            resolver.givers(section?, key).into_iter().rfind(|&it| is_merge(resolver, it))?;
        let inherited = resolver.member(merge, key)?.node();
        section.filter(|_| !self.gives(inherited, absent))
    }

    /// Writes the stand-in for an absent key over its entry, unless the merge loses the key first.
    fn wait_to_blank(&mut self, section: NodeId, slot: &Slot, absent: &mut Wanted) {
        let member = slot.key.as_ref().and_then(|key| self.resolver.member(section, key));
        if !member.is_some_and(|it| self.gives(it.node(), absent)) {
            let work = match uncover_block(self.text(), slot) {
                Some(rewrite) => rewrite.map(Work::from),
                None => self.overwrite(slot, absent),
            };
            self.waiting.push(Waiting { node: section, scalar: None, work });
        }
    }

    fn delete(&self, mut rows: Vec<Row>) -> Work {
        rows.sort_by_key(|it| it.range().start());
        deletions(self.text(), &rows, Taking::Own).into()
    }

    fn add_entries(&self, block: &Block, anchor: Anchor, new: &[NewEntry<'_>]) -> Result<Work> {
        let edits =
            insert::several(self.text(), block, anchor, new, |(key, how, wanted), style| {
                let key = std::slice::from_ref(*key);
                match how {
                    Override::Source(source) => source.under(key, style),
                    Override::Anew => Content::Value(&anew(wanted)?).under(key, style),
                }
            });
        edits.map(Work::from)
    }
}
