//! Merges one row: its comments, its key, its value and its layout, each by itself.

use super::assembly::Part;
use super::{Parent, Plan, Weaver};
use crate::evaluated::{is_block, is_merge};
use crate::item::Item;
use crate::merge::conflict::Reason;
use crate::merge::inputs::Rows;
use crate::merge::layout::{Row, have_one_content};
use crate::merge::three::{Side, Three};
use crate::prose::comments;

/// What becomes of the value of a row that both sides have.
enum Outcome<'m> {
    Taken(Side),
    Opened(Plan<'m>),
    Conflict(Reason),
}

impl<'m> Weaver<'_, 'm> {
    pub(super) fn row(&mut self, rows: Three<Option<Row<'m>>>, parent: Parent<'_>) {
        let nodes = rows.map_some(|it| it.node);
        let contest = self.contested.reason(nodes).cloned();
        let winner = rows.map_some(|it| it.spelling()).winner();
        match (rows.ours, rows.theirs, winner) {
            (Some(ours), Some(theirs), _)
                if winner.is_none() || contest.is_some() || self.contested.has_any_in(nodes) =>
            {
                self.row_of_both(rows, [ours, theirs], contest, parent);
            }
            _ => {
                let is_conflict = contest.is_some();
                let side = contest.map_or(winner.unwrap_or(Side::Ours), |it| self.conflict(it));
                if let Some(row) = &rows[side] {
                    self.copy(side, row, nodes, parent, is_conflict);
                }
            }
        }
    }

    /// Writes a row as one side has it.
    pub(super) fn copy(
        &mut self,
        side: Side,
        row: &Row<'m>,
        rows: Rows<'m>,
        parent: Parent<'_>,
        is_conflict: bool,
    ) {
        self.out.comment_of_row(row.above, row.head());
        self.out.lead(row.lead, parent.indentation, parent.is_list);
        self.out.token(row.head());
        self.out.token(row.node.value_text());
        self.out.rest(row.rest);
        self.assembly.add(Part {
            rows,
            side,
            node: row.node,
            parent: parent.index,
            is_whole: true,
            is_conflict,
        });
    }

    fn row_of_both(
        &mut self,
        rows: Three<Option<Row<'m>>>,
        sides: [Row<'m>; 2],
        contest: Option<Reason>,
        parent: Parent<'_>,
    ) {
        let nodes = rows.map_some(|it| it.node);
        let outcome = match (self.outcome(rows, sides), contest) {
            (Outcome::Taken(_) | Outcome::Opened(_), Some(reason)) => Outcome::Conflict(reason),
            (outcome, _) => outcome,
        };
        let is_conflict = matches!(outcome, Outcome::Conflict(_));
        let commenter = commenter(rows, sides);
        let disagreement = || Reason::comments(self.inputs.path_of(nodes));
        let head_side = match &outcome {
            Outcome::Taken(side) => head_side(rows, sides, *side),
            Outcome::Opened(_) => head_side(rows, sides, Side::Ours),
            Outcome::Conflict(_) => Some(self.choices.favoured),
        };
        let commented = &sides[commenter.unwrap_or(self.choices.favoured)];
        let value_side = match &outcome {
            _ if head_side.is_none() => self.choices.favoured,
            Outcome::Taken(side) => *side,
            Outcome::Opened(_) | Outcome::Conflict(_) => self.choices.favoured,
        };
        let (mut above, mut rest) = (commented.above.to_owned(), commented.rest);
        let leads = rows.map_some(|it| it.lead);
        let lead = sides[leads.winner_or_ours()].lead;
        if sides[value_side].must_end_line()
            && (rest.is_empty() || rest.contains('#'))
            && commented.rest != sides[value_side].rest
        {
            let indentation = if lead.starts_line { lead.blanks } else { parent.indentation };
            above.extend(comments(rest).flat_map(|it| [indentation, it, self.out.line_ending]));
            rest = if rest.is_empty() { sides[value_side].rest } else { self.out.line_ending };
        }
        let differs_above = commenter.is_none() && sides[0].above != sides[1].above;
        let differs_after = commenter.is_none() && sides[0].rest != sides[1].rest;
        let [for_above, for_head, for_rest] =
            [differs_above, head_side.is_none(), differs_after].map(|it| it.then(disagreement));

        for_above.map(|it| self.conflict(it));
        let head = sides[head_side.unwrap_or(self.choices.favoured)].head();
        self.out.comment_of_row(&above, head);
        // The markers of a comment take in its row, unless that is a block with marks of its own.
        if !differs_above || matches!(outcome, Outcome::Opened(_)) {
            self.out.mark();
        }
        for_head.map(|it| self.conflict(it));
        self.out.lead(lead, parent.indentation, parent.is_list);
        self.out.token(head);
        let node = sides[value_side].node;
        let is_whole = !matches!(outcome, Outcome::Opened(_));
        let index = self.assembly.add(Part {
            rows: nodes,
            side: value_side,
            node,
            parent: parent.index,
            is_whole,
            is_conflict,
        });
        match outcome {
            Outcome::Opened(plan) => self.block(plan, index),
            Outcome::Taken(_) => self.out.token(node.value_text()),
            Outcome::Conflict(reason) => {
                self.conflict(reason);
                self.out.token(node.value_text());
            }
        }
        for_rest.map(|it| self.conflict(it));
        self.out.rest(rest);
    }

    fn outcome(&mut self, rows: Three<Option<Row<'m>>>, sides: [Row<'m>; 2]) -> Outcome<'m> {
        let nodes = rows.map_some(|it| it.node);
        let spelled = nodes.map_some(|it| (it.value_text(), it.key_range().is_some())).winner();
        if let Some(side) = spelled.filter(|_| !self.contested.has_any_in(nodes)) {
            return Outcome::Taken(side);
        }
        let path = || self.inputs.path_of(nodes);
        if self.inputs.can_open(nodes) {
            let inputs = self.inputs;
            return self.plan(nodes).map_or_else(
                || Outcome::Conflict(Reason::orders(inputs.path_of(nodes))),
                Outcome::Opened,
            );
        }
        let is_same = |a: &Row<'_>, b: &Row<'_>| {
            a.node.key_range().is_some() == b.node.key_range().is_some()
                && match is_block(a.node) {
                    true => have_one_content(a.node, b.node),
                    false => Item::Written(a.node).equals(Item::Written(b.node)),
                }
        };
        match rows.winner_by_some(is_same) {
            Some(side) => Outcome::Taken(side),
            None if is_merge(sides[0].node) => Outcome::Conflict(Reason::merge_lines(path())),
            None => Outcome::Conflict(Reason::values(path())),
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
