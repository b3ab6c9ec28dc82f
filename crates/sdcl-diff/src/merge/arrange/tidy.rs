//! Takes out the blank lines and the headings that both sides' changes would leave over.

use std::cell::OnceCell;

use foldhash::{HashMap, HashSet};

use super::Slot;
use crate::align::counts;
use crate::merge::layout::{Block, Element};
use crate::merge::three::{Side, Three};

/// Tells the comments that a side still has, once, though perhaps above another row.
pub(super) struct Wanderers<'t> {
    lines: Three<Vec<&'t str>>,
    counts: OnceCell<Three<HashMap<&'t str, usize>>>,
}

impl<'t> Wanderers<'t> {
    pub(super) fn new(blocks: &Three<Block<'t>>) -> Wanderers<'t> {
        let lines = |it: &Block<'t>| {
            it.elements.iter().map(|it| it.lines().trim()).filter(|it| !it.is_empty()).collect()
        };
        Wanderers { lines: blocks.as_ref().map(lines), counts: OnceCell::new() }
    }

    pub(super) fn has(&self, side: Side, lines: &str) -> bool {
        let counts = self.counts.get_or_init(|| self.lines.as_ref().map(|it| counts(it)));
        [&counts.base, &counts[side]].iter().all(|it| it.get(lines.trim()) == Some(&1))
    }
}

pub(super) fn tidy<'t>(
    slots: Vec<Slot<'t>>,
    blocks: &Three<Block<'t>>,
    wanderers: &Wanderers<'t>,
) -> Vec<Slot<'t>> {
    let is_blank_element = |it: Option<&Element<'_>>| matches!(it, Some(Element::Blank(_)));
    let is_blank = |it: Option<&Slot<'_>>| matches!(it, Some(Slot::Element(it)) if is_blank_element(it.ours.or(it.theirs).as_ref()));
    let may_start_blank =
        Side::BOTH.iter().any(|&it| is_blank_element(blocks[it].elements.first()));
    let may_end_blank = Side::BOTH.iter().any(|&it| is_blank_element(blocks[it].elements.last()));
    let (mut tidy, mut moved) = (Vec::<Slot<'t>>::with_capacity(slots.len()), HashSet::default());
    for mut slot in slots {
        let is_spare =
            is_blank(Some(&slot)) && (is_blank(tidy.last()) || tidy.is_empty() && !may_start_blank);
        if !is_spare && keep_comment_once(&mut slot, wanderers, &mut moved) {
            tidy.push(slot);
        }
    }
    if is_blank(tidy.last()) && !may_end_blank {
        tidy.pop();
    }
    tidy
}

/// If each side has moved one comment to a place of its own, the upper place keeps it. Returns
/// whether anything is left of `slot`.
fn keep_comment_once<'t>(
    slot: &mut Slot<'t>,
    wanderers: &Wanderers<'t>,
    moved: &mut HashSet<&'t str>,
) -> bool {
    let Slot::Element(elements) = slot else { return true };
    let old = elements.base.map_or("", |it| it.lines());
    let is_new = |it: &&str| !it.is_empty() && *it != old.trim();
    let new = Side::BOTH
        .into_iter()
        .find_map(|side| Some((side, elements[side].map(|it| it.lines().trim()).filter(is_new)?)));
    let Some((side, lines)) = new else { return true };
    if moved.insert(lines) || !Side::BOTH.iter().all(|&it| wanderers.has(it, lines)) {
        return true;
    }
    match &mut elements[side] {
        Some(Element::Row(row)) => row.above = "",
        _ => return elements.base.is_some(),
    }
    true
}
