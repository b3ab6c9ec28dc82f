//! What is known of each section's keys: which are written twice, and where a wide one has each.

use std::hash::BuildHasher;
use std::ops::{BitOrAssign, Range};
use std::sync::LazyLock;

use foldhash::fast::RandomState;
use sdcl_syntax::{Diagnostic, MAX_DIAGNOSTICS, TextRange, excerpt};

use super::{Item, children};
use crate::{NodeKind, codes};

/// A section with more children than this has an index. Any other is searched from the top.
pub(super) const WIDEST_UNINDEXED: u32 = 16;

/// The reasons why a section's keys may not simply be those of its children.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) struct Irregular(u8);

impl Irregular {
    /// It has merges or insertions.
    pub(crate) const DIRECTIVES: Irregular = Irregular(1);
    pub(crate) const DUPLICATES: Irregular = Irregular(2);
    /// A mistake hides some of its keys.
    pub(crate) const INCOMPLETE: Irregular = Irregular(4);

    #[inline]
    pub(crate) fn has(self, reason: Irregular) -> bool {
        self.0 & reason.0 != 0
    }
}

impl BitOrAssign for Irregular {
    fn bitor_assign(&mut self, reason: Irregular) {
        self.0 |= reason.0;
    }
}

#[derive(Debug, Clone, Default, PartialEq)]
pub(super) struct Keys {
    /// By section.
    indexes: Vec<Index>,
    /// By the later of the two entries.
    duplicates: Vec<Duplicate>,
}

/// The keys of one wide section.
#[derive(Debug, Clone, PartialEq)]
pub(super) struct Index {
    section: u32,
    /// The hash of each key, and how many items after the section its entry is. It is sorted.
    entries: Vec<(u32, u32)>,
    /// The lengths of the keys that have a dot, in order.
    pub(super) dotted_lengths: Vec<usize>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
struct Duplicate {
    section: u32,
    first: u32,
    again: u32,
}

fn hash(key: &str) -> u32 {
    // One seed for all files, so that equal texts have equal indexes.
    static HASHER: LazyLock<RandomState> = LazyLock::new(RandomState::default);
    HASHER.hash_one(key) as u32
}

/// A poor but quick hash, of the length of `key` and three of its bytes. Its high bits are the best.
#[inline(always)]
pub(crate) fn sample_hash(key: &str) -> u32 {
    let byte = |at: usize| key.as_bytes().get(at).copied().unwrap_or_default();
    let sample = [key.len() as u8, byte(0), byte(key.len() / 2), byte(key.len().wrapping_sub(1))];
    u32::from_le_bytes(sample).wrapping_mul(0x9E37_79B1)
}

impl Index {
    /// The entries that may have `key`, from top to bottom.
    pub(super) fn candidates(&self, key: &str) -> impl Iterator<Item = u32> {
        let wanted = hash(key);
        let from = &self.entries[self.entries.partition_point(|&(hash, _)| hash < wanted)..];
        from.iter().take_while(move |it| it.0 == wanted).map(|&(_, offset)| self.section + offset)
    }
}

impl Keys {
    pub(super) fn index_of(&self, section: u32) -> Option<&Index> {
        let position = self.indexes.binary_search_by_key(&section, |it| it.section).ok()?;
        Some(&self.indexes[position])
    }

    /// Looks through the children of a section that is not known yet. [`sort`](Keys::sort) must
    /// follow before any question.
    pub(super) fn add_section(&mut self, text: &str, items: &[Item], section: u32) -> Irregular {
        let len = items[section as usize].payload;
        let (mut entries, mut dotted_lengths) = (Vec::with_capacity(len as usize), Vec::new());
        let mut irregular = Irregular::default();
        for child in children(items, section) {
            let item = &items[child as usize];
            let is_broken = item.kind == NodeKind::Broken;
            let Some(key) = item.key(text) else {
                irregular |= if is_broken { Irregular::INCOMPLETE } else { Irregular::DIRECTIVES };
                continue;
            };
            // In `port=80` the key that was meant is not the one that was read.
            if is_broken && key.contains(['=', '：']) {
                irregular |= Irregular::INCOMPLETE;
            }
            if len > WIDEST_UNINDEXED && key.bytes().any(|it| it == b'.') {
                dotted_lengths.push(key.len());
            }
            entries.push((hash(&key), child - section));
        }
        entries.sort_unstable_by_key(|&(hash, offset)| u64::from(hash) << 32 | u64::from(offset));
        for same_hash in entries.chunk_by(|a, b| a.0 == b.0).filter(|it| it.len() > 1) {
            if self.add_duplicates(text, items, section, same_hash) {
                irregular |= Irregular::DUPLICATES;
            }
        }
        if len > WIDEST_UNINDEXED {
            dotted_lengths.sort_unstable();
            dotted_lengths.dedup();
            self.indexes.push(Index { section, entries, dotted_lengths });
        }
        irregular
    }

    /// Returns whether any two of `entries` have one key.
    #[cold]
    fn add_duplicates(
        &mut self,
        text: &str,
        items: &[Item],
        section: u32,
        entries: &[(u32, u32)],
    ) -> bool {
        // Each key, with its first entry that has a readable value. One that has none may be no
        // entry at all, as in `my key 1` and `my name 2`.
        let mut distinct: Vec<(_, Option<u32>)> = Vec::new();
        for again in entries.iter().map(|&(_, offset)| section + offset) {
            let item = &items[again as usize];
            let (key, readable) =
                (item.key(text), (item.kind != NodeKind::Broken).then_some(again));
            match distinct.iter_mut().find(|(it, _)| *it == key) {
                Some(&mut (_, Some(first))) => {
                    self.duplicates.extend(readable.map(|again| Duplicate {
                        section,
                        first,
                        again,
                    }));
                }
                Some((_, first)) => *first = readable,
                None => distinct.push((key, readable)),
            }
        }
        distinct.len() < entries.len()
    }

    pub(super) fn sort(&mut self) {
        self.indexes.sort_by_key(|it| it.section);
        self.duplicates.sort_by_key(|it| it.again);
    }

    pub(super) fn forget(&mut self, sections: Range<u32>) {
        self.indexes.retain(|it| !sections.contains(&it.section));
        self.duplicates.retain(|it| !sections.contains(&it.section));
    }

    /// Gives each item the index that `moved` says. Only `parents` have children that move apart.
    pub(super) fn renumber(&mut self, parents: &[u32], moved: impl Fn(u32) -> u32) {
        for Index { section, entries, .. } in &mut self.indexes {
            if parents.contains(section) {
                entries.iter_mut().for_each(|(_, it)| *it = moved(*section + *it) - *section);
            }
            *section = moved(*section);
        }
        for Duplicate { section, first, again } in &mut self.duplicates {
            (*section, *first, *again) = (moved(*section), moved(*first), moved(*again));
        }
    }

    pub(super) fn append(&mut self, mut other: Keys) {
        self.indexes.append(&mut other.indexes);
        self.duplicates.append(&mut other.duplicates);
    }

    pub(super) fn diagnostics(
        &self,
        text: &str,
        items: &[Item],
    ) -> impl Iterator<Item = Diagnostic> {
        self.duplicates.iter().take(MAX_DIAGNOSTICS).map(|it| {
            let (first, again) = (&items[it.first as usize], &items[it.again as usize]);
            duplicate_key(&again.key(text).unwrap_or_default(), first.key, again.key)
        })
    }
}

pub(crate) fn duplicate_key(key: &str, first: TextRange, again: TextRange) -> Diagnostic {
    Diagnostic::new(codes::DUPLICATE_KEY, again, format!("duplicate key `{}`", excerpt(key)))
        .with_label(first, "first written here")
        .with_help("a key may appear only once in a section: remove or rename one")
}
