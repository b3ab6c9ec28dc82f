//! Writes one text from the rows of both sides. In each conflict it takes the side that is favoured.

mod assembly;
mod row;

use sdcl_edit::lines::{indentation, line_ending};
use sdcl_hir::NodeKind;
use sdcl_syntax::TextSize;

pub(super) use self::assembly::Assembly;
use self::assembly::Part;
use super::arrange::{Blocks, Choices, Slot};
use super::conflict::Reason;
use super::contested::Contested;
use super::inputs::{Inputs, Rows};
use super::layout::{Block, Element, Lead};
use super::output::Output;
use super::three::{Side, Three};
use crate::evaluated::is_merge;
use crate::prose::{Frame, comments};

/// A merged text, up to the end of any front matter.
pub(super) struct Weave<'m> {
    pub(super) text: String,
    /// Whichever side is favoured, there are as many, and they are in the same places of the tree.
    pub(super) marks: Vec<Option<TextSize>>,
    /// Each with how many marks come before it. They are the same for both sides, and so are listed
    /// only if ours is favoured.
    pub(super) conflicts: Vec<(usize, Reason)>,
    pub(super) assembly: Assembly<'m>,
    /// Rows of both sides were put in order in a section that has a merge line.
    pub(super) is_beside_merges: bool,
}

struct Weaver<'w, 'm> {
    inputs: &'m Inputs,
    contested: &'w Contested<'m>,
    choices: Choices,
    out: Output,
    conflicts: Vec<(usize, Reason)>,
    assembly: Assembly<'m>,
    is_beside_merges: bool,
}

/// A block whose rows are chosen, and not written yet.
struct Plan<'m> {
    nodes: Rows<'m>,
    blocks: Three<Block<'m>>,
    slots: Vec<Slot<'m>>,
    /// That of a row which brings none along.
    indentation: Option<&'m str>,
}

/// The block that a row is written into.
#[derive(Clone, Copy)]
struct Parent<'p> {
    index: usize,
    is_list: bool,
    indentation: &'p str,
}

pub(super) fn weave<'m>(
    inputs: &'m Inputs,
    contested: &Contested<'m>,
    choices: Choices,
) -> Weave<'m> {
    let roots = inputs.documents.as_ref().map(|it| it.root());
    let frames = roots.map(Frame::of);
    let of_frame = |piece: fn(&Frame<'m>) -> &'m str| {
        let pieces = frames.as_ref().map(piece);
        pieces[pieces.winner_or_ours()]
    };
    let with_lines = [roots.ours, roots.theirs]
        .map(|it| it.source().text())
        .into_iter()
        .find(|it| it.contains('\n'));
    let start = [of_frame(|it| it.byte_order_mark), of_frame(|it| it.opening)].concat();
    let out = Output::new(start, line_ending(with_lines.unwrap_or(""), 0.into()));
    let assembly = Assembly::new(inputs, roots.map(Some));
    let mut weaver = Weaver {
        inputs,
        contested,
        choices,
        out,
        conflicts: Vec::new(),
        assembly,
        is_beside_merges: false,
    };
    if let Ok(plan) = weaver.plan(roots.map(Some)) {
        weaver.slots(&plan, Parent { index: 0, is_list: false, indentation: "" });
    }
    weaver.out.end_line();
    weaver.out.mark();
    let Weaver {
        out: Output { mut text, marks, .. }, conflicts, assembly, is_beside_merges, ..
    } = weaver;
    text += of_frame(|it| it.closing);
    Weave { text, marks, conflicts, assembly, is_beside_merges }
}

impl<'m> Weaver<'_, 'm> {
    /// It fails for a list that is one conflict as a whole.
    fn plan(&mut self, nodes: Rows<'m>) -> Result<Plan<'m>, Reason> {
        let kind = nodes.ours.map(|it| it.kind());
        let mut blocks = nodes
            .map(|it| it.filter(|it| Some(it.kind()) == kind).map(Block::of).unwrap_or_default());
        let sides = [&blocks.ours, &blocks.theirs].into_iter();
        let has_placed_rows = |side: Side| {
            let origins = blocks[side].nodes().map(|it| self.inputs.matchings[side].old_of(it));
            !origins.clone().is_sorted() || origins.clone().any(|it| it.is_none())
        };
        self.is_beside_merges |= sides.clone().flat_map(Block::nodes).any(is_merge)
            && Side::BOTH.into_iter().all(has_placed_rows);
        let lead = sides.flat_map(Block::rows).map(|it| it.lead).find(|it| it.starts_line);
        if nodes.ours.is_some_and(|it| it.parent().is_some()) {
            self.give_one_form(&mut blocks, lead);
        }
        let Weaver { inputs, contested, choices, .. } = *self;
        let slots = Blocks { inputs, contested, choices, nodes, blocks: &blocks }.arrange()?;
        Ok(Plan { nodes, blocks, slots, indentation: lead.map(|it| it.blanks) })
    }

    /// Puts all three on one line, or none.
    fn give_one_form(&self, blocks: &mut Three<Block<'m>>, lead: Option<Lead<'m>>) {
        let were_one_line = blocks.as_ref().map(Block::is_one_line);
        let is_one_line = were_one_line[were_one_line.winner_or_ours()]
            && blocks.as_ref().into_iter().all(Block::fits_one_line);
        let closing =
            blocks.as_ref().into_iter().rev().map(|it| it.closing).find(|it| it.starts_line);
        for block in [&mut blocks.base, &mut blocks.ours, &mut blocks.theirs] {
            match (block.is_one_line(), is_one_line) {
                (false, true) => block.put_on_one_line(),
                (true, false) => block.lay_out(
                    lead.unwrap_or_default(),
                    closing.unwrap_or_default(),
                    self.out.line_ending,
                ),
                _ => {}
            }
        }
    }

    /// Writes a section or a list from bracket to bracket. `index` is that of its row.
    fn block(&mut self, plan: &Plan<'m>, index: usize) {
        let is_list = plan.nodes.ours.is_some_and(|it| it.kind() == NodeKind::List);
        let outer = indentation(&self.out.text, TextSize::of(&self.out.text)).to_owned();
        let deeper = format!("{outer}\t");
        let openings = plan.blocks.as_ref().map(|it| it.opening);
        let side = self
            .winning_comments(openings)
            .unwrap_or_else(|| self.conflict(Reason::comments(self.inputs.path_of(plan.nodes))));
        self.out.opening(if is_list { "[" } else { "{" }, openings[side]);
        let indentation = plan.indentation.unwrap_or(&deeper);
        self.slots(plan, Parent { index, is_list, indentation });
        let closings = plan.blocks.as_ref().map(|it| it.closing);
        let closing = closings[closings.winner_or_ours()];
        if closing.starts_line {
            self.out.end_line();
        }
        self.out.mark();
        self.out.lead(closing, &outer, true);
        self.out.token(if is_list { "]" } else { "}" });
    }

    fn slots(&mut self, plan: &Plan<'m>, parent: Parent<'_>) {
        for slot in &plan.slots {
            self.out.mark();
            match slot.elements(&plan.blocks) {
                Err(dispute) => {
                    let side = self.conflict(dispute.reason.clone());
                    dispute.sides[side]
                        .iter()
                        .for_each(|it| self.element_in_conflict(side, it, parent));
                }
                Ok(elements) if elements.into_iter().flatten().any(|it| it.row().is_some()) => {
                    self.row(elements.map(|it| it?.row()), parent);
                }
                Ok(Three { base, ours: Some(ours), theirs: Some(theirs) }) => {
                    let lines =
                        Three { base: base.unwrap_or(ours), ours, theirs }.map(|it| it.lines());
                    let side = self.winning_comments(lines).unwrap_or_else(|| {
                        self.conflict(Reason::lone_comment(self.inputs.path_of(plan.nodes)))
                    });
                    self.out.lines(lines[side]);
                }
                Ok(lone) => self.out.lines(lone.ours.or(lone.theirs).map_or("", |it| it.lines())),
            }
        }
    }

    fn element_in_conflict(&mut self, side: Side, element: &Element<'m>, parent: Parent<'_>) {
        let Element::Row(row) = element else { return self.out.lines(element.lines()) };
        let part = Part::whole(self.inputs.rows_of(side, row.node), side, row.node);
        self.copy(row, Part { is_conflict: true, ..part }, parent);
    }

    /// The side that has changed the comments in `pieces`, or else the blanks around them.
    fn winning_comments(&self, pieces: Three<&str>) -> Option<Side> {
        match comments(pieces.ours).eq(comments(pieces.theirs)) {
            true => Some(pieces.winner_or_ours()),
            false => pieces.winner_by(|a, b| comments(a).eq(comments(b))),
        }
    }

    /// Notes a conflict since the last mark, and returns the side to take.
    fn conflict(&mut self, reason: Reason) -> Side {
        if self.choices.favoured == Side::Ours {
            self.conflicts.push((self.out.marks.len(), reason));
        }
        self.choices.favoured
    }
}
