//! Where each row of a merged text comes from.

use sdcl_hir::Node;

use crate::evaluated::Evaluated;
use crate::merge::inputs::{Inputs, Rows};
use crate::merge::three::Side;

/// A row that has been written.
#[derive(Clone, Copy)]
pub(in crate::merge) struct Part<'m> {
    pub(in crate::merge) rows: Rows<'m>,
    pub(super) side: Side,
    /// The row of that side.
    pub(super) node: Node<'m>,
    /// The index that its block has in the merged text.
    pub(super) parent: usize,
    /// All that is in it has been copied. If not, its rows are parts too.
    pub(super) is_whole: bool,
    pub(in crate::merge) is_conflict: bool,
}

pub(in crate::merge) struct Assembly<'m> {
    inputs: &'m Inputs,
    roots: Rows<'m>,
    /// In order, each with the index of its node in the merged text, and whether both sides have it
    /// with the same text.
    parts: Vec<(usize, Part<'m>, bool)>,
    nodes: usize,
}

impl<'m> Assembly<'m> {
    pub(super) fn new(inputs: &'m Inputs, roots: Rows<'m>) -> Assembly<'m> {
        Assembly { inputs, roots, parts: Vec::new(), nodes: 1 }
    }

    /// Returns its index.
    pub(super) fn add(&mut self, part: Part<'m>) -> usize {
        let index = self.nodes;
        self.nodes += if part.is_whole { part.node.descendants().size_hint().0 } else { 1 };
        let is_alike =
            part.rows.ours.map(Node::value_text) == part.rows.theirs.map(Node::value_text);
        self.parts.push((index, part, is_alike));
        index
    }

    /// The first row that `merged` does not have as it was written, or the root if it has more.
    pub(in crate::merge) fn first_misread(&self, merged: &Evaluated) -> Option<Rows<'m>> {
        let mut nodes = merged.root().descendants().peekable();
        for (index, part, _) in &self.parts {
            while nodes.next_if(|it| it.id().index() < *index).is_some() {}
            let is_as_written = nodes.peek().is_some_and(|it| {
                (it.kind(), it.key()) == (part.node.kind(), part.node.key())
                    && it.parent().is_some_and(|it| it.id().index() == part.parent)
                    && (!part.is_whole || it.value_text() == part.node.value_text())
            });
            if !is_as_written {
                return Some(part.rows);
            }
        }
        (merged.root().descendants().size_hint().0 != self.nodes).then_some(self.roots)
    }

    /// The rows that `node` of the merged text stands for, and whether it is in a conflict.
    pub(in crate::merge) fn origin(&self, node: Node<'_>) -> (Rows<'m>, bool) {
        let index = node.id().index();
        let Some((start, part, is_alike)) =
            self.parts[..self.parts.partition_point(|it| it.0 <= index)].last()
        else {
            return (self.roots, false);
        };
        if *start == index {
            return (part.rows, part.is_conflict);
        }
        let inner = |side: Side| {
            let outer = part.rows[side].filter(|_| side == part.side || *is_alike)?.id();
            Some(self.inputs.documents[side].node(outer.at((outer.index() + index - start) as u32)))
        };
        let mut rows =
            inner(part.side).map(|it| self.inputs.rows_of(part.side, it)).unwrap_or_default();
        // The rows that both have added to it are matched in no other way.
        rows[part.side.other()] = inner(part.side.other()).or(rows[part.side.other()]);
        (rows, part.is_conflict)
    }
}
