//! Where each row of a merged text comes from.

use sdcl_hir::Node;

use crate::evaluated::{Evaluated, count_nodes};
use crate::merge::inputs::{Inputs, Rows};
use crate::merge::three::Side;

/// A row that is written.
#[derive(Clone, Copy)]
pub(super) struct Part<'m> {
    pub(super) rows: Rows<'m>,
    pub(super) side: Side,
    /// The row of that side.
    pub(super) node: Node<'m>,
    /// All that is in it is copied. If not, its rows are parts too.
    pub(super) is_whole: bool,
    pub(super) is_conflict: bool,
}

/// A part, with the indices that it and its block have among the nodes of the merged text.
struct Placed<'m> {
    part: Part<'m>,
    index: usize,
    parent: usize,
    /// Both sides have it with the same text.
    is_alike: bool,
}

pub(in crate::merge) struct Assembly<'m> {
    inputs: &'m Inputs,
    roots: Rows<'m>,
    parts: Vec<Placed<'m>>,
    nodes: usize,
}

impl<'m> Part<'m> {
    pub(super) fn whole(rows: Rows<'m>, side: Side, node: Node<'m>) -> Part<'m> {
        Part { rows, side, node, is_whole: true, is_conflict: false }
    }
}

impl<'m> Assembly<'m> {
    pub(super) fn new(inputs: &'m Inputs, roots: Rows<'m>) -> Assembly<'m> {
        Assembly { inputs, roots, parts: Vec::new(), nodes: 1 }
    }

    /// Returns its index.
    pub(super) fn add(&mut self, part: Part<'m>, parent: usize) -> usize {
        let index = self.nodes;
        self.nodes += if part.is_whole { count_nodes(part.node) } else { 1 };
        let is_alike =
            part.rows.ours.map(Node::value_text) == part.rows.theirs.map(Node::value_text);
        self.parts.push(Placed { part, index, parent, is_alike });
        index
    }

    /// The first row that `merged` does not have as it was written, or the root if it has more.
    pub(in crate::merge) fn first_misread(&self, merged: &Evaluated) -> Option<Rows<'m>> {
        let mut nodes = merged.root().descendants().peekable();
        for Placed { part, index, parent, .. } in &self.parts {
            while nodes.next_if(|it| it.id().index() < *index).is_some() {}
            let is_as_written = nodes.peek().is_some_and(|it| {
                (it.kind(), it.key()) == (part.node.kind(), part.node.key())
                    && it.parent().is_some_and(|it| it.id().index() == *parent)
                    && (!part.is_whole || it.value_text() == part.node.value_text())
            });
            if !is_as_written {
                return Some(part.rows);
            }
        }
        (count_nodes(merged.root()) != self.nodes).then_some(self.roots)
    }

    /// The rows that `node` of the merged text stands for.
    pub(in crate::merge) fn rows_of(&self, node: Node<'_>) -> Rows<'m> {
        let Some(Placed { part, index, is_alike, .. }) = self.around(node) else {
            return self.roots;
        };
        let offset = node.id().index() - index;
        let inner = |side: Side, outer: Node<'_>| {
            self.inputs.documents[side].node(outer.id().at((outer.id().index() + offset) as u32))
        };
        if offset == 0 {
            return part.rows;
        }
        let (mut rows, other) =
            (self.inputs.rows_of(part.side, inner(part.side, part.node)), part.side.other());
        // The rows that both have added to it are matched in no other way.
        if let Some(outer) = part.rows[other].filter(|_| *is_alike) {
            rows[other] = Some(inner(other, outer));
        }
        rows
    }

    pub(in crate::merge) fn is_in_conflict(&self, node: Node<'_>) -> bool {
        self.around(node).is_some_and(|it| it.part.is_conflict)
    }

    /// The part that `node` is, or that it was copied with.
    fn around(&self, node: Node<'_>) -> Option<&Placed<'m>> {
        self.parts[..self.parts.partition_point(|it| it.index <= node.id().index())].last()
    }
}
