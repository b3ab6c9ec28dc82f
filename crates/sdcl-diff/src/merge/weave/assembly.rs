//! Where each row of a merged text comes from.

use std::num::NonZeroU32;

use sdcl_hir::Node;
use sdcl_hir::toolkit::push;

use crate::evaluated::{Evaluated, count_nodes};
use crate::merge::inputs::{Inputs, Rows};
use crate::merge::three::{Side, Three};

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
struct Placed {
    /// The index of each row in its own text. No part is a root.
    rows: Three<Option<NonZeroU32>>,
    side: Side,
    is_whole: bool,
    is_conflict: bool,
    index: u32,
    parent: u32,
    /// Both sides have it with the same text.
    is_alike: bool,
}

pub(in crate::merge) struct Assembly<'m> {
    inputs: &'m Inputs,
    roots: Rows<'m>,
    parts: Vec<Placed>,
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
        let Part { side, is_whole, is_conflict, .. } = part;
        let rows = part.rows.map(|it| NonZeroU32::new(it?.id().index() as u32));
        let placed = Placed {
            rows,
            side,
            is_whole,
            is_conflict,
            index: index as u32,
            parent: parent as u32,
            is_alike,
        };
        push(&mut self.parts, placed);
        index
    }

    fn rows(&self, part: &Placed) -> Rows<'m> {
        let documents = self.inputs.documents.as_ref();
        documents
            .zip(part.rows)
            .map(|(document, index)| Some(document.node_at(index?.get() as usize)))
    }

    /// The first row that `merged` does not have as it was written, or the root if it has more.
    pub(in crate::merge) fn first_misread(&self, merged: &Evaluated) -> Option<Rows<'m>> {
        let mut nodes = merged.root().descendants().peekable();
        for part in &self.parts {
            while nodes.next_if(|it| it.id().index() < part.index as usize).is_some() {}
            let rows = self.rows(part);
            let is_as_written = nodes.peek().zip(rows[part.side]).is_some_and(|(it, written)| {
                (it.kind(), it.key()) == (written.kind(), written.key())
                    && it.parent().is_some_and(|it| it.id().index() == part.parent as usize)
                    && (!part.is_whole || it.value_text() == written.value_text())
            });
            if !is_as_written {
                return Some(rows);
            }
        }
        (count_nodes(merged.root()) != self.nodes).then_some(self.roots)
    }

    /// The rows that `node` of the merged text stands for.
    pub(in crate::merge) fn rows_of(&self, node: Node<'_>) -> Rows<'m> {
        let Some(part) = self.around(node) else { return self.roots };
        let offset = node.id().index() - part.index as usize;
        let inner = |side: Side| {
            Some(self.inputs.documents[side].node_at(part.rows[side]?.get() as usize + offset))
        };
        let Some(own) = (offset > 0).then(|| inner(part.side)).flatten() else {
            return self.rows(part);
        };
        let (mut rows, other) = (self.inputs.rows_of(part.side, own), part.side.other());
        // The rows that both have added to it are matched in no other way.
        if part.is_alike {
            rows[other] = inner(other);
        }
        rows
    }

    pub(in crate::merge) fn is_in_conflict(&self, node: Node<'_>) -> bool {
        self.around(node).is_some_and(|it| it.is_conflict)
    }

    /// The part that `node` is, or that it was copied with.
    fn around(&self, node: Node<'_>) -> Option<&Placed> {
        self.parts[..self.parts.partition_point(|it| it.index as usize <= node.id().index())].last()
    }
}
