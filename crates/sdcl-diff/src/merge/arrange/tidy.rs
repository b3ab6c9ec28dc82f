//! Takes out the blank lines and the headings that both sides' changes would leave over.

use std::cell::OnceCell;

use foldhash::{HashMap, HashSet};

use super::{Blocks, Slot};
use crate::align::counts;
use crate::merge::layout::{Block, Element, Row};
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
    blocks: &Blocks<'_, 't>,
    wanderers: &Wanderers<'t>,
) -> Vec<Slot<'t>> {
    let sides = Side::BOTH.map(|it| &blocks.blocks[it].elements);
    let may_start_blank = sides.iter().any(|it| it.first().is_some_and(Element::is_blank));
    let may_end_blank = sides.iter().any(|it| it.last().is_some_and(Element::is_blank));
    let (mut tidy, mut moved) = (Vec::<Slot<'t>>::with_capacity(slots.len()), HashSet::default());
    for mut slot in slots {
        if slot.is_blank() && tidy.last().map_or(!may_start_blank, Slot::is_blank) {
            continue;
        }
        if let Slot::Element(elements) = &mut slot
            && blocks.contested.reason(elements.map(|it| Some(it?.row()?.node))).is_none()
        {
            if !keep_comment_once(elements, wanderers, &mut moved) {
                continue;
            }
            tidy.extend(displaced_heading(elements, wanderers));
        }
        tidy.push(slot);
    }
    tidy.pop_if(|it| it.is_blank() && !may_end_blank);
    tidy
}

/// If each side has moved one comment to a place of its own, the upper place keeps it. Returns
/// whether anything is left of the element.
fn keep_comment_once<'t>(
    elements: &mut Three<Option<Element<'t>>>,
    wanderers: &Wanderers<'t>,
    moved: &mut HashSet<&'t str>,
) -> bool {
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

/// If a heading has passed to a row that the other side gives a comment, the heading stands alone.
fn displaced_heading<'t>(
    elements: &mut Three<Option<Element<'t>>>,
    wanderers: &Wanderers<'t>,
) -> Option<Slot<'t>> {
    let rows = elements.map(|it| it?.row().copied());
    let (base, sides) = (rows.base?, [rows.ours?, rows.theirs?]);
    let side = Side::BOTH.into_iter().find(|&side| {
        let (own, other) = (sides[side].above, sides[side.other()]);
        base.above.is_empty()
            && !own.is_empty()
            && other.above != own
            && other.own_comments().ne(base.own_comments())
            && wanderers.has(side, own)
    })?;
    elements[side] = Some(Element::Row(Row { above: "", ..sides[side] }));
    Some(Slot::lone_comment(side, sides[side].above))
}
