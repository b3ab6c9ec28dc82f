//! The three documents of a merge, and which rows of theirs are the same row.

use sdcl_hir::{KeyPath, Node, Options, Source};

use super::three::{Side, Three};
use crate::evaluated::{Evaluated, OtherFiles, is_block};
use crate::matching::Matching;

/// One row in each document that has it.
pub(super) type Rows<'m> = Three<Option<Node<'m>>>;

pub(super) struct Inputs {
    pub(super) documents: Three<Evaluated>,
    /// From the base to each side.
    pub(super) matchings: [Matching; 2],
}

pub(super) fn evaluate(source: &Source, options: &Options) -> Evaluated {
    Evaluated::new(source, OtherFiles::AsWritten, options)
}

impl Inputs {
    pub(super) fn new(documents: Three<Evaluated>) -> Inputs {
        let base = (&documents.base, documents.base.root());
        let matchings =
            Side::BOTH.map(|it| Matching::new(base, (&documents[it], documents[it].root())));
        Inputs { documents, matchings }
    }

    /// Evaluates another text of this file.
    pub(super) fn evaluate(&self, text: &str) -> Evaluated {
        evaluate(&self.documents.ours.source().with_text(text), &self.documents.ours.options)
    }

    pub(super) fn rows_of_base<'m>(&'m self, base: Node<'m>) -> Rows<'m> {
        let [ours, theirs] = Side::BOTH
            .map(|side| self.matchings[side].new_of(base).map(|it| self.documents[side].node(it)));
        Three { base: Some(base), ours, theirs }
    }

    pub(super) fn rows_of<'m>(&'m self, side: Side, row: Node<'m>) -> Rows<'m> {
        match self.matchings[side].old_of(row) {
            Some(base) => self.rows_of_base(self.documents.base.node(base)),
            None => Three::from_side(side, None, Some(row), None),
        }
    }

    /// The row that the other side has at the key of `row`, which may be one that both have added.
    pub(super) fn namesake<'m>(&'m self, side: Side, row: Node<'m>) -> Option<Node<'m>> {
        self.rows_of(side, row)[side.other()].or_else(|| {
            let section = self.documents[side.other()].view(self.namesake(side, row.parent()?)?);
            let entry = section
                .get(&row.key()?)
                .filter(|it| it.merge().is_none() && !section.is_borrowed());
            entry.map(|it| it.site())
        })
    }

    /// Whether both sides have a section here, or both a list, whose rows can be merged one by one.
    pub(super) fn can_open(&self, rows: Rows<'_>) -> bool {
        let (Some(ours), Some(theirs)) = (rows.ours, rows.theirs) else { return false };
        let has_brackets =
            |it: Node<'_>| it.parent().is_none() || it.value_text().starts_with(['{', '[']);
        is_block(ours)
            && ours.kind() == theirs.kind()
            // What a reference gave is checked in the result. Any other value is replaced twice.
            && rows.base.is_none_or(|it| it.kind() == ours.kind() || it.reference().is_some())
            && has_brackets(ours)
            && has_brackets(theirs)
            && !rows.base.is_some_and(|base| self.matchings.iter().any(|it| it.is_unlike(base)))
    }

    pub(super) fn path_of(&self, rows: Rows<'_>) -> KeyPath {
        let path = |side| rows[side].map(|it| self.documents[side].path_of(it));
        Side::BOTH.into_iter().find_map(path).unwrap_or_default()
    }
}
