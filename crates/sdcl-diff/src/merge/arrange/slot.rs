//! A place in a merged block, and what stands there.

use crate::merge::conflict::Reason;
use crate::merge::layout::{Block, Element};
use crate::merge::three::{Side, Three};

/// One element, as those have it who do.
pub(in crate::merge) type Elements<'t> = Three<Option<Element<'t>>>;

/// There is one for each row, so the large and rare kinds are boxed.
pub(in crate::merge) enum Slot<'t> {
    /// An element, by its position in each block that has it.
    Element(Three<Option<u32>>),
    /// An element to which or from which a comment has passed.
    Recommented(Box<Elements<'t>>),
    Conflict(Box<Dispute<'t>>),
}

pub(in crate::merge) struct Dispute<'t> {
    pub(in crate::merge) reason: Reason,
    /// What each side has here.
    pub(in crate::merge) sides: [Vec<Element<'t>>; 2],
}

impl<'t> Slot<'t> {
    pub(super) fn lone_comment(side: Side, lines: &'t str) -> Slot<'t> {
        Slot::Recommented(Box::new(Three::from_side(
            side,
            None,
            Some(Element::Comment(lines)),
            None,
        )))
    }

    pub(super) fn conflict(reason: Reason, sides: [Vec<Element<'t>>; 2]) -> Slot<'t> {
        Slot::Conflict(Box::new(Dispute { reason, sides }))
    }

    /// Its element, which is in `blocks`, or else its conflict.
    pub(in crate::merge) fn elements(
        &self,
        blocks: &Three<Block<'t>>,
    ) -> Result<Elements<'t>, &Dispute<'t>> {
        match self {
            Slot::Element(positions) => Ok(blocks
                .as_ref()
                .zip(*positions)
                .map(|(block, at)| Some(block.element(at? as usize)))),
            Slot::Recommented(elements) => Ok(**elements),
            Slot::Conflict(dispute) => Err(dispute),
        }
    }

    pub(super) fn is_blank(&self, blocks: &Three<Block<'t>>) -> bool {
        self.elements(blocks).is_ok_and(|it| it.ours.or(it.theirs).is_some_and(Element::is_blank))
    }
}
