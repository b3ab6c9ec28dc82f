//! Decides which elements of a block the result has, and in what order.
//!
//! The elements that all three have are its *spine*. Each side's other elements lie in the gaps of
//! the spine: those that it has added, and those that the other side has removed.

mod gap;
mod items;
mod origins;
mod slot;
mod spine;
mod wanderers;

use sdcl_hir::{KeyPath, Node, NodeKind};

use self::gap::Filler;
use self::items::Items;
pub(super) use self::slot::Slot;
use self::spine::Spine;
use self::wanderers::Wanderers;
use super::conflict::Reason;
use super::contested::Contested;
use super::inputs::{Inputs, Rows};
use super::layout::{Block, Element};
use super::three::{Side, Three};
use crate::matching::name_of;
use crate::sequence;

#[derive(Clone, Copy)]
pub(super) struct Choices {
    pub(super) favoured: Side,
    /// Whose rows come first, and whose places count, where both have a say.
    pub(super) first: Side,
    pub(super) union_lists: bool,
    /// If not, a comment may come out twice, and never takes a row into a conflict.
    pub(super) settles_comments: bool,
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
    /// It fails for a list that is one conflict as a whole.
    pub(super) fn arrange(&self) -> Result<Vec<Slot<'t>>, Reason> {
        let mut links = origins::links(self);
        let is_list = self.nodes.ours.is_some_and(|it| it.kind() == NodeKind::List);
        if is_list && self.has_doubtful_position() {
            return Err(Reason::positions(self.path()));
        }
        let spine = Spine::new(&mut links, self.choices.first, is_list)
            .ok_or_else(|| Reason::orders(self.path()))?;
        let items = is_list.then(|| Items::new(self, &mut links));
        if !is_list {
            self.pair_added_rows(&mut links);
        }
        let most = links[0].len() + links[1].iter().filter(|it| it.other.is_none()).count();
        let (mut slots, wanderers) = (Vec::with_capacity(most), Wanderers::new(self));
        for gap in spine.gaps() {
            match items.as_ref().and_then(|it| it.conflict(&gap, &mut links)) {
                Some(reason) => slots.push(self.conflict(reason, gap.runs)),
                None => Filler { blocks: self, links: &links, wanderers: &wanderers }
                    .fill(gap.runs, &mut slots),
            }
            slots.extend(gap.next.map(|ours| slot(Side::Ours, ours, &links)));
        }
        if items.is_some_and(|it| it.is_miscounted(&slots)) {
            return Err(Reason::orders(self.path()));
        }
        let slots = if self.choices.settles_comments { wanderers.settle(slots) } else { slots };
        Ok(self.without_spare_blanks(slots))
    }

    /// The changes of the two sides together may double a blank line, or leave one at an end.
    fn without_spare_blanks(&self, mut slots: Vec<Slot<'t>>) -> Vec<Slot<'t>> {
        let sides = Side::BOTH.map(|it| &self.blocks[it]);
        let mut may_be_blank =
            sides.iter().any(|it| it.elements().next().is_some_and(Element::is_blank));
        slots.retain(|it| {
            let is_blank = it.is_blank(self.blocks);
            std::mem::replace(&mut may_be_blank, !is_blank) || !is_blank
        });
        let may_end_blank =
            sides.iter().any(|it| it.elements().next_back().is_some_and(Element::is_blank));
        slots.pop_if(|it| it.is_blank(self.blocks) && !may_end_blank);
        slots
    }

    pub(super) fn path(&self) -> KeyPath {
        self.inputs.path_of(self.nodes)
    }

    /// One conflict of all that the sides have in a gap.
    fn conflict(&self, reason: Reason, runs: [&[usize]; 2]) -> Slot<'t> {
        let elements =
            |side: Side| runs[side].iter().map(|&it| self.blocks[side].element(it)).collect();
        Slot::conflict(reason, Side::BOTH.map(elements))
    }

    /// The rows that `side` has added, with their positions.
    fn added_rows(&self, side: Side, links: &Links) -> Vec<(usize, Node<'t>)> {
        let added = (0..links[side].len()).filter(|&at| links[side][at].base.is_none());
        added.filter_map(|at| Some((at, self.blocks[side].node(at)?))).collect()
    }

    /// A key that both add is one row, wherever they add it.
    fn pair_added_rows(&self, links: &mut Links) {
        let added = Side::BOTH.map(|side| self.added_rows(side, links));
        let [ours, theirs] = Side::BOTH.map(|side| {
            Vec::from_iter(added[side].iter().map(|it| name_of(&self.inputs.documents[side], it.1)))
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
}

/// The slot of the element that `side` has at `at`.
fn slot<'t>(side: Side, at: usize, links: &Links) -> Slot<'t> {
    let Link { base, other, .. } = links[side][at];
    Slot::Element(Three::from_side(side, base, Some(at), other).map_some(|it| it as u32))
}
