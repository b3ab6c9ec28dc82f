//! Lowers only the lines that were reparsed, and puts their items in place of the old ones.

use std::iter::successors;
use std::ops::Range;

use sdcl_syntax::{Reparsed, SyntaxKind, TextRange, TextSize};
use smol_str::SmolStr;

use super::lower::Lowering;
use super::{Hir, Irregular, Item, children, siblings};
use crate::NodeKind;

/// What a splice has changed that a reference could notice.
pub(crate) struct Splice {
    /// The item whose lines they are.
    pub(crate) block: u32,
    pub(crate) was_irregular: Irregular,
    /// The children that came, went or changed in more than the text of a scalar, with their keys.
    pub(crate) changed: Vec<Option<SmolStr>>,
    pub(crate) changed_references: bool,
    /// By how many bytes the strings of the other children have grown, at most.
    pub(crate) growth: u64,
}

impl Hir {
    /// Catches up with its source, which has the new text already. After `None` it is of no use.
    pub(crate) fn splice(&mut self, reparsed: &Reparsed) -> Option<Splice> {
        let (source, start) = (self.source.clone(), reparsed.range.start());
        let block = match reparsed.block {
            Some(range) => {
                Some(self.root().innermost_at(range.start()))
                    .filter(|it| it.value_range() == range)?
                    .id
                    .index
            }
            None => 0,
        };
        let first_from = |offset: TextSize| {
            1 + self.items[1..].partition_point(|it| it.key.start() < offset) as u32
        };
        let old = first_from(start)..first_from(reparsed.range.end());
        let mut new = Lowering::new(source.text(), start, reparsed.lines.text_len().into());
        sdcl_syntax::replay(&reparsed.lines, &mut new);

        let before =
            Rows { items: &self.items, range: old.clone(), text: &reparsed.old_text, start };
        let after = Rows {
            items: &new.items,
            range: 1..new.items.len() as u32,
            text: source.text(),
            start: 0.into(),
        };
        let splice = compare(block, &before, &after);
        self.items[block as usize].payload += new.items[0].payload;
        self.items[block as usize].payload -= siblings(&self.items, old.clone()).count() as u32;

        let bytes = u32::from(reparsed.lines.text_len()).wrapping_sub(reparsed.range.len().into());
        self.replace_items(block, old, new, bytes);
        if !splice.changed.is_empty() {
            self.sum_up(block, reparsed.lines.kind() != SyntaxKind::LIST.into());
        }
        self.keys.sort();
        self.diagnostics = reparsed.parse.diagnostics().to_vec();
        self.diagnostics.extend(self.keys.diagnostics(source.text(), &self.items));
        Some(splice)
    }

    /// Puts the children of the stand-in block of `new` at `old`. What follows moves by `bytes`, which
    /// like the other differences here wraps around if it is negative.
    fn replace_items(&mut self, block: u32, old: Range<u32>, new: Lowering<'_>, bytes: u32) {
        let Lowering { mut items, mut references, mut keys, .. } = new;
        let references_from = |item| self.references.partition_point(|it| it.item < item);
        let old_references = references_from(old.start)..references_from(old.end);
        let more_items = (items.len() as u32 - 1).wrapping_sub(old.len() as u32);
        let more_references = (references.len() as u32).wrapping_sub(old_references.len() as u32);
        let moved =
            |index: u32| if index < old.end { index } else { index.wrapping_add(more_items) };
        let placed = |index: u32| if index == 0 { block } else { old.start + index - 1 };
        let later = |offset: TextSize| TextSize::new(u32::from(offset).wrapping_add(bytes));
        let shifted = |range: TextRange| TextRange::new(later(range.start()), later(range.end()));

        let parent = |&index: &u32| (index > 0).then(|| self.items[index as usize].parent);
        let ancestors = Vec::from_iter(successors(Some(block), parent));
        for &index in &ancestors {
            let item = &mut self.items[index as usize];
            item.value = TextRange::new(item.value.start(), later(item.value.end()));
            item.end = item.end.wrapping_add(more_items);
        }
        for reference in &mut self.references[old_references.end..] {
            let payload = &mut self.items[reference.item as usize].payload;
            *payload = payload.wrapping_add(more_references);
            reference.item = moved(reference.item);
            (reference.origin, reference.path) =
                (shifted(reference.origin), shifted(reference.path));
        }
        for item in &mut self.items[old.end as usize..] {
            (item.key, item.value) = (shifted(item.key), shifted(item.value));
            (item.parent, item.end) = (moved(item.parent), item.end.wrapping_add(more_items));
        }
        for reference in &mut references {
            items[reference.item as usize].payload += old_references.start as u32;
            reference.item = placed(reference.item);
        }
        for item in &mut items[1..] {
            (item.parent, item.end) = (placed(item.parent), placed(item.end));
        }
        self.items.splice(old.start as usize..old.end as usize, items.drain(1..));
        self.references.splice(old_references, references);

        self.keys.forget(old.clone());
        self.keys.renumber(if more_items == 0 { &[] } else { &ancestors }, moved);
        keys.forget(0..1);
        keys.renumber(&[], placed);
        self.keys.append(keys);
    }

    /// Works out anew what `block` and the items around it know of their children.
    fn sum_up(&mut self, block: u32, is_section: bool) {
        if is_section {
            self.keys.forget(block..block + 1);
            self.items[block as usize].irregular =
                self.keys.add_section(self.source.text(), &self.items, block);
        }
        let mut index = block;
        loop {
            let Item { kind, irregular, parent, .. } = self.items[index as usize];
            let plain = kind != NodeKind::Broken
                && irregular == Irregular::default()
                && children(&self.items, index).all(|it| self.items[it as usize].plain);
            if std::mem::replace(&mut self.items[index as usize].plain, plain) == plain
                || index == 0
            {
                break;
            }
            index = parent;
        }
    }
}

/// Some children of one block, with a text that begins at the offset `start`.
struct Rows<'r> {
    items: &'r [Item],
    range: Range<u32>,
    text: &'r str,
    start: TextSize,
}

impl Rows<'_> {
    fn with_descendants(&self, row: u32) -> &[Item] {
        &self.items[row as usize..self.items[row as usize].end as usize]
    }

    /// All that a reference can see of a row, but for the text of its scalars.
    fn outline(&self, row: u32) -> impl Iterator<Item = (NodeKind, u32, &str, &str)> {
        self.with_descendants(row).iter().map(move |it| {
            let reference =
                if it.kind == NodeKind::Reference { &self.text[it.value - self.start] } else { "" };
            (it.kind, it.end - row, &self.text[it.key - self.start], reference)
        })
    }
}

fn compare(block: u32, old: &Rows<'_>, new: &Rows<'_>) -> Splice {
    let rows = |it: &Rows<'_>| Vec::from_iter(siblings(it.items, it.range.clone()));
    let (old_rows, new_rows) = (rows(old), rows(new));
    let (mut lost, mut added, mut growth) = (&old_rows[..], &new_rows[..], 0);
    let mut is_kept = |before: u32, after: u32| {
        let pairs = old.with_descendants(before).iter().zip(new.with_descendants(after));
        for (before, after) in pairs.filter(|(_, it)| it.kind == NodeKind::String) {
            growth +=
                u64::from(u32::from(after.value.len()).saturating_sub(before.value.len().into()));
        }
        old.outline(before).eq(new.outline(after))
    };
    while let ([before, ..], [after, ..]) = (lost, added)
        && is_kept(*before, *after)
    {
        (lost, added) = (&lost[1..], &added[1..]);
    }
    while let ([other_lost @ .., before], [other_added @ .., after]) = (lost, added)
        && is_kept(*before, *after)
    {
        (lost, added) = (other_lost, other_added);
    }
    let (mut changed, mut changed_references) = (Vec::new(), false);
    for (side, rows) in [(old, lost), (new, added)] {
        for &row in rows {
            let item = side.items[row as usize];
            changed.push(
                Item { key: item.key - side.start, ..item }.key(side.text).map(SmolStr::from),
            );
            changed_references |=
                side.with_descendants(row).iter().any(|it| it.kind == NodeKind::Reference);
        }
    }
    let was_irregular = old.items[block as usize].irregular;
    Splice { block, was_irregular, changed, changed_references, growth }
}
