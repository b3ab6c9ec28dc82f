//! Finds the rows that a doubt is about: those on the way to a value in which the sides differ.

use sdcl_hir::{Node, NodeId};

use super::Verifier;
use crate::matching::have_one_head;
use crate::merge::conflict::Reason;
use crate::merge::inputs::Rows;
use crate::merge::three::{Side, Three};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Text {
    Base,
    Side(Side),
    Merged,
}

const INPUTS: Three<Text> =
    Three { base: Text::Base, ours: Text::Side(Side::Ours), theirs: Text::Side(Side::Theirs) };

impl<'m> Verifier<'_, 'm> {
    /// Blames one row of the merged text, and what it refers to.
    pub(super) fn blame(&mut self, node: Node<'_>, reason: &Reason) {
        self.blame_ways(self.assembly.rows_of(node).map(Vec::from_iter), vec![node], node, reason);
    }

    /// Blames the rows that give a value in each text. If the sides agree in all of them, their order
    /// is to blame, and so the section around `place`.
    pub(super) fn blame_ways(
        &mut self,
        ways: Three<Vec<Node<'_>>>,
        in_merged: Vec<Node<'_>>,
        place: Node<'_>,
        reason: &Reason,
    ) {
        self.first_doubt.get_or_insert_with(|| reason.clone());
        let mut pending = Vec::new();
        for (text, way) in INPUTS.zip(ways).into_iter().chain([(Text::Merged, in_merged)]) {
            pending.extend(way.into_iter().map(|it| (text, it.id())));
        }
        let mut is_explained = false;
        while let Some((text, id)) = pending.pop() {
            let (rows, behind) = self.look_at(text, id);
            if self.sides_differ(rows) {
                self.contested.add(rows, reason);
                is_explained = true;
            }
            if behind.is_empty() {
                continue;
            }
            match self.traced.insert((text, id)) {
                true => pending.extend(behind.into_iter().map(|it| (text, it))),
                false => is_explained = true,
            }
        }
        let around = std::iter::successors(Some(place), |it| it.parent());
        let mut around = around.map(|it| self.assembly.rows_of(it));
        let has_two_texts =
            |it: &Rows<'_>| it.ours.map(Node::value_text) != it.theirs.map(Node::value_text);
        if !is_explained && let Some(rows) = around.find(has_two_texts) {
            self.contested.add(rows, reason);
        }
    }

    fn sides_differ(&self, rows: Rows<'m>) -> bool {
        Side::BOTH.into_iter().any(|side| {
            rows[side].is_some_and(|own| {
                let other = rows[side.other()].or_else(|| self.inputs.namesake(side, own));
                !other.is_some_and(|it| have_one_head(own, it))
            })
        })
    }

    /// What a row is in the three inputs, and the rows that it refers to in its own text.
    fn look_at(&self, text: Text, id: NodeId) -> (Rows<'m>, Vec<NodeId>) {
        let (inputs, documents) = (self.inputs, &self.inputs.documents);
        let (document, rows) = match text {
            Text::Base => (&documents.base, inputs.rows_of_base(documents.base.node(id))),
            Text::Side(side) => (&documents[side], inputs.rows_of(side, documents[side].node(id))),
            Text::Merged => (self.merged, self.assembly.rows_of(self.merged.node(id))),
        };
        (rows, document.rows_behind(document.node(id)).into_iter().map(Node::id).collect())
    }
}
