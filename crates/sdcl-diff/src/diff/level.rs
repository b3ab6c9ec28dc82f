//! Where a comparison has got to in the two documents.

use sdcl_hir::Segment;

use crate::item::{Item, Name};

/// One step on the way from the roots to the values that are being compared.
pub(super) struct Level<'v> {
    pub(super) place: Place<'v>,
    pub(super) old: Option<Item<'v>>,
    pub(super) new: Option<Item<'v>>,
}

pub(super) enum Place<'v> {
    Member(Name<'v>),
    /// Where a list lacks the item, this is where it would stand.
    Item {
        old: usize,
        new: usize,
    },
}

impl Level<'_> {
    pub(super) fn key(&self) -> Option<&str> {
        if let Place::Member(Name::Key(key)) = &self.place { Some(key) } else { None }
    }

    pub(super) fn new_segment(&self) -> Option<Segment> {
        match self.place {
            Place::Item { new, .. } => Some(Segment::Index(new as i64)),
            Place::Member(_) => self.key().map(|it| Segment::Key(it.into())),
        }
    }

    pub(super) fn old_segment(&self) -> Option<Segment> {
        match self.place {
            Place::Item { old, .. } => Some(Segment::Index(old as i64)),
            Place::Member(_) => self.new_segment(),
        }
    }
}
