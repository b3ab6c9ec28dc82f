//! Decides which elements of a block the result has, and in what order.
//!
//! The elements that all three have are its *spine*. Each side's other elements lie in the gaps of
//! the spine: those that it has added, and those that the other side has removed.

mod items;
mod origins;
mod spine;
mod tidy;

use sdcl_hir::{KeyPath, NodeKind};

use self::items::Items;
use self::spine::Spine;
use super::conflict::Reason;
use super::contested::Contested;
use super::inputs::{Inputs, Rows};
use super::layout::{Block, Element, Row, have_one_content};
use super::three::{Side, Three};
use super::weave::Choices;
use crate::evaluated::is_merge;
use crate::matching::name_of;
use crate::prose::comments;
use crate::sequence;

/// A place in the merged block.
pub(super) enum Slot<'t> {
    /// One element, as those have it who do.
    Element(Three<Option<Element<'t>>>),
    /// What each side has here.
    Conflict(Reason, [Vec<Element<'t>>; 2]),
}

/// One section or list, as the base and both sides have it.
pub(super) struct Blocks<'b, 't> {
    pub(super) inputs: &'t Inputs,
    pub(super) contested: &'b Contested<'t>,
    pub(super) choices: Choices,
    pub(super) nodes: Rows<'t>,
    pub(super) blocks: &'b Three<Block<'t>>,
}

/// What is known of one side's element.
#[derive(Clone, Copy, Default)]
struct Link {
    base: Option<usize>,
    /// The same element of the other side.
    other: Option<usize>,
    /// It stands where the other side has it.
    yields: bool,
}

type Links = [Vec<Link>; 2];

impl<'t> Blocks<'_, 't> {
    /// `None` if the sides put a list's items in different orders.
    pub(super) fn arrange(&self) -> Option<Vec<Slot<'t>>> {
        let mut links = origins::links(self);
        let is_list = self.nodes.ours.is_some_and(|it| it.kind() == NodeKind::List);
        let spine = Spine::new(&mut links, self.choices.first, is_list)?;
        let items = is_list.then(|| Items::new(self, &mut links));
        if !is_list {
            self.pair_added_rows(&mut links);
        }
        let (mut slots, wanderers) = (Vec::new(), tidy::Wanderers::new(self.blocks));
        for gap in spine.gaps() {
            match items.as_ref().and_then(|it| it.conflict(&gap, &mut links)) {
                Some(reason) => {
                    let elements = |side: Side| {
                        gap.runs[side].iter().map(|&it| self.blocks[side].elements[it]).collect()
                    };
                    slots.push(Slot::Conflict(reason, Side::BOTH.map(elements)));
                }
                None => self.fill_gap(&gap.runs, &links, &wanderers, &mut slots),
            }
            slots.extend(
                gap.next.map(|ours| Slot::Element(self.elements(Side::Ours, ours, &links))),
            );
        }
        Some(tidy::tidy(slots, self.blocks, &wanderers))
    }

    pub(super) fn path(&self) -> KeyPath {
        self.inputs.path_of(self.nodes)
    }

    fn elements(&self, side: Side, at: usize, links: &Links) -> Three<Option<Element<'t>>> {
        let Link { base, other, .. } = links[side][at];
        let (base, other) = (
            base.map(|it| self.blocks.base.elements[it]),
            other.map(|it| self.blocks[side.other()].elements[it]),
        );
        Three::from_side(side, base, Some(self.blocks[side].elements[at]), other)
    }

    /// The rows that `side` has added, with their positions.
    fn added_rows(&self, side: Side, links: &Links) -> Vec<(usize, Row<'t>)> {
        let elements = self.blocks[side].elements.iter().enumerate();
        let added = elements.filter(|(at, _)| links[side][*at].base.is_none());
        added.filter_map(|(at, it)| Some((at, *it.row()?))).collect()
    }

    /// A key that both add is one row, wherever they add it.
    fn pair_added_rows(&self, links: &mut Links) {
        let added = Side::BOTH.map(|side| self.added_rows(side, links));
        let [ours, theirs] = Side::BOTH.map(|side| {
            Vec::from_iter(
                added[side].iter().map(|it| name_of(&self.inputs.documents[side], it.1.node)),
            )
        });
        for (theirs, ours) in sequence::origins(&ours, &theirs).into_iter().enumerate() {
            if let Some(ours) = ours {
                self.pair([added[0][ours].0, added[1][theirs].0], links);
            }
        }
    }

    fn pair(&self, positions: [usize; 2], links: &mut Links) {
        for side in Side::BOTH {
            let link = &mut links[side][positions[side]];
            (link.other, link.yields) = (Some(positions[side.other()]), side != self.choices.first);
        }
    }

    fn fill_gap(
        &self,
        runs: &[&[usize]; 2],
        links: &Links,
        wanderers: &tidy::Wanderers<'t>,
        slots: &mut Vec<Slot<'t>>,
    ) {
        let first = self.choices.first;
        let is_added = |side: Side, at: usize| links[side][at].base.is_none();
        let added_by_first = runs[first].iter().filter(|&&at| is_added(first, at));
        let said_by_first: foldhash::HashSet<&str> = added_by_first
            .map(|&at| &self.blocks[first].elements[at])
            .filter_map(|it| matches!(it, Element::Comment(_)).then(|| it.lines().trim()))
            .collect();
        for side in [first, first.other()] {
            let (run, elements) = (runs[side], &self.blocks[side].elements);
            let is_repeated = |at: usize| {
                links[side][at].yields
                    || side != first
                        && matches!(elements[at], Element::Comment(it) if is_added(side, at) && said_by_first.contains(it.trim()))
            };
            let is_new = |at: usize| {
                elements.get(at).is_some_and(|it| !matches!(it, Element::Blank(_)))
                    && is_added(side, at)
                    && !is_repeated(at)
            };
            let only_repeats =
                run.iter().any(|&it| is_repeated(it)) && !run.iter().any(|&it| is_new(it));
            for &at in run.iter().filter(|&&it| !is_repeated(it)) {
                let three = self.elements(side, at, links);
                slots.extend(match (elements[at], three.base, three[side.other()]) {
                    (Element::Blank(_), None, _) if only_repeats => None,
                    (_, None, _) | (_, _, Some(_)) => Some(Slot::Element(three)),
                    // It has come to set off something new.
                    (Element::Blank(_), ..) => (is_new(at.wrapping_sub(1)) || is_new(at + 1))
                        .then_some(Slot::Element(three)),
                    (element, Some(base), None) => self.removed(side, element, base, wanderers),
                });
            }
        }
    }

    /// What becomes of an element that `keeper` has and the other side has removed.
    fn removed(
        &self,
        keeper: Side,
        element: Element<'t>,
        base: Element<'t>,
        wanderers: &tidy::Wanderers<'t>,
    ) -> Option<Slot<'t>> {
        let conflict = |reason| {
            let mut sides = [Vec::new(), Vec::new()];
            sides[keeper].push(element);
            Some(Slot::Conflict(reason, sides))
        };
        let has_same_lines = comments(element.lines()).eq(comments(base.lines()));
        let (Element::Row(row), Element::Row(old)) = (element, base) else {
            return if has_same_lines { None } else { conflict(Reason::lone_comment(self.path())) };
        };
        let rows = Three::from_side(keeper, Some(old.node), Some(row.node), None);
        // A heading passes to whichever row comes first in its group, which is no change of that row.
        let is_heading = |lines: &str| lines.is_empty() || wanderers.has(keeper, lines);
        let passes_heading = !has_same_lines
            && is_heading(row.above)
            && is_heading(old.above)
            && comments(row.rest).eq(comments(old.rest));
        if !have_one_content(row.node, old.node)
            || !passes_heading && row.own_comments().ne(old.own_comments())
        {
            let path = self.inputs.path_of(rows);
            return conflict(if is_merge(row.node) {
                Reason::merge_lines(path)
            } else {
                Reason::removal(path, keeper)
            });
        }
        if let Some(reason) = self.contested.reason(rows) {
            return conflict(reason.clone());
        }
        let heading =
            Some(Element::Comment(row.above)).filter(|_| passes_heading && !row.above.is_empty());
        heading.map(|it| Slot::Element(Three::from_side(keeper, None, Some(it), None)))
    }
}
