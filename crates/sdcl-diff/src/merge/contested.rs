//! The rows that are conflicts because of what they mean, though their text would merge.

use std::collections::hash_map::Entry;

use foldhash::{HashMap, HashSet};
use sdcl_hir::NodeId;

use super::conflict::Reason;
use super::inputs::{Inputs, Rows};
use super::three::Side;

pub(super) struct Contested<'m> {
    inputs: &'m Inputs,
    reasons: HashMap<(Side, NodeId), Reason>,
    /// The sections and lists that have such a row in them.
    around: HashSet<(Side, NodeId)>,
}

impl<'m> Contested<'m> {
    pub(super) fn new(inputs: &'m Inputs) -> Contested<'m> {
        Contested { inputs, reasons: HashMap::default(), around: HashSet::default() }
    }

    pub(super) fn len(&self) -> usize {
        self.reasons.len()
    }

    /// Contests `rows`, or the outermost row around them that can't be taken apart.
    pub(super) fn add(&mut self, rows: Rows<'m>, reason: &Reason) {
        for side in Side::BOTH {
            let way = Vec::from_iter(std::iter::successors(rows[side], |it| it.parent()));
            for (depth, &row) in way.iter().enumerate().rev().skip(1) {
                if depth > 0 && self.inputs.can_open(self.inputs.rows_of(side, row)) {
                    self.around.insert((side, row.id()));
                    continue;
                }
                if let Entry::Vacant(entry) = self.reasons.entry((side, row.id())) {
                    entry.insert(reason.clone());
                }
                break;
            }
        }
    }

    pub(super) fn reason(&self, rows: Rows<'_>) -> Option<&Reason> {
        Side::BOTH.into_iter().find_map(|side| self.reasons.get(&(side, rows[side]?.id())))
    }

    pub(super) fn has_any_in(&self, rows: Rows<'_>) -> bool {
        Side::BOTH
            .into_iter()
            .any(|side| rows[side].is_some_and(|it| self.around.contains(&(side, it.id()))))
    }
}
