//! Finds the rows that a doubt is about: those on the way to a value in which the sides differ.

use foldhash::HashSet;
use sdcl_hir::{Node, NodeId};

use crate::evaluated::Evaluated;
use crate::matching::have_one_head;
use crate::merge::conflict::Reason;
use crate::merge::contested::Contested;
use crate::merge::inputs::{Inputs, Rows};
use crate::merge::three::{Side, Three};
use crate::merge::weave::Assembly;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Text {
    Base,
    Side(Side),
    Merged,
}

pub(super) struct Blame<'b, 'm, 'r> {
    inputs: &'m Inputs,
    assembly: &'b Assembly<'m>,
    merged: &'r Evaluated,
    contested: &'b mut Contested<'m>,
    /// The references that earlier doubts have followed.
    followed: HashSet<(Text, NodeId)>,
    first_doubt: Option<Reason>,
}

impl<'b, 'm, 'r> Blame<'b, 'm, 'r> {
    pub(super) fn new(
        inputs: &'m Inputs,
        assembly: &'b Assembly<'m>,
        merged: &'r Evaluated,
        contested: &'b mut Contested<'m>,
    ) -> Self {
        Blame {
            inputs,
            assembly,
            merged,
            contested,
            followed: HashSet::default(),
            first_doubt: None,
        }
    }

    pub(super) fn first_doubt(self) -> Option<Reason> {
        self.first_doubt
    }

    /// Blames one row, which `node` is in the merged text, and what it refers to.
    pub(super) fn rows(&mut self, rows: Rows<'m>, node: Node<'r>, reason: &Reason) {
        self.ways(rows.map(Vec::from_iter), vec![node], node, reason);
    }

    /// Blames the rows that give a value in each text. If the sides agree in all of them, their order
    /// is to blame, and so the section around `place`.
    pub(super) fn ways(
        &mut self,
        ways: Three<Vec<Node<'_>>>,
        in_merged: Vec<Node<'_>>,
        place: Node<'r>,
        reason: &Reason,
    ) {
        self.first_doubt.get_or_insert_with(|| reason.clone());
        let texts = Three {
            base: Text::Base,
            ours: Text::Side(Side::Ours),
            theirs: Text::Side(Side::Theirs),
        };
        let ways = texts.zip(ways).into_iter().chain([(Text::Merged, in_merged)]);
        let mut pending = Vec::from_iter(
            ways.flat_map(|(text, way)| way.into_iter().map(move |it| (text, it.id()))),
        );
        let mut is_explained = false;
        while let Some((text, id)) = pending.pop() {
            let (rows, behind) = self.look_at(text, id);
            if rows
                .ours
                .zip(rows.theirs)
                .map_or(rows.ours.or(rows.theirs).is_some(), |(a, b)| !have_one_head(a, b))
            {
                self.contested.add(rows, reason);
                is_explained = true;
            }
            if behind.is_empty() {
                continue;
            }
            match self.followed.insert((text, id)) {
                true => pending.extend(behind.into_iter().map(|it| (text, it))),
                false => is_explained = true,
            }
        }
        let around = std::iter::successors(Some(place), |it| it.parent())
            .map(|it| self.assembly.origin(it).0);
        let mut differing =
            around.filter(|it| it.ours.map(Node::value_text) != it.theirs.map(Node::value_text));
        if let Some(rows) = differing.next().filter(|_| !is_explained) {
            self.contested.add(rows, reason);
        }
    }

    /// What a row is in the three inputs, and the rows that it refers to in its own text.
    fn look_at(&self, text: Text, id: NodeId) -> (Rows<'m>, Vec<NodeId>) {
        let Inputs { documents, .. } = self.inputs;
        let (document, rows) = match text {
            Text::Base => (&documents.base, self.inputs.rows_of_base(documents.base.node(id))),
            Text::Side(side) => {
                (&documents[side], self.inputs.rows_of(side, documents[side].node(id)))
            }
            Text::Merged => (self.merged, self.assembly.origin(self.merged.node(id)).0),
        };
        (rows, document.rows_behind(document.node(id)).into_iter().map(Node::id).collect())
    }
}
