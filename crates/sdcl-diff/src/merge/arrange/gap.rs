//! Fills one gap of the spine with what the sides have added there, and with the conflicts over what
//! one of them has removed.

use foldhash::HashSet;
use sdcl_hir::NodeKind;

use super::wanderers::Wanderers;
use super::{Blocks, Links, Slot, slot};
use crate::evaluated::is_merge;
use crate::merge::conflict::Reason;
use crate::merge::layout::{Element, Row, have_one_content};
use crate::merge::three::{Side, Three};
use crate::prose::comments;

pub(super) struct Filler<'f, 't> {
    pub(super) blocks: &'f Blocks<'f, 't>,
    pub(super) links: &'f Links,
    pub(super) wanderers: &'f Wanderers<'f, 't>,
}

/// What becomes of an element that one side has removed.
enum Fate<'t> {
    Gone,
    /// A heading that had passed to it stays.
    LeavesHeading(&'t str),
    Conflict(Reason),
}

impl<'t> Filler<'_, 't> {
    pub(super) fn fill(&self, runs: [&[usize]; 2], slots: &mut Vec<Slot<'t>>) {
        let pragma = |side: Side| {
            let lines = runs[side].iter().filter_map(|&it| self.added_comment(side, it));
            lines.flat_map(comments).find(|it| it.starts_with("#:schema"))
        };
        if pragma(Side::Ours).zip(pragma(Side::Theirs)).is_some_and(|(ours, theirs)| ours != theirs)
        {
            return slots.push(self.blocks.conflict(Reason::schemas(), runs));
        }
        let first = self.first(runs);
        let (second, nothing) = (first.other(), HashSet::default());
        let header = if slots.is_empty() { self.header_len(second, runs) } else { 0 };
        let (header, rest) = runs[second].split_at(header);
        self.add_run(second, header, &nothing, slots);
        self.add_run(first, runs[first], &nothing, slots);
        let said = runs[first].iter().filter_map(|&it| self.added_comment(first, it)).collect();
        self.add_run(second, rest, &said, slots);
    }

    /// A key that is added to a group stays above a new group, whichever side starts that.
    fn first(&self, runs: [&[usize]; 2]) -> Side {
        let Blocks { blocks, choices, nodes, .. } = self.blocks;
        let (first, second) = (choices.first, choices.first.other());
        let added = |side: Side| {
            let added = runs[side].iter().filter(move |&&it| self.links[side][it].base.is_none());
            added.map(move |&it| blocks[side].element(it))
        };
        let is_entry = |it: Element<'_>| it.row().is_some_and(|it| it.node.key_range().is_some());
        // The order of anything but entries has a meaning.
        let may_swap = || {
            nodes.ours.is_some_and(|it| it.kind() == NodeKind::Section)
                && added(first).chain(added(second)).all(|it| it.row().is_none() || is_entry(it))
        };
        let starts_group = added(first).next().is_some_and(|it| it.is_blank());
        let joins_group = !added(second).any(|it| it.is_blank()) && added(second).any(is_entry);
        if starts_group && joins_group && may_swap() { second } else { first }
    }

    /// How many elements at the start of a file are a header that only `side` gives it.
    fn header_len(&self, side: Side, runs: [&[usize]; 2]) -> usize {
        let has_header = |side: Side| {
            runs[side].first().is_some_and(|&it| it == 0 && self.added_comment(side, it).is_some())
        };
        let is_root = self.blocks.nodes.ours.is_some_and(|it| it.parent().is_none());
        if !is_root || !has_header(side) || has_header(side.other()) {
            return 0;
        }
        runs[side].iter().take_while(|&&it| self.blocks.blocks[side].node(it).is_none()).count()
    }

    fn added_comment(&self, side: Side, at: usize) -> Option<&'t str> {
        match (self.blocks.blocks[side].element(at), self.links[side][at].base) {
            (Element::Comment(lines), None) => Some(lines.trim()),
            _ => None,
        }
    }

    /// `said` are the lone comments that the other side has added to this gap.
    fn add_run(&self, side: Side, run: &[usize], said: &HashSet<&str>, slots: &mut Vec<Slot<'t>>) {
        let (block, links) = (&self.blocks.blocks[side], &self.links[side]);
        let is_repeated = |at: usize| {
            links[at].yields || self.added_comment(side, at).is_some_and(|it| said.contains(it))
        };
        let is_new = |at: usize| {
            at < block.len()
                && !block.element(at).is_blank()
                && links[at].base.is_none()
                && !is_repeated(at)
        };
        let only_repeats =
            run.iter().any(|&it| is_repeated(it)) && !run.iter().any(|&it| is_new(it));
        let mut dropped_blank = None;
        for &at in run.iter().filter(|&&it| !is_repeated(it)) {
            let (element, blank_above) = (block.element(at), dropped_blank.take());
            let removed = links[at].base.filter(|_| links[at].other.is_none());
            match removed.map(|it| self.blocks.blocks.base.element(it)) {
                None if element.is_blank() && only_repeats => {}
                None => slots.push(slot(side, at, self.links)),
                // It has come to set off something new.
                Some(Element::Blank(_)) if is_new(at.wrapping_sub(1)) || is_new(at + 1) => {
                    slots.push(slot(side, at, self.links))
                }
                Some(Element::Blank(_)) => match slots.last_mut() {
                    Some(Slot::Conflict(dispute)) if dispute.sides[side].len() == 1 => {
                        dispute.sides[side].push(element)
                    }
                    _ => dropped_blank = Some(element),
                },
                Some(base) => match self.fate(side, element, base) {
                    Fate::Gone => {}
                    Fate::LeavesHeading(lines) => slots.push(Slot::lone_comment(side, lines)),
                    Fate::Conflict(reason) => {
                        let mut sides = [Vec::new(), Vec::new()];
                        sides[side] = blank_above.into_iter().chain([element]).collect();
                        slots.push(Slot::conflict(reason, sides));
                    }
                },
            }
        }
    }

    fn fate(&self, keeper: Side, element: Element<'t>, base: Element<'t>) -> Fate<'t> {
        let (Element::Row(row), Element::Row(old)) = (element, base) else {
            return match comments(element.lines()).eq(comments(base.lines())) {
                true => Fate::Gone,
                false => Fate::Conflict(Reason::lone_comment(self.blocks.path())),
            };
        };
        let rows = Three::from_side(keeper, Some(old.node), Some(row.node), None);
        let passes_heading = self.passes_heading(keeper, &row, &old);
        if !have_one_content(row.node, old.node)
            || !passes_heading && row.own_comments().ne(old.own_comments())
        {
            let path = self.blocks.inputs.path_of(rows);
            let reason = if is_merge(row.node) {
                Reason::merge_lines(path)
            } else {
                Reason::removal(path, keeper)
            };
            return Fate::Conflict(reason);
        }
        match self.blocks.contested.reason(rows) {
            Some(reason) => Fate::Conflict(reason.clone()),
            None if passes_heading && !row.above.is_empty() => Fate::LeavesHeading(row.above),
            None => Fate::Gone,
        }
    }

    /// A heading passes to whichever row comes first in its group, which is no change of that row.
    fn passes_heading(&self, side: Side, row: &Row<'t>, old: &Row<'t>) -> bool {
        let is_heading = |lines: &'t str| lines.is_empty() || self.wanderers.has(side, lines);
        comments(row.above).ne(comments(old.above))
            && is_heading(row.above)
            && is_heading(old.above)
            && comments(row.rest).eq(comments(old.rest))
    }
}
