//! Merges one row: its comments, its key, its value and its layout, each by itself.

use sdcl_hir::{Node, NodeKind};

use super::assembly::Part;
use super::{Parent, Plan, Weaver};
use crate::evaluated::{is_block, is_merge};
use crate::matching::have_one_head;
use crate::merge::conflict::Reason;
use crate::merge::layout::{Row, have_one_content};
use crate::merge::three::{Side, Three};
use crate::prose::comments;

/// What becomes of the value of a row that both sides have.
enum Outcome<'m> {
    Taken(Side),
    Opened(Box<Plan<'m>>),
    Conflict(Reason),
}

impl<'m> Weaver<'_, 'm> {
    pub(super) fn row(&mut self, rows: Three<Option<Row<'m>>>, parent: Parent<'_>) {
        let nodes = rows.map_some(|it| it.node);
        let (contest, winner) =
            (self.contested.reason(nodes), rows.map_some(|it| it.spelling()).winner());
        let is_plain = winner.is_some() && contest.is_none() && !self.contested.has_any_in(nodes);
        if let (Some(ours), Some(theirs), false) = (rows.ours, rows.theirs, is_plain) {
            return self.row_of_both(rows, [ours, theirs], parent);
        }
        let side = match contest {
            Some(reason) => self.conflict(reason.clone()),
            None => winner.unwrap_or(Side::Ours),
        };
        if let Some(row) = &rows[side] {
            self.copy(
                row,
                Part { is_conflict: contest.is_some(), ..Part::whole(nodes, side, row.node) },
                parent,
            );
        }
    }

    /// Writes a row as one side has it.
    pub(super) fn copy(&mut self, row: &Row<'m>, part: Part<'m>, parent: Parent<'_>) {
        self.out.comment_of_row(row.above, row.head());
        self.out.lead(row.lead, parent.indentation, parent.is_list);
        self.out.token(row.head());
        self.out.token(row.node.value_text());
        self.out.rest(row.rest);
        self.assembly.add(part, parent.index);
    }

    fn row_of_both(
        &mut self,
        rows: Three<Option<Row<'m>>>,
        sides: [Row<'m>; 2],
        parent: Parent<'_>,
    ) {
        let nodes = rows.map_some(|it| it.node);
        let is_replaced = self.comments_on_replaced_item(rows);
        let (outcome, head) = match is_replaced {
            true => {
                let reason = Reason::comment_on_replaced(self.inputs.path_of(nodes));
                let side = self.conflict(reason.clone());
                (Outcome::Conflict(reason), sides[side].head())
            }
            false => self.outcome_and_head(rows, sides),
        };
        let side = if let Outcome::Taken(side) = outcome { side } else { self.choices.favoured };
        let part = Part {
            is_whole: !matches!(outcome, Outcome::Opened(_)),
            is_conflict: matches!(outcome, Outcome::Conflict(_)),
            ..Part::whole(nodes, side, sides[side].node)
        };
        let lead = sides[rows.map_some(|it| it.lead).winner_or_ours()].lead;
        let commenter = commenter(rows, sides).filter(|_| !is_replaced);
        let indentation = if lead.starts_line { lead.blanks } else { parent.indentation };
        let (above, rest) = self.comments_around(
            &sides[side],
            &sides[commenter.unwrap_or(self.choices.favoured)],
            indentation,
        );

        let differ_above = commenter.is_none() && sides[0].above != sides[1].above;
        if differ_above {
            self.conflict(Reason::comments(self.inputs.path_of(nodes)));
        }
        self.out.comment_of_row(&above, head);
        // The markers of a comment take in its row, unless that is a block with marks of its own.
        if !differ_above || !part.is_whole {
            self.out.mark();
        }
        self.out.lead(lead, parent.indentation, parent.is_list);
        self.out.token(head);
        let index = self.assembly.add(part, parent.index);
        match outcome {
            Outcome::Opened(plan) => self.block(&plan, index),
            Outcome::Taken(_) => self.out.token(sides[side].node.value_text()),
            Outcome::Conflict(reason) => {
                self.conflict(reason);
                self.out.token(sides[side].node.value_text());
            }
        }
        if commenter.is_none() && sides[0].rest != sides[1].rest {
            self.conflict(Reason::comments(self.inputs.path_of(nodes)));
        }
        self.out.rest(rest);
    }

    /// The lines above the value of one row and the rest of its line, with the comments of another.
    fn comments_around(
        &self,
        valued: &Row<'m>,
        commented: &Row<'m>,
        indentation: &str,
    ) -> (String, &'m str) {
        let (mut above, line_ending) = (commented.above.to_owned(), self.out.line_ending);
        match commented.rest {
            rest if !valued.must_end_line() || rest == valued.rest => (above, rest),
            rest => {
                above.extend(comments(rest).flat_map(|it| [indentation, it, line_ending]));
                (above, if rest.is_empty() { valued.rest } else { line_ending })
            }
        }
    }

    fn outcome_and_head(
        &mut self,
        rows: Three<Option<Row<'m>>>,
        sides: [Row<'m>; 2],
    ) -> (Outcome<'m>, &'m str) {
        let nodes = rows.map_some(|it| it.node);
        let reason = match (self.outcome(rows), self.contested.reason(nodes)) {
            (Outcome::Conflict(reason), _) => reason,
            (_, Some(reason)) => reason.clone(),
            (outcome, None) => {
                let side = if let Outcome::Taken(side) = outcome { side } else { Side::Ours };
                match head_side(rows, sides, side) {
                    Some(side) => return (outcome, sides[side].head()),
                    None => Reason::comments(self.inputs.path_of(nodes)),
                }
            }
        };
        (Outcome::Conflict(reason), sides[self.choices.favoured].head())
    }

    /// An item has no key, so one with another value may have nothing to do with the old one.
    fn comments_on_replaced_item(&self, rows: Three<Option<Row<'m>>>) -> bool {
        let Three { base: Some(base), ours: Some(ours), theirs: Some(theirs) } = rows else {
            return false;
        };
        let rows = Three { base, ours, theirs };
        let replaces = |side: Side| match is_block(base.node) {
            true => self.inputs.matchings[side].is_unlike(base.node),
            false => !have_one_head(base.node, rows[side].node),
        };
        let comments = |side: Side| {
            let is_like = |other: &Row<'_>| rows[side].own_comments().eq(other.own_comments());
            rows[side].own_comments().next().is_some()
                && !is_like(&base)
                && !is_like(&rows[side.other()])
        };
        base.node.parent().is_some_and(|it| it.kind() == NodeKind::List)
            && Side::BOTH
                .into_iter()
                .any(|it| replaces(it.other()) && !replaces(it) && comments(it))
    }

    fn outcome(&mut self, rows: Three<Option<Row<'m>>>) -> Outcome<'m> {
        let (nodes, inputs) = (rows.map_some(|it| it.node), self.inputs);
        // An insertion that becomes an entry has changed, though `((path))` is spelled alike in both.
        let has_key = |it: &Node<'_>| it.key_range().is_some();
        let spelled = nodes.map_some(|it| (it.value_text(), has_key(&it))).winner();
        if let Some(side) = spelled.filter(|_| !self.contested.has_any_in(nodes)) {
            return Outcome::Taken(side);
        }
        if inputs.can_open(nodes) {
            return self
                .plan(nodes)
                .map_or_else(Outcome::Conflict, |it| Outcome::Opened(it.into()));
        }
        let is_same = |one: &Node<'_>, other: &Node<'_>| {
            has_key(one) == has_key(other)
                && if is_block(*one) {
                    have_one_content(*one, *other)
                } else {
                    have_one_head(*one, *other)
                }
        };
        match nodes.winner_by_some(is_same) {
            Some(side) => Outcome::Taken(side),
            None if nodes.ours.is_some_and(is_merge) => {
                Outcome::Conflict(Reason::merge_lines(inputs.path_of(nodes)))
            }
            None => Outcome::Conflict(Reason::values(inputs.path_of(nodes))),
        }
    }
}

/// The side whose comments a row gets, above it and after it. `None` if each has its own.
fn commenter(rows: Three<Option<Row<'_>>>, [ours, theirs]: [Row<'_>; 2]) -> Option<Side> {
    if ours.own_comments().eq(theirs.own_comments()) {
        return Some(rows.map_some(|it| (it.above, it.rest)).winner_or_ours());
    }
    rows.map(|it| Vec::from_iter(it.iter().flat_map(Row::own_comments))).winner()
}

/// The side whose key and separator go with the value of `side`. `None` if a comment between the key
/// and the value would be lost.
fn head_side(rows: Three<Option<Row<'_>>>, sides: [Row<'_>; 2], side: Side) -> Option<Side> {
    let said = rows.map(|it| Vec::from_iter(comments(it.map_or("", |it| it.separator()))));
    // A block has a colon before it, and an insertion has no key.
    let form = |it: &Row<'_>| {
        (it.node.value_text().starts_with(['{', '[']), it.node.key_range().is_some())
    };
    let is_interchangeable = form(&sides[0]) == form(&sides[1]);
    match said.ours == said.theirs {
        true if is_interchangeable => Some(rows.map_some(|it| it.head()).winner_or_ours()),
        true => Some(side),
        false => said.winner().filter(|&it| is_interchangeable || it == side),
    }
}
