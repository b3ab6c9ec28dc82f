//! The comments that a side has given another place, as when a heading passes to a new first row.
//! Each must come out once.

use std::cell::OnceCell;

use foldhash::HashMap;

use super::slot::Elements;
use super::{Blocks, Slot};
use crate::align::counts;
use crate::merge::conflict::Reason;
use crate::merge::layout::{Block, Element, Row};
use crate::merge::three::{Side, Three};
use crate::prose::comments;

pub(super) struct Wanderers<'w, 't> {
    blocks: &'w Blocks<'w, 't>,
    /// How often each text has each comment line, above a row or alone.
    counts: OnceCell<Three<HashMap<&'t str, usize>>>,
}

/// Comment lines that one side has in a slot where the base does not.
#[derive(Clone, Copy)]
struct Arrival<'t> {
    slot: usize,
    side: Side,
    element: Element<'t>,
}

enum Verdict {
    Keep,
    Drop,
    Conflict,
}

impl<'w, 't> Wanderers<'w, 't> {
    pub(super) fn new(blocks: &'w Blocks<'w, 't>) -> Wanderers<'w, 't> {
        Wanderers { blocks, counts: OnceCell::new() }
    }

    fn counts(&self) -> &Three<HashMap<&'t str, usize>> {
        let lines =
            |it: &Block<'t>| Vec::from_iter(it.elements().flat_map(|it| comments(it.lines())));
        self.counts.get_or_init(|| self.blocks.blocks.as_ref().map(|it| counts(&lines(it))))
    }

    /// Those of `lines` that the base has once, and `side` too.
    fn known(&self, side: Side, lines: &'t str) -> impl Iterator<Item = &'t str> {
        let counts = self.counts();
        comments(lines).filter(move |it| {
            [&counts.base, &counts[side]].iter().all(|counts| counts.get(it) == Some(&1))
        })
    }

    /// Whether `lines` are a comment of the base that `side` still has, wherever that is.
    pub(super) fn has(&self, side: Side, lines: &'t str) -> bool {
        self.known(side, lines).next().is_some()
            && comments(lines).all(|it| self.counts().base.contains_key(it))
    }

    pub(super) fn settle(&self, slots: Vec<Slot<'t>>) -> Vec<Slot<'t>> {
        let arrivals =
            Vec::from_iter(slots.iter().enumerate().filter_map(|(at, it)| self.arrival(at, it)));
        if arrivals.is_empty() {
            return slots;
        }
        let by_line: HashMap<_, _> = (arrivals.iter())
            .flat_map(|it| {
                self.known(it.side, it.element.lines()).map(move |line| ((it.side, line), *it))
            })
            .collect();
        let (mut settled, mut arrivals) =
            (Vec::with_capacity(slots.len()), arrivals.iter().peekable());
        for (at, slot) in slots.into_iter().enumerate() {
            let arrival = arrivals.next_if(|it| it.slot == at);
            let Some((arrival, Ok(mut elements))) =
                arrival.map(|it| (it, slot.elements(self.blocks.blocks)))
            else {
                settled.push(slot);
                continue;
            };
            match (self.verdict(arrival, &by_line), arrival.element) {
                (Verdict::Keep, _) => {
                    settled.extend(self.displaced_heading(arrival, &mut elements))
                }
                (Verdict::Drop, Element::Row(row)) => {
                    elements[arrival.side] = Some(Element::Row(Row { above: "", ..row }))
                }
                (Verdict::Drop, _) if elements.base.is_none() => continue,
                (Verdict::Drop | Verdict::Conflict, _) => {
                    let sides = Side::BOTH.map(|it| Vec::from_iter(elements[it]));
                    settled.push(Slot::conflict(Reason::lone_comment(self.blocks.path()), sides));
                    continue;
                }
            }
            settled.push(Slot::Recommented(Box::new(elements)));
        }
        settled
    }

    fn arrival(&self, at: usize, slot: &Slot<'t>) -> Option<Arrival<'t>> {
        let elements = slot.elements(self.blocks.blocks).ok()?;
        let lines = elements.map(|it| it.map_or("", |it| it.lines()));
        let side = Side::BOTH.into_iter().find(|&side| {
            let is_new =
                |line: &str| !lines.base.contains(line) && !lines[side.other()].contains(line);
            lines[side] != lines.base
                && comments(lines[side]).next().is_some_and(is_new)
                && self.known(side, lines[side]).next().is_some()
        })?;
        let is_contested =
            self.blocks.contested.reason(elements.map(|it| Some(it?.row()?.node))).is_some();
        elements[side].filter(|_| !is_contested).map(|element| Arrival { slot: at, side, element })
    }

    /// Of two places for a comment, the one that has all of its lines keeps it. If both have, that
    /// is one above a row, or else the upper one.
    fn verdict(&self, own: &Arrival<'t>, by_line: &HashMap<(Side, &str), Arrival<'t>>) -> Verdict {
        let (other, lines) = (own.side.other(), own.element.lines());
        let Some(rival) = self.known(own.side, lines).find_map(|it| by_line.get(&(other, it)))
        else {
            let is_deleted =
                self.known(own.side, lines).any(|it| !self.counts()[other].contains_key(it));
            return if is_deleted { Verdict::Conflict } else { Verdict::Keep };
        };
        let rank = |it: &Arrival<'_>| (it.element.row().is_none(), it.slot);
        let (lines, of_rival) = (lines.trim(), rival.element.lines().trim());
        match (lines.contains(of_rival), of_rival.contains(lines)) {
            (true, true) if rank(own) > rank(rival) => Verdict::Drop,
            (true, _) => Verdict::Keep,
            (false, true) => Verdict::Drop,
            (false, false) => Verdict::Conflict,
        }
    }

    /// If a heading has passed to a row that the other side gives a comment, it stands alone.
    fn displaced_heading(
        &self,
        arrival: &Arrival<'t>,
        elements: &mut Elements<'t>,
    ) -> Option<Slot<'t>> {
        let (rows, side) = (elements.map(|it| it?.row()), arrival.side);
        let (base, own, other) = (rows.base?, rows[side]?, rows[side.other()]?);
        if !base.above.is_empty()
            || other.own_comments().eq(base.own_comments())
            || !self.has(side, own.above)
        {
            return None;
        }
        elements[side] = Some(Element::Row(Row { above: "", ..own }));
        Some(Slot::lone_comment(side, own.above))
    }
}
